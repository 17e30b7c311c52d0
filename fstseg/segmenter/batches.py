"""Work on several threads that keeps its order and holds little in memory."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from fstseg.errors import FstsegError, require_range

T = TypeVar("T")
R = TypeVar("R")

_BATCH_SIZE = 256
# Native code looks for Ctrl-C inside a long text and between batches, but not between texts.
_BATCH_CHARACTERS = 1 << 16
_MOST_JOBS = 256


def batched(texts: Iterable[str]) -> Iterator[tuple[str, ...]]:
    batch, characters = [], 0
    for index, text in enumerate(texts):
        if not isinstance(text, str):
            raise FstsegError(f"each text must be a str, but that at index {index} is {text!r:.40}")
        batch.append(text)
        characters += len(text)
        if len(batch) == _BATCH_SIZE or characters >= _BATCH_CHARACTERS:
            yield tuple(batch)
            batch, characters = [], 0
    if batch:
        yield tuple(batch)


def in_order(work: Callable[[T], R], items: Iterable[T], jobs: int) -> Iterator[R]:
    require_range("jobs", jobs, 1, _MOST_JOBS)
    return map(work, items) if jobs == 1 else _on_threads(work, items, jobs)


def _on_threads(work: Callable[[T], R], items: Iterable[T], jobs: int) -> Iterator[R]:
    """Python waits at exit for an executor's threads, so Ctrl-C would. These are daemons."""
    from collections import deque
    from concurrent.futures import Future
    from queue import SimpleQueue
    from threading import Thread

    tasks: SimpleQueue[tuple[Future[R], T] | None] = SimpleQueue()
    pending: deque[Future[R]] = deque()

    def serve() -> None:
        for future, item in iter(tasks.get, None):
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(work(item))
                except BaseException as error:
                    future.set_exception(error)

    try:
        for number, item in enumerate(items):
            if number < jobs:
                Thread(target=serve, daemon=True).start()
            pending.append(Future())
            tasks.put((pending[-1], item))
            if len(pending) > 2 * jobs:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
        for _ in range(jobs):
            tasks.put(None)

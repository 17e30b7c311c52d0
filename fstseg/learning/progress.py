"""How long work reports its steps."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Protocol, TypeVar

T = TypeVar("T")

Reporter = Callable[[str, float | None], None]
"""Told the stage of some long work, and the share that is done. It may raise, to stop the work."""

EVENTS_VARIABLE = "FSTSEG_PROGRESS_EVENTS"
"""Set for a child process whose parent shows the progress. The child then prints each event as a
line of JSON, `[stage, share]`, in place of a bar."""


class Progress(Protocol):
    """Wraps the steps of one stage, as `rich.progress.track` does."""

    def __call__(self, steps: Sequence[T], description: str, /) -> Iterable[T]: ...


def silent(steps: Sequence[T], description: str, /) -> Iterable[T]:
    return steps


def bar(steps: Sequence[T], description: str, /) -> Iterable[T]:
    """A bar on standard error, if that is a terminal."""
    if EVENTS_VARIABLE in os.environ:
        return _as_events(steps, description)
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    return track(
        steps, description, console=console, transient=True, disable=not console.is_terminal
    )


def unreported(stage: str, share: float | None) -> None:
    pass


def reported(steps: Sequence[T], stage: str, report: Reporter) -> Iterator[T]:
    for number, step in enumerate(steps):
        report(stage, number / len(steps))
        yield step


def _as_events(steps: Sequence[T], stage: str) -> Iterator[T]:
    def report(stage: str, share: float | None) -> None:
        print(json.dumps([stage, share]), flush=True)

    yield from reported(steps, stage, report)
    report("Training", None)

"""How long work reports its steps."""

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

T = TypeVar("T")


class Progress(Protocol):
    """Wraps the steps of one stage, as `rich.progress.track` does."""

    def __call__(self, steps: Sequence[T], description: str, /) -> Iterable[T]: ...


def silent(steps: Sequence[T], description: str, /) -> Iterable[T]:
    return steps


def bar(steps: Sequence[T], description: str, /) -> Iterable[T]:
    """A bar on standard error, if that is a terminal."""
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    return track(
        steps, description, console=console, transient=True, disable=not console.is_terminal
    )

"""Progress through input of unknown length."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

_Item = TypeVar("_Item")


def with_progress(lines: Iterable[_Item]) -> Iterator[_Item]:
    """Count the lines as they pass, on a terminal."""
    if not sys.stderr.isatty():
        yield from lines
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn

    columns = SpinnerColumn(), "{task.completed:,.0f} lines"
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
        yield from progress.track(lines)

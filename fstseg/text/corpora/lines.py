"""What the reader of a corpus format is given."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from fstseg.errors import FstsegError
from fstseg.text.streams import line_error


@dataclass(frozen=True)
class Lines:
    """The numbered lines of a file, to be read once, and a look at the first of them."""

    name: str
    start: list[str]
    """The first lines, as they are."""
    sample: list[str]
    """Those of them that hold text, trimmed."""
    numbered: Iterator[tuple[int, str]]
    keep_tags: bool = False
    notes: list[str] = field(default_factory=list)
    """What the user should know of the reading. It is complete by the first sentence."""

    def error(self, line: int, problem: str) -> FstsegError:
        return line_error(self.name, line, f"{problem}; mend it, or choose another --corpus-format")


def share(test: Callable[[str], object], items: Sequence[str]) -> float:
    """The fraction of the items that pass the test."""
    return sum(bool(test(item)) for item in items) / len(items) if items else 0.0

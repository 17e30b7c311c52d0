"""The errors that a user can cause. A message gives the cause and, if there is one, a remedy."""

from collections.abc import Sequence
from typing import Any


class FstsegError(Exception):
    """The base of every error that a bad call, text or file can cause."""


class LimitError(FstsegError):
    """A text, a file or a request is too large. The message gives the limit and a remedy."""


class DamagedTablesError(FstsegError):
    """A model file, or a pickle that holds one, is truncated, altered or inconsistent."""


class IllFormedError(FstsegError):
    """A text has no tokenization on a dictionary that is not complete (Guo's Definition 5)."""


class MissingExtraError(FstsegError, ImportError):
    """A library that only an extra installs is missing, or has a version that cannot be used.

    It is an `ImportError` too, for programs that try an adapter and fall back.
    """


def is_number(value: object) -> bool:
    """NumPy's numbers count too."""
    return hasattr(value, "__float__") and not hasattr(value, "__len__")


def is_whole(value: object) -> bool:
    return is_number(value) and hasattr(value, "__index__")


def require_choice(name: str, value: object, choices: Sequence[str]) -> None:
    if value not in choices:
        raise FstsegError(f"there is no {name} {value!r}; choose from {', '.join(choices)}")


def require_range(name: str, value: Any, low: float, high: float) -> None:
    """Bounds that are whole numbers ask for a whole number."""
    whole = isinstance(low, int)
    if not (is_whole if whole else is_number)(value) or not low <= value <= high:
        kind = "a whole number" if whole else "a number"
        raise FstsegError(f"{name} must be {kind} from {low:,} to {high:,}, not {value!r}")


def warn(message: str) -> None:
    """A line on standard error, unless the program has sent the `fstseg` logger elsewhere."""
    import logging

    logging.getLogger("fstseg").warning("fstseg: %s", message)

"""Errors that a program written for jieba can catch as it would catch jieba's."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from fstseg.errors import FstsegError
from fstseg.text.streams import StrPath


class _MissingFileError(FstsegError, FileNotFoundError):
    pass


class _NotOfferedError(FstsegError, AttributeError):
    """An AttributeError too, so that `hasattr` answers."""


def missing_file(message: str) -> FstsegError:
    return _MissingFileError(message)


@contextmanager
def reading(path: StrPath) -> Iterator[None]:
    """For a block that reads a user's file."""
    if not isinstance(path, str | os.PathLike):
        raise FstsegError(f"expected a path, not {type(path).__name__}")
    if path != "-" and not os.path.exists(path):  # noqa: PTH110
        raise missing_file(f"{os.fspath(path)}: no such file")
    try:
        yield
    except FstsegError as error:
        if "--encoding" not in str(error):
            raise
        raise FstsegError(f"{error}. Or save it as UTF-8, as jieba's calls have no flags") from None


def not_offered(module: str, name: str, remedies: Mapping[str, str]) -> AttributeError:
    if name in remedies:
        return _NotOfferedError(f"jieba's {name} is not offered; {remedies[name]}")
    return AttributeError(f"module {module!r} has no attribute {name!r}")

"""Importing a library that only an extra installs."""

from collections.abc import Iterator
from contextlib import contextmanager

from fstseg.errors import FstsegError


class MissingExtraError(FstsegError, ImportError):
    """An adapter was imported without its library, or with a version that it cannot use.

    It is an `ImportError` too, for programs that try an adapter and fall back.
    """


@contextmanager
def needing(package: str, *, extra: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != package:
            raise
        raise MissingExtraError(
            f"this adapter needs {package}; install it with: pip install 'fstseg[{extra}]'"
        ) from None

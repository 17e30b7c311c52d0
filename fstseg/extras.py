"""Libraries that only an extra installs."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from fstseg.errors import MissingExtraError


@contextmanager
def needing(package: str, *, extra: str, purpose: str = "this adapter") -> Iterator[None]:
    """For a block that imports `package`."""
    try:
        yield
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != package:
            raise
        raise _missing(package, extra, purpose) from None


def require_installed(package: str, *, extra: str, purpose: str) -> None:
    """For a package that is imported much later, or whose data alone is read."""
    if find_spec(package) is None:
        raise _missing(package, extra, purpose)


def _missing(package: str, extra: str, purpose: str) -> MissingExtraError:
    return MissingExtraError(
        f"{purpose} needs {package}; install it with: pip install 'fstseg[{extra}]'"
    )

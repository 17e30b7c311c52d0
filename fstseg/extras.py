"""Libraries that may be missing: those of an extra, and those with no wheel for some systems."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from fstseg.errors import MissingExtraError
from fstseg.shell import command_line

# pyproject.toml asks for pynini under the same conditions.
_PYNINI_WHEELS_END = (3, 15)
_GRAPHVIZ_LIBRARIES = "libexpat1 libglib2.0-0 libx11-6 libxext6 libxrender1"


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


def has_pynini() -> bool:
    """However it was installed. Importing it would slow a start."""
    return find_spec("pynini") is not None


def require_pynini(purpose: str) -> None:
    """Call it before importing a module that takes or makes machines."""
    if has_pynini():
        return
    import platform

    system = sys.platform, platform.machine()
    if system == ("linux", "x86_64") and sys.version_info < _PYNINI_WHEELS_END:
        remedy = "; install it with: pip install pynini"
    else:
        remedy = (
            ", which pip has only for Linux x86-64 and Python up to 3.14; "
            "use fstseg in a conda environment, after: conda install -c conda-forge pynini"
        )
    raise MissingExtraError(f"{purpose} needs pynini{remedy}")


def require_pygraphviz() -> None:
    """Its wheel holds Graphviz, but on Linux not the libraries that Graphviz draws with."""
    if find_spec("pygraphviz") is None:
        raise MissingExtraError(
            "drawing needs pygraphviz; install it with: pip install pygraphviz "
            "(or: conda install -c conda-forge pygraphviz)"
        )
    try:
        import pygraphviz  # noqa: F401
    except (ImportError, OSError) as error:
        remedy = "install it again with: pip install --force-reinstall pygraphviz"
        if sys.platform == "linux":
            remedy = f"on Debian or Ubuntu, run: apt-get install {_GRAPHVIZ_LIBRARIES}"
        raise MissingExtraError(
            f"drawing needs pygraphviz, which cannot load a library ({error}); {remedy}"
        ) from None


def install_command(requirement: str) -> str:
    return command_line("pip", "install", requirement)


def extra_command(extra: str | None) -> str:
    return install_command(f"fstseg[{extra}]")


def _missing(package: str, extra: str, purpose: str) -> MissingExtraError:
    return MissingExtraError(f"{purpose} needs {package}; install it with: {extra_command(extra)}")

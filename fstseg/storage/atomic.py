"""Writes that leave either the old file or the whole new one."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from fstseg.errors import FstsegError
from fstseg.shell import IS_WINDOWS

_DESCRIPTORS = "/proc/self/fd"


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Open a stream whose bytes take the place of `path` if the block ends without an error."""
    if not isinstance(path, str | os.PathLike) or "\0" in os.fsdecode(path):
        raise FstsegError(f"expected the path of a file to write, not {path!r}")
    try:
        if _is_stream(Path(path)):
            with Path(path).open("ab") as stream:
                yield stream
        else:
            with _draft_of(Path(os.path.realpath(path))) as stream:
                yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FstsegError(f"cannot write {os.fspath(path)}: {error.strerror}") from error


def _is_stream(path: Path) -> bool:
    """A device or a named pipe must stay what it is, and so must a file that a shell opened."""
    opened = path.parent == Path("/dev/fd") or path in (Path("/dev/stdout"), Path("/dev/stderr"))
    return opened or (path.exists() and not path.is_file())


@contextmanager
def _draft_of(target: Path) -> Iterator[BinaryIO]:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.part")
    try:
        nameless = _nameless_file(target.parent)
        with nameless or draft.open("xb") as stream:
            _copy_mode(target, stream)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
            if nameless:
                # Python has the kernel follow the link only if it is given a descriptor.
                os.link(f"{_DESCRIPTORS}/{stream.fileno()}", draft, src_dir_fd=stream.fileno())
        _move(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _copy_mode(target: Path, draft: BinaryIO) -> None:
    """There may be no old file, and Windows and some file systems have no modes."""
    if not IS_WINDOWS:
        with suppress(OSError):
            os.fchmod(draft.fileno(), target.stat().st_mode)


def _move(draft: Path, target: Path) -> None:
    try:
        draft.replace(target)
    except PermissionError as error:
        if IS_WINDOWS:
            raise PermissionError(errno.EACCES, "close the program that has it open") from error
        raise


def _nameless_file(folder: Path) -> BinaryIO | None:
    """On Linux a draft needs no name until it is whole, so a killed process leaves nothing."""
    if hasattr(os, "O_TMPFILE") and Path(_DESCRIPTORS).is_dir():
        with suppress(OSError):
            return os.fdopen(os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666), "wb")
    return None

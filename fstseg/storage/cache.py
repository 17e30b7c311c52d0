"""Tables that take a while to compile, kept in the user's cache folder."""

import os
import sys
import unicodedata
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import TypeVar

from fstseg import __version__
from fstseg.errors import FstsegError
from fstseg.storage import table_file
from fstseg.storage.table_file import Contents

T = TypeVar("T")

Sources = list[Path | bytes]
"""Files of data, and what `code_of` gives."""

_PATIENCE_SECONDS = 1.0
_NOTICE = "fstseg: compiling {name} for its first use; the result is kept for later runs\n"


def cached(
    name: str,
    sources: Iterable[Path | bytes],
    build: Callable[[], Contents],
    interpret: Callable[[Contents], T],
) -> T:
    """Interpret what `build` makes of `sources`: the files and the `code_of` that decide it.

    A missing or damaged entry is rebuilt; one that cannot be written is used from memory.
    """
    path = folder() / f"{name}-{_fingerprint(sources)}.fstseg"
    with suppress(FstsegError), table_file.interpreting():
        return table_file.interpreted(path, interpret)
    return interpret(_kept(path, _built(name, build)))


def cached_in_place(
    name: str,
    origin: Path,
    sources: Iterable[Path],
    build: Callable[[], Contents],
    interpret: Callable[[Contents], T],
) -> T:
    """As `cached`, for what is too large to read at every start, or to keep old copies of.

    Sources are told apart by their sizes and times, and the entry's checksum is not computed.
    There is one entry for each `origin`, which is replaced when they change.
    """
    path = folder() / f"{name}-{zlib.crc32(os.fsencode(origin.absolute())):08x}.fstseg"
    try:
        files = sorted((each.name, each.stat()) for each in sources)
    except OSError as error:
        raise FstsegError(f"cannot open {error.filename}: {error.strerror}") from error
    stamp = [__version__, *(f"{file} {s.st_size} {s.st_mtime_ns} {s.st_ino}" for file, s in files)]
    with suppress(FstsegError), table_file.interpreting():
        if entry := _entry_with(stamp, path):
            return interpret(entry)
    stamped = Contents.of({"stamp": stamp}, entry=_built(name, build))
    return interpret(_kept(path, stamped).part("entry"))


def _entry_with(stamp: list[str], path: Path) -> Contents | None:
    """A stale file is unmapped on return, or Windows would not let it be replaced."""
    kept = table_file.decode(table_file.mapped(path), verify=False)
    return kept.part("entry") if kept.description["stamp"] == stamp else None


def _built(name: str, build: Callable[[], Contents]) -> Contents:
    """Someone who waits at a terminal is told why."""
    if sys.stderr is None or not sys.stderr.isatty():
        return build()
    from threading import Timer

    notice = Timer(_PATIENCE_SECONDS, sys.stderr.write, [_NOTICE.format(name=name)])
    notice.start()
    try:
        return build()
    finally:
        notice.cancel()


def _kept(path: Path, contents: Contents) -> Contents:
    with suppress(OSError, FstsegError):
        path.parent.mkdir(parents=True, exist_ok=True)
        table_file.write(path, contents)
    return contents


def folder() -> Path:
    if chosen := os.environ.get("FSTSEG_CACHE"):
        return Path(chosen)
    if sys.platform == "linux":  # the same answer as below, whose import is a tenth of start-up
        base = os.environ.get("XDG_CACHE_HOME", "").strip() or "~/.cache"
        return Path(os.path.expanduser(base), "fstseg")  # noqa: PTH111 (Path's may raise)
    from platformdirs import user_cache_path

    return user_cache_path("fstseg")


def package_folder(package: str) -> Path:
    """Where a package is installed, without the cost of importing it."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise FstsegError(f"the package {package} is missing: install fstseg again")
    return Path(spec.origin).parent


def code_of(*parts: str, package: str = "fstseg") -> list[bytes]:
    """What stands for some of a package's files and folders, or all, among a table's sources."""
    return [_code_checksum(package_folder(package) / part) for part in parts or [""]]


@cache
def _code_checksum(path: Path) -> bytes:
    return _fingerprint(sorted(path.rglob("*.py")) if path.is_dir() else [path]).encode()


def _fingerprint(sources: Iterable[Path | bytes]) -> str:
    # The release stands for the native compilers, and Python's Unicode data decides the foldings.
    checksum, size = zlib.crc32(f"{__version__} {unicodedata.unidata_version}".encode()), 0
    for source in sources:
        with source.open("rb") if isinstance(source, Path) else BytesIO(source) as stream:
            while chunk := stream.read(1 << 16):
                checksum, size = zlib.crc32(chunk, checksum), size + len(chunk)
    return f"{table_file.FORMAT_VERSION}-{size:x}-{checksum:08x}"

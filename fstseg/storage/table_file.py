"""The one file format: named arrays and a JSON description, checksummed and memory-mapped.

It is a safetensors file. The library writes it; reading is done here, because the library's
loaders copy every array and need NumPy, whose import takes longer than the rest of start-up.

Its metadata `fstseg` holds the CRC-32 of all the file's other bytes as eight hexadecimal digits, a
space, and the description. The arrays are flat and little-endian. A model names them by its parts:
`lexicon.*`, `model.*`, `tagger.*` and `grammars.N.*`.
"""

import _thread  # importing threading would take as long as it saves
import json
import mmap
import os
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple, TypeVar

from fstseg.errors import DamagedTablesError, FstsegError
from fstseg.runtime.arrays import Array, Tables, group_of, nested
from fstseg.shell import IS_WINDOWS
from fstseg.storage.atomic import replacing

T = TypeVar("T")

FORMAT_VERSION = 3

_ITEM_FORMATS: dict[str, Literal["B", "h", "H", "i", "I", "d"]] = {
    "U8": "B",
    "I16": "h",
    "U16": "H",
    "I32": "i",
    "U32": "I",
    "F64": "d",
}
# The library writes the metadata first. One key holds it all, as several come in random order.
_OPENING = b'{"__metadata__":{"fstseg":"'
_CHECKSUM = slice(8 + len(_OPENING), 8 + len(_OPENING) + 8)
# Bytes from which a thread saves more than it costs.
_LARGE = 1 << 24


class Contents(NamedTuple):
    description: Mapping[str, Any]
    tables: Tables

    @classmethod
    def of(cls, description: Mapping[str, Any], **parts: "Contents") -> "Contents":
        """Contents that hold other contents, each under its name."""
        tables: dict[str, Array] = {}
        for name, part in parts.items():
            tables |= nested(name, part.tables)
        return cls({**description, **{name: parts[name].description for name in parts}}, tables)

    def part(self, name: str) -> "Contents":
        return Contents(self.description[name], group_of(name, self.tables))


def encode(contents: Contents) -> bytearray:
    """The file's bytes. The same contents give the same bytes."""
    import numpy as np
    from safetensors.numpy import save

    description = json.dumps({**contents.description, "format": FORMAT_VERSION}, sort_keys=True)
    arrays = {name: np.asarray(table) for name, table in contents.tables.items()}
    data = bytearray(save(arrays, metadata={"fstseg": f"00000000 {description}"}))
    seal(data)
    return data


def seal(data: bytearray) -> None:
    data[_CHECKSUM] = _checksum(memoryview(data))


def decode(data: bytes | bytearray | mmap.mmap, *, verify: bool = True) -> Contents:
    """The contents of a file's bytes. The arrays are views of `data`; `verify` reads them all."""
    view = memoryview(data).toreadonly()
    with interpreting():
        body, header, description = _header(view)
        if (version := description.pop("format")) > FORMAT_VERSION:
            raise FstsegError(
                f"it has format {version}, and this release reads up to {FORMAT_VERSION}; "
                "upgrade fstseg"
            )
        if any(body + entry["data_offsets"][1] > len(view) for entry in header.values()):
            raise DamagedTablesError("it is truncated")
        if verify and view[_CHECKSUM] != _checksum(view):
            raise DamagedTablesError("its checksum is wrong")
        return Contents(description, {name: _array(view, body, header[name]) for name in header})


def format_of(path: str | os.PathLike[str]) -> int:
    """The version that a sound file was written in."""
    _, _, description = _header(memoryview(mapped(path)))
    return int(description["format"])


def interpreted(path: str | os.PathLike[str], interpret: Callable[[Contents], T]) -> T:
    """`interpret(read(path))`. A large file's checksum is computed meanwhile, on another core."""
    if len(data := _replaceable(path)) < _LARGE:
        return interpret(decode(data))
    view, found, is_done = memoryview(data), [], _thread.allocate_lock()

    def compute() -> None:
        try:
            found.append(_checksum(view))
        finally:
            is_done.release()

    is_done.acquire()
    try:
        _thread.start_new_thread(compute, ())
    except RuntimeError:  # no more threads may be started
        compute()
    result = interpret(decode(data, verify=False))
    with is_done:
        if found != [view[_CHECKSUM]]:
            raise DamagedTablesError("its checksum is wrong")
    return result


def write(path: str | os.PathLike[str], contents: Contents) -> None:
    with replacing(path) as stream:
        stream.write(encode(contents))


def read(path: str | os.PathLike[str]) -> Contents:
    return decode(_replaceable(path))


def mapped(path: str | os.PathLike[str]) -> bytes | mmap.mmap:
    try:
        with open(path, "rb") as stream:  # noqa: PTH123
            try:
                return mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
            except (OSError, ValueError):  # an empty file, a pipe, or a file system that cannot
                return stream.read()
    except OSError as error:
        raise FstsegError(error.strerror) from error


def _replaceable(path: str | os.PathLike[str]) -> bytes | mmap.mmap:
    """Windows lets nobody replace a file that is mapped, so there a model is copied into memory."""
    data = mapped(path)
    return bytes(data) if IS_WINDOWS else data


def is_table_file(path: str | os.PathLike[str]) -> bool:
    """Whether `path` is meant to be one, even if damaged. Never reads from a pipe."""
    if os.fspath(path).endswith(".fstseg"):
        return True
    try:
        if not os.path.isfile(path):  # noqa: PTH113
            return False
        with open(path, "rb") as stream:  # noqa: PTH123
            opening = stream.read(_CHECKSUM.start)
    except OSError:
        return False
    return opening[4:10] == b"\0\0\0\0" + _OPENING[:2] or opening[8:] == _OPENING


@contextmanager
def interpreting() -> Iterator[None]:
    """Report a missing, mistyped or absurd entry of a file as damage."""
    try:
        yield
    except (
        LookupError,
        TypeError,
        ValueError,
        AttributeError,
        ArithmeticError,
        BufferError,
        RecursionError,
    ) as error:
        raise DamagedTablesError(f"an entry is missing or malformed ({error!r})") from error


def _header(view: Array) -> tuple[int, dict[str, Any], dict[str, Any]]:
    """Where the arrays start, their entries, and the description."""
    if view[8 : _CHECKSUM.start] != _OPENING:
        raise DamagedTablesError("it does not begin as a model file does")
    body = 8 + int.from_bytes(view[:8], "little")
    if body > len(view):
        raise DamagedTablesError("it is truncated")
    header = json.loads(bytes(view[8:body]))
    return body, header, json.loads(header.pop("__metadata__")["fstseg"][9:])


def _checksum(view: Array) -> bytes:
    return b"%08x" % zlib.crc32(view[_CHECKSUM.stop :], zlib.crc32(view[: _CHECKSUM.start]))


def _array(view: Array, body: int, entry: Mapping[str, Any]) -> Array:
    start, end = entry["data_offsets"]
    table = view[body + start : body + end].cast(_ITEM_FORMATS[entry["dtype"]])
    if not 0 <= start <= end or (body + start) % table.itemsize:
        raise DamagedTablesError("an array is out of place")
    return table

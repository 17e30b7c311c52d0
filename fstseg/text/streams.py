"""The bytes of a file, a pipe or standard input, decompressed, as they arrive."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from io import BufferedIOBase, BufferedReader, RawIOBase
from itertools import chain
from typing import TYPE_CHECKING, cast

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.shell import command_line

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

StrPath = str | os.PathLike[str]

CHUNK_BYTES = 256 << 10
_SIGNATURE_BYTES = 10


def name_of(path: StrPath) -> str:
    """What messages call the file."""
    if not isinstance(path, str | os.PathLike):
        raise FstsegError(f"expected the path of a file, not {type(path).__name__}")
    return "standard input" if path == "-" else os.fsdecode(path)


def line_error(name: str, line: int, problem: str) -> FstsegError:
    """An error that points to a line of a file."""
    return FstsegError(f"{name}, line {line}: {problem}")


def with_info_hint(message: str, name: str) -> str:
    """Point to the command that shows how a file is read, if the file can be read again."""
    if not os.path.isfile(name):  # noqa: PTH113
        return message
    return f"{message}. See `{command_line('fstseg', 'info', name)}`"


def excerpt(text: str) -> str:
    """The text in quotes, short enough for a message."""
    return repr(text if len(text) <= 40 else text[:40] + "…")


def read_chunks(path: StrPath) -> Iterator[bytes]:
    """Yield the content in pieces, of which the first is long enough to show the file's kind."""
    name = name_of(path)
    try:
        with _open(path) as stream:
            head = _read_head(stream)
            chunks = chain([head], iter(lambda: stream.read1(CHUNK_BYTES), b""))
            if compression := _compression(head):
                yield from _decompress(chunks, compression, name)
            elif head:
                yield from chunks
    except OSError as error:
        raise FstsegError(f"{name}: {_why_unreadable(path, error)}") from None


def _why_unreadable(path: StrPath, error: OSError) -> str:
    """Windows refuses a folder for want of permission, and a name with * or ? as invalid."""
    if path != "-" and os.path.isdir(path):  # noqa: PTH112
        return "this is a folder; name the files in it"
    is_bad_name = error.errno == errno.EINVAL and error.filename is not None
    if isinstance(error, FileNotFoundError) or is_bad_name:
        return "no such file"
    return f"cannot read it: {error.strerror or error}"


def _open(path: StrPath) -> AbstractContextManager[BufferedIOBase]:
    if path == "-":
        if not hasattr(sys.stdin, "buffer"):
            raise FstsegError("there is no standard input to read; name a file")
        return nullcontext(cast(BufferedIOBase, sys.stdin.buffer))
    try:
        return open(path, "rb")  # noqa: PTH123 (importing pathlib would slow every start)
    except ValueError:
        raise FstsegError(f"{excerpt(name_of(path))} cannot be the name of a file") from None


def _read_head(stream: BufferedIOBase) -> bytes:
    head = stream.read1(CHUNK_BYTES)
    # A short line typed at a terminal must not wait for the next one.
    while 0 < len(head) < _SIGNATURE_BYTES and b"\n" not in head:
        if not (more := stream.read1(CHUNK_BYTES)):
            break
        head += more
    return head


def _compression(head: bytes) -> str | None:
    """The standard module that decompresses a file with this signature."""
    if head.startswith(b"\x1f\x8b"):
        return "gzip"
    if head.startswith(b"\xfd7zXZ\0"):
        return "lzma"
    if head.startswith(b"BZh") and head[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        return "bz2"
    return None


def _decompress(chunks: Iterator[bytes], compression: str, name: str) -> Iterator[bytes]:
    import zlib
    from importlib import import_module

    module = import_module(compression)
    size = 0
    try:
        with module.open(BufferedReader(_Replay(chunks))) as stream:
            while chunk := stream.read(CHUNK_BYTES):
                size += len(chunk)
                if size > limits.DECOMPRESSED_BYTES:
                    raise LimitError(
                        f"{name}: it expands to more than {limits.DECOMPRESSED_BYTES:,} bytes; "
                        "decompress it first"
                    )
                yield chunk
    except (EOFError, OSError, zlib.error, getattr(module, "LZMAError", OSError)) as error:
        raise FstsegError(
            f"{name}: the compressed data is cut short or damaged ({error}); get a new copy"
        ) from None


class _Replay(RawIOBase):
    """Chunks as a file again, since a pipe cannot seek back to its signature."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        target = memoryview(buffer)
        rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(target), len(rest))
        target[:size], self._rest = rest[:size], rest[size:]
        return size

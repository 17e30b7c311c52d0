"""The one way in for text: any file, in any encoding, as whole lines that end in "\\n"."""

import codecs
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.text.signatures import ZIP, refuse_binary, unicode_encoding
from fstseg.text.streams import StrPath, line_error, name_of, read_chunks

NumberedBlocks = Iterator[tuple[int, bytes]]
"""Whole lines, still encoded, each block with the number of its first line."""

# Marks bad input with a surrogate, which fails later as UTF-8, where its line is known.
_MARK_ERRORS = "fstseg.mark"
codecs.register_error(_MARK_ERRORS, lambda error: ("\udcff", getattr(error, "end", 0)))


def read_lines(path: StrPath, *, encoding: str | None = None) -> Iterator[str]:
    """Yield the lines of a file, or of standard input for "-", without their line ends."""
    return lines_of(read_blocks(path, encoding=encoding))


def read_blocks(path: StrPath, *, encoding: str | None = None) -> Iterator[str]:
    """Yield whole lines in blocks: large ones from a file, and at once from a pipe."""
    return decode_blocks(read_chunks(path), name_of(path), encoding)


def lines_of(blocks: Iterator[str]) -> Iterator[str]:
    """The lines of the blocks. Unlike `str.splitlines`, this keeps U+2028 and form feeds."""
    return chain.from_iterable(block[:-1].split("\n") for block in blocks)


def decode_blocks(
    chunks: Iterator[bytes],
    name: str,
    encoding: str | None,
    on_encoding: Callable[[str], object] = lambda _: None,
) -> Iterator[str]:
    """Turn the bytes of the file called `name` into blocks of whole lines.

    `on_encoding` is told the encoding, and told again if later lines show it to be another.
    """
    if encoding is not None:
        _check_encoding(encoding)
    head = next(chunks, b"")
    chunks = chain([head], chunks)
    refuse_binary(head, name)
    if head.startswith(ZIP):
        from fstseg.text.spreadsheet import read_as_text

        chunks, encoding = read_as_text(b"".join(chunks), name), "utf-8"
    else:
        encoding = unicode_encoding(head, encoding) or encoding
    on_encoding("xlsx" if head.startswith(ZIP) else encoding or "utf-8")
    if encoding is None:
        texts = _decode_unknown(_whole_lines(chunks, name), name, on_encoding)
    else:
        texts = _decode_known(chunks, name, encoding)
    for line, text in texts:
        if len(text) > limits.LINE_LENGTH:
            _check_lengths(text, name, line)
        # Joining files with `cat` leaves byte-order marks at the start of later lines too.
        if "\ufeff" in text:
            text = text.removeprefix("\ufeff").replace("\n\ufeff", "\n")
        yield text


def _check_encoding(encoding: str) -> None:
    try:
        "a".encode(encoding).decode(encoding, _MARK_ERRORS)
    except (LookupError, ValueError):
        raise FstsegError(
            f"unknown encoding {encoding!r}; use a name such as utf-8, utf-16, gb18030, "
            "big5hkscs, cp932, euc-jp, cp949, cp874 or cp1252"
        ) from None


def _whole_lines(chunks: Iterator[bytes], name: str) -> NumberedBlocks:
    """Regroup the chunks at line ends, which no supported encoding uses inside a character."""
    line, after_return = 1, False
    unfinished = bytearray()
    for chunk in filter(None, chunks):
        if after_return:
            chunk = chunk.removeprefix(b"\n")
        after_return = chunk.endswith(b"\r")
        if b"\r" in chunk:
            chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        if end := chunk.rfind(b"\n") + 1:
            block = b"".join((unfinished, memoryview(chunk)[:end]))
            unfinished.clear()
            yield line, block
            line += chunk.count(b"\n")
        unfinished += chunk[end:]
        if len(unfinished) > 4 * limits.LINE_LENGTH:  # a character takes at most four bytes
            raise _too_long(name, line)
    if unfinished and unfinished != codecs.BOM_UTF8:
        yield line, b"".join((unfinished, b"\n"))


def _decode_known(chunks: Iterator[bytes], name: str, encoding: str) -> Iterator[tuple[int, str]]:
    if codecs.lookup(encoding).name != "utf-8":
        chunks = _as_utf8(chunks, name, encoding)
    return _decode_utf8(_whole_lines(chunks, name), name, encoding)


def _as_utf8(chunks: Iterator[bytes], name: str, encoding: str) -> Iterator[bytes]:
    try:
        for text in codecs.iterdecode(chunks, encoding, _MARK_ERRORS):
            yield text.encode("utf-8", "surrogatepass")
    except UnicodeError as error:
        raise FstsegError(f"{name}: not {encoding} ({error}); give another --encoding") from None


def _decode_unknown(
    blocks: NumberedBlocks, name: str, on_encoding: Callable[[str], object]
) -> Iterator[tuple[int, str]]:
    """Read UTF-8, unless the first block that is not plain ASCII shows a legacy encoding."""
    for line, block in blocks:
        if block.isascii():
            yield line, block.decode()
        elif _is_utf8(block):
            yield from _decode_utf8(chain([(line, block)], blocks), name, "utf-8")
        else:
            yield from _decode_legacy(chain([(line, block)], blocks), name, on_encoding)


def _is_utf8(block: bytes) -> bool:
    try:
        block.decode()
    except UnicodeDecodeError:
        return False
    return True


def _decode_legacy(
    blocks: NumberedBlocks, name: str, on_encoding: Callable[[str], object]
) -> Iterator[tuple[int, str]]:
    from fstseg.text.encodings import decode_legacy, detect_encoding, refuse_utf8_lines

    encoding, examined = detect_encoding(blocks, name)
    on_encoding(encoding)
    for line, block in chain(examined, blocks):
        if encoding != "utf-8":
            refuse_utf8_lines(block, encoding, name, line)
        with _locating_bad_bytes(name, line, encoding):
            text = decode_legacy(block, encoding)
        yield line, text


def _decode_utf8(blocks: NumberedBlocks, name: str, encoding: str) -> Iterator[tuple[int, str]]:
    """Decode blocks that are in UTF-8 by now, though the file is in `encoding`."""
    for line, block in blocks:
        with _locating_bad_bytes(name, line, encoding):
            text = block.decode()
        yield line, text


@contextmanager
def _locating_bad_bytes(name: str, first_line: int, encoding: str) -> Iterator[None]:
    try:
        yield
    except UnicodeDecodeError as error:
        before = error.object[: error.start]
        column = len(before.rpartition(b"\n")[2].decode(error.encoding, "replace")) + 1
        raise line_error(
            name,
            first_line + before.count(b"\n"),
            f"the bytes at character {column} are not valid {encoding}; "
            "mend the line, or give the file's encoding with --encoding",
        ) from None


def _check_lengths(text: str, name: str, first_line: int) -> None:
    for line, content in enumerate(text.split("\n"), first_line):
        if len(content) > limits.LINE_LENGTH:
            raise _too_long(name, line)


def _too_long(name: str, line: int) -> LimitError:
    return LimitError(
        f"{name}, line {line}: longer than {limits.LINE_LENGTH:,} characters; "
        "break it into shorter lines"
    )

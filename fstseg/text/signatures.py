"""What the first bytes of a file say about it."""

import codecs

from fstseg.errors import FstsegError

ZIP = b"PK\x03\x04"
MECAB_VERSION = 102

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
    b"\x84\x31\x95\x33": "gb18030",
}

_INPUT_METHOD = "a dictionary of {} input method ({}); convert it to text with a word on each line"
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0\xa1\xb1": "an old or encrypted Office file; save it as .xlsx or as text",
    b"%PDF-1.": "a PDF file; extract its text first",
    b"{\\rtf1": "rich text (RTF); save it as plain text",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard; decompress it first",
    b"7z\xbc\xaf\x27\x1c": "a 7-Zip archive; unpack it first",
    b"SQLite format 3\0": "an SQLite database; export its words as CSV",
    b"\x40\x15\0\0DCS\x01": _INPUT_METHOD.format("Sogou's or QQ's", ".scel"),
    b"\x40\x15\0\0ECS\x01": _INPUT_METHOD.format("Sogou's or QQ's", ".scel"),
    b"\x09\xa6\x1e\x7d\x01\0": _INPUT_METHOD.format("QQ's", ".qpyd"),
    b"biptbdsw": _INPUT_METHOD.format("Baidu's", ".bdict"),
    b"mschxudp": _INPUT_METHOD.format("Microsoft's", ".dat"),
    b"Rar!\x1a\x07": "a RAR archive; unpack it first",
}


def refuse_binary(head: bytes, name: str) -> None:
    """Name the kinds of file that are often mistaken for plain text."""
    for signature, kind in _NOT_TEXT.items():
        if head.startswith(signature):
            raise FstsegError(f"{name}: this is {kind}")
    if is_compiled_by_mecab(head):
        raise FstsegError(
            f"{name}: this is a compiled MeCab dictionary; name a system dictionary by its folder, "
            "and give a user dictionary beside the one that it was compiled for"
        )
    if head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257]:
        raise FstsegError(f"{name}: this is a tar archive; unpack it first")


def is_compiled_by_mecab(head: bytes) -> bool:
    """Whether it begins as `sys.dic` or a user dictionary does, even if the rest is missing."""
    # In UTF-32 the letter f has the same four bytes, so the size field must not be a character.
    return head[4:8] == MECAB_VERSION.to_bytes(4, "little") and head[3] != 0


def unicode_encoding(head: bytes, stated: str | None) -> str | None:
    """The encoding that a byte-order mark declares, or UTF-16 if its zero bytes show it."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    says_utf16 = stated is not None and codecs.lookup(stated).name == "utf-16"
    if (stated is None or says_utf16) and b"\0" in head:
        for encoding in ("utf-16-le", "utf-16-be"):
            if _is_utf16(head, encoding):
                return encoding
    return "utf-16-le" if says_utf16 else None


def _is_utf16(head: bytes, encoding: str) -> bool:
    text = _decode_start(head, encoding)
    if text is None or "\0" in text:
        return False
    line_ends = text.count("\n") + text.count("\r")
    if _decode_start(head, "utf-8") is None:
        return line_ends > 0
    # UTF-8 may hold a NUL too, so it takes a pattern: one beside most line ends or letters.
    if line_ends:
        is_repeated = head.count(0) > 1 or head.endswith(b"\n\0")
        return is_repeated and 2 * line_ends > head.count(b"\n") + head.count(b"\r")
    return len(text) > 2 and text.isascii()


def _decode_start(head: bytes, encoding: str) -> str | None:
    try:
        return codecs.getincrementaldecoder(encoding)().decode(head)
    except UnicodeDecodeError:
        return None

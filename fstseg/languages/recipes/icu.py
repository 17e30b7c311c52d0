"""The word lists by which ICU breaks lines, read from the data library that pyicu-wheels ships."""

import re
import struct
from collections.abc import Iterator
from pathlib import Path

from fstseg.errors import FstsegError

SOURCE = "icu/../pyicu_wheels.libs/libicudata*|icudt*.dll|.dylibs/libicudata*"
"""Where the library is on Linux, on Windows and on macOS."""

TERMS = "ICU's list: the Unicode licence and BSD"

# Every item of ICU's data begins with the length of its header, two magic bytes, and its kind.
_HEADER = rb"(..)\xda\x27.{8}Dict"
_INDEXES = struct.Struct("<6i")
_OFFSET_MASK = 0x1FFFFF
_JOINERS = {0xFE: "\u200c", 0xFF: "\u200d"}

# The first byte of a node in a BytesTrie tells its kind: a branch, a chain of bytes, or a value.
_FIRST_CHAIN, _FIRST_VALUE = 0x10, 0x20
_LONGEST_LIST = 5
# The first leads of the numbers that take one more byte, two, three and four.
_VALUE_LEADS, _JUMP_LEADS = (0x51, 0x6C, 0x7E, 0x7F), (0xC0, 0xF0, 0xFE, 0xFF)


def words(library: Path, block: int) -> list[str]:
    """Those of the script whose block of Unicode starts at `block`. A byte is an offset in it."""
    data = library.read_bytes()
    for header in re.finditer(_HEADER, data, re.DOTALL):
        start = header.start() + int.from_bytes(header[1], "little")
        trie_start, _, _, size, _, transform = _INDEXES.unpack_from(data, start)
        if transform & _OFFSET_MASK == block:
            letters = {byte: chr(block + byte) for byte in range(0x100)} | _JOINERS
            keys = _keys(data[start + trie_start : start + size], 0, b"")
            return sorted(key.decode("latin-1").translate(letters) for key in keys)
    raise FstsegError(f"{library} lacks a word list that ICU 77 has; install pyicu-wheels again")


def _keys(trie: bytes, at: int, prefix: bytes) -> Iterator[bytes]:
    """Those below the node at `at`."""
    lead = trie[at]
    if lead >= _FIRST_VALUE:
        yield prefix
        _, is_last, at = _value(trie, at)
        yield from () if is_last else _keys(trie, at, prefix)
    elif lead >= _FIRST_CHAIN:
        end = at + 2 + lead - _FIRST_CHAIN
        yield from _keys(trie, end, prefix + trie[at + 1 : end])
    elif lead:
        yield from _branch(trie, at + 1, lead + 1, prefix)
    else:
        yield from _branch(trie, at + 2, trie[at + 1] + 1, prefix)


def _branch(trie: bytes, at: int, edges: int, prefix: bytes) -> Iterator[bytes]:
    """Many edges are halved, as for a binary search. A few are listed, each with a jump."""
    while edges > _LONGEST_LIST:
        jump, at = _number(trie, at + 2, trie[at + 1], 0, _JUMP_LEADS)
        yield from _branch(trie, at + jump, edges // 2, prefix)
        edges -= edges // 2
    for _ in range(edges - 1):
        key = prefix + trie[at : at + 1]
        jump, is_last, at = _value(trie, at + 1)
        yield from [key] if is_last else _keys(trie, at + jump, key)
    yield from _keys(trie, at + 1, prefix + trie[at : at + 1])


def _value(trie: bytes, at: int) -> tuple[int, bool, int]:
    """The value, whether no longer key goes on from it, and the place after it."""
    lead, is_last = divmod(trie[at], 2)
    value, after = _number(trie, at + 1, lead, _FIRST_VALUE // 2, _VALUE_LEADS)
    return value, bool(is_last), after


def _number(trie: bytes, at: int, lead: int, zero: int, leads: tuple[int, ...]) -> tuple[int, int]:
    """The lead gives its high bits, and how many bytes follow. Also the place after those."""
    length = sum(lead >= each for each in leads)
    high_bits = lead - (zero, *leads)[length]
    return int.from_bytes(bytes([high_bits]) + trie[at : at + length]), at + length

"""The files that `mecab-dict-index` writes. No size, offset or id in them is taken on trust."""

import struct
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg import limits
from fstseg.errors import FstsegError
from fstseg.lexicon.mecab.parts import (
    CUT_CHARACTER,
    MOST_CUT_WORDS,
    Characters,
    Parts,
    WordFile,
    codec_of,
    damaged,
)
from fstseg.runtime.arrays import Array
from fstseg.runtime.mecab.search import CATEGORIES, CATEGORY_BITS, CLASSED_CHARACTERS
from fstseg.storage.table_file import mapped
from fstseg.text.signatures import MECAB_VERSION

SYSTEM, USER, UNKNOWN = range(3)
_KINDS = ("a system dictionary", "a user dictionary", "a table of unknown words")

_HEADER = struct.Struct("<10I32s")
_MAGIC = 0xEF718F77  # the first field is this, xor the file's size
_UNIT = np.dtype([("base", "<i4"), ("check", "<u4")])
_ENTRY = np.dtype(
    [
        *(("left", "<u2"), ("right", "<u2"), ("tag", "<u2"), ("cost", "<i2")),
        *(("features", "<u4"), ("unused", "<u4")),
    ]
)
_NAME_BYTES = 32
_LONGEST_KEY = 4 * limits.WORD_LENGTH
_CHUNK = 1 << 22


class _Header(NamedTuple):
    magic: int
    version: int
    kind: int
    entry_count: int
    right_ids: int
    left_ids: int
    trie_bytes: int
    entry_bytes: int
    feature_bytes: int
    unused: int
    charset: bytes


def read_parts(folder: Path) -> Parts:
    matrix = read_matrix(folder / "matrix.bin")
    return Parts(
        read_words(folder / "sys.dic", SYSTEM, matrix.shape),
        read_words(folder / "unk.dic", UNKNOWN, matrix.shape),
        _read_characters(folder / "char.bin"),
        matrix,
    )


def read_matrix(path: Path) -> NDArray[np.int16]:
    data = _bytes_of(path)
    rights, lefts = struct.unpack_from("<2H", data) if len(data) >= 4 else (0, 0)
    if not rights or not lefts:
        raise damaged(path, "it has no connection costs")
    _require_size(path, data, 4 + 2 * rights * lefts)
    return np.frombuffer(data, "<i2", offset=4).reshape(lefts, rights)


def read_words(
    path: Path, kind: int, matrix_shape: tuple[int, ...] | None = None, data: "Array | None" = None
) -> WordFile:
    """`data` is the file's content, if it has been read. Any `matrix_shape` must be its own."""
    data = _bytes_of(path) if data is None else data
    header = _header(path, data, kind)
    shape = header.left_ids, header.right_ids
    require_same_ids(str(path), shape, matrix_shape or shape)
    entries_start = _HEADER.size + header.trie_bytes
    features_start = entries_start + header.entry_bytes
    rows = np.frombuffer(data[entries_start:features_start], _ENTRY)
    entries = np.stack([rows["left"], rows["right"], rows["cost"]], axis=1).astype(np.int64)
    if (entries[:, :2] >= shape).any():
        raise damaged(path, "an entry's connection id is outside the matrix")
    _check_features(path, data[features_start:], rows["features"])

    keys, values = _keys(path, np.frombuffer(data[_HEADER.size : entries_start], _UNIT))
    firsts, counts = values >> 8, values & 0xFF
    if not counts.all() or (firsts + counts > len(rows)).any() or _are_lost(firsts, counts, rows):
        raise damaged(path, "its words and its entries do not agree")
    charset = codec_of(header.charset.partition(b"\0")[0].decode("latin-1"), path)
    surfaces = keys.decode(charset, "replace").split("\0")[:-1]
    whole = [surface for surface in surfaces if CUT_CHARACTER not in surface]
    if len(whole) < (1 - MOST_CUT_WORDS) * len(surfaces):
        raise damaged(path, f"its words are not in its charset, {charset}")
    is_too_long = max(map(len, surfaces), default=0) > limits.WORD_LENGTH
    if len(surfaces) != len(values) or len(set(whole)) != len(whole) or is_too_long:
        raise damaged(path, "its words are malformed")
    # Nothing that is kept may point into the user's file, which could be overwritten while in use.
    features = memoryview(bytes(data[features_start:]))
    words = WordFile(
        surfaces,
        firsts,
        counts,
        entries,
        rows["features"].copy(),
        features,
        charset,
        rows["tag"],
        shape,
    )
    return words.with_usable_surfaces()


def require_same_ids(name: str, shape: tuple[int, ...], matrix_shape: tuple[int, ...]) -> None:
    if shape != matrix_shape:
        raise FstsegError(
            f"{name} was compiled for {shape[1]} × {shape[0]} connection ids, and this "
            f"dictionary's matrix has {matrix_shape[1]} × {matrix_shape[0]}; compile it again for "
            "this dictionary, or give its CSV file"
        )


def _bytes_of(path: Path) -> Array:
    try:
        return memoryview(mapped(path))
    except FstsegError as error:
        raise FstsegError(f"cannot open {path}: {error}") from error


def _require_size(path: Path, data: Array, expected: int) -> None:
    if len(data) != expected:
        raise damaged(path, f"it has {len(data):,} bytes and should have {expected:,}")


def _header(path: Path, data: Array, kind: int) -> _Header:
    header = _Header(*_HEADER.unpack_from(data)) if len(data) >= _HEADER.size else None
    if header is None or header.version != MECAB_VERSION:
        raise damaged(path, "it does not begin as a compiled MeCab dictionary does")
    _require_size(path, data, header.magic ^ _MAGIC)
    if header.kind != kind and header.kind < len(_KINDS):
        raise FstsegError(f"{path} is {_KINDS[header.kind]}, where {_KINDS[kind]} is needed")
    if (
        header.kind != kind
        or _HEADER.size + header.trie_bytes + header.entry_bytes + header.feature_bytes != len(data)
        or not header.trie_bytes
        or header.trie_bytes % _UNIT.itemsize
        or header.entry_bytes != header.entry_count * _ENTRY.itemsize
    ):
        raise damaged(path, "the sizes in its header do not add up")
    return header


def _are_lost(firsts: NDArray[Any], counts: NDArray[Any], rows: NDArray[Any]) -> bool:
    """Whether some entries have no word. A count has 8 bits, and MeCab lets it overflow."""
    spare = len(rows) - int(counts.sum())
    return spare < 0 or spare % 256 != 0 or len(np.unique(firsts)) < len(firsts)


def _check_features(path: Path, features: Array, offsets: NDArray[Any]) -> None:
    """A dictionary compiled with `--wakati` has none. Zeros are what a stopped download leaves."""
    if not len(features):
        return
    data = np.frombuffer(features, np.uint8)
    ends = sum(np.count_nonzero(data[at : at + _CHUNK] == 0) for at in range(0, len(data), _CHUNK))
    # Before the first comes the last byte, which ends a string too.
    if ends > len(offsets) or (offsets >= len(data)).any() or data[offsets.astype(int) - 1].any():
        raise damaged(path, "its features are not where its entries say")


def _keys(path: Path, units: NDArray[Any]) -> tuple[bytes, NDArray[Any]]:
    """A Darts double array's keys, each ended by NUL, and their values.

    The child of base B by byte c is unit B + c + 1, whose check is B. A key ends where unit B has
    check B and a negative base. So each key is read backwards from there, all of them in step.
    """
    bases, checks = units["base"].astype(np.int64), units["check"].astype(np.int64)
    leaves = np.flatnonzero((bases < 0) & (checks == np.arange(len(units))))
    inner = np.flatnonzero((bases > 0) & (bases < len(units)))
    owners = np.full(len(units), -1)
    owners[bases[inner]] = inner
    unread, base = np.arange(len(leaves)), leaves
    levels: list[tuple[NDArray[Any], NDArray[np.uint8]]] = []
    lengths = np.zeros(len(leaves), np.int64)
    budget = 64 * len(units)  # keys share their beginnings, but not so much more than this
    while len(unread):
        unit = owners[base]
        base, budget = checks[unit], budget - len(unread)
        labels = unit - base - 1
        if (unit <= 0).any() or (labels < 1).any() or (labels > 0xFF).any():
            raise damaged(path, "its index of words is broken")
        if len(levels) >= _LONGEST_KEY or budget < 0:
            raise damaged(path, "its index of words goes round in a circle")
        levels.append((unread, labels.astype(np.uint8)))
        lengths[unread] += 1
        unread, base = unread[base != bases[0]], base[base != bases[0]]
    ends = np.cumsum(lengths + 1) - 1
    keys = np.zeros(int(lengths.sum()) + len(leaves), np.uint8)
    for depth, (numbers, key_bytes) in enumerate(levels, 1):
        keys[ends[numbers] - depth] = key_bytes
    return keys.tobytes(), -bases[leaves] - 1


def _read_characters(path: Path) -> Characters:
    data = _bytes_of(path)
    count = int.from_bytes(data[:4], "little")
    if not 0 < count <= CATEGORY_BITS:
        raise damaged(path, "it does not begin with a number of categories")
    names_end = 4 + count * _NAME_BYTES
    _require_size(path, data, names_end + 4 * CLASSED_CHARACTERS)
    names = (bytes(data[at : at + _NAME_BYTES]) for at in range(4, names_end, _NAME_BYTES))
    classes = np.frombuffer(data, "<u4", offset=names_end).copy()
    categories = (classes >> CATEGORY_BITS) % CATEGORIES
    if not classes.all() or (categories >= count).any():
        raise damaged(path, "a character has no category")
    return Characters([name.partition(b"\0")[0].decode("latin-1") for name in names], classes)

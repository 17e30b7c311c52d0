"""What the readers of both forms give: a dictionary's parts, with the ids that its files use."""

import codecs
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.errors import DamagedTablesError, FstsegError
from fstseg.runtime.arrays import Array

COSTS = range(-(1 << 15), 1 << 15)
CUT_CHARACTER = "\ufffd"
"""What decoding makes of bytes that are no whole character."""
MOST_CUT_WORDS = 0.1
"""With a greater share of them, a file is damaged or in another charset."""

_LONGEST_FEATURES = 1 << 13  # bytes, as in MeCab
_CHARSETS = {"shiftjis": "cp932", "sjis": "cp932", "euc": "euc_jp", "euckr": "cp949"}


class Entry(NamedTuple):
    left: int
    right: int
    cost: int
    features: str


class WordFile(NamedTuple):
    """Words, each with a run of entries."""

    surfaces: list[str]
    firsts: NDArray[Any]
    counts: NDArray[Any]
    entries: NDArray[np.int64]
    """A row for each: its left id, its right id and its cost."""
    feature_offsets: NDArray[Any]
    features: Array
    """Strings that end in NUL."""
    charset: str = "utf-8"
    pos_ids: NDArray[Any] | None = None
    """The id of each entry's part of speech, in a compiled file."""
    matrix_shape: tuple[int, ...] = ()
    """That of the matrix that a compiled file was made for."""
    twin_of: NDArray[Any] | None = None
    """For each of the last entries, which no word's run holds, the entry that always beats it."""

    def features_of(self, entry: int) -> str:
        start = self.feature_offsets[entry]
        line = bytes(self.features[start : start + _LONGEST_FEATURES]).partition(b"\0")[0]
        return line.decode(self.charset, "replace")

    def with_usable_surfaces(self) -> "WordFile":
        """Public dictionaries have slips: a word with a cut character, or with a space at its end.

        The first cannot occur in a text. The second would make its space part of a token.
        """
        places: dict[str, int] = {}
        for place, surface in enumerate(self.surfaces):
            trimmed = surface.rstrip(" ") or surface
            is_cut = CUT_CHARACTER in surface and surface != CUT_CHARACTER
            if not is_cut and (trimmed == surface or trimmed not in places):
                places[trimmed] = place
        kept = np.fromiter(places.values(), np.int64)
        return self._replace(
            surfaces=list(places), firsts=self.firsts[kept], counts=self.counts[kept]
        )


class Characters(NamedTuple):
    categories: list[str]
    classes: NDArray[np.uint32]


class Parts(NamedTuple):
    words: WordFile
    unknown: WordFile
    characters: Characters
    matrix: NDArray[np.int16]
    """A row for each left id, and a column for each right id of the word before."""


def word_file(rows: Iterable[tuple[str, Entry]]) -> WordFile:
    """From each entry with its word. A word's entries keep their order."""
    homographs: dict[str, list[Entry]] = defaultdict(list)
    for surface, entry in rows:
        if surface:  # MeCab too passes over an entry with no word
            homographs[surface].append(entry)
    entries = [entry for each in homographs.values() for entry in each]
    counts = np.array([len(each) for each in homographs.values()], np.int64)
    features = [entry.features.encode() + b"\0" for entry in entries]
    sizes = np.array([len(each) for each in features], np.int64)
    return WordFile(
        list(homographs),
        np.cumsum(counts) - counts,
        counts,
        np.array([entry[:3] for entry in entries], np.int64).reshape(-1, 3),
        np.cumsum(sizes) - sizes,
        memoryview(b"".join(features)),
    )


def damaged(path: Path, problem: str) -> DamagedTablesError:
    return DamagedTablesError(f"{path} is damaged: {problem}; copy or install the dictionary again")


def codec_of(charset: str, path: Path) -> str:
    """Python's name for one of MeCab's charsets."""
    plain = charset.lower().replace("-", "").replace("_", "")
    try:
        codec = codecs.lookup(_CHARSETS.get(plain, charset)).name
        if "a,\0".encode(codec) == b"a,\0":
            return codec
    except (LookupError, ValueError):
        pass
    raise FstsegError(
        f"{path} names the charset {charset!r}, which cannot be read; make the dictionary in UTF-8"
    )

"""What the readers of both forms give: a dictionary's parts, with the ids that its files use."""

import codecs
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.errors import DamagedTablesError, FstsegError
from fstseg.runtime.arrays import Array

_CHARSETS = {"shiftjis": "cp932", "sjis": "cp932", "euc": "euc_jp", "euckr": "cp949"}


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
    features_start: int | None = None
    """Where they lie in a compiled file, so that they need not be copied."""


class Characters(NamedTuple):
    categories: list[str]
    classes: NDArray[np.uint32]


class Parts(NamedTuple):
    words: WordFile
    unknown: WordFile
    characters: Characters
    matrix: NDArray[np.int16]
    """A row for each left id, and a column for each right id of the word before."""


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

"""MeCab's user dictionaries: compiled, or CSV files whose ids and costs may be left blank."""

import codecs
import os
from collections.abc import Callable, Iterable
from functools import cache
from itertools import takewhile
from pathlib import Path

import numpy as np

from fstseg.lexicon.formats.delimited import split_line
from fstseg.lexicon.mecab import compiled, source
from fstseg.lexicon.mecab.compiling import word_contents, word_counts
from fstseg.runtime.arrays import Tables
from fstseg.storage.table_file import Contents
from fstseg.text.features import joined_features, split_features
from fstseg.text.files import read_lines

_DECIDING_FEATURES = 6  # the part of speech and the inflection


def is_user_file(path: Path) -> bool:
    """As opposed to a list of words. A pipe could not be read again, so it is never one."""
    if not path.is_file() or not os.access(path, os.R_OK):
        return False
    if compiled.is_word_file(path):
        return True
    with path.open("rb") as stream:
        start = stream.read(1 << 14)
    # Commas and digits are ASCII in every other charset.
    is_utf16 = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    lines = _with_commas(start.decode("utf-16" if is_utf16 else "latin-1", "replace").split("\n"))
    rows = [line for line in lines if line.strip() and not line.startswith("#")]
    return 2 * sum(map(source.is_entry, rows)) > len(rows)


def _with_commas(lines: list[str]) -> list[str]:
    """A spreadsheet may have saved the file with another separator."""
    separator = max(",;\t", key=lambda mark: sum(line.count(mark) > 3 for line in lines[:100]))
    if separator == ",":
        return lines
    rows = (split_line(line.rstrip("\r"), separator) or [line] for line in lines)
    return list(map(joined_features, rows))


def compile_user_file(
    path: Path,
    encoding: str | None,
    shared: Contents,
    system: Tables,
    features_of: Callable[[int], str],
) -> tuple[Contents, dict[str, float]]:
    """Its tables and its words' counts. `features_of` reads an entry of the `system` tables."""
    left_ids, right_ids = (np.asarray(shared.tables[side]) for side in ("left_ids", "right_ids"))
    shape = len(left_ids), len(right_ids)

    @cache
    def classes() -> list[tuple[list[str], tuple[int, int, int]]]:
        """For each pair of ids, commonest first: an entry's features, the ids and a usual cost."""
        entries = np.asarray(system["entries"]).reshape(-1, 3)
        ids = entries[:, :2].astype(np.uint16).astype(np.int64)
        pairs = (ids[:, 0] << 16) | ids[:, 1]
        order = np.lexsort((entries[:, 2], pairs))
        _, firsts, counts = np.unique(pairs[order], return_index=True, return_counts=True)
        medians = order[firsts + counts // 2][np.argsort(-counts, kind="stable")].tolist()
        lefts, rights = np.argsort(left_ids).tolist(), np.argsort(right_ids).tolist()
        return [
            (
                split_features(features_of(at)),
                (lefts[ids[at, 0]], rights[ids[at, 1]], int(entries[at, 2])),
            )
            for at in medians
            if (ids[at] < shape).all()
        ]

    @cache
    def nearest(features: tuple[str, ...]) -> tuple[int, int, int]:
        known, usual = max(classes(), key=lambda each: _agreement(features, each[0]))
        if not _agreement(features, known):
            raise ValueError(
                f"no word of the dictionary has the part of speech {features[0]!r}, so its ids "
                f"cannot be chosen; use one that it has, as {classes()[0][0][0]}"
            )
        return usual

    def guess(features: str) -> tuple[int, int, int]:
        return nearest(tuple(map(str.strip, split_features(features)[:_DECIDING_FEATURES])))

    if compiled.is_word_file(path):
        words = compiled.read_words(path, compiled.USER, shape)
    else:
        lines = _with_commas(list(read_lines(path, encoding=encoding)))
        words = source.read_words([(path, lines)], shape, guess)
    counts = word_counts(words, shared.description["cost_factor"])
    return word_contents(words, left_ids, right_ids), counts


def _agreement(first: Iterable[str], second: Iterable[str]) -> int:
    """How many features are the same, from the first on."""
    return len(list(takewhile(bool, map(str.__eq__, first, second))))

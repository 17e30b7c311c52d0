"""Words that unsegmented text suggests, by their accessor variety (Feng et al. 2004).

A string that many different characters precede, and many follow, is likely to be a word.
"""

import os
from collections.abc import Iterable
from itertools import chain

import numpy as np

from fstseg.errors import FstsegError, LimitError
from fstseg.learning.corpus_arrays import code_points
from fstseg.models.loglinear.evidence.dictionaries import WordList
from fstseg.models.loglinear.evidence.indexed_corpus import Integers, character_classes
from fstseg.models.loglinear.features.character_model import CLASSES
from fstseg.runtime.crf.scorer import CODE_BITS, SHORT_WORD
from fstseg.text.files import read_lines
from fstseg.text.folding import Folding
from fstseg.text.streams import name_of

RawText = str | os.PathLike[str] | Iterable[str]

_MOST_CHARACTERS = 50_000_000
_MOST_WORDS = 300_000
_BANDS = 7
_BREAKS = [list(CLASSES).index(name) for name in ("space", "punctuation")]


def suggested_words(raw: RawText, corpus: str, folding: Folding) -> WordList:
    """The `corpus` counts as raw text too, so that training meets the words in it."""
    text = "\n".join(chain([corpus], _lines(raw), [""]))
    is_break = np.isin(character_classes(), _BREAKS)[code_points(text)]
    text = folding.apply(text)
    codes = code_points(text)
    starts = np.flatnonzero(~is_break)
    ranks = codes[starts].astype(np.int64)
    found = []
    for length in range(2, SHORT_WORD + 1):
        going_on = ~is_break[starts + length - 1]
        starts, ranks = starts[going_on], ranks[going_on]
        ranks = np.unique(ranks << CODE_BITS | codes[starts + length - 1], return_inverse=True)[1]
        examples = np.zeros(ranks.max(initial=-1) + 1, np.int64)
        examples[ranks] = starts
        left, right = (
            _variety(ranks, codes[beside], is_break[beside], len(examples))
            for beside in (starts - 1, starts + length)
        )
        varied = np.minimum(left, right) > 1
        found.append(np.stack([examples, examples + length, left, right])[:, varied])
        # What always follows one character does so at any length.
        starts, ranks = starts[left[ranks] > 1], ranks[left[ranks] > 1]
    strings = np.hstack(found)
    best = np.argsort(-strings[2:].min(axis=0), kind="stable")[:_MOST_WORDS]
    starts, ends, left, right = strings[:, best]
    words = [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
    return WordList(words, {"accessor variety": (_band(left) * _BANDS + _band(right)).tolist()})


def _lines(raw: RawText) -> list[str]:
    name, lines, size = "the raw text", [], 0
    if isinstance(raw, str | os.PathLike):
        name, raw = name_of(raw), read_lines(raw)
    elif not isinstance(raw, Iterable):
        raise FstsegError(f"raw is a path or lines of text, not {type(raw).__name__}")
    for line in raw:
        if not isinstance(line, str):
            raise FstsegError(f"raw is a path or lines of text, not {type(line).__name__} items")
        lines.append(line)
        if (size := size + len(line) + 1) > _MOST_CHARACTERS:
            raise LimitError(f"{name} has over {_MOST_CHARACTERS:,} characters; give part of it")
    if not any(map(str.strip, lines)):
        raise FstsegError(f"{name} is empty; give unsegmented text like that which you will cut")
    return lines


def _variety(ranks: Integers, beside: np.ndarray, is_break: np.ndarray, count: int) -> Integers:
    """How many different characters stand on one side. Each break is a different one."""
    pairs = np.sort((ranks << CODE_BITS | beside)[~is_break])
    distinct = pairs[np.diff(pairs, prepend=-1) > 0] >> CODE_BITS
    return np.bincount(np.append(distinct, ranks[is_break]), minlength=count)


def _band(variety: Integers) -> Integers:
    return np.asarray(np.log2(variety), np.int64).clip(max=_BANDS - 1)

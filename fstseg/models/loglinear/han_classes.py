"""Classes of Han characters, by how often the corpus's words that hold one are long.

Most Chinese words have one or two characters. The longer are transliterations and idioms, which
draw on characters of their own, so a run of those is likely to be one word even if it is new.
"""

import numpy as np
from numpy.typing import NDArray

from fstseg.models.loglinear.events import counted
from fstseg.models.loglinear.features import CLASSES_FOR_CHINESE, HAN
from fstseg.models.loglinear.indexed_corpus import (
    Classes,
    IndexedCorpus,
    Integers,
    character_classes,
)

_LONG_WORD = 3  # characters
_SHARES = (0.2, 0.45)
_USUAL_SHARE = 0.1  # of the one imagined word that each character starts with

_BANDS = np.flatnonzero([name.startswith("Han") for name in CLASSES_FOR_CHINESE])
_THAI = CLASSES_FOR_CHINESE.index("Thai")


def han_classes(indexed: IndexedCorpus, folds: Integers) -> tuple[Classes, Classes]:
    """The class of each code point, and that of each of the corpus's characters in training."""
    usual = character_classes()
    of_codes = np.where(np.isin(usual, _BANDS[1:]), _THAI, usual).astype(np.int32)
    in_training = of_codes[indexed.corpus.codes]

    weights, is_long = _words_around(indexed, folds)
    places = np.flatnonzero((in_training == HAN) & (folds >= 0))
    characters, numbers = np.unique(indexed.folded[places], return_inverse=True)
    none = np.zeros(len(characters))
    (words, others_words), (long, others_long) = (
        counted(numbers, folds[places], flags[places], none, weights[places])
        for flags in (weights > 0, is_long)
    )
    in_training[places] = _bands(others_long, others_words)

    is_han = usual[characters] == HAN
    of_codes[characters[is_han]] = _bands(long, words)[is_han]
    for code, folded in indexed.folding.table.items():
        if usual[code] == usual[folded] == HAN:
            of_codes[code] = of_codes[folded]
    return of_codes, in_training


def _words_around(
    indexed: IndexedCorpus, folds: Integers
) -> tuple[NDArray[np.float32], NDArray[np.bool_]]:
    """For each character: one over its word's count, so that types count, and if that is long."""
    is_token = indexed.judged()[0] & (folds[indexed.matches.starts] >= 0)
    starts, ends, numbers = (column[is_token] for column in indexed.matches)
    lengths = ends - starts
    places = np.arange(lengths.sum()) + np.repeat(ends - np.cumsum(lengths), lengths)
    weights, is_long = np.zeros(len(folds), np.float32), np.zeros(len(folds), bool)
    weights[places] = np.repeat(1 / np.bincount(numbers)[numbers], lengths)
    is_long[places] = np.repeat(lengths >= _LONG_WORD, lengths)
    return weights, is_long


def _bands(long: NDArray[np.float64], words: NDArray[np.float64]) -> Integers:
    return np.asarray(_BANDS[np.digitize((long + _USUAL_SHARE) / (words + 1), _SHARES)])

"""What dictionaries say of their words, as small numbers for features to read."""

from collections.abc import Mapping, Sequence
from math import log
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from fstseg.lexicon.lexicon import Lexicon
from fstseg.models.loglinear.evidence.indexed_corpus import IndexedCorpus
from fstseg.models.loglinear.statistics import unpacked
from fstseg.runtime.arrays import Tables, group_of
from fstseg.runtime.crf.scorer import LONG_WORD
from fstseg.text.folding import Folding

_FREQUENCY_BANDS = 9
_PART_BANDS = 8
_NATS_A_PART_BAND = 1.5
_BANDS_OF_RARER_PARTS = 2


class WordList(NamedTuple):
    words: list[str]
    """Folded."""
    columns: Mapping[str, list[int]]
    """By the name of a feature, its value for each word, or 0. An update goes by these names."""


def word_list_of(lexicon: Lexicon, folding: Folding) -> WordList:
    """It depends on the words and their counts alone, and not on their order or their source."""
    counts: dict[str, float] = {}
    for spelling, count in lexicon.counts.items():
        word = folding.apply(spelling)
        counts[word] = counts.get(word, 0) + count
    words = sorted(word for word in counts if len(word) <= LONG_WORD)
    name = crc32("\n".join(words).encode("utf-8", "surrogatepass"))
    # The commonest first keeps their rows together in the processor's cache.
    words.sort(key=counts.__getitem__, reverse=True)
    columns = {f"{name} frequency": _frequency_bands(words, counts)}
    if len(set(counts.values())) > 1:
        columns[f"{name} parts"] = [_parts(word, counts) for word in words]
    return WordList(words, columns)


def columns_by_word(
    indexed: IndexedCorpus, lists: Sequence[WordList], earlier: Tables
) -> dict[str, NDArray[np.int32]]:
    """What the lists say of each word, by its number, over what a model's earlier lists said."""
    size, columns, stored = len(indexed.spellings), {}, group_of("lists", earlier)
    for name in stored:
        column = unpacked(stored, name)[:size].clip(min=0).astype(np.int32)
        columns[name] = np.pad(column, (0, size - len(column)))
    for words, own in lists:
        numbers = np.fromiter(map(indexed.words.automaton.number, words), np.int64)
        for name, values in own.items():
            columns.setdefault(name, np.zeros(size, np.int32))[numbers] = values
            columns[name][0] = 0
    return dict(sorted(columns.items()))


def _frequency_bands(words: list[str], counts: Mapping[str, float]) -> list[int]:
    """Each band is four times as common as the one before. The rarest words are in band 1."""
    rarest = log(min(counts.values()))
    bands = {count: 1 + int((log(count) - rarest) / log(4)) for count in set(counts.values())}
    return [min(bands[counts[word]], _FREQUENCY_BANDS) for word in words]


def _parts(word: str, counts: Mapping[str, float]) -> int:
    """Where it splits into its two commonest parts, and how much commoner than it they are."""
    most, place = 0.0, 0
    for at in range(1, len(word)):
        if (left := counts.get(word[:at], 0)) > most and (right := counts.get(word[at:], 0)) > most:
            most, place = min(left, right), at
    if not place:
        return 1
    band = int((log(most) - log(counts[word])) / _NATS_A_PART_BAND + _BANDS_OF_RARER_PARTS)
    return 1 + 4 * min(max(band, 0), _PART_BANDS - 1) + min(place, 3)

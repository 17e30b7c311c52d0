"""The features of a word that occurs in a text, whether or not it is a token there."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.models.loglinear.evidence.events import Events, KeyedEvents, Keys, counted, keys_for
from fstseg.models.loglinear.evidence.indexed_corpus import Flags, IndexedCorpus, Integers
from fstseg.models.loglinear.features.templates import pair
from fstseg.models.loglinear.statistics import unpacked
from fstseg.runtime.arrays import Tables
from fstseg.runtime.crf import scorer as layout
from fstseg.storage.table_file import interpreting

Small = NDArray[np.int8]

_RELIABILITY_BANDS = (0.1, 0.35, 0.65, 0.9)
_COUNT_BANDS = (2, 5)
_FEWEST_FOR_OWN_ROW = 3


class WordStatistics(NamedTuple):
    """By word number: how often it was a token, how often it occurred, and if it is listed."""

    tokens: Integers
    occurrences: Integers
    listed: Integers

    def classes(self) -> Integers:
        """By how reliably it is a word, how common, and whether listed. Class 0 has empty rows."""
        reliability = np.digitize(self.tokens / self.occurrences.clip(min=1), _RELIABILITY_BANDS)
        seen = 1 + 3 * reliability + np.digitize(self.tokens, _COUNT_BANDS)
        classes: Integers = 2 * np.where(self.tokens > 0, seen, 0) + (self.listed > 0)
        return classes


class Placements(NamedTuple):
    """The `word_places` of many words at once."""

    words: Integers
    """Places in the lengths that these were made from."""
    offsets: Small
    """From the word's start."""
    slots: Small
    """Which of a feature's rows."""

    @classmethod
    def of(cls, lengths: NDArray[np.integer]) -> "Placements":
        short = np.flatnonzero((lengths > 0) & (lengths <= layout.SHORT_WORD))
        long = np.flatnonzero((lengths > layout.SHORT_WORD) & (lengths <= layout.LONG_WORD))
        ends = np.repeat([layout.LONG_START, layout.LONG_END], len(long))
        return cls(
            np.concatenate([short, long, long]),
            np.concatenate(
                [(lengths[short] - 1) // 2, np.ones_like(long), lengths[long] - 2], dtype=np.int8
            ),
            np.concatenate([lengths[short] - 1, ends], dtype=np.int8),
        )


@dataclass(frozen=True)
class WordFeatures:
    """Those that depend on the word alone. In a model, their rows are summed into the word's."""

    indexed: IndexedCorpus
    columns: Mapping[str, NDArray[np.integer]]
    """What the outside lists say of each word; 0 is nothing."""
    with_spelling: bool
    """Whether a known word also fires by itself, its two end characters, and those beside it."""

    def known_before(self, stored: Tables | None) -> WordStatistics:
        """What the lists say of each word, and the statistics of a model that is being updated."""
        known = WordStatistics(*np.zeros((3, len(self.indexed.spellings)), np.int64))
        if stored is not None:
            for name, column in known._asdict().items():
                counts = unpacked(stored, name)
                with interpreting():
                    column[: len(counts)] = counts.clip(min=0)
        for column in self.columns.values():
            known.listed[column > 0] = 1
        return known

    def events(self, folds: Integers, earlier: WordStatistics) -> "WordEvents":
        indexed = self.indexed
        (starts, ends, numbers), (is_token, is_judged) = indexed.matches, indexed.judged()
        its_fold = folds[starts]
        tokens, others_tokens = counted(numbers, its_fold, is_token, earlier.tokens)
        occurrences, others_occurrences = counted(numbers, its_fold, is_judged, earlier.occurrences)
        held_out = WordStatistics(others_tokens, others_occurrences, earlier.listed[numbers])
        lengths = ends - starts
        words, offsets, slots = Placements.of(lengths)
        anchors, classes = starts[words] + offsets, held_out.classes()[words]
        rows = layout.FIRST_WORD_ROW + layout.ROWS_A_WORD_CLASS * classes + slots
        keyed = [
            KeyedEvents.of(name, anchors[firing], values)
            for name, firing, values in self._values(numbers, held_out, words, slots)
        ]
        if self.with_spelling:
            known = (held_out.tokens > 0) & (lengths > 1) & (lengths <= layout.LONG_WORD)
            starts, ends, codes = starts[known], ends[known], indexed.folded.astype(np.uint64)
            kinds = (ends - starts > 2).astype(np.uint64)
            keyed += [
                KeyedEvents.of(layout.BEFORE_WORD, starts, pair(kinds, codes[starts - 1])),
                KeyedEvents.of(layout.AFTER_WORD, ends - 1, pair(kinds, codes[ends])),
            ]
        statistics = WordStatistics(tokens, occurrences, earlier.listed)
        return WordEvents(Events.of(anchors[classes > 0], rows[classes > 0]), keyed, statistics)

    def keys(self, statistics: WordStatistics, placed: Placements) -> Iterator[tuple[Flags, Keys]]:
        """For each feature: at which of the placements of all words it fires, and by which key."""
        numbers = np.arange(len(statistics.tokens))
        for name, firing, values in self._values(numbers, statistics, placed.words, placed.slots):
            yield firing, keys_for(name, values)

    def _values(
        self, numbers: NDArray[np.integer], counts: WordStatistics, words: Integers, slots: Small
    ) -> Iterator[tuple[str, Flags, Integers]]:
        """`numbers` and `counts` are of some words, and `words` and `slots` their placements."""
        numbers, tokens = numbers[words], counts.tokens[words]

        def feature(name: str, firing: Flags, values: np.ndarray) -> tuple[str, Flags, Integers]:
            slotted = values[firing].astype(np.int64) * layout.ROWS_A_WORD_CLASS + slots[firing]
            return name, firing, slotted

        # The corpus has it as a token, only inside or across others, or never.
        status = np.where(tokens > 0, 2, counts.occurrences[words] > 0)
        for name, column in self.columns.items():
            values = column[numbers].astype(np.int64)
            yield feature(name, (values > 0) & (slots > 0), 3 * values + status)
        if self.with_spelling:
            known, (firsts, lasts) = (tokens > 0) & (slots > 0), self.indexed.word_ends
            yield feature("first", known & (slots != layout.LONG_END), firsts[numbers])
            yield feature("last", known & (slots != layout.LONG_START), lasts[numbers])
            yield feature("itself", known & (tokens >= _FEWEST_FOR_OWN_ROW), numbers)


class WordEvents(NamedTuple):
    classes: Events
    keyed: list[KeyedEvents]
    statistics: WordStatistics
    """What the sentences add up to."""

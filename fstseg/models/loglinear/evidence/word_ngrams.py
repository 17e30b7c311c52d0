"""The corpus's word n-grams, from which its language model is estimated."""

from typing import NamedTuple

import numpy as np

from fstseg.errors import DamagedTablesError
from fstseg.learning.ngram import estimation
from fstseg.learning.ngram.model import LanguageModel
from fstseg.models.loglinear.evidence.indexed_corpus import Flags, IndexedCorpus, Integers
from fstseg.models.loglinear.statistics import packed, unpacked
from fstseg.runtime.arrays import Array, Tables
from fstseg.runtime.tables.ngram import MARKERS, SENTENCE_END, SENTENCE_START
from fstseg.storage.table_file import interpreting
from fstseg.text.boundary import Boundary


class WordCounts(NamedTuple):
    words: list[str]
    """Numbered from after the markers."""
    counts: estimation.Counts

    @classmethod
    def of(
        cls, indexed: IndexedCorpus, seen: Flags, order: int, earlier: "WordCounts | None"
    ) -> "WordCounts":
        """Over the words `seen`. Earlier counts keep their order."""
        spelled = (indexed.spellings[number] for number in np.flatnonzero(seen).tolist())
        words = list(dict.fromkeys([*(earlier.words if earlier else ()), *spelled]))
        stream = _stream(indexed, _numbers(words, indexed.spellings))
        if not earlier:
            return cls(words, estimation.counted(stream, order))
        new = estimation.counted(stream, earlier.counts.windows.shape[1])
        return cls(words, estimation.added(earlier.counts, new))

    @classmethod
    def stored_in(
        cls, statistics: Tables, language: LanguageModel | None, spellings: list[str]
    ) -> "WordCounts":
        """The words are those of the `language` model, or else some of the `spellings`."""
        with interpreting():
            if language:
                words = list(language.numbers)
            else:
                words = [spellings[n] for n in np.cumsum(unpacked(statistics, "words")).tolist()]
        times = unpacked(statistics, "times")
        if "columns" in statistics:
            windows = np.cumsum(unpacked(statistics, "columns", -1, len(times)), axis=1).T
        else:
            windows = unpacked(statistics, "windows", len(times), -1)
        counts = estimation.Counts(windows, times)
        if not estimation.are_sound(counts, len(MARKERS) + len(words)):
            raise DamagedTablesError("the model's n-gram counts are inconsistent")
        return cls(words, counts)

    def tables(self, spellings: list[str]) -> dict[str, Array]:
        """The windows are sorted, so the steps from one to the next are small."""
        places = {word: number for number, word in enumerate(spellings)}
        return {
            "words": packed(np.diff([places.get(word, 0) for word in self.words], prepend=0)),
            "columns": packed(np.diff(self.counts.windows.T, axis=1, prepend=0)),
            "times": packed(self.counts.times),
        }

    def language_model(self) -> LanguageModel:
        return estimation.from_counts([*MARKERS, *self.words], self.counts)


def numbers_in(language: LanguageModel | None, indexed: IndexedCorpus) -> Integers:
    """Each word's, or 0. Where several of the model's fold to one, the likeliest stands for all."""
    if not language:
        return np.zeros(len(indexed.spellings), np.int64)
    by_cost = sorted(language.numbers.items(), key=lambda pair: -language.table.step(0, pair[1])[0])
    numbers = {indexed.folding.apply(word): number for word, number in by_cost}
    return np.array([numbers.get(word, 0) for word in indexed.spellings])


def _numbers(words: list[str], spellings: list[str]) -> Integers:
    numbered = {word: number for number, word in enumerate(words, len(MARKERS))}
    return np.array([numbered.get(word, 0) for word in spellings])


def _stream(indexed: IndexedCorpus, numbers: Integers) -> Integers:
    """The corpus as word numbers. Whitespace and unannotated stretches end a sentence."""
    corpus = indexed.corpus
    points = np.flatnonzero(corpus.gaps == Boundary.YES)
    starts, ends = points[:-1], points[1:]
    unsure = np.cumsum(corpus.gaps == Boundary.UNKNOWN)
    words = numbers[indexed.word_numbers(starts, ends)]
    usable = (words > 0) & (unsure[ends] == unsure[starts])
    opening, closing = usable & ~np.roll(usable, 1), usable & ~np.roll(usable, -1)
    slots = np.column_stack(
        [np.full_like(words, SENTENCE_START), words, np.full_like(words, SENTENCE_END)]
    )
    # One empty sentence, so that a corpus with no whole word still gives a model.
    stream = slots[np.column_stack([opening, usable, closing])]
    return stream if len(stream) else np.array([SENTENCE_START, SENTENCE_END])

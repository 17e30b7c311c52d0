"""A corpus with its n-grams and words found."""

import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg import limits
from fstseg.lazy import cached_property
from fstseg.learning.corpus_arrays import CorpusArrays, code_points
from fstseg.learning.training_data import TrainingData
from fstseg.models.loglinear.features.character_model import BLANK, CLASSES, UNSEEN_MARK, Inventory
from fstseg.runtime.arrays import Array
from fstseg.text.boundary import Boundary
from fstseg.text.folding import NO_FOLDING, Folding
from fstseg.text.whitespace import WHITESPACE

if TYPE_CHECKING:
    from fstseg.models.loglinear.model import LogLinear

Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
Classes = NDArray[np.int32]


class Matches(NamedTuple):
    starts: NDArray[np.int32]
    ends: NDArray[np.int32]
    numbers: NDArray[np.int32]

    @classmethod
    def of(cls, inventory: Inventory, text: str) -> "Matches":
        return cls(*map(np.asarray, inventory.automaton.match_columns(text)))


@dataclass(frozen=True, eq=False)
class IndexedCorpus:
    corpus: CorpusArrays
    """As written. The inventories fold as they match."""
    sentences: Integers
    """The (start, end) of each sentence."""
    folding: Folding
    ngrams: Inventory
    words: Inventory
    spellings: list[str]
    """Each word by its number; number 0 is none."""
    matches: Matches

    @classmethod
    def of(
        cls,
        data: TrainingData,
        old: "LogLinear | None",
        thresholds: Sequence[int],
        more_words: Iterable[str],
        *,
        with_spaces: bool,
    ) -> "IndexedCorpus":
        """An n-gram is a feature if it occurs `thresholds[n - 1]` times. Old numbers stay.

        `more_words` are folded already. A word may hold a blank only `with_spaces`.
        """
        folding = folding_for(data, old)
        corpus = data.arrays(NO_FOLDING)
        lengths = np.array([len(sentence.text) for sentence in data.sentences])
        ends = np.cumsum(lengths + 1)

        ngrams = _frequent_ngrams(folding.apply(corpus.text), thresholds)
        counts: Counter[str] = Counter()
        for word, count in data.counts.items():
            counts[folding.apply(word)] += count
        words = [word for word, _ in counts.most_common()] + list(more_words)
        if old:
            ngrams = old.characters.ngrams.strings() + ngrams
            words = old.feature_words() + words
        words = [
            word
            for word in dict.fromkeys(words)
            if 0 < len(word) <= limits.WORD_LENGTH
            and (BLANK not in word or (with_spaces and word == word.strip(BLANK)))
        ]
        inventory = Inventory.of(words, folding)
        return cls(
            corpus,
            np.column_stack([ends - lengths, ends]),
            folding,
            Inventory.of(list(dict.fromkeys([*ngrams, UNSEEN_MARK])), folding),
            inventory,
            ["", *words],
            Matches.of(inventory, corpus.text),
        )

    @cached_property
    def folded(self) -> NDArray[np.uint32]:
        return code_points(self.folding.apply(self.corpus.text))

    @cached_property
    def word_ends(self) -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
        """Each word's first character, and its last."""
        codes = code_points(BLANK + "".join(self.spellings))
        lengths = np.asarray(self.words.automaton.lengths)
        lasts = np.cumsum(lengths)
        return codes[lasts - (lengths - 1).clip(min=0)], codes[lasts]

    def word_numbers(self, starts: Integers, ends: Integers) -> Integers:
        """The number of the word at each span, or 0."""
        keys = self.matches.ends.astype(np.int64) << 32 | self.matches.starts
        keys, wanted = np.append(keys, np.iinfo(np.int64).max), ends << 32 | starts
        at = np.searchsorted(keys, wanted)
        return np.where(keys[at] == wanted, np.append(self.matches.numbers, 0)[at], 0)

    def judged(self) -> tuple[Flags, Flags]:
        """For each match: whether the corpus has it as a token, and whether it says either way."""
        gaps, (starts, ends, _) = self.corpus.gaps, self.matches

        def inside(mark: Boundary) -> Flags:
            so_far = np.cumsum(gaps == mark)
            found: Flags = so_far[ends - 1] > so_far[starts]
            return found

        refuted = inside(Boundary.YES) | (gaps[starts] == Boundary.NO) | (gaps[ends] == Boundary.NO)
        whole = (gaps[starts] == Boundary.YES) & (gaps[ends] == Boundary.YES)
        tokens = whole & ~refuted & ~inside(Boundary.UNKNOWN)
        return tokens, tokens | refuted


@cache
def character_classes() -> Classes:
    """By code point."""
    import regex

    everything = "".join(map(chr, range(sys.maxunicode + 1)))
    classes = np.zeros(len(everything), np.int32)
    for number, pattern in reversed(list(enumerate(CLASSES.values()))[1:]):
        for run in regex.finditer(f"{pattern}+", everything):
            classes[run.start() : run.end()] = number
    return classes


def class_runs() -> Array:
    """As a model stores them: the first code point of each run, its last, and its class."""
    classes = character_classes()
    firsts = np.flatnonzero(np.diff(classes, prepend=-1))
    runs = np.column_stack([firsts, np.append(firsts[1:], len(classes)) - 1, classes[firsts]])
    return runs[runs[:, 2] > 0].astype(np.int32).ravel().data


def folding_for(data: TrainingData, old: "LogLinear | None") -> Folding:
    if old:
        return old.folding
    return Folding.of(data.class_folding.table, dict.fromkeys(map(ord, WHITESPACE), ord(BLANK)))


def _frequent_ngrams(folded: str, thresholds: Sequence[int]) -> list[str]:
    """The commonest first. A blank may only begin or end one, so none spans two sentences."""
    codes = code_points(folded).astype(np.int64)
    starts, ranks = np.arange(len(codes)), np.zeros(len(codes), np.int64)
    found: list[tuple[int, str]] = []
    for length, threshold in enumerate(thresholds, 1):
        lasts = starts + length - 1
        _, ranks, counts = np.unique(
            ranks << 21 | codes[lasts], return_inverse=True, return_counts=True
        )
        examples = np.zeros(len(counts), np.int64)
        examples[ranks] = starts
        frequent = counts >= threshold
        spelled = (folded[start : start + length] for start in examples[frequent].tolist())
        found += zip((-counts[frequent]).tolist(), spelled, strict=True)
        going_on = frequent[ranks] & (lasts + 1 < len(codes))
        if length > 1:
            going_on &= codes[lasts] != ord(BLANK)
        starts, ranks = starts[going_on], ranks[going_on]
    return [ngram for _, ngram in sorted(found, key=lambda pair: pair[0])]

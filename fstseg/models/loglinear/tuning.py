"""Tuning the word features' weights for F, on sentences that the other parts never saw."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fstseg.learning import mert
from fstseg.learning.mert import Floats
from fstseg.learning.progress import Progress
from fstseg.models.loglinear.indexed_corpus import IndexedCorpus
from fstseg.models.loglinear.model import LogLinear, Weights
from fstseg.rules.grammar import Grammar
from fstseg.rules.native import native_rules
from fstseg.runtime.constants import SCALE, TAGS, B, E, M, S
from fstseg.runtime.crf.scorer import WORD_CLASS_BITS
from fstseg.runtime.engine import Engine
from fstseg.runtime.tables.ngram import NGRAM_SCALE, SENTENCE_START, UNKNOWN_WORD
from fstseg.text.boundary import Boundary

_ROUNDS = 4
_DECODES_A_ROUND = 5
# How far each weight strays in a round's further decodes, which stand in for an n-best list.
_SPREAD = np.array([0, 0.12, 0.6, 0.4, 0.6, 0.6, 0.6, 0.6, 1])
_LEAST_GAIN = 5e-5
# Users' text has more unknown words than the corpus's next page does, so each counts for more.
_UNKNOWN_WEIGHT = 2


class HeldOut:
    """A run of sentences, and a model that was fitted without them."""

    def __init__(
        self,
        indexed: IndexedCorpus,
        sentences: range,
        model: LogLinear,
        grammars: Sequence[Grammar],
    ) -> None:
        self._indexed, self._model, self._first = indexed, model, sentences.start
        self._starts = indexed.sentences[sentences, 0]
        self._origin, end = int(self._starts[0]), int(indexed.sentences[sentences[-1], 1])
        self._text = indexed.corpus.text[self._origin : end]
        self._rules = native_rules(grammars)
        self._tag_costs = np.asarray(model.characters.tagger.tag_costs(self._text)).reshape(
            -1, TAGS
        )
        gaps = indexed.corpus.gaps[self._origin : end + 1]
        self._gold = np.flatnonzero(gaps == Boundary.YES)
        self._is_word = indexed.corpus.is_character[self._origin : end]
        self._is_space = indexed.corpus.codes[self._origin : end] == ord(" ")
        known = self._words_at(self._gold[:-1], self._gold[1:]) != UNKNOWN_WORD
        importance = np.repeat(np.where(known, 1, _UNKNOWN_WEIGHT), np.diff(self._gold))
        self._importance = importance * self._is_word
        unknown = self._sentence_of(np.flatnonzero(gaps == Boundary.UNKNOWN))
        self._annotated = ~np.isin(np.arange(len(self._starts)), unknown)

    def __len__(self) -> int:
        return int(self._annotated.sum())

    def decoded(self, weights: Weights) -> tuple[Floats, Floats]:
        """The features and the F statistics of each fully annotated sentence's best path."""
        model = replace(self._model, weights=weights)
        assert model.language
        cut = np.frombuffer(Engine(self._rules, model.search).cuts(self._text), np.bool_)
        points = np.flatnonzero(cut)
        starts, ends, lengths = points[:-1], points[1:], np.diff(points)

        tags = np.where(cut[:-1], np.where(cut[1:], S, B), np.where(cut[1:], E, M))
        transitions = np.asarray(model.characters.tables["transitions"])[
            TAGS * np.append(S, tags[:-1]) + tags
        ]
        tag_costs = np.add.reduceat(
            self._tag_costs[np.arange(len(tags)), tags] + transitions, starts
        )

        words, is_word = self._words_at(starts, ends), self._is_word[starts]
        words[~is_word] = SENTENCE_START
        unknown = words == UNKNOWN_WORD
        spaces = np.add.reduceat(self._is_space, starts, dtype=np.int64)
        features = [
            tag_costs / SCALE,
            np.asarray(model.language.table.costs(words.data)) / NGRAM_SCALE,
            is_word,
            unknown * lengths,
            *(unknown & (lengths.clip(max=4) == length) for length in range(1, 5)),
            unknown * (spaces - 1).clip(min=0),
        ]

        ranks = np.searchsorted(self._gold, points)
        shared = self._gold[ranks] == points
        correct = (shared[:-1] & shared[1:] & (np.diff(ranks) == 1)) * self._importance[starts]
        either = np.concatenate([starts, self._gold[:-1]])
        both = self._summed(either, self._importance[either])
        return (
            np.column_stack([self._summed(starts, feature) for feature in features]),
            np.column_stack([self._summed(starts, correct), both]),
        )

    def _words_at(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Each span's number in the language model."""
        numbers = self._indexed.word_numbers(starts + self._origin, ends + self._origin)
        values = np.asarray(self._model.characters.words.automaton.values)
        return np.asarray(values[numbers] >> WORD_CLASS_BITS)

    def _sentence_of(self, positions: np.ndarray) -> np.ndarray:
        return self._indexed.sentences_at(positions + self._origin) - self._first

    def _summed(self, positions: np.ndarray, values: np.ndarray) -> Floats:
        sums = np.bincount(self._sentence_of(positions), values, len(self._starts))
        return np.asarray(sums[self._annotated], np.float64)


def tuned(parts: Sequence[HeldOut], start: Weights, progress: Progress) -> Weights:
    """Decode, pool, optimize, and again. The weights whose own decode scored best are returned.

    Further spaces are weighed only if they are at the `start`.
    """
    pool, random = mert.Pool(sum(map(len, parts))), np.random.default_rng(0)
    scores: dict[Weights, float] = {}

    def decode(vector: Floats) -> float:
        weights = Weights(*np.rint(SCALE * vector[1:]).astype(int).tolist())
        features, statistics = map(
            np.vstack, zip(*(part.decoded(weights) for part in parts), strict=True)
        )
        pool.add(zip(range(len(features)), features[:, : len(vector)], statistics, strict=True))
        return scores.setdefault(weights, float(mert.f_measure(statistics.sum(axis=0))))

    vector = np.array([SCALE, *(start if start.unknown_further_space else start[:-1])]) / SCALE
    decode(vector)
    for _ in progress(range(_ROUNDS), "Tuning weights"):
        for _ in range(_DECODES_A_ROUND):
            decode(vector + _SPREAD[: len(vector)] * random.normal(size=len(vector)))
        free = range(1, len(vector))
        vector = mert.optimize(
            pool, vector, mert.f_measure, free=free, least_gain=_LEAST_GAIN, random=random
        )
        decode(vector)
    return max(scores, key=scores.__getitem__)

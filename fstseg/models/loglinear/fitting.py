"""Fitting the character model: which features fire where, and the weights that they earn."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.learning.progress import Progress
from fstseg.models.loglinear.features import WEIGHT_LIMIT, CharacterModel, class_trigram
from fstseg.models.loglinear.hyperparameters import Hyperparameters
from fstseg.models.loglinear.indexed_corpus import (
    Flags,
    IndexedCorpus,
    Integers,
    Matches,
    character_classes,
)
from fstseg.runtime import tagger as layout
from fstseg.runtime.arrays import Tables
from fstseg.runtime.constants import ROW, SCALE, TAGS, B, E, M, S
from fstseg.runtime.crf import Trainer
from fstseg.text.boundary import Boundary

Floats = NDArray[np.float32]

_FOLDS = 10
_RELIABILITY_BANDS = (0.1, 0.35, 0.65, 0.9)
_COUNT_BANDS = (2, 5)


class Events(NamedTuple):
    """Features that fire: where, and by which row."""

    anchors: NDArray[np.integer]
    rows: NDArray[np.integer]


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


def character_events(indexed: IndexedCorpus) -> list[Events]:
    _, ends, numbers = Matches.of(indexed.ngrams, indexed.corpus.text)
    codes = indexed.corpus.codes
    everywhere, classes = np.arange(len(codes), dtype=np.int32), character_classes()[0][codes]
    repeats = (codes == np.roll(codes, 1)) + 2 * (codes == np.roll(codes, 2))
    return [
        Events(ends - 1, layout.FIRST_NGRAM_ROW + numbers),
        Events(everywhere, class_trigram(np.roll(classes, 2), np.roll(classes, 1), classes)),
        Events(everywhere, layout.FIRST_REPEAT_ROW + repeats),
    ]


def word_events(
    indexed: IndexedCorpus, chosen: Flags, earlier: WordStatistics
) -> tuple[list[Events], WordStatistics]:
    """The dictionary features of the `chosen` sentences, and the statistics that they add up to.

    A sentence sees only what the other nine tenths of the corpus say of a word. Otherwise every
    word would be known, and the model would never learn to find one that is not.
    """
    inside = indexed.within(chosen)
    kept = inside[indexed.matches.starts]
    starts, ends, numbers = (column[kept] for column in indexed.matches)
    folds = (np.cumsum(inside)[starts] - 1) * _FOLDS // inside.sum()
    totals, held_out = [], []
    for flags, before in zip(indexed.judged(), earlier, strict=False):
        counts = np.bincount(numbers * _FOLDS + folds, flags[kept], _FOLDS * len(before))
        by_fold = counts.astype(np.int64).reshape(-1, _FOLDS)
        totals.append(before + by_fold.sum(axis=1))
        held_out.append(totals[-1][numbers] - by_fold[numbers, folds])
    classes = WordStatistics(held_out[0], held_out[1], earlier.listed[numbers]).classes()

    rows, lengths = layout.FIRST_WORD_ROW + layout.ROWS_A_WORD_CLASS * classes, ends - starts
    short = (classes > 0) & (lengths <= layout.SHORT_WORD)
    long = (classes > 0) & ~short & (lengths <= layout.LONG_WORD)
    events = [
        Events((ends - 1 - lengths // 2)[short], (rows + lengths - 1)[short]),
        Events(starts[long] + 1, rows[long] + layout.LONG_START),
        Events(ends[long] - 2, rows[long] + layout.LONG_END),
    ]
    return events, WordStatistics(totals[0], totals[1], earlier.listed)


def fitted_tables(
    indexed: IndexedCorpus,
    chosen: Flags,
    characters: list[Events],
    words: list[Events],
    hyperparameters: Hyperparameters,
    old: CharacterModel | None,
    progress: Progress,
) -> Tables:
    """Fit to the `chosen` sentences, starting from the `old` weights if there are any."""
    # The last row holds the transitions.
    start = np.zeros(
        (layout.FIRST_NGRAM_ROW + indexed.ngrams.automaton.word_count + 2, ROW), np.float32
    )
    if old:
        _restore(old, start)
    scores = _fit(
        indexed,
        chosen,
        characters + words,
        start,
        hyperparameters.rate,
        0,
        hyperparameters.epochs,
        progress,
    )
    if words and hyperparameters.blend and not old:
        # Beside a dictionary, character features stay undertrained, and they alone find new words.
        alone = _fit(
            indexed,
            chosen,
            characters,
            start,
            2 * hyperparameters.rate,
            0.2,
            hyperparameters.epochs,
            progress,
        )
        scores += hyperparameters.blend * (alone - scores)

    costs = np.rint(-SCALE * scores).clip(-WEIGHT_LIMIT, WEIGHT_LIMIT).astype(np.int16)
    ngram_costs = costs[layout.FIRST_NGRAM_ROW : -1]
    ngrams = indexed.ngrams.automaton
    lengths, suffixes = np.asarray(ngrams.lengths), np.asarray(ngrams.longest_suffixes)
    for length in range(2, lengths.max() + 1):
        ngram_costs[lengths == length] += ngram_costs[suffixes[lengths == length]]
    return {
        "classes": character_classes()[1],
        "rows": costs[:-1].ravel().data,
        "transitions": costs[-1, : TAGS * TAGS].data,
    }


def _restore(old: CharacterModel, scores: Floats) -> None:
    costs = np.asarray(old.tables["rows"]).reshape(-1, ROW).astype(np.float32)
    ngram_costs = costs[layout.FIRST_NGRAM_ROW :]
    ngram_costs -= ngram_costs[
        np.asarray(old.ngrams.automaton.longest_suffixes).clip(0, len(ngram_costs) - 1)
    ]
    scores[: len(costs)] = costs / -SCALE
    scores[-1, : TAGS * TAGS] = np.asarray(old.tables["transitions"]) / -SCALE


def _fit(
    indexed: IndexedCorpus,
    chosen: Flags,
    events: Sequence[Events],
    start: Floats,
    rate: float,
    dropout: float,
    epochs: int,
    progress: Progress,
) -> Floats:
    anchors, rows = (np.concatenate(column, dtype=np.int32) for column in zip(*events, strict=True))
    first = np.append(0, np.cumsum(np.bincount(anchors, minlength=len(indexed.corpus.codes))))
    rows = rows[np.argsort(anchors, kind="stable")]
    weights = np.hstack([start, np.ones_like(start)])
    trainer = Trainer(first, rows, _allowed_tags(indexed.corpus.gaps), weights)
    random = np.random.default_rng(0)
    for _ in progress(range(epochs), "Fitting characters"):
        trainer.epoch(random.permutation(indexed.sentences[chosen]), rate, dropout)
    return weights[:, :ROW]


def _allowed_tags(gaps: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """A bit for each tag that the annotation leaves open."""
    cut, joined = gaps != Boundary.NO, gaps != Boundary.YES
    sides = {B: (cut, joined), M: (joined, joined), E: (joined, cut), S: (cut, cut)}
    allowed = np.zeros(len(gaps) - 1, np.uint8)
    for tag, (before, after) in sides.items():
        allowed[before[:-1] & after[1:]] |= 1 << tag
    return allowed

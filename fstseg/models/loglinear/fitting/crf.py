"""Fitting the character model: the weights that its features earn."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.learning.progress import Progress
from fstseg.models.loglinear.evidence.events import Events, KeyedEvents, Keys
from fstseg.models.loglinear.evidence.indexed_corpus import IndexedCorpus, Integers
from fstseg.models.loglinear.presets import Preset
from fstseg.runtime.constants import ROW, B, E, M, S
from fstseg.runtime.crf.scorer import FIRST_NGRAM_ROW
from fstseg.runtime.crf.training import Trainer, by_character
from fstseg.text.boundary import Boundary

Floats = NDArray[np.float32]

# AdaGrad starts as if each occurrence had left this squared gradient. Otherwise the few features
# that fire everywhere take large steps, and explain away what the rare ones should learn.
_CAUTION = 0.02
_EPOCHS = 5
_LAST_RATE = 0.2  # as a share of the first


class Scores(NamedTuple):
    """Rows of weights in nats, of which higher is better."""

    fixed: Floats
    """In the order of `runtime.crf.scorer`, with each n-gram's own row."""
    keys: Keys
    keyed: Floats
    transitions: Floats

    @classmethod
    def none(cls) -> "Scores":
        rows = np.zeros((0, ROW), np.float32)
        return cls(rows, np.zeros(0, np.uint64), rows, np.zeros(ROW, np.float32))

    def places(self, keys: Keys) -> Integers:
        """Where each key is, counted from 1, or 0 if it has no row."""
        order = np.append(np.argsort(self.keys), len(self.keys))
        at = order[np.searchsorted(self.keys[order[:-1]], keys)]
        return np.where(np.append(self.keys, np.uint64(0))[at] == keys, at + 1, 0)


class Fit(NamedTuple):
    scores: Scores
    fixed_importance: Floats
    """How much each row matters. One that the model had before always does."""
    keyed_importance: Floats


def fitted(
    indexed: IndexedCorpus,
    fixed: list[Events],
    keyed: list[KeyedEvents],
    old: Scores,
    preset: Preset,
    progress: Progress,
) -> Fit:
    """Start from the `old` scores. It empties the lists."""
    first_keyed = FIRST_NGRAM_ROW + indexed.ngrams.automaton.word_count + 1
    keys = np.sort(np.concatenate([old.keys, *(each.keys for each in keyed)]))
    keys = keys[np.diff(keys, prepend=np.uint64(0)) > 0]
    events = fixed
    while keyed:
        (anchors, places), own = keyed.pop()
        events.append(
            Events(anchors, (first_keyed + keys.searchsorted(own)).astype(np.int32)[places])
        )

    # The last row holds the transitions. Each row goes on with its sums of squared gradients.
    weights = np.zeros((first_keyed + len(keys) + 1, 2 * ROW), np.float32)
    scores = weights[:, :ROW]
    known = np.r_[: len(old.fixed), first_keyed + keys.searchsorted(old.keys), -1]
    scores[known] = start = np.vstack([old.fixed, old.keyed, old.transitions])
    counts = sum(np.bincount(each.rows, minlength=len(weights)) for each in events)
    weights[:, ROW:] = 1 + _CAUTION * np.reshape(counts, (-1, 1))
    first, rows = by_character([*events], len(indexed.corpus.codes))
    events.clear()

    trainer = Trainer(first, rows, _allowed_tags(indexed.corpus.gaps), weights)
    random = np.random.default_rng(0)
    for epoch in progress(range(_EPOCHS), "Fitting characters"):
        if epoch:
            scores[:-1] *= 1 - preset.shrinkage
            scores[known[:-1]] += preset.shrinkage * start[:-1]
        rate = preset.rate * (1 - (1 - _LAST_RATE) * epoch / _EPOCHS)
        trainer.epoch(random.permutation(indexed.sentences), rate, preset.margin)

    importance = (np.abs(scores).max(axis=1) * np.sqrt(counts)).astype(np.float32)
    importance[known] = np.inf
    return Fit(
        Scores(scores[:first_keyed], keys, scores[first_keyed:-1], scores[-1]),
        importance[:first_keyed],
        importance[first_keyed:-1],
    )


def _allowed_tags(gaps: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """A bit for each tag that the annotation leaves open."""
    cut, joined = gaps != Boundary.NO, gaps != Boundary.YES
    sides = {B: (cut, joined), M: (joined, joined), E: (joined, cut), S: (cut, cut)}
    allowed = np.zeros(len(gaps) - 1, np.uint8)
    for tag, (before, after) in sides.items():
        allowed[before[:-1] & after[1:]] |= 1 << tag
    return allowed

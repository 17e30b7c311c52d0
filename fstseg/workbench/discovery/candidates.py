"""Runs of pieces that may be words, and the contest between those that overlap."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fstseg.learning.spelling import WordShapes
from fstseg.workbench.discovery.pieces import Floats, Integers, Pieces

MOST_PIECES = 8

# In nats, like the shape's log odds that they are set against. Chosen on development text.
_LEAST_SCORE = -5.0
_LENIENCE = 10.0
"""How far the least score falls for each nat of a run's count."""
_ONE_NEIGHBOUR = 3.0
_A_PIECE = 1.5


class Runs(NamedTuple):
    """The candidates of one number of pieces."""

    size: int
    starts: Integers
    """By occurrence: its first piece."""
    owners: Integers
    """By occurrence: its candidate."""
    scores: Floats
    """By candidate."""

    def reaching(self, least: Floats) -> "Runs":
        """Without the occurrences of the candidates that score less than theirs of `least`."""
        kept = (self.scores >= least)[self.owners]
        return self._replace(starts=self.starts[kept], owners=self.owners[kept])


def candidates(pieces: Pieces, shapes: WordShapes) -> Iterator[Runs]:
    """Score each distinct run by its shape, and by how freely it combines with its neighbours."""
    kinds, total = pieces.kinds, pieces.total
    starts = np.flatnonzero(kinds)
    owners = kinds[starts]
    for size in range(2, MOST_PIECES + 1):
        going_on = kinds[starts + size - 1] > 0
        starts = starts[going_on]
        _, firsts, owners, counts = np.unique(
            owners[going_on] * len(pieces.weights) + kinds[starts + size - 1],
            return_index=True,
            return_inverse=True,
            return_counts=True,
        )
        # The log odds of one new word against its pieces, as often as they occur elsewhere.
        firsts = starts[firsts]
        scores = shapes.log_probabilities(pieces.edges[firsts], pieces.edges[firsts + size])
        for offset in range(size):
            scores -= np.log((pieces.weights[kinds[firsts + offset]] - counts + 1) / total)
        least = _LEAST_SCORE - _LENIENCE * np.log(counts)
        runs = Runs(size, starts, owners, scores - _A_PIECE * size).reaching(least)
        alike = np.maximum(*(_most_alike(runs, kinds[runs.starts + side]) for side in (-1, size)))
        yield runs._replace(scores=runs.scores - _ONE_NEIGHBOUR * alike / counts).reaching(least)


def best_scores(pieces: Pieces, all_runs: Sequence[Runs]) -> Floats:
    """For each piece, the score of the best candidate that holds it."""
    best = np.full(len(pieces.kinds), -np.inf)
    for size, starts, owners, scores in all_runs:
        for offset in range(size):
            best[starts + offset] = np.maximum(best[starts + offset], scores[owners])
    return best


def winners(runs: Runs, best: Floats) -> tuple[Integers, Integers]:
    """The candidates that somewhere beat all that overlap them, and where each first does.

    So a name is listed and its parts are not.
    """
    own = runs.scores[runs.owners]
    won = np.all([best[runs.starts + offset] == own for offset in range(runs.size)], axis=0)
    owners, firsts = np.unique(runs.owners[won], return_index=True)
    return owners, runs.starts[won][firsts]


def _most_alike(runs: Runs, neighbours: Integers) -> Integers:
    """How often each candidate has its commonest neighbour. No two punctuation marks are alike."""
    base = neighbours.max(initial=0) + 1
    pairs, counts = np.unique((runs.owners * base + neighbours)[neighbours > 0], return_counts=True)
    most = np.ones(len(runs.scores), np.int64)
    np.maximum.at(most, pairs // base, counts)
    return most

"""Words with no dictionary to go by: repeated runs of clusters that hold together and move freely.

A word's neighbours vary, while what follows its first part is easy to guess. Variety is measured as
branching entropy, and holding together as pointwise mutual information, both in nats.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fstseg.workbench.discovery.candidates import MOST_PIECES
from fstseg.workbench.discovery.pieces import Floats, Integers, Pieces
from fstseg.workbench.discovery.ranking import ScoredSpan

# Against the entropy at a run's edges. Chosen on development text in six scripts.
_COHESION, _INNER_ENTROPY, _A_CLUSTER = 0.2, -0.3, -0.5


class _Repeats(NamedTuple):
    """The runs of one length that occur more than once."""

    starts: Integers
    """By occurrence, rising: its first piece."""
    owners: Integers
    """By occurrence: its run, which indexes the rest."""
    firsts: Integers
    counts: Integers
    entropy_before: Floats
    entropy_after: Floats

    def at(self, starts: Integers) -> Integers:
        """The runs that start at these pieces."""
        return self.owners[np.searchsorted(self.starts, starts)]


def ranked_collocations(pieces: Pieces) -> list[ScoredSpan]:
    by_size = dict(enumerate(_repeats(pieces.kinds), 1))
    found: list[ScoredSpan] = []
    for size in range(2, MOST_PIECES + 1):
        runs = by_size[size]
        halves = [(by_size[cut], by_size[size - cut], cut) for cut in range(1, size)]
        scores = _scores(runs, halves, len(pieces.kinds)) + _A_CLUSTER * size
        columns = scores, pieces.edges[runs.firsts], pieces.edges[runs.firsts + size], runs.counts
        found += map(ScoredSpan, *(column.tolist() for column in columns))
    return sorted(found, key=lambda each: (-each.score, each.start))


def _scores(runs: _Repeats, halves: Sequence[tuple[_Repeats, _Repeats, int]], total: int) -> Floats:
    """A run is judged by its weaker edge, and by the weakest of the joints inside it."""
    cohesions, inner_entropies = [], []
    for heads, tails, cut in halves:
        head, tail = heads.at(runs.firsts), tails.at(runs.firsts + cut)
        by_chance = heads.counts[head] * tails.counts[tail] / total
        cohesions.append(np.log(runs.counts / by_chance))
        inner_entropies.append(np.minimum(heads.entropy_after[head], tails.entropy_before[tail]))
    return np.asarray(
        np.minimum(runs.entropy_before, runs.entropy_after)
        + _COHESION * np.min(cohesions, axis=0)
        + _INNER_ENTROPY * np.max(inner_entropies, axis=0)
    )


def _repeats(kinds: Integers) -> Iterator[_Repeats]:
    """For each length from 1. Only a repeated run can grow into a longer one."""
    base = kinds.max() + 1
    starts = np.flatnonzero(kinds)
    owners = np.zeros_like(starts)
    for size in range(1, MOST_PIECES + 1):
        last = kinds[starts + size - 1]
        keys = owners * base + last
        _, places, counts = np.unique(keys, return_inverse=True, return_counts=True)
        kept = (last > 0) & (counts[places] > 1)
        starts = starts[kept]
        _, firsts, owners, counts = np.unique(
            keys[kept], return_index=True, return_inverse=True, return_counts=True
        )
        before, after = (_entropy(owners, kinds[starts + side], counts) for side in (-1, size))
        yield _Repeats(starts, owners, starts[firsts], counts, before, after)


def _entropy(owners: Integers, neighbours: Integers, counts: Integers) -> Floats:
    """Of each run's neighbours on one side. No two spaces or punctuation marks are alike."""
    base = neighbours.max(initial=0) + 1
    pairs, times = np.unique((owners * base + neighbours)[neighbours > 0], return_counts=True)
    repetition = np.bincount(pairs // base, times * np.log(times), minlength=len(counts))
    return np.asarray(np.log(counts) - repetition / counts)

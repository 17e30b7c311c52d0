"""The order of the winning candidates, from their surroundings and how the dictionary forms words.

Every weight is in nats, added to a candidate's score, and was chosen on development text.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import log, log1p
from typing import NamedTuple

import numpy as np

from fstseg.learning.spelling import WordShapes
from fstseg.lexicon.lexicon import Lexicon
from fstseg.workbench.discovery.candidates import Runs, best_scores, candidates, winners
from fstseg.workbench.discovery.pieces import Floats, Pieces

_FREE = -3.0
"""A piece is a word by itself where no run that holds it scores this much."""
_COMMON = 1 / 300
"""A character with this share of the pieces is no sign of a longer word."""
_STRAY_BEFORE, _STRAY_AFTER = -0.25, -0.75
_CROSSED = -3.0
_REPEATED = 1.0
_FREE_PIECE = -0.75
_BOUND_START = 2.0
_NUMERAL = -2.0
_ANALOGY = 0.75
_SUFFIX = 1.25
_BY_CHANCE = 0.03
"""About how often two characters with a partner in common share a further one."""


class ScoredSpan(NamedTuple):
    score: float
    start: int
    end: int
    occurrences: int


def ranked(pieces: Pieces, lexicon: Lexicon) -> list[ScoredSpan]:
    all_runs = list(candidates(pieces, WordShapes(lexicon, pieces.text)))
    best, formation = best_scores(pieces, all_runs), _WordFormation(lexicon)
    found = (each for runs in all_runs for each in _scored(pieces, runs, best, formation))
    return sorted(found, key=lambda each: (-each.score, each.start))


def _scored(
    pieces: Pieces, runs: Runs, best: Floats, formation: "_WordFormation"
) -> Iterator[ScoredSpan]:
    owners, firsts = winners(runs, best)
    counts = np.bincount(runs.owners)[owners]
    members = firsts[:, None] + np.arange(runs.size + 1)
    # A piece that is often a word by itself, as 的 is, is probably one here too.
    free = np.bincount(pieces.kinds, best < _FREE)
    scores = (
        runs.scores[owners]
        + _REPEATED * np.log(counts)
        + np.bincount(runs.owners, _surroundings(pieces, runs))[owners] / counts
        + _FREE_PIECE * np.log(free[pieces.kinds[members[:, :-1]]].max(axis=1) + 0.5)
    )
    rows = zip(scores.tolist(), pieces.edges[members].tolist(), counts.tolist(), strict=True)
    for score, (start, second, *_, end), count in rows:
        score += formation.bonus(pieces.text[start:second], pieces.text[second:end])
        yield ScoredSpan(score, start, end, count)


def _surroundings(pieces: Pieces, runs: Runs) -> Floats:
    """A rare lone character next door, or a word across an edge, puts that edge in doubt."""
    starts, ends = runs.starts, runs.starts + runs.size
    rarity = np.log(_COMMON * pieces.total / pieces.weights).clip(min=0)
    rarity[0] = 0
    before, after = (
        rarity[pieces.kinds[at]] * (pieces.edges[at + 1] - pieces.edges[at] == 1)
        for at in (starts - 1, ends)
    )
    crossed = pieces.crossed[starts] | pieces.crossed[ends]
    return np.asarray(_STRAY_BEFORE * before + _STRAY_AFTER * after + _CROSSED * crossed)


class _WordFormation:
    """How a dictionary forms its words."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._words = words = lexicon.counts
        self._suffixes = Counter(each[-1] for each in words if len(each) > 2 and each[:-1] in words)
        self._openers: dict[str, list[str]] = defaultdict(list)
        # Sets of characters, a bit each: there are very many intersections to count.
        self._closers: dict[str, int] = defaultdict(int)
        bits: dict[str, int] = {}
        for first, last in (tuple(each) for each in words if len(each) == 2):
            self._openers[last].append(first)
            self._closers[first] |= 1 << bits.setdefault(last, len(bits))

    def bonus(self, first_piece: str, rest: str) -> float:
        bonus = _BOUND_START * (first_piece not in self._words)
        bonus += _NUMERAL * any(map(str.isnumeric, first_piece + rest))
        if len(rest) > 1:
            return bonus
        if len(first_piece) > 1:
            return bonus + _SUFFIX * log1p(self._suffixes[rest])
        return bonus + _ANALOGY * self._analogy(first_piece, rest)

    def _analogy(self, first: str, last: str) -> float:
        """AB is likelier for each X and Y such that AY, XY and XB are words."""
        closers, openers = self._closers[first], self._openers[last]
        analogies = sum((self._closers[each] & closers).bit_count() for each in openers)
        return log((1 + analogies) / (1 + _BY_CHANCE * closers.bit_count() * len(openers)))

"""A fragment's readings, ranked, and how much doubt they leave."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, pairwise
from math import exp
from typing import Literal

from fstseg.lattice.graph import word_edge
from fstseg.lattice.lattice import Lattice
from fstseg.lexicon.lexicon import Lexicon
from fstseg.machines.shapes import Ends
from fstseg.runtime.constants import SCALE
from fstseg.theory.ambiguity import Profile
from fstseg.theory.blocks import words_of
from fstseg.workbench.flow import Flow

Basis = Literal["gold", "model", "counts", "classes"]

_FEW = 32
_UNRANKED = 1_000
"""How many readings are listed when there is no limit and nothing to rank them by."""

IN_DOUBT = 0.01
"""The doubt from which a fragment is worth a look. It is low, as counts are too sure."""


@dataclass(frozen=True)
class RankedReading:
    """One way to cut a fragment.

    Attributes:
        words: Its words.
        probability: How likely it is. None for a dictionary with no counts.
        critical: Whether it is a critical tokenization. If not, it is a hidden one, or unlisted.
        marks: Which of FT, BT and ST choose it.
        listed: Whether it is a tokenization at all. A model or a corpus may use other words.
    """

    words: tuple[str, ...]
    probability: float | None
    critical: bool
    marks: tuple[str, ...]
    listed: bool


def reading_of(text: str, profile: Profile, ends: Ends, probability: float | None) -> RankedReading:
    return RankedReading(words_of(text, ends), probability, *_classified(profile, ends))


@lru_cache(maxsize=16_384)
def _classified(profile: Profile, ends: Ends) -> tuple[bool, tuple[str, ...], bool]:
    listed = ends in profile.shape.exhaustive
    critical = listed and ends in profile.shape.critical
    return critical, profile.found_by(ends) if critical else (), listed


def ranked(
    profile: Profile, probabilities: Mapping[Ends, float] | None, limit: int | None
) -> dict[Ends, float | None]:
    """The `limit` likeliest readings, and always those of FT, BT and ST.

    With no probabilities, the critical ones come first.
    """
    shape = profile.shape
    chosen = [ends for ends in (profile.forward, profile.backward) if ends]
    if not any("ST" in _classified(profile, ends)[1] for ends in chosen):
        chosen += islice(shape.shortest, 1)
    if probabilities is None:
        most = limit or max(shape.critical.count, _UNRANKED)
        first = dict.fromkeys([*islice(shape.critical, most), *islice(shape.exhaustive, most)])
        every = [*islice(first, most), *chosen]
        return dict.fromkeys(sorted(every, key=lambda ends: ends not in shape.critical))
    # Ties go as in `segment`: to the longer last word.
    order = sorted(
        probabilities, key=lambda ends: (-round(probabilities[ends], 12), (0, *ends)[::-1])
    )
    shown = {ends: probabilities.get(ends, 0.0) for ends in (*order[:limit], *chosen)}
    return dict(sorted(shown.items(), key=lambda item: -round(item[1], 12)))


def doubt_of(profile: Profile, probabilities: Mapping[Ends, float] | None) -> float:
    """The chance that the likeliest reading is wrong; with no counts, any critical one."""
    if probabilities is None:
        return 1 - 1 / profile.shape.critical.count if profile.kind in ("both", "critical") else 0.0
    return max(round(1 - max(probabilities.values()), 12), 0.0)


def by_counts(text: str, profile: Profile, lexicon: Lexicon) -> dict[Ends, float]:
    """Each tokenization in proportion to the product of its words' shares of the counts."""
    costs = {(start, end): lexicon.cost(text[start:end]) for start, end in profile.spans}
    if few := _few_tokenizations(profile):
        totals = {ends: sum(map(costs.__getitem__, pairwise((0, *ends)))) for ends in few}
        least = min(totals.values())
        weights = {ends: exp((least - total) / SCALE) for ends, total in totals.items()}
        whole = sum(weights.values())
        return {ends: weight / whole for ends, weight in weights.items()}
    edges = [word_edge(*span, cost) for span, cost in costs.items()]
    return Flow(Lattice(text, edges)).readings(0, len(text))


class WordShares(dict[str, float]):
    """Each word's share of a dictionary's counts, kept as it is asked for."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    def __missing__(self, word: str) -> float:
        self[word] = share = exp(-self._lexicon.cost(word) / SCALE)
        return share

    def weigh(self, text: str, profile: Profile) -> tuple[float, float]:
        """The probability of the string, and the doubt of `by_counts`, listing no reading."""
        best = [1.0] + [0.0] * len(text)
        total = best.copy()
        for start, end in profile.spans:
            share = self[text[start:end]]
            total[end] += total[start] * share
            if (alone := best[start] * share) > best[end]:
                best[end] = alone
        if best[-1] < sys.float_info.min:
            return 0.0, doubt_of(profile, by_counts(text, profile, self._lexicon))
        return total[-1], round(1 - best[-1] / total[-1], 12)


@lru_cache(maxsize=4096)
def _few_tokenizations(profile: Profile) -> list[Ends]:
    """All of them, where listing them is quicker than a lattice."""
    return list(profile.shape.exhaustive) if profile.shape.exhaustive.count <= _FEW else []

"""A fragment's readings, ranked, and how much doubt they leave."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import accumulate, islice
from math import exp
from operator import itemgetter
from typing import Literal

from fstseg.lexicon.calibration import Calibration, temperature_of
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.runtime.constants import SCALE
from fstseg.runtime.lattice.costs import least_cost
from fstseg.runtime.lattice.distribution import Distribution
from fstseg.runtime.lattice.flat import FlatLattice
from fstseg.runtime.lattice.readings import Readings
from fstseg.theory.ambiguity import Profile
from fstseg.theory.blocks import words_of
from fstseg.theory.shapes import Ends

Basis = Literal["gold", "model", "counts", "classes"]

_UNRANKED = 1_000
"""How many readings are listed when there is no limit and nothing to rank them by."""

IN_DOUBT = 0.01
"""The doubt from which a fragment is worth a look, by odds that are too sure."""

_CALIBRATED_DOUBT = 0.15
"""Likewise by calibrated chances. Chosen on development text."""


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


def least_doubt(calibration: Calibration | None) -> float:
    return _CALIBRATED_DOUBT if calibration else IN_DOUBT


def rivals_overlap(readings: Sequence[RankedReading]) -> bool:
    """Whether most of the doubt is due to readings whose words overlap those of the first.

    Such readings differ in meaning. The others often differ only by convention, as 那/天 does.
    """
    first, *rivals = readings
    overlapping = sum(each.probability or 0 for each in rivals if _overlap(first, each))
    return 2 * overlapping > 1 - (first.probability or 0)


def _overlap(one: RankedReading, other: RankedReading) -> bool:
    """Neither covers the other."""
    ours, theirs = (set(accumulate(map(len, each.words))) for each in (one, other))
    return not (ours <= theirs or theirs <= ours)


def by_counts(text: str, profile: Profile, lexicon: Lexicon) -> dict[Ends, float]:
    """Each tokenization in proportion to the product of its words' shares of the counts."""
    lattice = _word_lattice(text, profile, lexicon.cost)
    temperature = temperature_of(table_of(lexicon).calibration)
    return Readings(Distribution(lattice, temperature)).between(0, len(text))


class WordShares:
    """Each word's share of a dictionary's counts. A word is looked up only once.

    At a temperature above 1 they are weights, which no longer add up to 1.
    """

    def __init__(self, lexicon: Lexicon, temperature: float = 1.0) -> None:
        self._cost, self._temperature = cache(lexicon.cost), temperature

    def __getitem__(self, word: str) -> float:
        return exp(-self._cost(word) / SCALE / self._temperature)

    def weigh(self, text: str, profile: Profile) -> tuple[float, float]:
        """The weight of the string, and its doubt, listing no reading."""
        return weight_and_doubt(self.lattice(text, profile), self._temperature)

    def lattice(self, text: str, profile: Profile) -> FlatLattice:
        return _word_lattice(text, profile, self._cost)


def weight_and_doubt(lattice: FlatLattice, temperature: float = 1.0) -> tuple[float, float]:
    log_total = Distribution(lattice, temperature).log_total
    log_best = -least_cost(lattice) / SCALE / temperature
    return exp(min(log_total, 0.0)), max(0.0, round(1 - exp(log_best - log_total), 12))


def _word_lattice(text: str, profile: Profile, cost: Callable[[str], int]) -> FlatLattice:
    spans = sorted(profile.spans, key=itemgetter(1))
    return FlatLattice.of_words(len(text), spans, [cost(text[start:end]) for start, end in spans])

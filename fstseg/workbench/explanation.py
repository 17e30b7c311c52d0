"""One text, fragment by fragment."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import accumulate
from operator import attrgetter
from typing import Any

from fstseg.lattice.lattice import Lattice, distribution_of
from fstseg.lattice.scores import token_probabilities
from fstseg.lexicon.calibration import Calibration
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.runtime.lattice.readings import Readings
from fstseg.text.tokens import Token, tokens_of
from fstseg.theory.alphabet import Alphabet
from fstseg.theory.ambiguity import Description, profiles
from fstseg.theory.analysis import Analysis, placed_blocks
from fstseg.workbench.readings import (
    Basis,
    RankedReading,
    by_counts,
    doubt_of,
    least_doubt,
    ranked,
    reading_of,
)
from fstseg.workbench.report import Report
from fstseg.workbench.weighing import Weighing

Analyses = Mapping[str, tuple[str, ...]]


@dataclass(frozen=True)
class Choice:
    """A word of a model's best tokenization, and its probability over all the model's paths."""

    text: str
    start: int
    end: int
    probability: float


@dataclass(frozen=True)
class PlacedFragment(Description):
    """A critical fragment of a text: a `Description`, with its place and its readings.

    Attributes:
        start: The offset of its first character, in code points.
        end: The offset just past its last.
        model: The model's words that touch it. One may run past its edge.
        doubt: The probability that its likeliest reading is wrong.
        readings: The likeliest first. Those of FT, BT and ST are always among them.
    """

    start: int
    end: int
    model: list[Choice]
    doubt: float
    readings: list[RankedReading]


@dataclass(frozen=True)
class LostWord:
    """One of the user's words that occurs in the text, but not as a token."""

    text: str
    start: int
    end: int
    reason: str


@dataclass(frozen=True)
class Decision:
    """One gap: the model's best reading with a boundary there, and its best without."""

    position: int
    probability: float
    cut: list[str]
    joined: list[str]
    features: dict[str, float]
    """How many nats each feature gives to the cut, the weightiest first."""


@dataclass(frozen=True)
class Explanation(Report):
    """Where one text is ambiguous, and how. Made by `explain`.

    Attributes:
        text: The text.
        points: Its critical points.
        tokenization_count: How many tokenizations it has.
        critical_count: How many of them are critical.
        fragments: Its critical fragments, in order.
        model: With a model: its words, each with its probability.
        tokens: The text, segmented.
        basis: What ranks the readings: a `model`, the dictionary's `counts`, or Guo's `classes`.
        lost_words: The user's words that occur but are not tokens, each with the reason.
        decisions: What decided a log-linear model's closest calls.
        analyses: With an analyser: those of each word of the readings, the best first.
        calibration: What calibrated the chances. None if they are the counts' own odds.
    """

    text: str
    points: tuple[int, ...]
    tokenization_count: int
    critical_count: int
    fragments: list[PlacedFragment]
    model: list[Choice]
    tokens: list[Token]
    basis: Basis
    lost_words: Sequence[LostWord] = ()
    decisions: Sequence[Decision] = ()
    analyses: Analyses | None = None
    calibration: Calibration | None = None

    @property
    def doubtful(self) -> list[PlacedFragment]:
        """The fragments with a doubt of 15% or more (1% if not calibrated), the greatest first."""
        found = (each for each in self.fragments if each.doubt >= least_doubt(self.calibration))
        return sorted(found, key=lambda each: -each.doubt)

    def records(self) -> list[dict[str, Any]]:
        """Each fragment as a plain dictionary, with the keys that `explain --json` prints."""
        return list(map(asdict, self.fragments))


def explanation_of(
    analysis: Analysis, weighing: Weighing, lattice: Lattice | None, limit: int | None
) -> Explanation:
    """List at most `limit` readings a fragment. The best path of `lattice` gives the tokens."""
    points, lexicon, text = analysis.critical_points, analysis.lexicon, analysis.text
    tokens = lattice.nbest(1)[0].tokens if lattice else []
    choices = _choices(weighing, tokens)
    fragments = placed_fragments(analysis, weighing, limit, choices)
    analyses = analyses_in((r.words for each in fragments for r in each.readings), lexicon)
    if not lattice:
        cuts = set(points)
        for each in fragments:
            readings = [reading.words for reading in each.readings]
            # An analyser has so many short words that the longest first one is a poor guess.
            words = min(readings, key=len) if analyses else readings[0]
            cuts.update(accumulate(map(len, words), initial=each.start))
        glued = Alphabet("token", lexicon, text).inner_positions(text) if analysis.complete else ()
        tokens = tokens_of(text, sorted(cuts.difference(glued, [0])))
    counts = analysis.exhaustive.count(), analysis.critical.count()
    found = Explanation(text, points, *counts, fragments, choices, tokens, weighing.basis)
    return replace(found, analyses=analyses, calibration=weighing.calibration)


def analyses_in(readings: Iterable[Sequence[str]], lexicon: Lexicon) -> Analyses | None:
    """None if the dictionary is no analyser."""
    table = table_of(lexicon)
    if not table.has_analyses:
        return None
    words = dict.fromkeys(word for reading in readings for word in reading)
    return {word: tuple(each.text for each in table.analyses(word)) for word in words}


def placed_fragments(
    analysis: Analysis, weighing: Weighing, limit: int | None, choices: Sequence[Choice] = ()
) -> list[PlacedFragment]:
    lattice, fragments = weighing.lattice, []
    readings = Readings(distribution_of(lattice, weighing.temperature)) if lattice else None
    for offset, block in placed_blocks(analysis):
        for inner, fragment, profile in profiles(block):
            start, end = offset + inner, offset + inner + len(fragment.text)
            odds = None
            if readings:
                odds = readings.between(start, end)
            elif weighing.basis != "classes":
                odds = by_counts(fragment.text, profile, analysis.lexicon)
            order = ranked(profile, odds, limit)
            first = bisect_right(choices, start, key=attrgetter("end"))
            last = bisect_left(choices, end, key=attrgetter("start"))
            fragments.append(
                PlacedFragment(
                    **vars(profile.describe(fragment.text, limit)),
                    start=start,
                    end=end,
                    model=list(choices[first:last]),
                    doubt=doubt_of(profile, odds),
                    readings=[reading_of(fragment.text, profile, *each) for each in order.items()],
                )
            )
    return fragments


def _choices(weighing: Weighing, tokens: Sequence[Token]) -> list[Choice]:
    if weighing.basis != "model" or not weighing.lattice:
        return []
    probabilities = token_probabilities(weighing.lattice, tokens, weighing.temperature)
    return [Choice(*token, probability) for token, probability in probabilities.items()]

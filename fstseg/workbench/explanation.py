"""One text, fragment by fragment."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import TYPE_CHECKING

from fstseg.theory.ambiguity import Description, profiles
from fstseg.theory.analysis import Analysis, placed_blocks

if TYPE_CHECKING:
    from fstseg.lattice.lattice import Lattice


@dataclass(frozen=True)
class Choice:
    """A word of a model's best tokenization, and its probability over all the model's paths."""

    text: str
    start: int
    end: int
    probability: float


@dataclass(frozen=True)
class PlacedFragment(Description):
    start: int
    end: int
    model: list[Choice]
    """The model's words that touch the fragment. One may run past its edge."""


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
class Explanation:
    text: str
    points: tuple[int, ...]
    tokenization_count: int
    critical_count: int
    fragments: list[PlacedFragment]
    model: list[Choice]
    lost_words: Sequence[LostWord] = ()
    decisions: Sequence[Decision] = ()


def explain(analysis: Analysis, lattice: "Lattice | None", limit: int | None) -> Explanation:
    """List at most `limit` critical tokenizations a fragment. `lattice` is a model's."""
    points = analysis.critical_points
    choices = _choices(lattice) if lattice else []
    fragments = []
    for offset, block in placed_blocks(analysis):
        for inner, fragment, profile in profiles(block):
            start, end = offset + inner, offset + inner + len(fragment.text)
            first = bisect_right(choices, start, key=attrgetter("end"))
            last = bisect_left(choices, end, key=attrgetter("start"))
            description = vars(profile.describe(fragment.text, limit))
            fragments.append(
                PlacedFragment(**description, start=start, end=end, model=choices[first:last])
            )
    counts = analysis.exhaustive.count(), analysis.critical.count()
    return Explanation(analysis.text, points, *counts, fragments, choices)


def _choices(lattice: "Lattice") -> list[Choice]:
    probabilities = lattice.marginals().words
    return [Choice(*token, probabilities.get(token, 0.0)) for token in lattice.nbest(1)[0].tokens]

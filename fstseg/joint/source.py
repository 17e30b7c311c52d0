"""A source sentence as atomic units, and the ways to join them into words."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
import regex

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.joint.tags import marginal_costs
from fstseg.lazy import cached_property
from fstseg.models.loglinear.features.character_model import CharacterModel
from fstseg.runtime.arrays import Array, integers
from fstseg.runtime.constants import SCALE, B, E, M, S
from fstseg.segmenter.segmenter import Segmenter
from fstseg.text.streams import excerpt

UNITS = ("characters", "split")

SPLITTERS = SPACES, CHARACTERS = "spaces", "characters"
"""The two segmenters that need no model."""

Span = tuple[int, int]

_CHARACTER = regex.compile(r"\X")
_STOPS = regex.compile(r"\p{Sentence_Terminal}$"), regex.compile(r"\p{P}$")


class LatticeWord(NamedTuple):
    """A span that may be a source word. The decoder reads it as `forest.Word`."""

    start: int
    end: int
    symbol: int
    """In the rule table, or 0."""
    source_number: int
    """In the source's language model."""
    copy_number: int
    """In the target's."""


class WordLattice(NamedTuple):
    """The words that a search may use. `spans` has a row for each."""

    length: int
    spellings: list[str]
    spans: Array
    tag_costs: Array

    def words(self) -> list[LatticeWord]:
        return [LatticeWord(*row) for row in np.asarray(self.spans).tolist()]


@dataclass(frozen=True)
class Source:
    runs: tuple[tuple[str, ...], ...]
    """The units, in runs that no word may leave."""

    @classmethod
    def of(cls, text: str, units: str) -> "Source":
        if units == "split":
            return cls((tuple(text.split()),))
        return cls(tuple(tuple(_CHARACTER.findall(run)) for run in text.split()))

    @cached_property
    def units(self) -> list[str]:
        return [unit for run in self.runs for unit in run]

    @cached_property
    def offsets(self) -> list[int]:
        return [0, *accumulate(map(len, self.units))]

    @cached_property
    def walls(self) -> list[int]:
        return [0, *accumulate(map(len, self.runs))]

    def spelled(self, spans: Iterable[Span]) -> list[str]:
        text, offsets = "".join(self.units), self.offsets
        return [text[offsets[start] : offsets[end]] for start, end in spans]

    def every_span(self) -> list[Span]:
        """Equation 5: any span may be a word."""
        return [
            (start, end)
            for first, last in pairwise(self.walls)
            for start in range(first, last)
            for end in range(start + 1, last + 1)
        ]

    def segmented(self, segmenter: Segmenter | str, units: str) -> list[Span]:
        """A segmenter's words, less any cut that it makes inside a unit."""
        cuts = set(self.walls)
        if isinstance(segmenter, Segmenter):
            words = segmenter.segment(" ".join(map("".join, self.runs)))
            ends = set(accumulate(len("".join(word.split())) for word in words))
            cuts.update(at for at, offset in enumerate(self.offsets) if offset in ends)
        elif segmenter == CHARACTERS or units == "split":
            cuts.update(range(len(self.units)))
        return list(pairwise(sorted(cuts)))

    def tag_costs(self, model: CharacterModel, spans: list[Span]) -> Array:
        """Equation 2, for each span as a word."""
        text, offsets = "".join(self.units), self.offsets
        may_cut, may_join = bytearray(len(text) + 1), bytearray([True]) * (len(text) + 1)
        for offset in offsets:
            may_cut[offset] = True
        for wall in self.walls:
            may_join[offsets[wall]] = False
        transitions = integers(model.tables["transitions"])
        costs = marginal_costs(model.scorer.tag_costs(text), transitions, may_cut, may_join, SCALE)
        starts, ends = np.array(offsets)[np.array(spans).T]
        middles = np.cumsum(costs[:, M])
        longer = costs[starts, B] + middles[ends - 2] - middles[starts] + costs[ends - 1, E]
        return memoryview(np.where(ends - starts == 1, costs[starts, S], longer))

    def sentences(self) -> Iterator["Source"]:
        """Pieces short enough to decode, each ending at a full stop if it can."""
        size, start = len(self.units), 0
        if size > limits.JOINT_LINE:
            raise LimitError(
                f"a line to translate may have {limits.JOINT_LINE:,} units, and this one has "
                f"{size:,}; give a sentence a line"
            )
        while start < size:
            end = size if size - start <= limits.JOINT_SENTENCE else self._last_stop(start)
            walls = [start, *(wall for wall in self.walls if start < wall < end), end]
            yield Source(tuple(tuple(self.units[i:j]) for i, j in pairwise(walls)))
            start = end

    def _last_stop(self, start: int) -> int:
        for stop in _STOPS:
            for end in range(start + limits.JOINT_SENTENCE, start, -1):
                if stop.search(self.units[end - 1]):
                    return end
        raise LimitError(
            f"{excerpt(''.join(self.units[start:]))} runs for more than {limits.JOINT_SENTENCE} "
            "units with no punctuation; break it into sentences"
        )

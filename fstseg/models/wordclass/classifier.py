"""The trained classifier, as integer tables. It defines `runtime/searches/wordclass.pyx`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import exp

from fstseg.lazy import cached_property
from fstseg.runtime.arrays import Tables, mapping_of
from fstseg.runtime.constants import SCALE
from fstseg.runtime.searches.wordclass import (
    AFTER,
    BEFORE,
    BREAK,
    CERTAIN,
    FIRST,
    GRADES,
    INSIDE,
    LAST,
    LONGEST,
    ROLES,
    SHAPES,
    STEP,
)

CONFIDENCES = [round(CERTAIN / (1 + exp(-(step + 0.5) * STEP / SCALE))) for step in range(64)]
"""The logistic function from 0 upwards, a STEP of the score at a time."""


def shape_of(length: int) -> int:
    return min(length - 2, SHAPES - 1)


def roles_of(length: int) -> list[int]:
    """Of a span's characters, and of the two beside it."""
    return [BEFORE, FIRST, *[INSIDE] * (length - 2), LAST, AFTER]


def grade_of(cost: int, unknown_cost: int) -> int:
    """How common a listed word is: 1 for the rarest, and one more for each nat."""
    return max(0, min((unknown_cost - cost) // SCALE, GRADES - 1))


@dataclass(frozen=True, eq=False)
class Classifier:
    """`characters` is by symbol, shape and role; `gaps` by shape, edge or inside, and grade."""

    tables: Tables

    def guesses(
        self, text: str, listed: Mapping[tuple[int, int], int], ends: range
    ) -> Iterator[tuple[int, int, int]]:
        """The (start, end, confidence) of each span that is more likely a word than not.

        `listed` has the grade of each span that the dictionary lists. Only `ends` are tried.
        """
        characters, gaps, lengths = (
            self.tables[name] for name in ("characters", "gaps", "lengths")
        )
        symbols = [BREAK, *self.symbols(text), BREAK]
        grades = [0] * (len(text) + 1)
        for (start, end), grade in listed.items():
            grades[start + 1 : end] = (max(grade, each) for each in grades[start + 1 : end])
        for end in ends:
            for start in range(end - 2, max(end - LONGEST, 0) - 1, -1):
                if BREAK in symbols[start + 1 : end + 1]:
                    break
                shape, roles = shape_of(end - start), roles_of(end - start)
                score = lengths[end - start]
                for symbol, role in zip(symbols[start : end + 2], roles, strict=True):
                    score += characters[(symbol * SHAPES + shape) * ROLES + role]
                for gap in range(start, end + 1):
                    is_inside = start < gap < end
                    row = 2 * shape + is_inside
                    score += gaps[row * GRADES + grades[gap]]
                if score > 0:
                    yield start, end, CONFIDENCES[min(score // STEP, len(CONFIDENCES) - 1)]

    def symbols(self, text: str) -> list[int]:
        return [self._symbols.get(ord(character), 0) for character in text]

    @cached_property
    def _symbols(self) -> dict[int, int]:
        return mapping_of(self.tables["symbols"])

"""The features that are found by key: a template, and a number made of what it reads.

Each function takes plain numbers when a text is cut, and arrays of them in training.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, TypeVar, cast

from fstseg.runtime.crf.scorer import (
    AFTER_WORD,
    BEFORE_WORD,
    BIGRAM,
    BOTH_COUNTS,
    CLASS_AFTER,
    CLASS_BEFORE,
    CLASS_PAIR,
    CODE_BITS,
    LEFT_COUNTS,
    LISTED_BIGRAM,
    LISTED_TRIGRAM,
    PAIR_WORDHOOD,
    RIGHT_COUNTS,
    SKIP_BIGRAM,
    SYLLABLE_SHAPES,
    TRIGRAM,
)

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Number = TypeVar("Number", int, "NDArray[np.uint64]")

OF_CHARACTERS = frozenset({BIGRAM, TRIGRAM, CLASS_BEFORE, CLASS_AFTER})
OF_WORDS = frozenset({BEFORE_WORD, AFTER_WORD})
OF_SYLLABLES = frozenset(range(SYLLABLE_SHAPES, PAIR_WORDHOOD + 1))
RETIRED = frozenset({SKIP_BIGRAM, CLASS_PAIR})
"""Only stored models of release 0.2.0 have these."""

LISTED = {2: LISTED_BIGRAM, 3: LISTED_TRIGRAM}
"""By length, for the words that only an outside list has. An automaton would take far more room."""

SHARING = frozenset({BIGRAM, TRIGRAM, LEFT_COUNTS, RIGHT_COUNTS, BOTH_COUNTS, *LISTED.values()})
"""The templates whose many features share a few rows. The others' each have their own."""


class Context(NamedTuple):
    template: int
    value: int
    anchor: int
    name: str


def pair(first: Number, second: Number) -> Number:
    return cast("Number", first << CODE_BITS | second)  # type: ignore[redundant-cast]


def character_value(
    template: int, code: Callable[[int], Number], kind: Callable[[int], Number]
) -> Number:
    """`code` and `kind` give the folded character and its class, so many places back."""
    if template in (BIGRAM, LISTED_BIGRAM):
        return pair(code(1), code(0))
    if template in (TRIGRAM, LISTED_TRIGRAM):
        return pair(pair(code(2), code(1)), code(0))
    if template == SKIP_BIGRAM:
        return pair(code(2), code(0))
    if template == CLASS_PAIR:
        return pair(kind(1), kind(0))
    return pair(kind(1), code(0)) if template == CLASS_BEFORE else pair(code(1), kind(0))


def character_lag(template: int) -> int:
    """How far before its last character a feature fires."""
    return int(template in (SKIP_BIGRAM, *LISTED.values()))

"""A run of the characters that spell foreign names is offered as one word.

Example: 教练帕维茨基说 → 教练 帕维茨基 说
"""

from typing import TYPE_CHECKING

from .name_characters import Positions, transliterating_character

if TYPE_CHECKING:
    import pynini

EFFECT = "offer"
# About what two rare characters cost apart, so that any listed word is cheaper.
COST = 19.0


def positions() -> Positions:
    return Positions([transliterating_character()] * 9, shortest=2)


def grammar() -> "pynini.Fst":
    return positions().acceptor()

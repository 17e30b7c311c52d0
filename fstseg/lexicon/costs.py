"""Costs are negative log probabilities, rounded to integers so that both engines agree exactly."""

from math import log

from fstseg.runtime.constants import SCALE

USUAL_RARITY = 100_000
"""A word with no count is taken to be one in so many, as the few thousandth of a language is."""


def cost_of(count: float, total: float) -> int:
    return round(SCALE * (log(total) - log(count)))

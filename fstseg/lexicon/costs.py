"""Costs are negative log probabilities, rounded to integers so that both engines agree exactly."""

from math import log

from fstseg.runtime.constants import SCALE


def cost_of(count: float, total: float) -> int:
    return round(SCALE * (log(total) - log(count)))

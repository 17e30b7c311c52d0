"""A decimal or a dotted version number stays whole.

Example: 涨了1,250.75元 → 涨 了 1,250.75 元
"""

import pynini

from . import numbers
from .characters import any_word, digit

EFFECT = "glue"

# Chinese typesetting often raises the point.
POINTS = ". ． · ‧"


def written_with(number: pynini.Fst, figure: pynini.Fst, points: str) -> pynini.Fst:
    return number + (any_word(points) + figure.plus).plus


def grammar() -> pynini.Fst:
    return written_with(numbers.grammar(), digit(), POINTS + " \u066b")

"""A fraction or a score in figures stays whole.

Example: 以3∶1赢了1/4决赛 → 以 3∶1 赢 了 1/4 决赛
"""

import pynini

from .characters import any_word, digit

EFFECT = "glue"


def written_with(figure: pynini.Fst) -> pynini.Fst:
    return figure.plus + any_word("/ ／ ∶") + figure.plus


def grammar() -> pynini.Fst:
    return written_with(digit())

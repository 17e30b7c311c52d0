"""A run of digits, in any script, stays whole, with its thousands separators.

Example: 共1,250人 → 共 1,250 人
"""

import pynini

from .characters import any_word, digit

EFFECT = "glue"


def written_with(figure: pynini.Fst, separator: pynini.Fst) -> pynini.Fst:
    return figure.plus | (figure ** (1, 3) + (separator + figure**3).plus)


def grammar() -> pynini.Fst:
    return written_with(digit(), any_word(", \u066c"))

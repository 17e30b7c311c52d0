"""A clock time or a date in figures stays whole.

Example: 在2024-01-05的9:45 → 在 2024-01-05 的 9:45
"""

import pynini

from .characters import any_word, digit, either_width

EFFECT = "glue"


def written_with(figure: pynini.Fst, up_to_five: pynini.Fst) -> pynini.Fst:
    year, short = figure**4, figure ** (1, 2)
    sixtieths = any_word(": ： ∶") + up_to_five + figure
    clock = short + sixtieths ** (1, 2)
    dates = [
        (year + mark + short + mark + short) | (short + mark + short + mark + year)
        for mark in map(either_width, "-/")
    ]
    return pynini.union(clock, *dates)


def grammar() -> pynini.Fst:
    return written_with(digit(), digit("012345"))

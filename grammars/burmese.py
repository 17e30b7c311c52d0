"""A Burmese syllable stays whole, with its killed consonant and any that are stacked.

Example: ကျွန်တော်စာဖတ်သည် → ကျွန် တော် စာ ဖတ် သည်
"""

import pynini

from fstseg.machines.acceptors import any_of

from .characters import between

EFFECT = "glue"


def grammar() -> pynini.Fst:
    consonant = between("\u1000\u1021")
    letter = consonant | between("\u1022\u102a") | any_of("\u103f\u104e")
    virama, asat, dot_below = any_of("\u1039"), any_of("\u103a"), any_of("\u1037")
    sign = between("\u102b\u1038", "\u103a\u103e")
    killed = consonant + dot_below.ques + asat
    # The upper consonant of a stack closes one syllable, and the lower opens the next.
    stacked = (consonant.ques + virama + letter) | any_of("\u103f")
    return letter + (sign | killed | stacked).star

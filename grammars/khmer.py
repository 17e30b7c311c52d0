"""A Khmer cluster stays whole: a letter, its subscripts and signs, and a marked final consonant.

Example: ខ្ញុំចង់ទៅ → ខ្ញុំ ចង់ ទៅ
"""

import pynini

from fstseg.machines.acceptors import any_of

from .characters import between

EFFECT = "glue"


def grammar() -> pynini.Fst:
    letter, coeng = between("\u1780\u17b3"), any_of("\u17d2")
    sign = between("\u17b4\u17d1") | any_of("\u17d3\u17dd\u200c\u200d")
    subscripts = (coeng + letter).star
    # Bantoc, robat, toandakhiat and viriam mark a consonant that closes the syllable before it.
    final = letter + subscripts + any_of("\u17b7").ques + any_of("\u17cb\u17cc\u17cd\u17d1")
    # Samyok sannya is a short vowel, never written without a consonant after it.
    closed = any_of("\u17d0") + letter
    return letter + (sign | (coeng + letter) | final | closed).star

"""A run of any other alphabet that is written with spaces stays whole.

Example: 他说спасибо和감사합니다 → 他 说 спасибо 和 감사합니다

A dictionary in one of these alphabets is there to split it, and runs this grammar on the others.
"""

import unicodedata

import pynini

from fstseg.machines.acceptors import any_of
from fstseg.text.scripts import ALPHABETS, codes_of

from .characters import apostrophe, combining_accent

EFFECT = "glue"


def grammar() -> pynini.Fst:
    characters = [chr(code) for script in ALPHABETS.values() for code in codes_of(script)]
    letter = any_of(filter(str.isalpha, characters))
    sign = any_of(each for each in characters if unicodedata.category(each).startswith("M"))
    # Persian and the Indic scripts write these inside words.
    joiner = any_of("\u200c\u200d")
    inner = (letter | sign | combining_accent() | joiner).optimize()
    return letter + (inner | (apostrophe() + letter)).star

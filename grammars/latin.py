"""A run of Latin letters stays whole, with the apostrophes inside it.

Example: 发email给José → 发 email 给 José
"""

import string

import pynini

from fstseg.machines.acceptors import any_of

from .characters import apostrophe, between, combining_accent, either_width

EFFECT = "glue"
JOINS_LETTERS = True


def letter() -> pynini.Fst:
    accented = between("ÀÖ", "Øö", "øʯ", "Ḁỿ")
    # Units borrow these, as in µm and kΩ. Each is encoded twice.
    signs = any_of("\u00b5\u03bc\u03a9\u2126")
    return (either_width(string.ascii_letters) | accented | signs).optimize()


def grammar() -> pynini.Fst:
    run = letter() + (letter() | combining_accent()).star
    return run + (apostrophe() + run).star

"""A run of Latin letters stays whole, with the apostrophes inside it.

Example: 发email给José → 发 email 给 José
"""

import pynini

from fstseg.machines.acceptors import any_of
from fstseg.text.scripts import LATIN, codes_of

from .characters import apostrophe, combining_accent

EFFECT = "glue"
JOINS_LETTERS = True


def letter() -> pynini.Fst:
    # Units borrow these, as in µm and kΩ. Each is encoded twice.
    signs = any_of("\u00b5\u03bc\u03a9\u2126")
    return (any_of(map(chr, codes_of(LATIN))) | signs).optimize()


def grammar() -> pynini.Fst:
    run = letter() + (letter() | combining_accent()).star
    return run + (apostrophe() + run).star

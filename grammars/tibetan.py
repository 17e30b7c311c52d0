"""A Tibetan syllable stays whole with its tsheg, up to an ending that may be a particle.

Example: བོད་སྐད་ཀྱི་དཔེ་ཆའི་ཡིག → བོད་ སྐད་ ཀྱི་ དཔེ་ ཆ འི་ ཡིག
"""

import pynini

from fstseg.machines.acceptors import any_of

from .characters import between

EFFECT = "glue"
ENDS_OPEN = True


def letter() -> pynini.Fst:
    return between("ཀཬ", "ྈྌ")


def sign() -> pynini.Fst:
    """A vowel, a subjoined letter, or another mark above or below a letter."""
    return between("ཱ྇", "ྍྼ") | any_of("༹༵༷༾༿")


def tsheg() -> pynini.Fst:
    return any_of("་༌")


def grammar() -> pynini.Fst:
    anything = (letter() | sign()).star
    syllable = (letter() + anything).optimize()
    # A particle is written onto a syllable that has no last consonant.
    is_closed = anything + any_of("ིེོུ") + anything + letter()
    is_open = pynini.difference(syllable, is_closed.optimize())
    particle = any_of("སར") | (any_of("འ") + anything)
    # No match goes into a particle, so the next match begins with it.
    return pynini.difference(syllable, (is_open + particle).optimize()) + tsheg().ques

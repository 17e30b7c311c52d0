"""A whole Tibetan syllable is offered as a word, so that only a listed word parts it from its end.

Example: ལས་ཀའི་དུས → ལས་ ཀའི་ དུས
"""

import pynini

from .tibetan import letter, sign, tsheg

EFFECT = "offer"
# What a Tibetan dictionary asks for anything that it does not list.
COST = 30.0


def grammar() -> pynini.Fst:
    return (letter() + sign().star).plus + tsheg().ques

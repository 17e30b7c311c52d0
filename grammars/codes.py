"""Letters and digits that are written together stay whole, as in a product code or a unit.

Example: 用MP3和COVID-19看4K电视 → 用 MP3 和 COVID-19 看 4K 电视

So do names with a sign in them, as Node.js, Type-C and C++. A match never takes a part of a
number, so RMB12,000 is two words.
"""

import pynini

from . import decimals, latin, numbers
from .characters import apostrophe, digit, either_width

EFFECT = "glue"
JOINS_LETTERS = True
ENDS_OPEN = True


def grammar() -> pynini.Fst:
    letter, hyphen = latin.letter(), either_width("-")
    rest = (letter | digit()).optimize().star
    code = letter.plus + hyphen.ques + digit() + rest + (either_width(".") + digit() + rest).star
    amount = (numbers.grammar() | decimals.grammar()) + letter + rest
    part = (letter + rest) | code | latin.grammar()
    joined = part + (either_width(".-_&") + part).plus
    language = letter + (either_width("#") | either_width("+") ** 2)
    return (code | amount | joined | language).optimize() + (apostrophe() + letter.plus).ques

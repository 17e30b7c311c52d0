"""A number stays with its per cent or per mille sign.

Example: 增长3.5% → 增长 3.5%
"""

import pynini

from . import decimals, numbers
from .characters import any_word

EFFECT = "glue"

SIGNS = "% ％ ﹪ ‰"


def grammar() -> pynini.Fst:
    return (numbers.grammar() | decimals.grammar()) + any_word(SIGNS + " \u066a")

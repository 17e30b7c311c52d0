"""A web address with no scheme stays whole, unless a Latin dictionary is there to split it.

Example: 请访问www.example.org/a。 → 请 访问 www.example.org/a 。
"""

import pynini

from . import urls

EFFECT = "glue"
JOINS_LETTERS = True

OPENINGS = "www. WWW."


def grammar() -> pynini.Fst:
    return urls.beginning_with(OPENINGS)

"""A web address with no scheme stays whole, unless a Latin dictionary is there to split it.

Example: 请访问www.example.org/a。 → 请 访问 www.example.org/a 。
"""

import string

import pynini

from fstseg.machines.acceptors import any_of

from . import urls
from .characters import any_word, ascii_letter_or_digit

EFFECT = "glue"
JOINS_LETTERS = True
ENDS_OPEN = True

OPENINGS = "www. WWW."
# The commonest endings of a host's name. After any other, a slash is more likely to be punctuation.
ENDINGS = "com net org edu gov info io co me tv ai app dev ly be cn hk tw jp kr th vn kh la mm"


def grammar() -> pynini.Fst:
    label = ascii_letter_or_digit() + (ascii_letter_or_digit() | any_of("-")).star
    host = (label + any_of(".")).plus + any_word(ENDINGS)
    port = any_of(":") + any_of(string.digits).plus
    path = any_of("/") + urls.rest().ques
    return urls.beginning_with(OPENINGS) | (host + port.ques + path.ques)

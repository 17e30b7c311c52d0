"""A web address stays whole, without the punctuation that follows it.

Example: 见https://example.org/a?b=1。 → 见 https://example.org/a?b=1 。
"""

import pynini

from fstseg.machines.acceptors import any_of

from .characters import any_word, ascii_letter_or_digit

EFFECT = "glue"

SCHEMES = "http:// https:// ftp:// HTTP:// HTTPS://"


def rest() -> pynini.Fst:
    """All that may follow the opening of an address."""
    may_end = ascii_letter_or_digit() | any_of("/_-=#~+")
    inner = may_end | any_of(".,:;?!&%@$*'")
    # A closing bracket belongs to the address only if the address opened it.
    bracketed = any_of("(") + inner.star + any_of(")")
    return (inner | bracketed).star + (may_end | bracketed)


def beginning_with(openings: str) -> pynini.Fst:
    return any_word(openings) + rest()


def grammar() -> pynini.Fst:
    return beginning_with(SCHEMES)

"""The inventories that several grammars share, and one way to spell strings."""

import string
from functools import cache

import pynini

from fstseg.machines.acceptors import accept, any_of

_DIGIT_PLANES = 0x20000


def either_width(characters: str) -> pynini.Fst:
    """One of these ASCII characters, or its full-width form."""
    return any_of(characters + "".join(chr(ord(each) + 0xFEE0) for each in characters))


def between(*ranges: str) -> pynini.Fst:
    """One character from any of the ranges, each given by its two ends, as "az"."""
    return any_of(chr(code) for ends in ranges for code in range(ord(ends[0]), ord(ends[1]) + 1))


def any_word(words: str) -> pynini.Fst:
    """One of the space-separated words."""
    return pynini.union(*map(accept, words.split()))


def digit(values: str = string.digits) -> pynini.Fst:
    """A decimal digit of any script, with one of these values."""
    return any_of(each for each in _digits() if str(int(each)) in values)


@cache
def _digits() -> list[str]:
    return list(filter(str.isdecimal, map(chr, range(_DIGIT_PLANES))))


def apostrophe() -> pynini.Fst:
    return any_of("'’")


def combining_accent() -> pynini.Fst:
    return between("\u0300\u036f")


def ascii_letter() -> pynini.Fst:
    return any_of(string.ascii_letters)


def ascii_letter_or_digit() -> pynini.Fst:
    return any_of(string.ascii_letters + string.digits)

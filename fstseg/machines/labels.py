"""The one place where text becomes labels.

A label is the character's code point, so `pynini.accep(..., token_type="utf8")` composes with our
machines. Text never goes through pynini's string syntax, which gives `[`, `]` and `\\` a meaning.
"""

import sys
from collections.abc import Iterable

import pynini
from pywrapfst import Arc, Weight

EPSILON = 0

NUL = sys.maxunicode + 1
"""U+0000, whose code point is taken by epsilon."""

BOUNDARY = sys.maxunicode + 2
"""The end of a word. No text can produce this label."""

FREE = Weight.one("tropical")


def label(character: str) -> int:
    return ord(character) or NUL


def labels(text: str) -> tuple[int, ...]:
    return tuple(map(label, text))


def spell(sequence: Iterable[int]) -> str:
    """The inverse of `labels`."""
    return "".join("\0" if each == NUL else chr(each) for each in sequence)


def chain(sequence: Iterable[int]) -> pynini.Fst:
    """The acceptor of one sequence of labels."""
    fst = pynini.Fst()
    state = fst.add_state()
    fst.set_start(state)
    for each in sequence:
        fst.add_arc(state, Arc(each, each, FREE, fst.add_state()))
        state += 1
    fst.set_final(state)
    return fst


def one_of(choices: Iterable[int]) -> pynini.Fst:
    """The acceptor of any single label among `choices`."""
    fst = pynini.Fst()
    start, end = fst.add_state(), fst.add_state()
    for each in sorted(set(choices)):
        fst.add_arc(start, Arc(each, each, FREE, end))
    fst.set_start(start).set_final(end)
    return fst


def accept(text: str) -> pynini.Fst:
    """The acceptor of exactly one text.

    Args:
        text: Taken literally, where pynini gives brackets and backslashes a meaning.

    Returns:
        An unweighted acceptor with an arc for each character.
    """
    return chain(map(label, text))


def any_of(characters: Iterable[str]) -> pynini.Fst:
    """The acceptor of any one of some characters.

    Args:
        characters: A string, or single characters. They are taken literally.

    Returns:
        An unweighted acceptor with two states.
    """
    return one_of(map(label, characters))

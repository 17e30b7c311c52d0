"""Acceptors of labels and of text."""

from collections.abc import Iterable

import pynini
from pywrapfst import Arc, Weight

from fstseg.errors import FstsegError
from fstseg.limits import check_text
from fstseg.text.labels import label

FREE = Weight.one("tropical")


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

    Raises:
        FstsegError: `text` is not a string.
    """
    check_text(text)
    return chain(map(label, text))


def any_of(characters: Iterable[str]) -> pynini.Fst:
    """The acceptor of any one of some characters.

    Args:
        characters: A string, or single characters. They are taken literally.

    Returns:
        An unweighted acceptor with two states.

    Raises:
        FstsegError: One of them is not a single character.
    """
    listed = list(characters) if isinstance(characters, Iterable) else [characters]
    for each in listed:
        if not isinstance(each, str) or len(each) != 1:
            raise FstsegError(f"expected single characters, not {each!r}; accept takes a string")
    return one_of(map(label, listed))

"""Which side of a transducer is the surface: the output in lexc, and the input in Apertium."""

import unicodedata

import numpy as np

from fstseg.errors import FstsegError
from fstseg.lexicon.regular.flags import is_flag
from fstseg.lexicon.regular.transducer import IDENTITY, UNKNOWN, Integers, Transducer

_TAG_MARKS = frozenset("+<>[]")


def surface_side(machine: Transducer) -> str:
    """The other side is the one with the tags: symbols such as `+Pl`, or else their marks alone."""
    differ = machine.inputs != machine.outputs
    if not differ.any():
        return "input"
    for is_evidence in (_is_marked_tag, _TAG_MARKS.__contains__, _is_unmarked_tag):
        evidence = np.array(list(map(is_evidence, machine.symbols)))
        on_input = evidence[machine.inputs[differ]].sum()
        on_output = evidence[machine.outputs[differ]].sum()
        if on_input > 2 * on_output:
            return "output"
        if on_output > 2 * on_input:
            return "input"
    raise FstsegError(
        "it is a transducer, and neither side is plainly the one with the tags; say which has the "
        'words as they are written, with --side input or --side output (in Python, side="input")'
    )


def symbols_on(machine: Transducer, labels: Integers) -> set[str]:
    return {machine.symbols[label] for label in np.unique(labels).tolist()}


def is_spelling(symbol: str) -> bool:
    """Whether it could be a letter of an alphabet, as `ch` or a vowel with its accent."""
    return all(unicodedata.category(each)[0] in "LM" or each in "'’" for each in symbol)


def _is_long(symbol: str) -> bool:
    return len(symbol) > 1 and symbol not in (IDENTITY, UNKNOWN) and not is_flag(symbol)


def _is_marked_tag(symbol: str) -> bool:
    return _is_long(symbol) and not is_spelling(symbol)


def _is_unmarked_tag(symbol: str) -> bool:
    """A tag with no mark, such as `PL`, is told from a digraph by its capitals."""
    return _is_long(symbol) and symbol.isupper()

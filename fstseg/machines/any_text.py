"""From a machine over one alphabet to one that reads any text."""

from collections.abc import Callable, Container
from itertools import count

import numpy as np
import pynini

from fstseg.machines.arc_table import character_labels, copying
from fstseg.text.folding import Folding
from fstseg.text.labels import NUL, VARIANT
from fstseg.text.whitespace import WHITESPACE

_PRIVATE_USE = 0xF0000


def reading_any_text(
    build: Callable[[str], pynini.Fst], known: Container[str], folding: Folding
) -> pynini.Fst:
    """`build` takes more characters for its alphabet, and treats all that are not `known` alike.

    It is given whitespace, and one character whose arcs are then replaced by those of all the rest.
    """
    free = (chr(code) for code in count(_PRIVATE_USE) if code not in folding.table)
    stand_in = next(each for each in free if each not in known)
    fst = build(WHITESPACE + stand_in)
    read = {arc.ilabel for state in fst.states() for arc in fst.arcs(state)} - {ord(stand_in)}
    others = np.setdiff1d(character_labels(), [each for each in read if each <= NUL])
    call, root = VARIANT + 1, VARIANT + 2
    fst.relabel_pairs([(ord(stand_in), call)], [(ord(stand_in), call)])
    rules = [(root, fst), (call, copying(others))]
    replaced = pynini.replace(rules, "neither", "neither")
    replaced.arcsort()
    return replaced

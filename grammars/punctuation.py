"""A dash or an ellipsis that is written with several marks stays whole.

Example: 他说——算了…… → 他 说 —— 算了 ……
"""

import pynini

from fstseg.machines.acceptors import accept

EFFECT = "glue"


def grammar() -> pynini.Fst:
    return pynini.union(*(accept(mark) ** (2, ...) for mark in "—―─－-…⋯.．"))

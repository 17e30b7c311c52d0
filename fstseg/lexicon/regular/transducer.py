"""A machine as its file has it, before either side is taken for the surface."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fstseg import limits
from fstseg.errors import LimitError

NOTHING = ""
IDENTITY, UNKNOWN = "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"
"""Any character that the machine does not name: copied, or not."""

EPSILON_NAMES = ("@0@", "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>")
_NAMES = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_ESCAPE = re.compile("|".join([*_NAMES, r"<U\+(10[0-9A-F]{4}|[0-9A-F]{4,5})>"]))

Integers = NDArray[np.int64]


@dataclass(frozen=True)
class Transducer:
    """The arcs are columns, and a label is an index into `symbols`. State 0 is the start."""

    symbols: Sequence[str]
    sources: Integers
    targets: Integers
    inputs: Integers
    outputs: Integers
    weights: NDArray[np.float64]
    finals: NDArray[np.float64]
    """Each state's final weight, which is infinite if it is not final."""


def symbol_named(name: str) -> str:
    """What a name stands for, as foma, HFST, OpenFst or our own exports write it."""
    if name in EPSILON_NAMES:
        return NOTHING
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)) if found[1] else _NAMES[found[0]], name)


def check_size(count: int, what: str) -> None:
    if count > limits.MACHINE_ARCS:
        raise LimitError(
            f"the machine has over {limits.MACHINE_ARCS:,} {what}, which is the limit; minimize "
            "it, and keep its flag diacritics, which make it smaller"
        )

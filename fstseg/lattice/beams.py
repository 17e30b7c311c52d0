"""How much of a lattice to keep, when all of it would be too much."""

from math import inf
from typing import Literal, TypeAlias

from fstseg.errors import FstsegError, is_number

BeamChoice: TypeAlias = float | Literal["auto"] | None

USUAL_BEAM = 10.0
"""In nats: what is pruned is over 20,000 times less probable than the best path."""


def chosen_beam(beam: BeamChoice, *, needs_pruning: bool) -> float:
    if beam is None or beam == "auto":
        return USUAL_BEAM if beam and needs_pruning else inf
    if not is_number(beam) or not beam >= 0:
        raise FstsegError(f"beam must be a number of nats from 0 up, or None, not {beam!r}")
    return float(beam)

"""The scanner's table for a grammar that only lists the characters allowed at each position.

It needs no pynini, so such a grammar can be learned where it is used.
"""

from collections.abc import Sequence, Set

from fstseg.runtime.arrays import Tables, integers, runs_of
from fstseg.runtime.rules.scanner import DEAD, START


def position_tables(positions: Sequence[Set[str]], shortest: int) -> Tables:
    """A match has `shortest` characters or more. Each state is a number of characters read."""
    columns = {(False,) * len(positions): 0}
    classes = {}
    for character in sorted(set[str]().union(*positions)):
        fits = tuple(character in allowed for allowed in positions)
        classes[ord(character)] = columns.setdefault(fits, len(columns))
    dead_end = [DEAD] * len(columns)
    onward = [
        START + read + 1 if fits[read] else DEAD
        for read in range(len(positions))
        for fits in columns
    ]
    finals = bytes([False, *(read >= shortest for read in range(len(positions) + 1))])
    moves = integers(dead_end + onward + dead_end)
    return {"classes": runs_of(classes), "moves": moves, "finals": memoryview(finals)}

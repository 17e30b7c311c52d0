"""Maximum matching as the familiar procedure, which also shows where it gets stuck."""

from fstseg.theory.shapes import Shape
from fstseg.theory.tokenizations import Operation

_CONTEXT = 10


def longest_from_left(shape: Shape) -> list[int]:
    """The positions visited from 0, up to the end or to one where no word starts."""
    visited = [0]
    while ends := shape.ends_from[visited[-1]]:
        visited.append(ends[-1])
    return visited


def longest_from_right(shape: Shape) -> list[int]:
    """The positions visited from the end, down to 0 or to one where no word ends."""
    earliest_start = {end: start for start, end in sorted(shape.spans, reverse=True)}
    visited = [shape.length]
    while visited[-1] in earliest_start:
        visited.append(earliest_start[visited[-1]])
    return visited


def reachable(shape: Shape) -> set[int]:
    """The positions that some string of words reaches from the start."""
    reached = {0}
    for start, ends in enumerate(shape.ends_from):
        if start in reached:
            reached.update(ends)
    return reached


def dead_end(text: str, offset: int, shape: Shape, operation: Operation) -> str:
    """Why `operation` fails on the block of `text` that starts at `offset`."""
    if operation == "forward":
        kind, at, fault = "forward tokenization", longest_from_left(shape)[-1], "starts"
    elif operation == "backward":
        kind, at, fault = "backward tokenization", longest_from_right(shape)[-1], "ends"
    else:
        kind, at, fault = "tokenization", max(reachable(shape)), "starts"
    at += offset
    before, after = text[max(at - _CONTEXT, 0) : at], text[at : at + _CONTEXT]
    place = f"between {before!r} and {after!r}"
    if not before or not after:
        place = f"before {after!r}" if after else f"after {before!r}"
    return f"no {kind}: stuck at offset {at}, {place}, where no word {fault}"

"""From a machine over UTF-8 bytes, which is pynini's default, to one over characters."""

from typing import NamedTuple

import pynini
from pywrapfst import Arc

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.text.byte_labels import CONTINUATION_BYTES, LEAD_BYTES
from fstseg.text.character_lattice import checked_machine
from fstseg.text.labels import EPSILON

_BYTES = range(0x100)
_ASCII = range(0x80)


class _Place(NamedTuple):
    """A state, and the bytes of a character that each side has begun."""

    state: int
    read: bytes
    written: bytes


def from_bytes(fst: pynini.Fst) -> pynini.Fst:
    """Join a machine's UTF-8 bytes into characters, so that it composes with ours.

    Args:
        fst: A lattice from a grammar that was built with pynini's default token type, as in
            `pynini.accep(text) @ grammar`. A small grammar may be given whole.

    Returns:
        A machine with the same weights, whose labels on both sides are code points. Paths that
        are not UTF-8 are dropped, and labels over 255 stay as they are.

    Raises:
        FstsegError: `fst` is not a machine with standard arcs.
        LimitError: The result would be too large, as it is for a rule over all of Unicode.
    """
    source, result = checked_machine(fst).copy().connect(), pynini.Fst()
    if not source.num_states():
        return result
    places = [_Place(source.start(), b"", b"")]
    numbers, arcs = {places[0]: result.add_state()}, 0
    result.set_start(0)
    for number, place in enumerate(places):
        if not place.read and not place.written:
            result.set_final(number, source.final(place.state))
        for arc in source.arcs(place.state):
            read, written = _decoded(place.read, arc.ilabel), _decoded(place.written, arc.olabel)
            if read is not None and written is not None:
                target = _Place(arc.nextstate, read.pending, written.pending)
                if target not in numbers:
                    numbers[target] = result.add_state()
                    places.append(target)
                result.add_arc(number, Arc(read.label, written.label, arc.weight, numbers[target]))
        if (arcs := arcs + source.num_arcs(place.state)) > limits.PLAIN_ARCS:
            raise LimitError(
                f"over characters this machine has more than {limits.PLAIN_ARCS:,} arcs; compose "
                "your text with it first, as in machines.from_bytes(pynini.accep(text) @ grammar)"
            )
    result.rmepsilon().arcsort()
    return result


class _Decoded(NamedTuple):
    label: int
    pending: bytes


def _decoded(pending: bytes, label: int) -> _Decoded | None:
    """A character's label stands on the arc of its last byte. None if this is not UTF-8."""
    if label == EPSILON:
        return _Decoded(EPSILON, pending)
    if not pending and (label in _ASCII or label not in _BYTES):
        return _Decoded(label, b"")
    if label not in (CONTINUATION_BYTES if pending else LEAD_BYTES):
        return None
    begun = pending + bytes([label])
    length = 2 if begun[0] < 0xE0 else 3 if begun[0] < 0xF0 else 4
    if len(begun) < length:
        return _Decoded(EPSILON, begun)
    character = begun.decode(errors="ignore")
    return _Decoded(ord(character), b"") if character else None

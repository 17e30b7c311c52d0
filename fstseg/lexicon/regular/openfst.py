"""OpenFst's binary files, of the types `vector` and `const`.

They are read here, and not by pynini, which may be missing, and which trusts the sizes in a file.
"""

import struct
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from fstseg.errors import FstsegError
from fstseg.lexicon.regular.transducer import (
    NOTHING,
    Integers,
    Transducer,
    check_size,
    symbol_named,
)
from fstseg.text.byte_labels import BYTES_REMEDY, are_bytes
from fstseg.text.labels import EPSILON, NUL, spell

if TYPE_CHECKING:
    import pynini

_WEIGHTS = {"standard": "<f4", "log": "<f4", "log64": "<f8"}
_HAS_INPUT_SYMBOLS, _HAS_OUTPUT_SYMBOLS, _IS_ALIGNED = 1, 2, 4
_ALIGNMENT = 16
_DAMAGED = "it is cut short or damaged; write it again"

Records = NDArray[np.void]
Names = Mapping[int, str]


class _Cursor:
    def __init__(self, data: bytes) -> None:
        self.data, self.at = data, 0

    def take(self, size: int) -> bytes:
        if not 0 <= size <= len(self.data) - self.at:
            raise FstsegError(_DAMAGED)
        self.at += size
        return self.data[self.at - size : self.at]

    def numbers(self, layout: str) -> tuple[Any, ...]:
        return struct.unpack(layout, self.take(struct.calcsize(layout)))

    def string(self) -> str:
        try:
            return self.take(*self.numbers("<i")).decode()
        except UnicodeDecodeError:
            raise FstsegError("it is damaged, or its symbols are not in UTF-8") from None

    def records(self, kind: np.dtype[np.void], count: int, *, aligned: bool) -> Records:
        self.take(-self.at % _ALIGNMENT if aligned else 0)
        return np.frombuffer(self.take(count * kind.itemsize), kind)

    def symbol_table(self) -> Names:
        _magic, _name, (_next_label, count) = self.take(4), self.string(), self.numbers("<qq")
        check_size(count, "symbols")
        rows = ((self.string(), self.numbers("<q")[0]) for _ in range(count))
        return {label: name for name, label in rows}


def transducer_of(machine: "pynini.Fst") -> Transducer:
    """pynini gives a symbol in brackets, such as `[+Pl]`, a label of a private plane."""
    import pynini

    generated = {label: name for label, name in pynini.generated_symbols() if label != EPSILON}
    return read_openfst(machine.write_to_string(), generated)


def read_openfst(data: bytes, generated: Names | None = None) -> Transducer:
    """A label is a code point, unless a symbol table or `generated` names it."""
    cursor = _Cursor(data)
    _magic, layout, arc_type = cursor.take(4), cursor.string(), cursor.string()
    _version, flags, _properties, start, state_count, arc_count = cursor.numbers("<iiQqqq")
    if arc_type not in _WEIGHTS:
        raise FstsegError(
            f"its arcs are of the type {arc_type[:40]!r}, and must be standard or log"
        )
    if layout not in ("vector", "const"):
        raise FstsegError(
            f"it is of the type {layout[:40]!r}; convert it with `fstconvert --fst_type=vector`"
        )
    check_size(state_count, "states")
    input_names = cursor.symbol_table() if flags & _HAS_INPUT_SYMBOLS else None
    output_names = cursor.symbol_table() if flags & _HAS_OUTPUT_SYMBOLS else None
    weight = _WEIGHTS[arc_type]
    fields = [("input", "<i4"), ("output", "<i4"), ("weight", weight), ("target", "<i4")]
    if layout == "vector":
        states, arcs = _vector(cursor, np.dtype(fields), state_count)
    else:
        check_size(arc_count, "arcs")
        counts = [(name, "<u4") for name in ("first", "arcs", "input_epsilons", "output_epsilons")]
        state, aligned = np.dtype([("final", weight), *counts], align=True), flags & _IS_ALIGNED
        states = cursor.records(state, state_count, aligned=aligned)
        arcs = cursor.records(np.dtype(fields, align=True), arc_count, aligned=aligned)
    if not len(states):
        raise FstsegError("it accepts no word")
    if np.array_equal(arcs["input"], arcs["output"]):
        input_names = output_names = output_names or input_names
    _check(states, arcs, start)
    sources = np.repeat(np.arange(len(states)), states["arcs"])
    targets = arcs["target"].astype(np.int64)
    symbols: dict[str, int] = {}
    labels = []
    for side, names in (("input", input_names), ("output", output_names)):
        if names is None and are_bytes(sources, arcs[side], targets):
            raise FstsegError(f"its labels are UTF-8 bytes, not characters; {BYTES_REMEDY}")
        labels.append(_relabelled(arcs[side], names, generated or {}, symbols))
    # The start and state 0 change places.
    places = np.arange(len(states))
    places[[0, start]] = start, 0
    weights, finals = arcs["weight"].astype(np.float64), states["final"][places].astype(np.float64)
    inputs, outputs = labels
    return Transducer(
        list(symbols), places[sources], places[targets], inputs, outputs, weights, finals
    )


def _vector(cursor: _Cursor, arc: np.dtype[np.void], count: int) -> tuple[Records, Records]:
    """Each state is followed by its arcs. One that was written to a pipe may have no count."""
    state = np.dtype([("final", arc["weight"]), ("arcs", "<i8")])
    states, arcs, total = bytearray(), bytearray(), 0
    while len(states) != count * state.itemsize and (count >= 0 or cursor.at < len(cursor.data)):
        states += cursor.take(state.itemsize)
        leaving = int.from_bytes(states[-8:], "little", signed=True)
        arcs += cursor.take(leaving * arc.itemsize)
        check_size(total := total + leaving, "arcs")
        check_size(len(states) // state.itemsize, "states")
    return np.frombuffer(states, state), np.frombuffer(arcs, arc)


def _check(states: Records, arcs: Records, start: int) -> None:
    is_sound = (
        0 <= start < len(states)
        and states["arcs"].sum() == len(arcs)
        and np.all((arcs["target"] >= 0) & (arcs["target"] < len(states)))
        and np.all(arcs["weight"] > -np.inf)
        and np.all(states["final"] > -np.inf)
    )
    if not is_sound:
        raise FstsegError(_DAMAGED)


def _relabelled(
    labels: Integers, names: Names | None, generated: Names, symbols: dict[str, int]
) -> Integers:
    """As indices of `symbols`, which gains the new ones."""

    def symbol(label: int) -> str:
        if label == EPSILON:
            return NOTHING
        if label in (names or generated):
            return symbol_named((names or generated)[label])
        if names is not None or not 0 < label <= NUL:
            raise FstsegError(f"the label {label} is no character, and no symbol table names it")
        return spell([label])

    distinct, places = np.unique(labels, return_inverse=True)
    indices = [symbols.setdefault(symbol(label), len(symbols)) for label in distinct.tolist()]
    return np.array(indices, np.int64)[places]

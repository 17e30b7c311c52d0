"""Machines of millions of arcs, made from arrays. pynini adds arcs one Python call at a time."""

import struct
from collections.abc import Iterable, Mapping

import numpy as np
import pynini
from numpy.typing import ArrayLike, NDArray
from pywrapfst import EXPANDED, I_LABEL_SORTED, MUTABLE

from fstseg.lexicon.machine_files import FST_MAGIC
from fstseg.text.labels import NUL

Labels = NDArray[np.int32]

_VECTOR_FST_VERSION = 2

_ARC = np.dtype([("read", "<i4"), ("written", "<i4"), ("weight", "<f4"), ("target", "<i4")])
_STATE = np.dtype([("final", "<f4"), ("arc_count", "<i8")])


class ArcTable:
    """State 0 is the start."""

    def __init__(self, states: int = 1) -> None:
        self.states = states
        self._sources: list[NDArray[np.int64]] = []
        self._arcs: list[NDArray[np.void]] = []

    def new_state(self) -> int:
        self.states += 1
        return self.states - 1

    def add(
        self,
        source: ArrayLike,
        read: ArrayLike,
        target: ArrayLike,
        *,
        written: ArrayLike | None = None,
        weight: ArrayLike = 0,
    ) -> None:
        """Arrays add an arc for each entry. By default an arc writes what it reads."""
        written = read if written is None else written
        count = np.broadcast(source, read, written, weight, target).size
        arcs = np.empty(count, _ARC)
        arcs["read"], arcs["written"], arcs["weight"], arcs["target"] = (
            read,
            written,
            weight,
            target,
        )
        self._sources.append(np.full(count, source, np.int64))
        self._arcs.append(arcs)

    def add_twins(self, originals: Labels, twins: Labels) -> None:
        """Wherever an arc copies one of `originals`, add one that copies its twin."""
        sources, arcs = np.concatenate(self._sources), np.concatenate(self._arcs)
        order = np.argsort(arcs["read"])
        firsts, ends = (
            np.searchsorted(arcs["read"][order], originals, s) for s in ("left", "right")
        )
        counts = ends - firsts
        chosen = order[np.repeat(ends - np.cumsum(counts), counts) + np.arange(counts.sum())]
        copies = arcs[chosen]
        self.add(
            sources[chosen], np.repeat(twins, counts), copies["target"], weight=copies["weight"]
        )

    def machine(self, finals: Mapping[int, float]) -> pynini.Fst:
        """By way of OpenFst's binary format, in which each state is followed by its arcs."""
        sources = np.concatenate([np.zeros(0, np.int64), *self._sources])
        arcs = np.concatenate([np.zeros(0, _ARC), *self._arcs])
        order = np.argsort((sources << 32) | arcs["read"], kind="stable")
        states = np.zeros(self.states, _STATE)
        states["final"], states["arc_count"] = np.inf, np.bincount(sources, minlength=self.states)
        states["final"][list(finals)] = list(finals.values())

        state_size, arc_size = _STATE.itemsize // 4, _ARC.itemsize // 4
        sizes = state_size + arc_size * states["arc_count"]
        is_state = np.zeros(sizes.sum(), bool)
        is_state[(np.cumsum(sizes) - sizes)[:, None] + np.arange(state_size)] = True
        body = np.empty(len(is_state), "<i4")
        body[is_state] = states.view("<i4")
        body[~is_state] = arcs.view("<i4").reshape(-1, arc_size)[order].ravel()

        names = b"".join(struct.pack("<i", len(name)) + name for name in (b"vector", b"standard"))
        properties = (EXPANDED | MUTABLE | I_LABEL_SORTED).value
        counts = struct.pack("<iiQqqq", _VECTOR_FST_VERSION, 0, properties, 0, self.states, 0)
        return pynini.Fst.read_from_string(b"".join([FST_MAGIC, names, counts, body.data]))


def character_labels(characters: Iterable[str] | None = None) -> Labels:
    """The labels of `characters`, rising; by default, of all of Unicode."""
    if characters is None:
        return np.arange(1, NUL + 1, dtype=np.int32)
    return np.sort(label_array("".join(set("".join(characters)))))


def label_array(text: str) -> Labels:
    codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.int32)
    return np.where(codes, codes, NUL)


def copying(choices: Labels) -> pynini.Fst:
    """The acceptor of any single label among `choices`."""
    table = ArcTable(2)
    table.add(0, choices, 1)
    return table.machine({1: 0})

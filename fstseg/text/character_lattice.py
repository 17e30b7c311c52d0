"""A user's lattice: an acyclic, weighted machine that writes characters."""

import re
from math import inf
from typing import NamedTuple

import pynini
from pywrapfst import ACCEPTOR, ACYCLIC

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.lazy import cached_property
from fstseg.text.byte_labels import BYTES_REMEDY, are_bytes
from fstseg.text.labels import EPSILON, NUL, is_machine, label, spell

_ESCAPED = re.compile(r"<U\+(10[0-9A-F]{4}|[0-9A-F]{4,5})>")


class Transition(NamedTuple):
    label: int
    weight: float
    target: int


class CharacterLattice:
    """`fst` is the user's machine, trimmed, with code points as its output labels."""

    def __init__(self, machine: object) -> None:
        self.fst = _with_code_points(checked_machine(machine).copy().connect())
        if self.fst.properties(ACYCLIC, True) != ACYCLIC:
            raise FstsegError(
                "this machine has a cycle, so it is not a lattice; compose your input with it "
                "first, as in machines.accept(text) @ machine"
            )
        self._outputs = output_acceptor(self.fst)
        self.transitions = transitions_of(self._outputs)
        if any(each.label > NUL for row in self.transitions for each in row):
            raise FstsegError("this machine writes labels that are not characters, as a boundary")
        if max(self.characters, default="") <= "\xff" and reads_bytes(self._outputs):
            raise FstsegError(f"this machine writes UTF-8 bytes, not characters; {BYTES_REMEDY}")

    @cached_property
    def characters(self) -> frozenset[str]:
        return frozenset(spell({each.label for row in self.transitions for each in row}))

    def strings(self) -> dict[str, float]:
        """Each string but the empty one, with its least weight."""
        if self.fst.properties(ACCEPTOR, True) != ACCEPTOR:
            raise FstsegError('it is a transducer; give an acceptor, such as fst.project("output")')
        paths = [1] * len(self.transitions)
        for state in reversed(range(len(paths))):
            onward = sum(paths[each.target] for each in self.transitions[state])
            paths[state] = onward + (float(self._outputs.final(state)) < inf)
        if paths and paths[0] > limits.ENUMERATION:
            raise LimitError(
                f"the acceptor has over {limits.ENUMERATION:,} paths, too many for a dictionary; "
                "use it as a grammar"
            )
        found: dict[str, float] = {}
        unread = [(0, "", 0.0)] if paths else []
        while unread:
            state, string, weight = unread.pop()
            if string and (total := weight + float(self._outputs.final(state))) < inf:
                found[string] = min(total, found.get(string, inf))
            for each in self.transitions[state]:
                unread.append((each.target, string + spell([each.label]), weight + each.weight))
        return found


def checked_machine(machine: object) -> pynini.Fst:
    if not is_machine(machine):
        raise FstsegError(
            f"expected a pynini.Fst, not {type(machine).__name__}; machines.accept(text) makes one"
        )
    if machine.arc_type() != "standard":
        raise FstsegError(
            "expected standard (tropical) arcs; convert the machine with "
            'pynini.arcmap(fst, map_type="to_std")'
        )
    if machine.num_states() and not machine.verify():
        raise FstsegError("the machine is malformed: it lacks a start, or has a bad arc or weight")
    return machine


def output_acceptor(fst: pynini.Fst) -> pynini.Fst:
    """What an acyclic machine writes, with no epsilons, from state 0 and only forward."""
    acceptor = fst.copy()
    if acceptor.project("output").rmepsilon().num_states():
        acceptor.topsort()
    return acceptor


def transitions_of(acceptor: pynini.Fst) -> list[list[Transition]]:
    return [
        [Transition(arc.olabel, float(arc.weight), arc.nextstate) for arc in acceptor.arcs(state)]
        for state in acceptor.states()
    ]


def reads_bytes(machine: pynini.Fst) -> bool:
    arcs = [
        (state, arc.ilabel, arc.nextstate)
        for state in machine.states()
        for arc in machine.arcs(state)
    ]
    return bool(arcs) and are_bytes(*zip(*arcs, strict=True))


def _with_code_points(fst: pynini.Fst) -> pynini.Fst:
    """A symbol table, where there is one, says which character each label is."""
    if (names := fst.output_symbols()) is None:
        return fst
    pairs = []
    for each in {arc.olabel for state in fst.states() for arc in fst.arcs(state)} - {EPSILON}:
        name = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), names.find(each))
        if len(name) != 1:
            raise FstsegError(
                f"this machine writes the symbol {name!r}, which is not one character; compose it "
                "with a transducer that spells its symbols"
            )
        pairs.append((each, label(name)))
    is_acceptor = fst.properties(ACCEPTOR, True) == ACCEPTOR and fst.input_symbols() is None
    fst.set_output_symbols(None)
    return fst.relabel_pairs(pairs if is_acceptor else None, pairs) if pairs else fst

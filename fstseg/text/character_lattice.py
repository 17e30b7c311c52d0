"""A user's lattice: an acyclic, weighted machine that writes characters."""

import re
from collections.abc import Callable, Iterator
from math import inf
from typing import NamedTuple

import pynini
from pywrapfst import ACCEPTOR, ACYCLIC

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.lazy import cached_property
from fstseg.text.labels import EPSILON, NUL, is_machine, label, spell

LEAD_BYTES = range(0xC2, 0xF5)
CONTINUATION_BYTES = range(0x80, 0xC0)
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
        if reads_bytes(self._outputs):
            raise FstsegError(
                "this machine writes UTF-8 bytes, not characters; build it with machines.accept, "
                "or inside `with pynini.default_token_type('utf8')`"
            )

    @cached_property
    def characters(self) -> frozenset[str]:
        return frozenset(spell(each.label for row in self.transitions for each in row))

    def windows(self, pending: Callable[[str], int]) -> Iterator[str]:
        """Substrings that, between them, hold every word that lies on a path.

        `pending` gives the length of the longest ending of a string that begins a word.
        """
        contexts: dict[int, dict[str, None]] = {0: {"": None}}
        for state, row in enumerate(self.transitions):
            for context in contexts.pop(state):
                for each in row:
                    yield (window := context + spell([each.label]))
                    kept = window[len(window) - pending(window) :]
                    contexts.setdefault(each.target, {})[kept] = None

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


def reads_bytes(acceptor: pynini.Fst) -> bool:
    """Bytes pass for Latin-1, but there a lead byte is never followed by continuations alone."""
    arcs = [arc for state in acceptor.states() for arc in acceptor.arcs(state)]
    after_leads = {arc.nextstate for arc in arcs if arc.ilabel in LEAD_BYTES}
    return all(arc.ilabel < 0x100 for arc in arcs) and any(
        acceptor.num_arcs(state)
        and all(arc.ilabel in CONTINUATION_BYTES for arc in acceptor.arcs(state))
        for state in after_leads
    )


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

"""The strings of a finite acceptor, counted exactly and listed lazily."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import pynini
from pywrapfst import Weight

from fstseg.lazy import cached_property
from fstseg.text.labels import BOUNDARY

_NOT_FINAL = Weight.zero("tropical")


@dataclass(frozen=True)
class Paths:
    """A trim, deterministic, acyclic acceptor. It starts in state 0 and its arcs lead forward."""

    arcs: tuple[tuple[tuple[int, int], ...], ...]
    """Each state's (label, next state) pairs, by label. The boundary is the greatest label, so
    strings come out with their longest words first."""

    finals: frozenset[int]

    @classmethod
    def read(cls, acceptor: pynini.Fst) -> "Paths":
        fst = acceptor.copy().connect().topsort().arcsort()
        return cls(
            tuple(
                tuple((arc.ilabel, arc.nextstate) for arc in fst.arcs(state))
                for state in fst.states()
            ),
            frozenset(state for state in fst.states() if fst.final(state) != _NOT_FINAL),
        )

    @cached_property
    def count(self) -> int:
        total = 0
        # A count can run to thousands of digits, so each is dropped once it is passed on.
        ways_in = defaultdict(int, {0: 1})
        for state, arcs in enumerate(self.arcs):
            ways = ways_in.pop(state)
            if state in self.finals:
                total += ways
            for _, following in arcs:
                ways_in[following] += ways
        return total

    def accepts(self, string: Iterable[int]) -> bool:
        if not self.arcs:
            return False
        state = 0
        for each in string:
            state = dict(self.arcs[state]).get(each, -1)
            if state < 0:
                return False
        return state in self.finals

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        if 0 in self.finals:
            yield ()
        string: list[int] = []
        untried = [iter(self.arcs[0])] if self.arcs else []
        while untried:
            arc = next(untried[-1], None)
            if arc is None:
                untried.pop()
                del string[-1:]
                continue
            each, state = arc
            string.append(each)
            if state in self.finals:
                yield tuple(string)
            untried.append(iter(self.arcs[state]))

    def labels_inside_words(self) -> set[int]:
        """The labels that some string follows with a character rather than a boundary."""
        goes_on = [any(each != BOUNDARY for each, _ in arcs) for arcs in self.arcs]
        return {
            each
            for arcs in self.arcs
            for each, state in arcs
            if each != BOUNDARY and goes_on[state]
        }

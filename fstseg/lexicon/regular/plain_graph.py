"""An analyser's surface side without its flags, for what needs all its words at once."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.lexicon.regular.analyser import Analyser
from fstseg.runtime.tables.word_acceptor import OTHER
from fstseg.text.labels import EPSILON, spell


class PlainArc(NamedTuple):
    read: int
    cost: int
    target: int


@dataclass(frozen=True)
class PlainGraph:
    """It starts in state 0, and every arc leads on to a final state."""

    arcs: list[list[PlainArc]]
    finals: dict[int, int]

    @classmethod
    def of(cls, analyser: Analyser) -> "PlainGraph":
        """Each state is copied for each setting of the flags that reaches it."""
        places, numbers, size = [analyser.start], {analyser.start: 0}, 0
        arcs: list[list[PlainArc]] = []
        for place in places:
            arcs.append([])
            for step in analyser.steps(place):
                if step.target not in numbers:
                    numbers[step.target] = len(places)
                    places.append(step.target)
                arcs[-1].append(PlainArc(step.read, step.cost, numbers[step.target]))
            if (size := size + len(arcs[-1])) > limits.PLAIN_ARCS:
                raise LimitError(
                    f"without its flags the analyser has over {limits.PLAIN_ARCS:,} arcs, too many "
                    "to take whole; keep the words of one text, with lexicon.restrict(text)"
                )
        costs = enumerate(map(analyser.final_cost, places))
        finals = {state: cost for state, cost in costs if cost is not None}
        useful = _leading_to(finals, arcs)
        return cls([[arc for arc in row if arc.target in useful] for row in arcs], finals)

    def strings(self) -> set[str] | None:
        """None if there is no end to them, or too many to list."""
        following = {state: [arc.target for arc in row] for state, row in enumerate(self.arcs)}
        try:
            last_to_first = list(TopologicalSorter(following).static_order())
        except CycleError:
            return None
        paths = [0] * len(self.arcs)
        for state in last_to_first:
            paths[state] = (state in self.finals) + sum(paths[each] for each in following[state])
            if paths[state] > limits.ENUMERATION:
                return None
        if any(arc.read == OTHER for row in self.arcs for arc in row):
            return None
        found, unread = set(), [(0, "")]
        while unread:
            state, string = unread.pop()
            if state in self.finals:
                found.add(string)
            for read, _, target in self.arcs[state]:
                unread.append((target, string if read == EPSILON else string + spell([read])))
        return found


def _leading_to(finals: Iterable[int], arcs: list[list[PlainArc]]) -> set[int]:
    sources = defaultdict(list)
    for state, row in enumerate(arcs):
        for arc in row:
            sources[arc.target].append(state)
    found, unread = set(finals), list(finals)
    while unread:
        new = set(sources[unread.pop()]) - found
        found |= new
        unread += new
    return found

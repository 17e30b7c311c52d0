"""A lattice with one whole word on each arc, as decoders and language models want it."""

import sys
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from math import inf
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.lattice.beams import BeamChoice, chosen_beam
from fstseg.lattice.determinization import determinized
from fstseg.lattice.graph import START, Edge, Node, spaced_text
from fstseg.runtime.constants import SCALE
from fstseg.runtime.lattice.costs import PathCosts, least_cost
from fstseg.runtime.lattice.flat import FlatLattice

if TYPE_CHECKING:
    import pynini

    from fstseg.machines.words import WordLabels


class WordArc(NamedTuple):
    source: int
    target: int
    word: str
    start: int
    end: int
    cost: float
    """In nats."""


@dataclass(frozen=True)
class WordLattice:
    """Arcs in order of their source. They lead from state 0 to `final`, and only forward."""

    final: int
    arcs: list[WordArc]

    def acceptor(self, labels: "WordLabels") -> "pynini.Fst":
        arcs = ((arc.source, arc.target, arc.word, arc.cost) for arc in self.arcs)
        return labels.acceptor(arcs, {self.final: 0})


class _Cut(NamedTuple):
    """A boundary, and what tells it from others at its position: a node, or the edge around it."""

    position: int
    place: Hashable


_START, _FINAL = _Cut(0, START), _Cut(sys.maxsize, None)

_Key = TypeVar("_Key")

_Words = dict[tuple[_Cut, _Cut, int, int], float]
"""The cost of each word, by the cuts that it joins, its start and its end."""


def word_lattice(text: str, lattice: FlatLattice, beam: BeamChoice = "auto") -> WordLattice:
    """Each tokenization has one path, with the cost of its cheapest. Whitespace gets no arc."""
    # Where an edge may stop inside a word, any span may be a word, and there are too many.
    nats = chosen_beam(beam, needs_pruning=lattice.trimmed().has_unfinished_words)
    words = _words(text, lattice, SCALE * nats)
    # Different phrases can spell the same words; determinization merges their paths.
    spelled = ((cut, to, (start, end), cost) for (cut, to, start, end), cost in words.items())
    steps = determinized(spelled, _START, _FINAL)
    positions = {0: 0} | {target: end for _, target, (_, end), _ in steps}
    number = {
        state: place for place, state in enumerate(sorted(positions, key=positions.__getitem__))
    }
    arcs = (
        WordArc(number[source], number[target], text[start:end], start, end, cost / SCALE)
        for source, target, (start, end), cost in steps
    )
    return WordLattice(len(number) - 1, sorted(arcs))


def _words(text: str, lattice: FlatLattice, beam: float) -> _Words:
    """An edge may hold several words or a part of one, so words are gathered across edges."""
    spaced, lattice = spaced_text(text, lattice), PathCosts(lattice).pruned(beam)
    edges = lattice.edges(Node, Edge)
    if beam == inf:
        _refuse_too_many(_estimated_word_count(edges))
    dearest, work = least_cost(lattice) + beam, 0
    words: _Words = {}
    from_start: dict[_Cut, float] = {_START: 0}
    # At each node, the words under way: the cut before each, where it starts, and its cost so far.
    under_way: dict[Node, dict[tuple[_Cut, int], float]] = defaultdict(dict)
    under_way[START][_START, 0] = 0
    for edge, to_end in zip(edges, _costs_to_end(lattice), strict=True):
        for (cut, start), cost in under_way[edge.source].items():
            cost += edge.cost
            if from_start[cut] + cost + to_end > dearest:
                continue
            for end in edge.cuts:
                if not spaced[start:end].isspace():
                    following = _Cut(end, edge.target if end == edge.end else edge)
                    _keep_cheapest(words, (cut, following, start, end), cost)
                    _keep_cheapest(from_start, following, from_start[cut] + cost)
                    cut, cost = following, 0
                start = end
            _keep_cheapest(under_way[edge.target], (cut, start), cost)
        _refuse_too_many(work := work + len(under_way[edge.source]))
    leftover: dict[_Cut, float] = {}
    for node in under_way:
        for (cut, _), cost in under_way[node].items() if node.position == len(text) else ():
            _keep_cheapest(leftover, cut, cost)
    return _with_one_end(words, leftover)


def _costs_to_end(lattice: FlatLattice) -> list[float]:
    """From the end of each edge."""
    return PathCosts(lattice).remainders()


def _estimated_word_count(edges: Sequence[Edge]) -> int:
    """In one pass: where a word may run through n edges, about n words end with it."""
    starts: dict[Node, int] = defaultdict(int)
    ending_at: dict[int, int] = defaultdict(int)
    for edge in edges:
        if edge.cuts:
            ending_at[edge.cuts[0]] = max(ending_at[edge.cuts[0]], starts[edge.source])
        else:
            starts[edge.target] = max(starts[edge.target], starts[edge.source] + 1)
    return sum(ending_at.values())


def _refuse_too_many(count: int) -> None:
    if count > limits.MACHINE_ARCS:
        raise LimitError(
            f"this lattice has over {limits.MACHINE_ARCS:,} words or their beginnings; "
            "give a smaller beam, or shorten the text"
        )


def _with_one_end(words: _Words, leftover: dict[_Cut, float]) -> _Words:
    """Lead each last word to one final state, and charge it for the whitespace after it."""
    joined: _Words = {}
    for (cut, following, start, end), cost in words.items():
        target = _FINAL if following in leftover else following
        _keep_cheapest(joined, (cut, target, start, end), cost + leftover.get(following, 0))
    return joined


def _keep_cheapest(costs: dict[_Key, float], key: _Key, cost: float) -> None:
    costs[key] = min(cost, costs.get(key, inf))

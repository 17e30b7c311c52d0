"""Edges to a pynini machine and back."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import gcd

import pynini
from pywrapfst import Arc

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.lattice.graph import START, Edge, Node, trimmed
from fstseg.machines.acceptors import FREE
from fstseg.machines.transducers import boundary_label, refuse_boundary_in
from fstseg.runtime.constants import COST_LIMIT
from fstseg.text.boundary import Boundary
from fstseg.text.characters import character_gaps
from fstseg.text.labels import BOUNDARY, EPSILON, labels


def acceptor_of(
    text: str, edges: Sequence[Edge], boundary: str | None, spaced: str = ""
) -> pynini.Fst:
    fst = text_machine(text, edges, boundary, spaced)
    fst.project("output").rmepsilon()
    return fst


def text_machine(
    text: str, edges: Iterable[Edge], boundary: str | None, spaced: str = ""
) -> pynini.Fst:
    """From `text` to its tokenizations as `fstseg.machines` writes them: without whitespace.

    `spaced` is the text with a space for anything else that counts as one.
    """
    spaced = spaced or text
    end_label, gaps = boundary_label(boundary), character_gaps(spaced)
    refuse_boundary_in("".join(text.split()), boundary)
    open_gaps = (at for at, gap in enumerate(gaps) if gap != Boundary.NO)
    blanks = {
        at
        for start, end in pairwise(open_gaps)
        if spaced[start:end].isspace()
        for at in range(start, end)
    }
    fst = transducer_of(text, trimmed(edges, len(text)), unwritten=blanks)
    fst.relabel_pairs(opairs=[(BOUNDARY, end_label)])
    return fst


def transducer_of(text: str, edges: Sequence[Edge], unwritten: Container[int] = ()) -> pynini.Fst:
    """From `text` to its tokenizations. An edge is a chain that ends in an epsilon arc."""
    arcs = sum(edge.end - edge.start + len(edge.cuts) + 1 for edge in edges)
    if arcs > limits.MACHINE_ARCS:
        raise LimitError(
            f"this lattice needs {arcs:,} arcs and the limit is {limits.MACHINE_ARCS:,}; "
            "use a shorter text"
        )
    fst = pynini.Fst()
    states: dict[Node, int] = defaultdict(fst.add_state)
    fst.set_start(states[START])
    for edge in edges:
        state = states[edge.source]
        for start, end in pairwise((edge.start, *edge.cuts, edge.end)):
            # A space that no cut follows is inside the word that goes on after it.
            written = any(at not in unwritten for at in range(start, end + (end not in edge.cuts)))
            for character in labels(text[start:end]):
                state = add_step(fst, state, character, character if written else EPSILON)
            if written and end in edge.cuts:
                state = add_step(fst, state, EPSILON, BOUNDARY)
        fst.add_arc(state, Arc(EPSILON, EPSILON, edge.cost, states[edge.target]))
    for node, state in states.items():
        if node.position == len(text):
            fst.set_final(state)
    return fst


def add_step(fst: pynini.Fst, state: int, read: int, written: int) -> int:
    """Add a free arc to a new state, and return that state."""
    following: int = fst.add_state()
    fst.add_arc(state, Arc(read, written, FREE, following))
    return following


def edges_of(composed: pynini.Fst, hubs: Mapping[int, int] | None = None) -> Iterator[Edge]:
    """Read an acyclic transducer as edges, each of which ends in an arc that reads nothing.

    `hubs` maps what those arcs write to the state that they enter. By default they write nothing.
    """
    if not composed.num_states():
        return
    nodes = {composed.start(): START}
    unread = [composed.start()]
    while unread:
        source = nodes[unread[-1]]
        walks: list[tuple[int, int, tuple[int, ...], int]] = [
            (unread.pop(), source.position, (), 0)
        ]
        while walks:
            state, position, cuts, cost = walks.pop()
            for arc in composed.arcs(state):
                cuts_now = (*cuts, position) if arc.olabel == BOUNDARY else cuts
                cost_now = cost + int(float(arc.weight))
                if arc.ilabel != EPSILON or arc.olabel not in (hubs or (EPSILON,)):
                    walks.append((arc.nextstate, position + bool(arc.ilabel), cuts_now, cost_now))
                    continue
                if arc.nextstate not in nodes:
                    nodes[arc.nextstate] = Node(
                        position, hubs[arc.olabel] if hubs else arc.nextstate
                    )
                    unread.append(arc.nextstate)
                yield Edge(source, nodes[arc.nextstate], cuts_now, cost_now)


def shortest_edges(text: str, edges: Sequence[Edge]) -> Sequence[Edge]:
    """The edges of pynini's shortest path. If others tie with it, theirs too, for the tie rule.

    Its sums are 32-bit floats. Where they could round, every edge is left to the exact search.
    The costs that come back keep their proportions, but not always their unit.
    """
    edges = _in_whole_units(edges)
    reach: dict[Node, float] = {START: 0}
    for edge in edges:
        reach[edge.target] = max(reach.get(edge.target, 0), reach[edge.source] + abs(edge.cost))
    if max(reach.values()) >= COST_LIMIT:
        return edges
    machine = transducer_of(text, edges)
    tied = pynini.prune(machine, weight=0)
    has_ties = any(tied.num_arcs(state) > 1 for state in tied.states())
    return list(edges_of(tied if has_ties else pynini.shortestpath(machine)))


def _in_whole_units(edges: Sequence[Edge]) -> Sequence[Edge]:
    fractions = {cost: Fraction(cost) for cost in {edge.cost for edge in edges}}
    denominator = max((each.denominator for each in fractions.values()), default=1)
    if denominator == 1:
        return edges
    unit = Fraction(gcd(*(int(each * denominator) for each in fractions.values())), denominator)
    whole = {cost: int(each / unit) for cost, each in fractions.items()}
    return [edge._replace(cost=whole[edge.cost]) for edge in edges]

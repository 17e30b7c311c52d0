"""The nodes and edges of a lattice."""

from collections.abc import Iterable
from typing import NamedTuple

from fstseg.runtime.lattice.flat import FlatLattice
from fstseg.text.whitespace import with_plain_spaces


class Node(NamedTuple):
    """A position in the text, and whatever the model remembers there."""

    position: int
    state: int = 0


START = Node(0)


class Edge(NamedTuple):
    """A stretch of text and one way to cut it. It decides the gaps after its start, to its end."""

    source: Node
    target: Node
    cuts: tuple[int, ...]
    """The positions of its boundaries, rising. A whole word has just its end."""
    cost: float
    """In 256ths of a nat: a whole number, or a binary fraction short enough to add exactly."""

    @property
    def start(self) -> int:
        return self.source.position

    @property
    def end(self) -> int:
        return self.target.position


def word_edge(start: int, end: int, cost: int) -> Edge:
    return Edge(Node(start), Node(end), (end,), cost)


def trimmed(edges: Iterable[Edge], length: int) -> list[Edge]:
    """The edges on some path through the whole text, by end. Of twins, only the cheapest stays."""
    cheapest: dict[tuple[Node, Node, tuple[int, ...]], Edge] = {}
    reached = {START}
    for edge in sorted(edges, key=lambda edge: (edge.target, edge.source, edge.cost)):
        if edge.source in reached:
            cheapest.setdefault(edge[:3], edge)
            reached.add(edge.target)
    useful = {node for node in reached if node.position == length}
    kept = []
    for edge in reversed(cheapest.values()):
        if edge.target in useful:
            kept.append(edge)
            useful.add(edge.source)
    return kept[::-1]


def spaced_text(text: str, lattice: FlatLattice) -> str:
    """With a space for whatever else parts the lattice's words as one does."""
    return with_plain_spaces(text) if lattice.parts_at_zero_width else text

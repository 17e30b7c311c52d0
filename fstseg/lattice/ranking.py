"""The cheapest tokenizations of a lattice, exactly and each once.

Many paths may spell one tokenization. So the search decides gaps rather than edges, from the end
of the text backwards, and carries every edge that agrees with its decisions: determinization, done
only where the search goes (Mohri and Riley 2002).

The tie rule: of two tokenizations that cost the same, the one with the longer last word comes
first; if that is the same, the one with the longer word before it, and so on. MeCab has the
opposite rule.
"""

from collections.abc import Iterator
from heapq import heappop, heappush, nsmallest
from typing import NamedTuple

from fstseg.lattice.graph import START, Edge, Incoming, Node, final_nodes

_Frontier = dict[Edge, float]
"""The edges that decide the next gap, each with the cost of the cheapest whole path through it."""

_Cuts = tuple[int, "_Cuts"] | None


class _Branch(NamedTuple):
    cost: float
    turns: tuple[int, ...]
    """Where it left the cheapest way (-gap if ties favour that turn, else +gap), then 0."""
    gap: int
    frontier: _Frontier
    cuts: _Cuts


def cheapest(
    incoming: Incoming, length: int, count: int, *, prefers_short_words: bool = False
) -> Iterator[tuple[float, list[int]]]:
    """Up to `count` tokenizations, each as its cost and the ends of its words."""
    distance: dict[Node, float] = {START: 0}
    for node, edges in incoming.items():
        distance[node] = min(distance[edge.source] + edge.cost for edge in edges)

    def moved_to(gap: int, frontier: _Frontier) -> _Frontier:
        moved = {edge: cost for edge, cost in frontier.items() if edge.start < gap}
        for edge, cost in frontier.items():
            if edge.start == gap:
                for before in incoming.get(edge.source, ()):
                    through = cost - distance[edge.source] + distance[before.source] + before.cost
                    moved[before] = min(through, moved.get(before, through))
        return moved

    finals = final_nodes(incoming, length)
    last = {e: distance[e.source] + e.cost for node in finals for e in incoming.get(node, ())}
    branches = [_Branch(min(distance[node] for node in finals), (0,), length, last, None)]
    while branches and count:
        cost, turns, first_gap, frontier, cuts = heappop(branches)
        count -= 1
        for gap in range(first_gap, 0, -1):
            sides: tuple[_Frontier, _Frontier] = {}, {}
            for edge, through in frontier.items():
                sides[gap in edge.cuts][edge] = through
            is_favoured = cost in sides[prefers_short_words].values()
            cut = is_favoured == prefers_short_words
            if count and (other := sides[not cut]):
                turn = (*turns[:-1], gap if is_favoured else -gap, 0)
                heappush(branches, _Branch(min(other.values()), turn, gap, other, cuts))
                if len(branches) > 2 * count:
                    branches = nsmallest(count, branches)
            cuts = (gap, cuts) if cut else cuts
            frontier = moved_to(gap - 1, sides[cut])
        yield cost, list(_unlinked(cuts))


def _unlinked(cuts: _Cuts) -> Iterator[int]:
    while cuts:
        gap, cuts = cuts
        yield gap

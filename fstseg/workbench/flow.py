"""How a lattice's probability flows through its edges, and so through each reading of a stretch."""

from bisect import bisect_right
from collections import defaultdict
from heapq import nlargest
from math import exp, log
from operator import itemgetter

from fstseg.lattice.graph import START, Edge, Node
from fstseg.lattice.lattice import Lattice
from fstseg.runtime.constants import SCALE
from fstseg.theory.shapes import Ends

# A stretch has exponentially many readings, so each node passes on only its likeliest.
_KEPT = 64


class Flow:
    def __init__(self, lattice: Lattice) -> None:
        self._edges = lattice.edges
        self._leaving: dict[Node, list[Edge]] = defaultdict(list)
        for edge in lattice.edges:
            self._leaving[edge.source].append(edge)
        # The logarithm of the weight of all ways from a node to the end.
        ahead: dict[Node, float] = defaultdict(float)
        self._chance: dict[Edge, float] = {}
        for node in sorted(self._leaving, reverse=True):
            ways = {edge: ahead[edge.target] - edge.cost / SCALE for edge in self._leaving[node]}
            top = max(ways.values())
            ahead[node] = top + log(sum(exp(way - top) for way in ways.values()))
            self._chance |= {edge: exp(way - ahead[node]) for edge, way in ways.items()}
        self._passing: dict[Node, float] = defaultdict(float, {START: 1.0})
        for edge in lattice.edges:
            self._passing[edge.target] += self.probability(edge)
        self._ends = [edge.end for edge in lattice.edges]
        self._longest = max((edge.end - edge.start for edge in lattice.edges), default=0)

    def probability(self, edge: Edge) -> float:
        """That a path takes this edge."""
        return self._passing[edge.source] * self._chance[edge]

    def readings(self, start: int, end: int) -> dict[Ends, float]:
        """The probability of each way to cut inside a stretch, whatever happens outside it."""
        found: dict[Ends, float] = defaultdict(float)
        waiting: dict[Node, dict[Ends, float]] = defaultdict(lambda: defaultdict(float))

        def follow(edge: Edge, before: Ends, probability: float) -> None:
            cuts = before + tuple(cut - start for cut in edge.cuts if start < cut < end)
            if edge.end >= end - 1:
                found[(*cuts, end - start)] += probability
            else:
                waiting[edge.target][cuts] += probability

        first, last = (bisect_right(self._ends, at) for at in (start, start + self._longest))
        for edge in self._edges[first:last]:
            if edge.start <= start:
                follow(edge, (), self.probability(edge))
        while waiting:
            node = min(waiting)
            for cuts, probability in nlargest(_KEPT, waiting.pop(node).items(), key=itemgetter(1)):
                for edge in self._leaving[node]:
                    follow(edge, cuts, probability * self._chance[edge])
        return {ends: min(probability, 1.0) for ends, probability in found.items()}

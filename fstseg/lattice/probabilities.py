"""A lattice as a distribution: a path weighs exp(-cost), a tokenization the sum of its paths."""

from collections import defaultdict
from collections.abc import Iterable
from math import exp, log
from random import Random

from fstseg.lattice.graph import START, Edge, Incoming, Node, final_nodes
from fstseg.runtime.constants import SCALE

# Any span may be an unknown word, so the list of all words would be quadratic in the text.
_NEGLIGIBLE = 1e-12


class Distribution:
    def __init__(self, incoming: Incoming, length: int) -> None:
        self._incoming, self._length = incoming, length
        self._log_weight = {START: 0.0}
        for node, edges in incoming.items():
            self._log_weight[node] = _log_sum(map(self._log_weight_through, edges))
        finals = final_nodes(incoming, length)
        total = _log_sum(self._log_weight[node] for node in finals)
        self._endings = {node: exp(self._log_weight[node] - total) for node in finals}

    def marginals(self) -> tuple[list[float], dict[tuple[int, int], float]]:
        """The probability of a boundary at each position, and of each span being a word."""
        boundaries = [1.0] + [0.0] * self._length
        words: dict[tuple[int, int], float] = defaultdict(float)
        # For each node: the probability of passing it in a word that ends at each position.
        passing: dict[Node, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        for node, probability in self._endings.items():
            passing[node][node.position] = probability
        for node, edges in reversed(list(self._incoming.items())):
            word_ends = passing.pop(node, {})
            for edge in edges:
                share = self._share(edge)
                for word_end, probability in word_ends.items():
                    if (flow := share * probability) < _NEGLIGIBLE:
                        continue
                    for cut in reversed(edge.cuts):
                        boundaries[cut] += flow
                        if cut < word_end:
                            words[cut, word_end] += flow
                        word_end = cut
                    passing[edge.source][word_end] += flow
        words |= {(0, end): probability for end, probability in passing[START].items() if end}
        return boundaries, dict(sorted(words.items()))

    def sample(self, random: Random) -> list[int]:
        """The word ends of one tokenization, drawn in proportion to its probability."""
        [node] = random.choices(list(self._endings), list(self._endings.values()))
        ends: list[int] = []
        while node != START:
            edges = self._incoming[node]
            [edge] = random.choices(edges, list(map(self._share, edges)))
            ends += reversed(edge.cuts)
            node = edge.source
        return ends[::-1]

    def _share(self, edge: Edge) -> float:
        """The probability that a path through the edge's target came by this edge."""
        return exp(self._log_weight_through(edge) - self._log_weight[edge.target])

    def _log_weight_through(self, edge: Edge) -> float:
        return self._log_weight[edge.source] - edge.cost / SCALE


def _log_sum(logarithms: Iterable[float]) -> float:
    values = list(logarithms)
    top = max(values)
    return top + log(sum(exp(value - top) for value in values))

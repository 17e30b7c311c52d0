"""Weighted determinization of an acyclic acceptor, so that word lattices need no pynini.

It equals `pynini.determinize`, down to the numbers of the states, and the tests hold it to that.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from math import inf

from fstseg import limits
from fstseg.errors import LimitError

Label = tuple[int, int]
"""The start and the end of a word."""

_ARCS_A_STATE = 25  # a state, with its subset, takes the memory of so many arcs


def determinized(
    arcs: Iterable[tuple[Hashable, Hashable, Label, float]], start: Hashable, final: Hashable
) -> list[tuple[int, int, Label, float]]:
    """One path for each string of labels, from state 0. An arc is (source, target, label, cost)."""
    leaving = _on_whole_paths(arcs, final)
    budget = limits.STATE_GROWTH * len(leaving) + limits.MACHINE_ARCS // _ARCS_A_STATE
    # A state of the result is some old states, each with the cost that is still owed there.
    subsets: list[frozenset[tuple[Hashable, float]]] = [frozenset({(start, 0)})]
    numbers = {subsets[0]: 0}
    steps = []
    for number, subset in enumerate(subsets):
        reached: dict[Label, dict[Hashable, float]] = defaultdict(dict)
        for state, owed in subset:
            for target, label, cost in leaving[state]:
                reached[label][target] = min(owed + cost, reached[label].get(target, inf))
        for label, costs in sorted(reached.items()):
            least = min(costs.values())
            following = frozenset((target, cost - least) for target, cost in costs.items())
            if following not in numbers:
                numbers[following] = len(subsets)
                subsets.append(following)
            steps.append((number, numbers[following], label, least))
        if len(subsets) > budget:
            raise LimitError(
                f"this lattice needs more than {int(budget):,} states, as its words overlap in "
                "too many ways; give a smaller beam, or shorten the text"
            )
    return steps


def _on_whole_paths(
    arcs: Iterable[tuple[Hashable, Hashable, Label, float]], final: Hashable
) -> dict[Hashable, list[tuple[Hashable, Label, float]]]:
    """The arcs that leave each state, without those that cannot lead to `final`."""
    entering = defaultdict(list)
    for source, target, label, cost in arcs:
        entering[target].append((source, label, cost))
    leaving: dict[Hashable, list[tuple[Hashable, Label, float]]] = defaultdict(list)
    pending = [final]
    for target in pending:
        for source, label, cost in entering[target]:
            if source not in leaving:
                pending.append(source)
            leaving[source].append((target, label, cost))
    return leaving

"""The lattice that each decoder searches."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from pywrapfst import Arc

from fstseg.lattice.graph import START, Edge, Node, trimmed
from fstseg.lattice.machine import add_step, edges_of
from fstseg.lattice.path_filter import PathFilter
from fstseg.machines.labels import EPSILON, accept, labels
from fstseg.models.phrase.machine import HUB_LABELS, cut_hubs, table_machine
from fstseg.models.phrase.table import Counts, PhraseTable, phrase_cost
from fstseg.rules.constraints import Constraints
from fstseg.runtime.phrase import CLOSED


def composed_edges(
    table: PhraseTable, text: str, constraints: Constraints, algorithm: str
) -> list[Edge]:
    """Algorithm 1, or the compatibility check alone: the text composed with the table."""
    machine = table_machine(table, table.restrict(text).items(), algorithm)
    # An offer may bridge a place that no phrase can. So each character gets a free way through,
    # which keeps every phrase in the composition. No real phrase is free.
    folded = table.folding.apply(text)
    for hub, character in product(HUB_LABELS.values(), labels("".join(set(folded)))):
        machine.add_arc(
            add_step(machine, hub, character, character), Arc(EPSILON, min(HUB_LABELS), 0, CLOSED)
        )
    composed = accept(folded) @ machine
    guesses = (edge for edge in edges_of(composed, HUB_LABELS) if edge.cost)
    offers = (
        Edge(Node(start, hub), Node(end, CLOSED), (end,), cost)
        for start, end, cost in constraints.offers
        for hub in cut_hubs(algorithm)
    )
    return trimmed(constraints.obeyed(guesses, offers), len(text))


class _Hypothesis(NamedTuple):
    """What the rest of the search needs to know of a path."""

    joins: int
    """Its latest gaps, 1 for `$`: as many as a later backward match can reach."""
    watched: int


def dependency_edges(
    table: PhraseTable, text: str, constraints: Constraints, beam: int, margin: int
) -> list[Edge]:
    """Algorithm 2: k-best search with the backward dependency match.

    Each position keeps its `beam` cheapest hypotheses, if they are within `margin` of the best.
    """
    guessed, listed = constraints.for_guesses(), PathFilter(constraints.gaps)
    offers = defaultdict(list)
    for start, end, cost in constraints.offers:
        if listed.fits(start, end, [end]):
            offers[end].append((start, cost))
    kept = [{_Hypothesis(0, guessed.watched_from(0)): (START, 0)}]
    edges: list[Edge] = []

    def extensions(
        end: int, found: list[Counts]
    ) -> Iterator[tuple[_Hypothesis, int, int, tuple[int, ...], int]]:
        """Each as (hypothesis, its position, the gaps so far with 1 for `#`, cuts, cost)."""
        for start, cost in offers[end]:
            for before in kept[start]:
                if not before.joins & 1:
                    yield before, start, ~before.joins << end - start | 1, (end,), cost
        for length, counts in enumerate(found, 1):
            start = end - length
            for pattern, alone in table.likelihoods(counts, length, table.smoothing / 4).items():
                cuts = tuple(at for at in range(start + 1, end + 1) if pattern >> end - at & 1)
                for before in kept[start] if guessed.fits(start, end, cuts) else ():
                    history = ~before.joins << length | pattern % 2**length
                    compatible = history >> length & 1 == pattern >> length
                    if compatible and (p := table.in_context(found, length, history, alone)):
                        yield before, start, history, cuts, phrase_cost(p)

    for end in range(1, len(text) + 1):
        found = table.ending_at(text, end)
        totals: dict[_Hypothesis, int] = {}
        arrivals = defaultdict(list)
        for before, start, history, cuts, cost in extensions(end, found):
            if (watched := guessed.watched_after(before.watched, end, cuts)) is not None:
                after = _Hypothesis(~history % 2 ** len(found), watched)
                source, so_far = kept[start][before]
                totals[after] = min(so_far + cost, totals.get(after, so_far + cost))
                arrivals[after].append((source, cuts, cost))
        ranked = sorted(totals, key=lambda after: (totals[after], after))[:beam]
        survivors = [after for after in ranked if totals[after] <= totals[ranked[0]] + margin]
        kept.append({after: (Node(end, n), totals[after]) for n, after in enumerate(survivors)})
        for after, (node, _) in kept[end].items():
            edges += (Edge(source, node, cuts, cost) for source, cuts, cost in arrivals[after])
    return trimmed(edges, len(text))

"""Units of weight, beams and ties, for machines that users go on to compose."""

from array import array
from collections import defaultdict
from collections.abc import Container
from heapq import heappop, heappush
from math import inf, ulp

import pynini
from pywrapfst import Arc, Weight

from fstseg.runtime.constants import SCALE
from fstseg.text.labels import BOUNDARY, EPSILON

_FLOAT32_ULPS = 2**29  # in those of a double


def in_nats(fst: pynini.Fst) -> pynini.Fst:
    """From 256ths of a nat. A power of a tropical weight is a multiple."""
    return pynini.arcmap(fst, map_type="power", power=1 / SCALE)


def pruned(fst: pynini.Fst, beam: float) -> pynini.Fst:
    if beam == inf or not fst.num_states():
        return fst
    # OpenFst sums in 32 bits, and from both ends: with no slack, rounding can lose the best path.
    largest = max(abs(float(each)) for each in pynini.shortestdistance(fst))
    return pynini.prune(fst, weight=beam + 64 * _resolution(largest))


def with_tie_rule(fst: pynini.Fst, variants: Container[int] = ()) -> pynini.Fst:
    """Of best paths that tie, make one the cheapest, by a hair.

    It writes the fewest `variants`, which are the characters that a dictionary spells otherwise.
    Of those that do, it has the longer last word.
    """
    if not fst.num_states():
        return fst
    fst.topsort()
    distances = pynini.shortestdistance(fst)
    best_arcs, totals = _near_best_paths(fst, distances)
    best = min(totals.values())
    hair = 2 * _resolution(max(abs(best), *(abs(float(distances[state])) for state in totals)))

    def make_dearer(source: int, place: int, arc: Arc) -> None:
        (arcs := fst.mutable_arcs(source)).seek(place)
        arcs.set_value(Arc(arc.ilabel, arc.olabel, float(arc.weight) + hair, arc.nextstate))

    fewest = {0: 0}
    for state in sorted(best_arcs):
        ways = [(fewest[way[0]] + (way[2].olabel in variants), way) for way in best_arcs[state]]
        fewest[state] = min(count for count, _ in ways)
        best_arcs[state] = [way for count, way in ways if count == fewest[state]]
        for count, way in ways:
            if count > fewest[state]:
                make_dearer(*way)
    ends = [state for state, total in totals.items() if total == best]
    least = min(fewest[state] for state in ends)
    for state in ends:
        if fewest[state] > least:
            fst.set_final(state, float(fst.final(state)) + hair)
    # Backwards along all best paths at once, a gap stays uncut if any of them leaves it so.
    frontier, seen = [state for state in ends if fewest[state] == least], set()
    while frontier:
        writing = []
        for state in frontier:
            for source, place, arc in best_arcs[state] if state not in seen else ():
                if arc.olabel == EPSILON:
                    frontier.append(source)
                else:
                    writing.append((source, place, arc))
            seen.add(state)
        frontier = [source for source, _, arc in writing if arc.olabel != BOUNDARY]
        for source, place, arc in writing if frontier else ():
            if arc.olabel == BOUNDARY:
                make_dearer(source, place, arc)
        frontier = frontier or [source for source, _, _ in writing]
    return fst


def _near_best_paths(
    fst: pynini.Fst, distances: list[Weight]
) -> tuple[dict[int, list[tuple[int, int, Arc]]], dict[int, float]]:
    """Each state's cheapest arcs in, as (source, place, arc), and the cost of ending there.

    Only states on or near a best path are visited: a wide lattice has thousands more.
    """
    onward = pynini.shortestdistance(fst, reverse=True)
    best = float(onward[0])
    # The two sums are rounded in different orders, a little at each arc of a path.
    slack = fst.num_states() * _resolution(2 * abs(best)) + 1 / SCALE
    best_arcs: dict[int, list[tuple[int, int, Arc]]] = defaultdict(list)
    totals, waiting = {}, [0]
    while waiting:
        distance = _single(distances[state := heappop(waiting)])
        totals[state] = _single(distance + _single(fst.final(state)))
        for place, arc in enumerate(fst.arcs(state)):
            target, reached = arc.nextstate, distance + float(arc.weight)
            if reached + float(onward[target]) > best + slack:
                continue
            if _single(distance + _single(arc.weight)) <= _single(distances[target]):
                if target not in best_arcs:
                    heappush(waiting, target)
                best_arcs[target].append((state, place, arc))
    return best_arcs, totals


def _single(weight: Weight | float) -> float:
    """Rounded to 32 bits, as OpenFst's sums are. pynini gives a weight as nine decimal digits."""
    return array("f", [float(weight)])[0]


def _resolution(total: float) -> float:
    """The least step that a sum of this size keeps, and that `tokenizations` tells from a tie."""
    return _FLOAT32_ULPS * ulp(max(total, 128.0))

"""A phrase table as a weighted FST: a few hub states, and a tree of phrases leaving each."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import pynini
from pywrapfst import Arc

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.lattice.machine import add_step
from fstseg.models.phrase.table import Counts, PhraseTable, phrase_cost
from fstseg.runtime.searches.phrase import CLOSED, CLOSED_BY_NEXT, LAST_RESORT, OPEN
from fstseg.text.labels import BOUNDARY, EPSILON, label

# The compatibility check needs two hubs: the last phrase ended in # or in $. Algorithm 1 splits
# the second by what the next phrase will say, into CLOSED_BY_NEXT and OPEN.
JOINED = CLOSED + 1

HUB_LABELS = {BOUNDARY + 1 + hub: hub for hub in range(3)}
"""A phrase ends by writing the label of the hub that it enters."""


class Route(NamedTuple):
    source: int
    target: int
    cuts: int
    """The pattern without its first symbol."""
    cost: int


def table_machine(
    table: PhraseTable, phrases: Iterable[tuple[str, Counts]], algorithm: str
) -> pynini.Fst:
    """Reads folded text. Writes it with boundaries, and with a hub label after each phrase."""
    fst = pynini.Fst()
    fst.add_states(len(HUB_LABELS))
    fst.set_start(CLOSED)
    for hub in cut_hubs(algorithm):
        fst.set_final(hub)
    children: dict[tuple[int, int], int] = {}

    def child(state: int, written: int) -> int:
        if (state, written) not in children:
            read = EPSILON if written == BOUNDARY else written
            children[state, written] = add_step(fst, state, read, written)
        return children[state, written]

    for phrase, counts in phrases:
        for source, target, cuts, cost in routes(table, counts, len(phrase), algorithm):
            state = source
            for left, character in zip(reversed(range(len(phrase))), phrase, strict=True):
                state = child(state, label(character))
                if (cuts >> left) & 1:
                    state = child(state, BOUNDARY)
            fst.add_arc(state, Arc(EPSILON, BOUNDARY + 1 + target, cost, target))
        if 2 * len(children) > limits.MACHINE_ARCS:
            raise too_large(table)
    fst.arcsort()
    return fst


def too_large(table: PhraseTable) -> LimitError:
    return LimitError(
        f"a machine for these {len(table):,} phrases would pass the limit of "
        f"{limits.MACHINE_ARCS:,} arcs; build it for one short text, or prune the table"
    )


def cut_hubs(algorithm: str) -> tuple[int, ...]:
    """The hubs that are entered at a word boundary."""
    return (CLOSED, CLOSED_BY_NEXT) if algorithm == "simple" else (CLOSED,)


def routes(table: PhraseTable, counts: Counts, length: int, algorithm: str) -> Iterator[Route]:
    """The ways from hub to hub through one phrase."""
    routes_of = _simple_routes if algorithm == "simple" else _compatible_routes
    return routes_of(table.likelihoods(counts, length), length)


def _compatible_routes(likelihoods: dict[int, float], length: int) -> Iterator[Route]:
    """Section 3.3: a phrase must begin with the symbol that the one before it ended with."""
    for pattern, probability in likelihoods.items():
        first, cuts = divmod(pattern, 2**length)
        yield Route(
            CLOSED if first else JOINED,
            CLOSED if cuts & 1 else JOINED,
            cuts,
            phrase_cost(probability),
        )


def _simple_routes(likelihoods: dict[int, float], length: int) -> Iterator[Route]:
    """Algorithm 1: a phrase's most probable tokenization, and a boundary if either side has one."""
    top = max(likelihoods, key=likelihoods.__getitem__)
    # Only a rule or a ban can make a character's other tokenizations worth their cost.
    costs = dict.fromkeys(range(4) if length == 1 else (), LAST_RESORT)
    for pattern, cost in (costs | {top: phrase_cost(likelihoods[top])}).items():
        first, cuts = divmod(pattern, 2**length)
        for source in (CLOSED, CLOSED_BY_NEXT if first else OPEN):
            yield Route(source, CLOSED if cuts & 1 else CLOSED_BY_NEXT, cuts | 1, cost)
            if not cuts & 1:
                yield Route(source, OPEN, cuts, cost)

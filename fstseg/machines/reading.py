"""From a lattice, ours or one that a user has composed further, back to words."""

from collections.abc import Iterator
from itertools import groupby
from math import inf, isclose

import pynini
from pywrapfst import ACYCLIC, UNWEIGHTED, Arc

from fstseg.errors import FstsegError
from fstseg.machines.acceptors import FREE
from fstseg.machines.languages import bounded_determinize, state_budget
from fstseg.machines.paths import Paths
from fstseg.machines.transducers import boundary_label
from fstseg.text.byte_labels import BYTES_REMEDY, CONTINUATION_BYTES, LEAD_BYTES
from fstseg.text.labels import BOUNDARY, spell


def tokenizations(lattice: pynini.Fst, *, boundary: str | None = None) -> Iterator[tuple[str, ...]]:
    """The word strings on the output side of a lattice; of a weighted one, all the cheapest.

    Args:
        lattice: A machine with finitely many outputs, such as `accept(text) @ tokenizer`.
        boundary: The `boundary` that the tokenizer was built with.

    Returns:
        Tuples of words, made one at a time, by longest first word, then longest second word.

    Raises:
        FstsegError: `lattice` is not an FST with standard arcs, has endless outputs or writes UTF-8
            bytes in place of characters; or `boundary` is not one character.
        LimitError: Determinizing the outputs takes too many states.
    """
    if not isinstance(lattice, pynini.Fst) or lattice.arc_type() != "standard":
        raise FstsegError("expected a pynini.Fst with standard (tropical) arcs")
    end = boundary_label(boundary)
    outputs = lattice.copy().connect()
    if not outputs.num_states():
        return iter(())
    outputs.project("output").rmepsilon().relabel_pairs([(end, BOUNDARY)], [(end, BOUNDARY)])
    _refuse_bytes(lattice, outputs)
    if outputs.properties(ACYCLIC, True) != ACYCLIC:
        raise FstsegError(
            "this machine has endless outputs; compose a text with it first, "
            "as in machines.accept(text) @ machine"
        )
    if outputs.properties(UNWEIGHTED, True) != UNWEIGHTED:
        outputs = _cheapest_paths(outputs)
    return map(_words, Paths.read(bounded_determinize(outputs, state_budget(outputs))))


def _words(string: tuple[int, ...]) -> tuple[str, ...]:
    runs = groupby(string, key=BOUNDARY.__eq__)
    return tuple(spell(run) for is_boundary, run in runs if not is_boundary)


def _cheapest_paths(acceptor: pynini.Fst) -> pynini.Fst:
    """As `pynini.prune`, in doubles: its 32-bit sums lose the best path of a long text."""
    acceptor.topsort()
    cheapest = pynini.Fst()
    cheapest.add_states(acceptor.num_states())
    cheapest.set_start(0)
    to_end = [inf] * acceptor.num_states()
    for state in reversed(range(len(to_end))):
        stop = float(acceptor.final(state))
        ways = [(float(arc.weight) + to_end[arc.nextstate], arc) for arc in acceptor.arcs(state)]
        to_end[state] = min([stop, *(cost for cost, _ in ways)])
        if _ties(stop, to_end[state]):
            cheapest.set_final(state)
        for cost, arc in ways:
            if _ties(cost, to_end[state]):
                cheapest.add_arc(state, Arc(arc.ilabel, arc.olabel, FREE, arc.nextstate))
    return cheapest


def _ties(cost: float, best: float) -> bool:
    # A user's fractional weights were rounded to 32 bits, so equal sums can differ a little.
    return cost < inf and isclose(cost, best, rel_tol=0, abs_tol=1e-5)


def _refuse_bytes(lattice: pynini.Fst, outputs: pynini.Fst) -> None:
    """pynini compiles strings to UTF-8 bytes by default, and we would read them as characters."""
    read = {arc.ilabel for state in lattice.states() for arc in lattice.arcs(state)}
    for state in outputs.states():
        for arc in outputs.arcs(state):
            if arc.olabel not in LEAD_BYTES or arc.olabel in read:
                continue
            if any(after.olabel in CONTINUATION_BYTES for after in outputs.arcs(arc.nextstate)):
                raise FstsegError(f"this lattice holds UTF-8 bytes, not characters; {BYTES_REMEDY}")

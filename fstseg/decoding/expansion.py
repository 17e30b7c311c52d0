"""A model with context as a machine for one lattice, whose states are made as paths need them.

Paths through a state of the lattice are merged when the model can no longer tell them apart: they
end in the same window of characters, with the same hypotheses. Where more than a beam of readings
reach a state, the native search ranks them by the cost of their latest characters.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from math import ceil, inf
from operator import attrgetter
from typing import NamedTuple

import pynini
from pywrapfst import Arc

from fstseg import limits
from fstseg.decoding.marked_lattice import MarkedLattice, Step, Symbol, constraints_of_symbols
from fstseg.decoding.trellis import Column, Decoder, Hypothesis, Trellis
from fstseg.errors import LimitError
from fstseg.machines.acceptors import FREE
from fstseg.runtime.constants import SCALE
from fstseg.text.labels import BOUNDARY, EPSILON, label

_READINGS_A_NAT = 1.5
_RANKING_WINDOW = 16


class _EdgeRest(NamedTuple):
    """An edge, or what is left of one when it is read backwards."""

    length: int
    cuts: int
    """Bit k is the gap k characters before its end."""
    source: Hypothesis


@dataclass(eq=False)
class _Place:
    """The position after one decided character, on some of the lattice's paths."""

    symbol: Symbol | None
    earlier: list["_Place"]
    edges: dict[Hypothesis, list[tuple[_EdgeRest, float]]] = field(default_factory=dict)


@dataclass(eq=False)
class _Reading:
    window: tuple[Symbol, ...]
    columns: list[Column]
    """One before the window's first symbol, and one after each that is decided."""
    places: list[_Place]
    latest: str = ""
    score: float = 0


class _Candidate(NamedTuple):
    score: float
    reading: _Reading
    symbol: Symbol


def expanded(
    lattice: MarkedLattice, decoder: Decoder, beam: float, cost_of: Callable[[str], int]
) -> pynini.Fst:
    """From the lattice's strings to their tokenizations, with the model's costs alone, in nats."""
    endings = list(_Search(decoder, beam, cost_of).endings(lattice))
    fst = _traced([place for place in endings if place.edges or not place.symbol])
    if stuck := [place for place in endings if place.symbol and not place.edges]:
        if decoder.fallback is None:
            return fst
        fst.union(expanded(_paths_into(stuck), decoder.fallback, beam, cost_of))
    return fst


@dataclass
class _Search:
    decoder: Decoder
    beam: float
    cost_of: Callable[[str], int]
    moves: int = 0

    def endings(self, lattice: MarkedLattice) -> Iterator[_Place]:
        arriving: dict[Hashable, list[_Candidate]] = defaultdict(list)
        for number, (state, steps) in enumerate(lattice.steps.items()):
            first = _Reading((), [], [_Place(None, [])])
            for reading in self._kept(arriving.pop(state, [])) if number else [first]:
                if state in lattice.finals:
                    yield from self._decided(reading, (), is_last=True).places
                before = self.cost_of(reading.latest)
                for symbol, weight, target in steps:
                    gain = (self.cost_of(reading.latest + symbol.character) - before) / SCALE
                    arriving[target].append(
                        _Candidate(reading.score + weight + gain, reading, symbol)
                    )

    def _kept(self, candidates: list[_Candidate]) -> list[_Reading]:
        candidates.sort(key=attrgetter("score"))
        most = inf if self.beam == inf else max(1, ceil(_READINGS_A_NAT * self.beam))
        kept: dict[Hashable, _Reading] = {}
        for score, before, symbol in candidates:
            if len(kept) >= most or score > candidates[0].score + self.beam:
                break
            reading = self._decided(before, (symbol,))
            reading.score = score
            reading.latest = (before.latest + symbol.character)[-_RANKING_WINDOW:]
            twin = kept.setdefault((reading.window, self._memory(reading.columns)), reading)
            if twin is not reading:
                twin.places = list(dict.fromkeys([*twin.places, *reading.places]))
        return list(kept.values())

    def _memory(self, columns: list[Column]) -> Hashable:
        """A model that prunes by cost must remember the costs, though only their differences."""
        if self.decoder.beam is None:
            return tuple(map(frozenset, columns))
        least = min((cost for column in columns for cost in column.values()), default=0)
        return tuple(frozenset((each, cost - least) for each, cost in c.items()) for c in columns)

    def _decided(
        self, before: _Reading, more: tuple[Symbol, ...], *, is_last: bool = False
    ) -> _Reading:
        window, places = before.window + more, before.places
        text, constraints = constraints_of_symbols(window)
        # The constraints on a gap come with the character after it.
        spaces = self.decoder.spaces
        waiting = max(spaces.pending(text) if spaces else 1, self.decoder.lookahead(text))
        last = len(text) - (0 if is_last else waiting)
        if last < max(1, len(before.columns)):
            return _Reading(window, before.columns, places)
        trellis = Trellis(self.decoder, text, constraints, before.columns)
        for end in range(len(trellis.columns), last + 1):
            place = _Place(window[end - 1], places)
            places = [place]
            for after, moves in trellis.advance().items():
                place.edges[after] = [
                    (_EdgeRest(end - start, sum(1 << (end - cut) for cut in cuts), source), cost)
                    for start, source, _, cuts, cost, _ in moves
                ]
                self.moves += len(moves)
        if self.moves > limits.MACHINE_ARCS:
            raise LimitError(
                f"this lattice needs over {limits.MACHINE_ARCS:,} arcs with this model; "
                "give a smaller beam"
            )
        spans = [*constraints.bans, *(offer[:2] for offer in constraints.offers)]
        # What cannot be cut may be one unknown word, which is under way like an offer or a ban.
        joined_from = max(at for at in (0, *constraints.open_gaps()) if at <= last)
        earliest = min([joined_from, *(start for start, end in spans if end > last)])
        first = max(0, min(earliest, self.decoder.history(text, last, earliest)))
        if spaces:
            first = max(0, first - spaces.pending(text[:first]))
        return _Reading(window[first:], trellis.columns[first:], places)


def _traced(endings: list[_Place]) -> pynini.Fst:
    """Follow the edges back from the ends, a character at a time. What leads nowhere is not met."""
    fst = pynini.Fst()
    start: int = fst.add_state()
    fst.set_start(start)
    states: dict[tuple[_Place, Hypothesis | _EdgeRest], int] = {}
    unread: list[tuple[_Place, Hypothesis | _EdgeRest]] = []

    def state_of(place: _Place, owed: Hypothesis | _EdgeRest) -> int:
        if place.symbol is None:
            return start
        if (place, owed) not in states:
            states[place, owed] = fst.add_state()
            unread.append((place, owed))
        return states[place, owed]

    for place in endings:
        for state in [state_of(place, each) for each in place.edges] or [start]:
            fst.set_final(state)
    while unread:
        place, owed = key = unread.pop()
        assert place.symbol
        character, target, before_cut = label(place.symbol.character), states[key], 0
        edges = [(owed, 0.0)] if isinstance(owed, _EdgeRest) else place.edges[owed]
        for (length, cuts, source), cost in edges:
            is_cut = cuts & 1
            if is_cut and not before_cut:
                before_cut = fst.add_state()
                fst.add_arc(before_cut, Arc(EPSILON, BOUNDARY, FREE, target))
            rest = _EdgeRest(length - 1, cuts >> 1, source) if length > 1 else source
            arc = Arc(character, character, cost / SCALE, before_cut if is_cut else target)
            for earlier in place.earlier:
                fst.add_arc(state_of(earlier, rest), arc)
    return fst


def _paths_into(endings: list[_Place]) -> MarkedLattice:
    """The readings that end in these places, as a lattice of their own."""
    steps: dict[Hashable, list[Step]] = defaultdict(list, {place: [] for place in endings})
    unread = list(endings)
    while unread:
        place = unread.pop()
        for earlier in place.earlier:
            assert place.symbol
            if earlier not in steps:
                unread.append(earlier)
            steps[earlier].append(Step(place.symbol, 0, place))
    followers = {state: [step.target for step in ways] for state, ways in steps.items()}
    order = reversed(list(TopologicalSorter(followers).static_order()))
    return MarkedLattice({state: steps[state] for state in order}, dict.fromkeys(endings, 0.0))

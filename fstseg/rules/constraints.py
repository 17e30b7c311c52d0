"""What holds for a text before any model sees it. The native `Rules` must equal this."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import pynini
from pywrapfst import Arc

from fstseg import limits
from fstseg.languages.detection import unspaced_language
from fstseg.lattice.graph import Edge
from fstseg.lattice.path_filter import PathFilter
from fstseg.machines.acceptors import FREE, accept
from fstseg.rules.grammar import SPELL, Grammar
from fstseg.rules.user_words import Overlay
from fstseg.runtime.constants import SPACE
from fstseg.text.boundary import Boundary
from fstseg.text.characters import character_gaps
from fstseg.text.labels import EPSILON


class Constraints(NamedTuple):
    gaps: bytearray
    offers: list[tuple[int, int, int]]
    """(start, end, cost) of the words that grammars and the user add."""
    bans: set[tuple[int, int]]

    @classmethod
    def of_characters(cls, text: str) -> "Constraints":
        """With no grammars and no user's words: grapheme clusters and whitespace alone."""
        return cls(character_gaps(text), [], set())

    def open_gaps(self) -> list[int]:
        return [at for at, gap in enumerate(self.gaps) if gap != Boundary.NO]

    def possible_tokens(self, spans: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
        fits = PathFilter(self.gaps).fits
        return [
            (start, end)
            for start, end in spans
            if (start, end) not in self.bans
            and self.gaps[start] != Boundary.NO
            and fits(start, end, [end])
        ]

    def for_guesses(self) -> PathFilter:
        """For a model's own edges, which, unlike listed words, never span whitespace."""
        return PathFilter(self.gaps.replace(bytes([SPACE]), bytes([Boundary.YES])), self.bans)

    def obeyed(self, guesses: Iterable[Edge], offers: Iterable[Edge]) -> Iterator[Edge]:
        fits = self.for_guesses().fits
        fitting = (edge for edge in guesses if fits(edge.start, edge.end, edge.cuts))
        return PathFilter(self.gaps, self.bans).apply(chain(fitting, offers))


def constraints_of(
    text: str, grammars: Iterable[Grammar], overlay: Overlay, joined: Iterable[int] = ()
) -> Constraints:
    """`joined` are gaps that respelling has closed."""
    constraints = Constraints.of_characters(text)
    gaps = constraints.gaps
    for gap in joined:
        gaps[gap] = Boundary.NO
    is_spaced, is_unspaced = SPACE in gaps, unspaced_language(text) is not None

    def occurrences(kind: str) -> list[tuple[int, int, int]]:
        found = overlay.occurrences(kind, text)
        return [each for each in found if Boundary.NO not in (gaps[each[0]], gaps[each[1]])]

    reached = 0
    for start, end, _ in sorted(occurrences("forced"), key=lambda span: (span[0], -span[1])):
        if start >= reached:
            gaps[start:end] = bytes([Boundary.NO]) * (end - start)
            gaps[start] = gaps[end] = Boundary.YES
            reached = end
    for start, _, index in occurrences("split"):
        for offset in overlay.split_offsets(index):
            if gaps[start + offset] != Boundary.NO:
                gaps[start + offset] = Boundary.YES

    suffixes = _suffixes(text)
    for grammar in grammars:
        is_wanted = is_unspaced or (is_spaced and grammar.space_suffices)
        if grammar.effect != SPELL and (is_wanted or not grammar.needs_unspaced):
            _apply(grammar, _longest_matches(suffixes, grammar, gaps), constraints)

    for start, end, _ in occurrences("removed"):
        _ban(start, end, constraints)
    for start, end, cost in occurrences("preferred"):
        constraints.offers.append((start, end, cost))
        constraints.bans.discard((start, end))
    return constraints


def _ban(start: int, end: int, constraints: Constraints) -> None:
    """A word that cannot be cut inside has to be a token, banned or not."""
    if constraints.gaps[end] != Boundary.NO and set(constraints.gaps[start + 1 : end]) - {
        Boundary.NO
    }:
        constraints.bans.add((start, end))


def _apply(grammar: Grammar, longest_at: Callable[[int], int], constraints: Constraints) -> None:
    gaps, reached = constraints.gaps, 0
    for start in range(len(gaps) - 1):
        if start < reached or gaps[start] == Boundary.NO or (end := longest_at(start)) == start:
            continue
        if grammar.effect == "offer":
            constraints.offers.append((start, end, grammar.cost))
            continue
        if grammar.effect == "ban":
            _ban(start, end, constraints)
            continue
        if grammar.effect == "force" and Boundary.YES not in gaps[start + 1 : end]:
            cluster_end = next(at for at in range(end, len(gaps)) if gaps[at] != Boundary.NO)
            gaps[start] = gaps[cluster_end] = Boundary.YES
        for inside in range(start + 1, end):
            if gaps[inside] != Boundary.YES:
                gaps[inside] = Boundary.NO
        reached = end


def _suffixes(text: str) -> pynini.Fst:
    """Reads a start position, plus 1, and writes any substring that begins there."""
    fst = accept(text)
    entry = fst.add_state()
    for position in range(len(text)):
        fst.add_arc(entry, Arc(position + 1, EPSILON, FREE, position))
        fst.set_final(position)
    fst.set_start(entry)
    fst.arcsort("olabel")
    return fst


def _longest_matches(
    suffixes: pynini.Fst, grammar: Grammar, gaps: bytearray
) -> Callable[[int], int]:
    matches = suffixes @ grammar.acceptor
    entries = matches.arcs(matches.start()) if matches.num_states() else ()
    first_states = {arc.ilabel - 1: arc.nextstate for arc in entries}

    def longest_at(start: int) -> int:
        state, at, end = first_states.get(start), start, start
        while state is not None and at - end < limits.GRAMMAR_LOOKAHEAD and matches.num_arcs(state):
            state, at = matches.arcs(state).value().nextstate, at + 1
            if matches.final(state) == FREE and not (grammar.ends_open and gaps[at] == Boundary.NO):
                end = at
        return end

    return longest_at

"""The steps of `rules/constraints.py`, as machines that read from left to right.

Which match is the longest depends on what follows it. So a machine guesses, and carries on the runs
that would prove it wrong: of all the guesses for one text, only the right ones reach its end.
"""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from fstseg.cascade.patterns import Pattern, Runs
from fstseg.lazy import cached_property
from fstseg.runtime.arrays import mapping_of
from fstseg.runtime.constants import NO
from fstseg.runtime.rules.rules import CLUSTER_CLASSES, GAP_BITS, UNSPACED_FLAG
from fstseg.runtime.rules.scanner import DEAD, START
from fstseg.text.characters import character_tables
from fstseg.text.labels import BOUNDARY, JOIN, PRICED, SPARED
from fstseg.text.whitespace import WHITESPACE

OPEN = JOIN - 1
"""The mark of a gap that has none, so that gaps and characters take turns while rules compose."""

ANY = -1
"""In place of a column: every character."""

WORD_ENDS = (BOUNDARY, PRICED, SPARED)
_NO_RUNS: Runs = frozenset()


class Crossing(NamedTuple):
    mark: int
    state: Hashable
    cost: int = 0


class GapRule(Protocol):
    """It crosses a gap, then reads a character, in turn. A text opens as if after a boundary."""

    @property
    def columns(self) -> Mapping[int, int]:
        """From code points, to the classes of characters that it tells apart. The rest are 0."""

    @property
    def start(self) -> Hashable: ...

    def cross(self, state: Any, mark: int) -> Iterator[Crossing]:
        """Each way to rewrite the mark of a gap."""

    def read(self, state: Any, column: int) -> Hashable | None:
        """None if the character shows a guess to be wrong."""

    def may_end(self, state: Any) -> bool:
        return True

    def columns_to_try(self, state: Any) -> list[int] | None:
        """None for all. Naming fewer keeps the machine of a long list of words small."""
        return None


class Clusters(GapRule):
    """Joins grapheme clusters and runs of whitespace. It guesses each gap before its character."""

    start = (0, BOUNDARY)

    @cached_property
    def columns(self) -> Mapping[int, int]:
        flags = mapping_of(character_tables()["classes"])
        return {code: flag % CLUSTER_CLASSES for code, flag in flags.items()}

    def cross(self, state: tuple[int, int], mark: int) -> Iterator[Crossing]:
        for guess in (OPEN, JOIN) if mark == OPEN else (mark,):
            yield Crossing(guess, (state[0], guess))

    def read(self, state: tuple[int, int], column: int) -> Hashable | None:
        row, guess = state
        move = character_tables()["moves"][row * CLUSTER_CLASSES + column]
        following, gap = divmod(move, 1 << GAP_BITS)
        guessed_right = (guess == JOIN) == (gap == NO)
        return (following, OPEN) if guess == BOUNDARY or guessed_right else None


@dataclass(frozen=True)
class HasUnspaced(GapRule):
    """Lets through the texts that have a character of an unspaced script, or those that do not."""

    wanted: bool
    or_space: bool
    """Whether whitespace counts as such a character."""
    start = False

    @cached_property
    def columns(self) -> Mapping[int, int]:
        flags = mapping_of(character_tables()["classes"])
        codes = [code for code, flag in flags.items() if flag & UNSPACED_FLAG]
        return dict.fromkeys([*codes, *map(ord, WHITESPACE if self.or_space else "")], 1)

    def cross(self, state: bool, mark: int) -> Iterator[Crossing]:
        yield Crossing(mark, state)

    def read(self, state: bool, column: int) -> Hashable | None:
        has_unspaced = state or bool(column)
        return None if has_unspaced and not self.wanted else has_unspaced

    def may_end(self, state: bool) -> bool:
        return state == self.wanted


class Boundaries(GapRule):
    """Cuts each open gap, or does not. From here on, a path is one tokenization."""

    columns: Mapping[int, int] = {}
    start = ()

    def cross(self, state: Hashable, mark: int) -> Iterator[Crossing]:
        for choice in (OPEN, BOUNDARY) if mark == OPEN else (mark,):
            yield Crossing(choice, state)

    def read(self, state: Hashable, column: int) -> Hashable:
        return state


@dataclass(frozen=True)
class _Matching:
    pattern: Pattern

    @property
    def columns(self) -> Mapping[int, int]:
        return self.pattern.columns


class _Gluing(NamedTuple):
    match: int = DEAD
    must_fail: Runs = _NO_RUNS
    is_token: bool = False
    """The guess that no boundary lies inside the match, which a forcing rule then sets apart."""
    awaits_boundary: bool = False
    """The opposite guess, until it is borne out."""
    owes_boundary: bool = False


@dataclass(frozen=True)
class Glue(_Matching, GapRule):
    """Joins the leftmost longest matches. If it `forces`, each is also cut from its neighbours."""

    forces: bool = False
    whole_clusters: bool = False
    """Whether a match counts only if the gap after it may be cut."""
    start = _Gluing()

    def cross(self, state: _Gluing, mark: int) -> Iterator[Crossing]:
        counts = mark != JOIN or not self.whole_clusters
        if counts and self.pattern.any_final(state.must_fail):
            return
        if state.match == DEAD:
            yield from self._between_matches(state.must_fail, state.owes_boundary, mark)
            return
        if mark != BOUNDARY:
            yield Crossing(JOIN, state)
        elif not state.is_token:
            yield Crossing(BOUNDARY, state._replace(awaits_boundary=False))
        if counts and state.match in self.pattern.finals and not state.awaits_boundary:
            yield from self._between_matches(state.must_fail | {state.match}, state.is_token, mark)

    def _between_matches(self, must_fail: Runs, owes: bool, mark: int) -> Iterator[Crossing]:
        if mark == JOIN:
            yield Crossing(JOIN, _Gluing(DEAD, must_fail, owes_boundary=owes))
            return
        mark = BOUNDARY if owes else mark
        yield Crossing(mark, _Gluing(DEAD, must_fail | {START}))
        yield Crossing(mark, _Gluing(START, must_fail, awaits_boundary=self.forces))
        if self.forces:
            yield Crossing(BOUNDARY, _Gluing(START, must_fail, is_token=True))

    def read(self, state: _Gluing, column: int) -> Hashable | None:
        match = self.pattern.step(state.match, column)
        if match == DEAD and state.match != DEAD:
            return None
        return state._replace(match=match, must_fail=self.pattern.advanced(state.must_fail, column))

    def may_end(self, state: _Gluing) -> bool:
        return state.match == DEAD


class _Splitting(NamedTuple):
    runs: Runs = _NO_RUNS
    guesses: tuple[int, ...] = ()
    """For each gap that the longest run spans: the mark guessed, or JOIN if nothing is at stake."""


@dataclass(frozen=True)
class Splits(_Matching, GapRule):
    """Cuts every occurrence of a word at its `offsets`."""

    offsets: Mapping[str, tuple[int, ...]]
    start = _Splitting()

    def cross(self, state: _Splitting, mark: int) -> Iterator[Crossing]:
        runs, guesses = state.runs, list(state.guesses)
        ended = (self.pattern.finals[run] for run in runs if run in self.pattern.finals)
        for word in ended if mark != JOIN else ():
            for offset in self.offsets[word]:
                if guesses[offset - len(word)] == OPEN:
                    return
                guesses[offset - len(word)] = JOIN
        may_cut = mark == OPEN and not runs.isdisjoint(self._before_a_cut)
        runs |= {START} if mark != JOIN else _NO_RUNS
        for guess in (OPEN, BOUNDARY) if may_cut else (JOIN,):
            yield Crossing(guess if may_cut else mark, _Splitting(runs, (*guesses, guess)))

    def read(self, state: _Splitting, column: int) -> Hashable | None:
        runs = self.pattern.advanced(state.runs, column)
        kept = len(state.guesses) - max(map(self._depths.__getitem__, runs), default=0)
        return None if BOUNDARY in state.guesses[:kept] else _Splitting(runs, state.guesses[kept:])

    def may_end(self, state: _Splitting) -> bool:
        return BOUNDARY not in state.guesses

    @cached_property
    def _depths(self) -> dict[int, int]:
        depths = {START: 0}
        for state, moves in enumerate(self.pattern.moves):
            depths |= dict.fromkeys(moves.values(), depths.get(state, 0) + 1)
        return depths

    @cached_property
    def _before_a_cut(self) -> set[int]:
        found = set()
        for word in self.pattern.finals.values():
            state = START
            for length, character in enumerate(word, 1):
                state = self.pattern.step(state, self.columns[ord(character)])
                if length in self.offsets[word]:
                    found.add(state)
        return found


class _Banning(NamedTuple):
    token: int = DEAD
    is_divisible: bool = False
    must_succeed: Runs = _NO_RUNS
    """Matches that became tokens, which is allowed only if a longer match takes their place."""


@dataclass(frozen=True)
class Bans(_Matching, GapRule):
    """Drops the tokenizations in which a match that could be cut is a token."""

    longest_only: bool
    start = _Banning()

    def cross(self, state: _Banning, mark: int) -> Iterator[Crossing]:
        token, is_divisible, must_succeed = state
        if mark not in WORD_ENDS:
            is_divisible = token != DEAD and (is_divisible or mark == OPEN)
            yield Crossing(mark, _Banning(token, is_divisible, must_succeed))
        elif not (is_divisible and token in self.pattern.finals and mark != SPARED):
            yield Crossing(mark, _Banning(START, False, must_succeed))
        elif self.longest_only:
            yield Crossing(mark, _Banning(START, False, must_succeed | {token}))

    def read(self, state: _Banning, column: int) -> Hashable | None:
        token = self.pattern.step(state.token, column)
        runs = frozenset(self.pattern.step(run, column) for run in state.must_succeed)
        if DEAD in runs:
            return None
        return _Banning(
            token, state.is_divisible and token != DEAD, runs.difference(self.pattern.finals)
        )

    def may_end(self, state: _Banning) -> bool:
        return not state.must_succeed


class _Offering(NamedTuple):
    token: int = DEAD
    ending: int = BOUNDARY
    must_fail: Runs = _NO_RUNS


@dataclass(frozen=True)
class Offers(_Matching, GapRule):
    """Lets a token that is a match pay the offer's cost, in place of the dictionary's.

    Its characters are then joined, so that later stages pass it as they pass an unknown word.
    """

    costs: Mapping[str, int]
    """By the pattern's words. A grammar's matches are all called the empty string."""
    longest_only: bool
    spares: bool = False
    """Whether a match may also go on as it is, but marked as safe from bans."""
    start = _Offering()

    def cross(self, state: _Offering, mark: int) -> Iterator[Crossing]:
        token, ending, must_fail = state
        cost = 0
        if mark not in WORD_ENDS:
            yield Crossing(JOIN if ending == PRICED else mark, state)
            return
        if token != DEAD:
            if token not in self.pattern.finals or mark == PRICED:
                return
            mark = ending
            cost = self.costs[self.pattern.finals[token]] if ending == PRICED else 0
            must_fail |= {token} if self.longest_only else _NO_RUNS
        yield Crossing(mark, _Offering(must_fail=must_fail), cost)
        for guess in (PRICED, SPARED) if self.spares else (PRICED,):
            yield Crossing(mark, _Offering(START, guess, must_fail), cost)

    def read(self, state: _Offering, column: int) -> Hashable | None:
        token = self.pattern.step(state.token, column)
        must_fail = self.pattern.advanced(state.must_fail, column)
        match_failed = token == DEAD and state.token != DEAD
        if match_failed or self.pattern.any_final(must_fail):
            return None
        return _Offering(token, state.ending, must_fail)

    def may_end(self, state: _Offering) -> bool:
        return state.token == DEAD

    def columns_to_try(self, state: _Offering) -> list[int] | None:
        if state.token != DEAD:
            return list(self.pattern.moves[state.token])
        return None if state.must_fail else [ANY]

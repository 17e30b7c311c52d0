"""A user's lattice with the rules' constraints on its arcs, so that each path has its own.

The gaps come from the cascade's stages. An offer or a ban depends on what follows its start, so a
pass from right to left splits each state by the matches that can be completed from it.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import reduce
from math import inf
from typing import NamedTuple

import pynini

from fstseg.cascade.patterns import Pattern
from fstseg.cascade.rule_stages import marking_stages, user_pattern
from fstseg.cascade.scope import Scope
from fstseg.rules.constraints import Constraints
from fstseg.rules.grammar import Grammar
from fstseg.rules.user_words import Overlay
from fstseg.runtime.constants import SPACE
from fstseg.runtime.rules.scanner import START
from fstseg.text.boundary import Boundary
from fstseg.text.character_lattice import output_acceptor, transitions_of
from fstseg.text.labels import BOUNDARY, JOIN, spell

_GAPS = {JOIN: Boundary.NO, BOUNDARY: Boundary.YES}


class Symbol(NamedTuple):
    character: str
    gap: int
    """The one before it."""
    offers: tuple[tuple[int, int], ...] = ()
    """The (length, cost) of those that start with it."""
    bans: tuple[int, ...] = ()
    """Their lengths."""


class Step(NamedTuple):
    symbol: Symbol
    weight: float
    target: Hashable


class MarkedLattice(NamedTuple):
    steps: dict[Hashable, list[Step]]
    """From each state. The first starts, and steps lead only forward."""
    finals: Mapping[Hashable, float]


class _Completion(NamedTuple):
    """From one state of a rule's pattern, the text that follows leads to a match."""

    rule: int
    state: int
    length: int
    word: str
    ends_open: bool
    is_divisible: bool


class _Rule(NamedTuple):
    pattern: Pattern
    costs: Mapping[str, int] | None
    """None for a ban."""
    is_users: bool


def constraints_of_symbols(symbols: Sequence[Symbol]) -> tuple[str, Constraints]:
    """As if the text ended with them. An offer or a ban may run past that end."""
    text = "".join([each.character for each in symbols])
    gaps = bytearray([*(each.gap for each in symbols), Boundary.YES])
    constraints = Constraints(gaps, [], set())
    for at, (character, gap, offers, bans) in enumerate(symbols):
        if at and gap == Boundary.UNKNOWN and character.isspace() != text[at - 1].isspace():
            gaps[at] = SPACE
        if offers or bans:
            constraints.offers.extend((at, at + length, cost) for length, cost in offers)
            constraints.bans.update((at, at + length) for length in bans)
    return text, constraints


def marked(
    lattice: pynini.Fst, grammars: Sequence[Grammar], overlay: Overlay, scope: Scope
) -> MarkedLattice:
    stages = (stage for _, stage in marking_stages(grammars, overlay, scope))
    plain = _with_gaps(output_acceptor(reduce(pynini.compose, stages, lattice)))
    rules = [
        _Rule(Pattern.of_grammar(each), {"": each.cost} if each.effect == "offer" else None, False)
        for each in grammars
        if each.effect in ("offer", "ban")
    ]
    for kind, costs in ("removed", None), ("preferred", overlay.costs):
        if pattern := user_pattern(kind, overlay, scope):
            rules.append(_Rule(pattern, costs, True))
    return _with_matches(plain, rules) if rules else plain


def _with_gaps(acceptor: pynini.Fst) -> MarkedLattice:
    """Fold each mark into the character after it."""
    transitions = transitions_of(acceptor)
    steps: dict[Hashable, list[Step]] = {}
    finals: dict[Hashable, float] = {0: float(acceptor.final(0))}
    reached = {0}
    for state, row in enumerate(transitions):
        if state not in reached:
            continue
        ways = steps[state] = []
        for label, weight, target in row:
            if label not in _GAPS:
                gap = Boundary.UNKNOWN if state else Boundary.YES
                ways.append(Step(Symbol(spell([label]), gap), weight, target))
                continue
            finals[state] = min(weight + float(acceptor.final(target)), finals.get(state, inf))
            ways += (
                Step(Symbol(spell([each.label]), _GAPS[label]), weight + each.weight, each.target)
                for each in transitions[target]
            )
        reached.update(way.target for way in ways)  # type: ignore[misc]
    return MarkedLattice(steps, {state: cost for state, cost in finals.items() if cost < inf})


class _RightContext(NamedTuple):
    """What a state's share of the paths has in common."""

    is_open: bool
    """Whether the next gap may be cut."""
    completions: frozenset[_Completion]


def _with_matches(lattice: MarkedLattice, rules: Sequence[_Rule]) -> MarkedLattice:
    sources = [_sources_by_column(rule.pattern) for rule in rules]
    at_end = _RightContext(True, frozenset())
    futures: dict[Hashable, dict[_RightContext, list[Step]]] = {}
    for state, steps in reversed(lattice.steps.items()):
        here = futures[state] = defaultdict(list, {at_end: []} if state in lattice.finals else {})
        for symbol, weight, target in steps:
            for future in futures[target]:
                completions = frozenset(_before(symbol.character, future, rules, sources))
                found = _matched(symbol, completions, rules)
                here[_RightContext(symbol.gap != Boundary.NO, completions)].append(
                    Step(found, weight, (target, future))
                )
    first, *others = lattice.steps
    split: dict[Hashable, list[Step]] = {
        first: [step for steps in futures[first].values() for step in steps]
    }
    split |= {(state, key): steps for state in others for key, steps in futures[state].items()}
    finals = {
        state if state == first else (state, at_end): cost for state, cost in lattice.finals.items()
    }
    return MarkedLattice(split, finals)


def _sources_by_column(pattern: Pattern) -> Mapping[int, Mapping[int, list[int]]]:
    """By column and then by state: the states that move there."""
    sources: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for state, moves in enumerate(pattern.moves):
        for column, target in moves.items():
            sources[column][target].append(state)
    return sources


def _before(
    character: str,
    future: _RightContext,
    rules: Sequence[_Rule],
    sources: Sequence[Mapping[int, Mapping[int, list[int]]]],
) -> Iterable[_Completion]:
    """The completions one character earlier. Of a grammar's, only the longest counts."""
    found: dict[tuple[int, int, int], _Completion] = {}
    for number, (pattern, _, is_users) in enumerate(rules):
        moves = sources[number].get(pattern.columns.get(ord(character), 0), {})
        ending = [
            _Completion(number, state, 0, pattern.finals[state], future.is_open, False)
            for state in moves
            if state in pattern.finals
        ]
        going_on = (each for each in future.completions if each.rule == number)
        for each in sorted([*ending, *going_on], key=lambda each: each.length):
            is_divisible = each.is_divisible or (each.length > 0 and future.is_open)
            for state in moves.get(each.state, ()):
                found[number, state, each.length if is_users else 0] = each._replace(
                    state=state, length=each.length + 1, is_divisible=is_divisible
                )
    return found.values()


def _matched(symbol: Symbol, completions: Iterable[_Completion], rules: Sequence[_Rule]) -> Symbol:
    offers, bans, spared = set(), set(), set()
    for each in completions if symbol.gap != Boundary.NO else ():
        _, costs, is_users = rules[each.rule]
        if each.state != START or not each.ends_open:
            continue
        if costs is not None:
            offers.add((each.length, costs[each.word]))
            spared.add(each.length if is_users else 0)
        elif each.is_divisible:
            bans.add(each.length)
    return symbol._replace(offers=tuple(sorted(offers)), bans=tuple(sorted(bans - spared)))

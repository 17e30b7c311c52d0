"""Rules composed over classes of characters, and then spelled out.

OpenFst has no label for "any other character". So each pair of a class and a target gets one state
that lists the class, entered by epsilon. Large classes lead to few targets, which keeps a stage
over all of Unicode near one arc for each character.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np
import pynini
from numpy.typing import NDArray
from pywrapfst import Arc, EncodeMapper

from fstseg import limits
from fstseg.cascade.gap_rules import ANY, OPEN, WORD_ENDS, GapRule
from fstseg.cascade.scope import Scope
from fstseg.errors import LimitError
from fstseg.machines.acceptors import FREE
from fstseg.machines.arc_table import ArcTable, Labels
from fstseg.runtime.constants import CODE_POINTS, SCALE
from fstseg.storage.table_file import Contents
from fstseg.text.labels import BOUNDARY, EPSILON, MARK_NAMES, NUL, RESPELLED

# A class of up to this many characters gets its arcs in place.
_FEW = 4
_MOST_STEPS = limits.MACHINE_ARCS // 5
_EVERY_CLASS = NUL


class _Arcs(NamedTuple):
    source: Labels
    read: Labels
    written: Labels
    cost: Labels
    target: Labels

    def chosen(self, index: NDArray[np.intp] | NDArray[np.bool_] | slice) -> "_Arcs":
        return _Arcs(*(column[index] for column in self))

    def reading(self, first: int, last: int) -> "_Arcs":
        bounds = np.array([first, last + 1], np.int32)
        return self.chosen(slice(*np.searchsorted(self.read, bounds)))


@dataclass(frozen=True)
class ClassMachine:
    """Its labels are marks, or classes of characters, which it copies. State 0 starts."""

    classes: Labels
    """By code point. They count from 1."""
    arcs: _Arcs
    """In the order of what they read: classes, then marks."""
    finals: Labels

    @classmethod
    def of(cls, alternatives: Sequence[Sequence[GapRule]], marks: Sequence[int]) -> "ClassMachine":
        """The union of `alternatives`, each a composition of rules that may meet these `marks`."""
        rules = list({id(rule): rule for each in alternatives for rule in each}.values())
        classes, columns = _common_classes(rules)
        machines = {
            id(rule): _explored(rule, of_class, marks, is_alone=len(rules) == 1)
            for rule, of_class in zip(rules, columns, strict=True)
        }
        composed = (
            reduce(lambda left, right: _small(left @ right), (machines[id(rule)] for rule in each))
            for each in alternatives
        )
        fst = reduce(lambda left, right: _small((left | right).rmepsilon()), composed)
        number = {fst.start(): 0, 0: fst.start()}
        rows = [
            (
                number.get(state, state),
                arc.ilabel,
                arc.olabel,
                float(arc.weight),
                number.get(arc.nextstate, arc.nextstate),
            )
            for state in fst.states()
            for arc in fst.arcs(state)
        ]
        finals = [number.get(state, state) for state in fst.states() if fst.final(state) == FREE]
        arcs = _Arcs(*np.array(rows, np.int32).reshape(-1, len(_Arcs._fields)).T)
        arcs = arcs.chosen(np.argsort(arcs.read, kind="stable"))
        return cls(classes, arcs, np.array(finals, np.int32))

    @classmethod
    def from_contents(cls, contents: Contents) -> "ClassMachine":
        tables = {name: np.asarray(table) for name, table in contents.tables.items()}
        classes = np.repeat(tables["classes"], tables["run_lengths"])
        return cls(classes, _Arcs(*(tables[name] for name in _Arcs._fields)), tables["finals"])

    def contents(self) -> Contents:
        firsts = np.flatnonzero(np.diff(self.classes, prepend=0))
        lengths = np.diff(firsts, append=len(self.classes)).astype(np.int32)
        tables = {"classes": self.classes[firsts], "run_lengths": lengths, "finals": self.finals}
        return Contents(
            {}, {name: each.data for name, each in (tables | self.arcs._asdict()).items()}
        )

    def spelled(self, scope: Scope, *, reads_plain_text: bool = False) -> pynini.Fst:
        """Over its characters, in nats. If it `reads_plain_text`, it writes the last boundary."""
        arcs, alphabet = self.arcs, scope.labels
        table = ArcTable(max(arcs.source.max(initial=0), arcs.target.max(initial=0)) + 1)
        members_of = dict(self._members(alphabet))
        reading = {number: arcs.reading(number, number) for number in members_of}
        # With few characters, most states cannot be entered. Leaving out their arcs saves the time.
        entered = np.zeros(table.states, bool)
        entered[np.concatenate([each.target for each in reading.values()])] = True
        if scope.is_respelled:
            table.add(np.flatnonzero(entered), RESPELLED, np.flatnonzero(entered))
        gaps = arcs.reading(NUL + 1, max(MARK_NAMES))
        gaps = gaps.chosen(entered[gaps.source])
        entered[0] = entered[gaps.target] = True
        read, written = (
            np.where(each == OPEN, EPSILON, each) for each in (gaps.read, gaps.written)
        )
        finals = self.finals.tolist()
        if reads_plain_text:
            inner, end = gaps.read == OPEN, table.new_state()
            table.add(gaps.source[inner], EPSILON, gaps.target[inner], written=written[inner])
            table.add(gaps.source[~inner], EPSILON, end, written=BOUNDARY)
            finals = [0, end]
        else:
            table.add(gaps.source, read, gaps.target, written=written, weight=gaps.cost / SCALE)

        for number, members in members_of.items():
            sources, *_, targets = reading[number].chosen(entered[reading[number].source])
            if len(members) > _FEW:
                targets, places = np.unique(targets, return_inverse=True)
                listing = np.arange(table.states, table.states + len(targets), dtype=np.int32)
                table.states += len(targets)
                table.add(sources, EPSILON, listing[places])
                sources = listing
            if len(sources) * len(members) > limits.MACHINE_ARCS:
                raise too_large()
            table.add(
                np.repeat(sources, len(members)),
                np.tile(members, len(sources)),
                np.repeat(targets, len(members)),
            )
        fst = table.machine(dict.fromkeys(finals, 0))
        return fst.connect() if len(alphabet) < CODE_POINTS else fst

    def _members(self, alphabet: Labels) -> Iterator[tuple[int, Labels]]:
        classes = self.classes[alphabet % NUL]
        order = np.argsort(classes, kind="stable")
        numbers, firsts = np.unique(classes[order], return_index=True)
        yield from zip(numbers.tolist(), np.split(alphabet[order], firsts[1:]), strict=False)
        yield _EVERY_CLASS, alphabet


def too_large() -> LimitError:
    return LimitError(
        "your grammars, or your forced, split or removed words, make too large a stage; "
        "build the cascade for the characters of one text, or use fewer of them"
    )


def _common_classes(rules: Sequence[GapRule]) -> tuple[Labels, NDArray[np.int64]]:
    """The coarsest classes that every rule can read, and each rule's column for each class."""
    named = np.array(sorted(set().union(*(rule.columns for rule in rules))), np.int64)
    # The last row stands for the characters that no rule names.
    signatures = np.zeros((len(named) + 1, len(rules)), np.int64)
    for place, rule in enumerate(rules):
        signatures[np.searchsorted(named, list(rule.columns)), place] = list(rule.columns.values())
    columns, numbers = np.unique(signatures, axis=0, return_inverse=True)
    classes = np.full(CODE_POINTS, numbers.flat[-1] + 1, np.int32)
    classes[named] = numbers.ravel()[:-1] + 1
    return classes, columns.T


def _explored(
    rule: GapRule, columns: NDArray[np.int64], marks: Sequence[int], *, is_alone: bool
) -> pynini.Fst:
    """The states that the rule can reach. One that is alone need not list the classes of ANY."""
    classes = defaultdict(list)
    for number, column in enumerate(columns.tolist(), 1):
        classes[column].append(number)
    every_column = list(classes)
    classes[ANY] = [_EVERY_CLASS] if is_alone else list(range(1, len(columns) + 1))

    fst = pynini.Fst()
    fst.set_start(fst.add_state())
    states: dict[tuple[Hashable, int | None], int] = {}
    unread: list[tuple[Hashable, int | None]] = []

    def number_of(state: Hashable, after_mark: int | None) -> int:
        """`after_mark` is BOUNDARY after a word's end, OPEN after another gap, or else None."""
        if (key := (state, after_mark)) not in states:
            states[key] = fst.add_state()
            unread.append(key)
        return states[key]

    for crossing in rule.cross(rule.start, BOUNDARY):
        fst.add_arc(fst.start(), Arc(EPSILON, EPSILON, FREE, number_of(crossing.state, BOUNDARY)))
    steps = 0
    while unread:
        state, after_mark = key = unread.pop()
        if after_mark is None:
            for mark in marks:
                for written, following, cost in rule.cross(state, mark):
                    target = number_of(following, BOUNDARY if mark in WORD_ENDS else OPEN)
                    fst.add_arc(states[key], Arc(mark, written, cost, target))
            continue
        if after_mark == BOUNDARY and rule.may_end(state):
            fst.set_final(states[key])
        tried = rule.columns_to_try(state)
        for column in every_column if tried is None else tried:
            if (steps := steps + 1) > _MOST_STEPS:
                raise too_large()
            if (following := rule.read(state, column)) is not None:
                target = number_of(following, None)
                for number in classes[column]:
                    fst.add_arc(states[key], Arc(number, number, FREE, target))
    return _small(fst.rmepsilon())


def _small(fst: pynini.Fst) -> pynini.Fst:
    """Merge equivalent states. With labels and costs encoded, nothing moves along a path."""
    if fst.num_states() > _MOST_STEPS:
        raise too_large()
    encoder = EncodeMapper(encode_labels=True, encode_weights=True)
    fst.encode(encoder).minimize(allow_nondet=True).decode(encoder)
    return fst

"""The finite-state case: rules without gaps, as transducers to compose. Weights are in nats.

A source word's label is its symbol in the rule table, and a target word's likewise. Words that are
copied through get labels past those.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any

import numpy as np
import pynini
from pywrapfst import Arc, SymbolTable

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.joint.costs import UNKNOWN_1, UNKNOWN_LONGER
from fstseg.joint.features import Features
from fstseg.joint.grammar import FIRST_WORD, LONGEST_SIDE
from fstseg.joint.model import JointModel
from fstseg.joint.rules import RuleTable
from fstseg.joint.source import WordLattice
from fstseg.lattice.openfst import Symbols
from fstseg.learning.ngram.model import LanguageModel
from fstseg.machines.acceptors import accept
from fstseg.machines.words import symbol_name
from fstseg.runtime.tables.ngram import NGRAM_SCALE, SENTENCE_END, UNKNOWN_WORD
from fstseg.text.labels import EPSILON, labels


class _Builder:
    """A machine whose states have keys. `keys` grows as they are reached, from the start's."""

    def __init__(self, start: Hashable) -> None:
        self.fst: pynini.Fst = pynini.Fst()
        self._arcs = 0
        self.keys: list[Any] = []
        self._states: dict[Hashable, int] = {}
        self.fst.set_start(self.state(start))

    def state(self, key: Hashable) -> int:
        if key not in self._states:
            self._states[key] = self.fst.add_state()
            self.keys.append(key)
        return self._states[key]

    def path(
        self, start: Hashable, end: Hashable, read: Sequence[int], write: Sequence[int], cost: float
    ) -> None:
        steps = list(zip_longest(read, write, fillvalue=EPSILON))
        self._arcs += len(steps)
        _check_size(self._arcs)
        source = self.state(start)
        for left, (one, other) in zip(range(len(steps), 0, -1), steps, strict=True):
            target = self.fst.add_state() if left > 1 else self.state(end)
            self.fst.add_arc(source, Arc(one, other, cost, target))
            source, cost = target, 0

    def finish(self, key: Hashable, cost: float = 0) -> None:
        self.fst.set_final(self.state(key), cost)

    def sorted(self) -> pynini.Fst:
        self.fst.arcsort()
        return self.fst


class _Labels:
    def __init__(self, words: list[str]) -> None:
        self.words = list(words)
        self._labels = {word: label for label, word in enumerate(words) if word}

    def of(self, word: str) -> int:
        if word not in self._labels:
            self._labels[word] = len(self.words)
            self.words.append(word)
        return self._labels[word]

    def table(self, name: str) -> SymbolTable:
        table = SymbolTable(name)
        table.add_symbol("<eps>", EPSILON)
        for word, label in self._labels.items():
            table.add_symbol(symbol_name(word), label)
        return table


def for_sentence(
    model: JointModel, weights: Features, lattice: WordLattice
) -> dict[str, pynini.Fst]:
    sources, targets = _Labels(model.rules.source_words), _Labels(model.rules.target_words)
    words: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
    for at, each in enumerate(lattice.words()):
        words[each.start].append((at, each.end, each.symbol))
    sides = sorted(set(_matching_sides(model.rules, words)))
    phrases = _phrases(model.rules, sides, weights, targets)
    known = {symbols[0] for side in sides if len(symbols := model.rules.symbols_of(side)) == 1}
    copied = {
        lattice.spellings[at]: end - start
        for start, onward in words.items()
        for at, end, symbol in onward
        if symbol not in known
    }
    for word, length in copied.items():
        cost = weights.glues + weights.target_words + weights.unknown_units * length
        cost += weights[min(UNKNOWN_1 + length - 1, UNKNOWN_LONGER)]
        phrases.path(0, 0, [sources.of(word)], [targets.of(word)], cost)

    # A lattice is a union of tokenizations, so any word leads on to the end.
    pieces, position = [], 0
    while position < lattice.length:
        at, position, _ = words[position][-1]
        pieces.append(lattice.spellings[at])
    text = accept("".join(pieces))
    tokenizer = _tokenizer(model.source_language, weights, lattice, words, sources)
    translations = (tokenizer @ phrases.sorted()).project("output")
    numbers = [model.target_number(word) for word in targets.words]
    language = _language_for(translations, model.language, numbers, weights.target_language)

    characters = Symbols().of_machine(text).input_symbols()
    source_table, target_table = sources.table("source"), targets.table("target")
    return {
        "text": text,
        "tokenizer": tokenizer.set_input_symbols(characters).set_output_symbols(source_table),
        "phrases": phrases.fst.set_input_symbols(source_table).set_output_symbols(target_table),
        "language": language.set_input_symbols(target_table).set_output_symbols(target_table),
    }


def whole(model: JointModel, weights: Features) -> dict[str, pynini.Fst]:
    rules, targets = model.rules, _Labels(model.rules.target_words)
    starts = np.asarray(rules.tables["source_starts"])[:-1]
    sides = np.flatnonzero(np.minimum.reduceat(rules.tables["sources"], starts) >= FIRST_WORD)
    phrases = _phrases(rules, sides.tolist(), weights, targets).sorted()
    language = _backoff_machine(model.language, targets, weights.target_language)
    source_table, target_table = (
        _Labels(rules.source_words).table("source"),
        targets.table("target"),
    )
    return {
        "phrases": phrases.set_input_symbols(source_table).set_output_symbols(target_table),
        "language": language.set_input_symbols(target_table).set_output_symbols(target_table),
    }


def _matching_sides(
    rules: RuleTable, words: dict[int, list[tuple[int, int, int]]]
) -> Iterator[int]:
    grammar = rules.grammar
    agenda = [(start, 0, grammar.side_count, 0) for start in words]
    while agenda:
        start, low, high, depth = agenda.pop()
        if depth and len(rules.symbols_of(low)) == depth:
            yield low
        for _, end, symbol in words.get(start, ()) if depth < LONGEST_SIDE else ():
            if symbol and (sides := grammar.narrow(low, high, depth, symbol))[1]:
                agenda.append((end, *sides, depth + 1))


def _phrases(
    rules: RuleTable, sides: Iterable[int], weights: Features, targets: _Labels
) -> _Builder:
    """A loop for each rule. Each is glued on, and so pays for one glue rule."""
    machine = _Builder(0)
    machine.finish(0)
    for side in sides:
        for rule in rules.rules_of(side):
            cost = weights.rules + weights.glues + weights.target_words * len(rule.target)
            cost += sum(weight * score for weight, score in zip(weights, rule.scores, strict=False))
            written = [targets.of(str(word)) for word in rule.target]
            machine.path(0, 0, rules.symbols_of(side), written, cost)
    return machine


def _tokenizer(
    language: LanguageModel | None,
    weights: Features,
    lattice: WordLattice,
    words: dict[int, list[tuple[int, int, int]]],
    sources: _Labels,
) -> pynini.Fst:
    """From characters to words. A state is a position, and a state of the language model."""

    def step(state: int, number: int) -> tuple[float, int]:
        cost, following = language.table.step(state, number) if language else (0, 0)
        return weights.source_language * cost / NGRAM_SCALE, following

    numbers = [word.source_number for word in lattice.words()]
    machine = _Builder((0, language.table.start if language else 0))
    for position, state in machine.keys:
        if position == lattice.length:
            machine.finish((position, state), step(state, SENTENCE_END)[0])
        for at, end, _ in words.get(position, ()):
            cost, following = step(state, numbers[at])
            cost += weights.tags * lattice.tag_costs[at] + weights.source_words
            word = lattice.spellings[at]
            machine.path(
                (position, state), (end, following), labels(word), [sources.of(word)], cost
            )
    return machine.fst


def _language_for(
    translations: pynini.Fst, language: LanguageModel, numbers: list[int], weight: float
) -> pynini.Fst:
    """Exact, with an arc for each prediction that the translations need: pynini cannot back off."""
    machine, table = _Builder(language.table.start), language.table
    onward = [
        {(arc.olabel, arc.nextstate) for arc in translations.arcs(place)}
        for place in translations.states()
    ]
    moves: dict[tuple[int, int], int] = {}
    agenda = [(translations.start(), table.start)]
    seen = set(agenda)
    for place, state in agenda:
        _check_size(len(seen))
        for label, next_place in sorted(onward[place]):
            if label != EPSILON and (state, label) not in moves:
                cost, moves[state, label] = table.step(state, numbers[label])
                cost_in_nats = weight * cost / NGRAM_SCALE
                machine.path(state, moves[state, label], [label], [label], cost_in_nats)
            if (pair := (next_place, moves.get((state, label), state))) not in seen:
                seen.add(pair)
                agenda.append(pair)
    for state in machine.keys:
        machine.finish(state, weight * table.step(state, SENTENCE_END)[0] / NGRAM_SCALE)
    return machine.sorted()


def _backoff_machine(language: LanguageModel, targets: _Labels, weight: float) -> pynini.Fst:
    """The usual approximation: a path may back off even where the longer n-gram is listed."""
    table = language.table
    first_children, backoffs, suffixes = table.first_children, table.backoffs, table.suffixes
    last_words, costs, next_states = table.last_words, table.ngram_costs, table.next_states
    machine, scale = _Builder(table.start), weight / NGRAM_SCALE
    labels_of = {number: [targets.of(word)] for word, number in language.numbers.items()}
    labels_of[UNKNOWN_WORD] = [
        label for label, word in enumerate(targets.words) if word and word not in language.numbers
    ]
    for state in machine.keys:
        machine.finish(state, scale * table.step(state, SENTENCE_END)[0])
        if state:
            machine.path(state, suffixes[state], [EPSILON], [EPSILON], scale * backoffs[state])
        for ngram in range(first_children[state], first_children[state + 1]):
            for label in labels_of.get(last_words[ngram], ()):
                machine.path(state, next_states[ngram], [label], [label], scale * costs[ngram])
    return machine.sorted()


def _check_size(size: int) -> None:
    if size > limits.MACHINE_ARCS:
        raise LimitError(
            f"a machine may have {limits.MACHINE_ARCS:,} arcs; build it for a short sentence"
        )

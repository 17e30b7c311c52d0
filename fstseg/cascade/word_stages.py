"""The last stages: fold a tokenized text, weigh its words, and write them as they were spelled."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np
import pynini
from numpy.typing import NDArray

from fstseg.cascade.scope import Scope
from fstseg.lexicon.spelling_model import SpellingModel
from fstseg.lexicon.table import WordTable
from fstseg.machines.arc_table import ArcTable, Labels, label_array
from fstseg.machines.regular import unlisted_words
from fstseg.machines.trie import Trie
from fstseg.runtime.constants import SCALE
from fstseg.text.folding import NO_FOLDING, Folding
from fstseg.text.labels import (
    BOUNDARY,
    EPSILON,
    JOIN,
    NUL,
    PRICED,
    RESPELLED,
    SPARED,
    VARIANT,
    labels,
    spell,
)
from fstseg.text.whitespace import WHITESPACE


class _Variants(NamedTuple):
    """The characters that fold to another, and the rank of each among those that fold alike."""

    written: Labels
    folded: Labels
    ranks: Labels

    @classmethod
    def of(cls, folding: Folding, alphabet: Labels) -> "_Variants":
        variants = _all_variants(folding)
        kept = np.isin(variants.written, alphabet, kind="table")
        return cls(*(column[kept] for column in variants))


@lru_cache(maxsize=16)
def _all_variants(folding: Folding) -> _Variants:
    seen: Counter[int] = Counter()
    rows = []
    for code, folded in sorted(folding.table.items()):
        seen[folded] += 1
        rows.append((code or NUL, folded or NUL, seen[folded]))
    return _Variants(*np.array(rows, np.int32).reshape(-1, len(_Variants._fields)).T)


def _marked_variants(folding: Folding, scope: Scope) -> _Variants:
    """Those that pass from stage to stage folded, after their marks.

    For one lattice, none does. Its few variants get arcs of their own, which compose far faster.
    """
    return _Variants.of(folding if scope.lattice is None else NO_FOLDING, scope.labels)


def _machine(table: ArcTable, folding: Folding, scope: Scope) -> pynini.Fst:
    """Of a stage whose arcs copy folded characters."""
    if scope.lattice is not None:
        variants = _Variants.of(folding, scope.labels)
        table.add_twins(variants.folded, variants.written)
    return table.machine({0: 0})


def folding_stage(folding: Folding, scope: Scope) -> pynini.Fst:
    """Writes each character folded, after as many `VARIANT` marks as will tell which it was."""
    variants = _marked_variants(folding, scope)
    table = ArcTable()
    table.add(0, np.setdiff1d(scope.labels, variants.written, assume_unique=True), 0)
    table.add(0, [JOIN, BOUNDARY, PRICED, SPARED, *_passed_marks(scope)], 0)
    # A variant's state writes one mark, and leads to the state of the variant before it.
    states = {(folded, 0): 0 for folded in variants.folded.tolist()}
    rows = []
    for written, folded, rank in zip(*(column.tolist() for column in variants), strict=True):
        for left in range(1, rank + 1):
            if (folded, left) not in states:
                states[folded, left] = table.new_state()
                last = folded if left == 1 else VARIANT
                rows.append((states[folded, left], EPSILON, last, states[folded, left - 1]))
        rows.append((0, written, VARIANT, states[folded, rank]))
    sources, reads, writes, targets = np.array(rows, np.int32).reshape(-1, 4).T
    table.add(sources, reads, targets, written=writes)
    return table.machine({0: 0})


def spelling_stage(model: SpellingModel, folding: Folding, scope: Scope) -> pynini.Fst:
    """Lets a token that has one of the shapes pay for its spelling, and joins it as offers do."""
    alphabet = _folded_alphabet(folding, scope)
    table = ArcTable(2)
    passing, marks = 1, [VARIANT, *_passed_marks(scope)]
    table.add(0, EPSILON, passing)
    table.add(passing, np.append(alphabet, [JOIN, *marks]), passing)
    table.add(passing, [BOUNDARY, PRICED, SPARED], 0)

    def read(source: int, costs: Mapping[str, int]) -> int:
        codes, nats = label_array("".join(costs)), np.fromiter(costs.values(), np.float32) / SCALE
        kept = np.isin(codes, alphabet, kind="table")
        before, after = table.new_state(), table.new_state()
        table.add(source, EPSILON, before)
        table.add(before, VARIANT, before)
        table.add(before, codes[kept], after, weight=nats[kept])
        table.add(after, _passed_marks(scope), after)
        return after

    def join(source: int, target: int) -> int:
        table.add(source, [EPSILON, JOIN], target, written=JOIN)
        return target

    for shape in model.shapes:
        state, before_last = read(0, shape.first), table.new_state()
        if shape.longest == 2:
            join(state, before_last)
        for _ in range(shape.longest - 2):
            state = read(join(state, table.new_state()), shape.inner)
            join(state, before_last)
        table.add(read(before_last, shape.last), [BOUNDARY, SPARED], 0, written=PRICED)
    return _machine(table, folding, scope)


def _folded_alphabet(folding: Folding, scope: Scope) -> Labels:
    variants = _Variants.of(folding, scope.labels)
    unchanged = np.setdiff1d(scope.labels, variants.written, assume_unique=True)
    added = np.setdiff1d(np.unique(variants.folded), unchanged, assume_unique=True)
    return np.append(unchanged, added)


def _passed_marks(scope: Scope) -> list[int]:
    return [RESPELLED] if scope.is_respelled else []


def dictionary_stage(words: WordTable, in_use: Iterable[str], scope: Scope) -> pynini.Fst:
    """Gives each token its cost: as a listed word, as an unknown one, or none if it has paid."""
    listed = sorted(in_use)
    trie = Trie(map(labels, listed), root=1)
    table = ArcTable(trie.after_character.stop)
    ends, in_word = np.array(trie.ends, np.int32), np.arange(trie.root + 1, table.states)
    table.add(0, EPSILON, trie.root)
    sources, read = np.fromiter(chain.from_iterable(trie.arcs), np.int32).reshape(-1, 2).T
    table.add(sources, read, in_word)
    costs = np.fromiter(map(words.cost, listed), np.float32, len(listed)) / SCALE
    if words.analysers:
        states, finals, final_costs = _add_analysed_words(table, trie.root, words, scope)
        in_word = np.append(in_word, states)
        ends, costs = np.append(ends, finals), np.append(costs, final_costs)
    table.add(in_word, JOIN, in_word)
    table.add(ends, BOUNDARY, 0, weight=costs)
    table.add(ends, SPARED, 0, written=BOUNDARY, weight=costs)

    # Whatever cannot be cut may be an unknown word, so that every text has a path.
    before, after = table.new_state(), table.new_state()
    table.add(0, EPSILON, before)
    table.add(before, _folded_alphabet(words.folding, scope), after)
    table.add(after, JOIN, before)
    table.add(after, [BOUNDARY, SPARED], 0, written=BOUNDARY, weight=words.unknown_cost / SCALE)
    table.add(after, PRICED, 0, written=BOUNDARY)
    after_character = np.append(in_word, after)
    for mark in _passed_marks(scope):
        table.add(after_character, mark, after_character)
    if len(_marked_variants(words.folding, scope).written):
        before_character = np.append(in_word, [trie.root, before])
        table.add(before_character, VARIANT, before_character)
    return _machine(table, words.folding, scope)


def _add_analysed_words(
    table: ArcTable, root: int, words: WordTable, scope: Scope
) -> tuple[Labels, Labels, NDArray[np.float32]]:
    """Add a regular dictionary's acceptor beside the trie. Returns its states, ends and costs."""
    acceptor = unlisted_words(words, spell(_folded_alphabet(words.folding, scope).tolist()))
    first, start = table.states, acceptor.start()
    table.states += acceptor.num_states()
    rows = [
        (source, arc.ilabel, first + arc.nextstate, float(arc.weight))
        for state in acceptor.states()
        for arc in acceptor.arcs(state)
        for source in ([first + state, root] if state == start else [first + state])
    ]
    sources, read, targets, weights = np.array(rows).reshape(-1, 4).T
    table.add(sources, read, targets, weight=weights / SCALE)
    finals = np.array([float(acceptor.final(state)) for state in acceptor.states()], np.float32)
    states = np.arange(first, table.states, dtype=np.int32)
    return states, states[finals < np.inf], finals[finals < np.inf] / np.float32(SCALE)


def unfolding_stage(folding: Folding, scope: Scope) -> pynini.Fst:
    """Writes the original characters, a boundary after each word, and no whitespace token."""
    variants = _marked_variants(folding, scope)
    plain = np.setdiff1d(scope.labels, variants.written, assume_unique=True)
    spaces = np.array(labels(WHITESPACE))
    # A token that starts with whitespace is written only if something else follows in it.
    table = ArcTable(5)
    opening, blank, undecided, word, other_character = range(5)
    table.add([opening, undecided, word], EPSILON, other_character)
    table.add(other_character, plain[~np.isin(plain, spaces)], word)
    table.add([blank, undecided, word], JOIN, [blank, undecided, word], written=EPSILON)
    table.add([blank, word], BOUNDARY, opening, written=[EPSILON, BOUNDARY])
    for mark in _passed_marks(scope):  # a blank has them if it was a zero-width space
        table.add(
            [blank, undecided, word], mark, [blank, undecided, word], written=[EPSILON, mark, mark]
        )

    after_space = {
        opening: (blank, undecided),
        blank: (blank,),
        undecided: (undecided,),
        word: (word,),
    }
    is_space = np.isin(variants.written, spaces)
    for state, targets in after_space.items():
        counted = [state, *(table.new_state() for _ in range(variants.ranks.max(initial=0)))]
        table.add(counted[:-1], VARIANT, counted[1:], written=EPSILON)
        sources = np.array(counted)[variants.ranks]
        if state != blank:
            other = ~is_space
            table.add(sources[other], variants.folded[other], word, written=variants.written[other])
        for target in targets:
            kept = target != blank
            own = plain[np.isin(plain, spaces)]
            table.add(state, own, target, written=own * kept)
            table.add(
                sources[is_space],
                variants.folded[is_space],
                target,
                written=variants.written[is_space] * kept,
            )
    fst = table.machine({opening: 0})
    return fst if scope.characters is None else fst.connect()

"""Guo's sets of tokenizations as regular languages.

A word string is written as its words with a boundary after each: `ab|cd|`. Each function takes
and returns acceptors of such strings. It knows the words only as tuples of labels or, if the
dictionary is regular, as their minimal acceptor.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import groupby

import pynini
from pywrapfst import Arc, Weight

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.machines.acceptors import FREE, chain, one_of
from fstseg.machines.trie import Trie
from fstseg.text.labels import BOUNDARY, EPSILON

Word = tuple[int, ...]
Words = Collection[Word] | pynini.Fst

# Words up to this length have so few subsets of positions that they are subtracted together.
_SHORT = 4


def word_strings(words: Iterable[Word], costs: Mapping[Word, int] | None = None) -> pynini.Fst:
    """Definition 2: D*, as the dictionary's trie with a boundary from each word back to the root.

    A word's cost, if it has one, lies on that boundary.
    """
    distinct = dict.fromkeys(words)
    trie = Trie(distinct)
    fst = trie.machine()
    for word, state in zip(distinct, trie.ends, strict=True):
        weight = Weight("tropical", costs[word]) if costs else FREE
        fst.add_arc(state, Arc(BOUNDARY, BOUNDARY, weight, fst.start()))
    fst.set_final(fst.start())
    return fst


def regular_word_strings(words: pynini.Fst) -> pynini.Fst:
    """Definition 2, for the words that an acceptor has."""
    strings = words + chain([BOUNDARY])
    strings.closure().rmepsilon()
    return strings


def inverse_generation(strings: pynini.Fst) -> pynini.Fst:
    """Definition 4: the transducer from a text to those of `strings` that generate it."""
    fst = strings.copy()
    fst.relabel_pairs(ipairs=[(BOUNDARY, EPSILON)])
    return fst


def critical_only(candidates: pynini.Fst, words: Words) -> pynini.Fst:
    """Definition 10: drop a string if consecutive tokens join into a word, which covers them."""
    return _without_cut_words(candidates, words, from_token_start=True, to_token_end=True)


def forward_only(candidates: pynini.Fst, words: Words) -> pynini.Fst:
    """Definition 14: drop a string if a word starts with a token and runs past its end."""
    return _without_cut_words(candidates, words, from_token_start=True, to_token_end=False)


def backward_only(candidates: pynini.Fst, words: Words) -> pynini.Fst:
    """Definition 15: drop a string if a word ends with a token and runs past its start."""
    return _without_cut_words(candidates, words, from_token_start=False, to_token_end=True)


def cheapest_only(candidates: pynini.Fst) -> pynini.Fst:
    """Definition 16, when each word costs 1: keep every string of the least cost."""
    # Costs are whole numbers, so a margin of a half keeps the ties and nothing else.
    return pynini.arcmap(pynini.prune(candidates, weight=0.5), map_type="rmweight")


def bounded_determinize(acceptor: pynini.Fst, states: int) -> pynini.Fst:
    """Determinize, but give up at `states` states: the result can be exponentially large."""
    result = pynini.determinize(acceptor.rmepsilon(), nstate=states)
    if result.num_states() >= states:
        raise LimitError(
            f"this machine needs more than {states:,} states, as its words overlap in too many "
            "ways; use a shorter text or fewer long, repetitive words"
        )
    return result


def _without_cut_words(
    candidates: pynini.Fst, words: Words, *, from_token_start: bool, to_token_end: bool
) -> pynini.Fst:
    """Subtract the strings in which one of `words` has a boundary inside it."""
    if not candidates.num_states():
        return candidates
    boundary = chain([BOUNDARY])
    characters = characters_of(words)
    anything = _any_string([*characters, BOUNDARY])
    has_inner_boundary = one_of(characters) + anything + boundary + anything + one_of(characters)
    before = (anything + boundary).ques if from_token_start else anything
    after = boundary + anything if to_token_end else anything
    states = state_budget(candidates)
    for group in _in_rounds(words):
        cut_word = pynini.intersect(_with_optional_boundaries(group), has_inner_boundary)
        # The pattern alone would determinize to words x alphabet arcs; its matches stay small.
        offenders = pynini.intersect(candidates, before + cut_word + after)
        candidates = pynini.difference(candidates, bounded_determinize(offenders, states))
        candidates.minimize()
    return candidates


def characters_of(words: Words) -> set[int]:
    if isinstance(words, pynini.Fst):
        return {arc.ilabel for state in words.states() for arc in words.arcs(state)}
    return set[int]().union(*words)


def _in_rounds(words: Words) -> Iterator[pynini.Fst]:
    """Acceptors that hold all the words between them.

    Short words go first: once they are whole, few boundaries are left for the longer words to
    track. All lengths at once would need a state for each subset of the recent positions.
    """
    if isinstance(words, pynini.Fst):
        yield words
        return
    by_length = sorted((word for word in words if len(word) > 1), key=len)
    for _, group in groupby(by_length, key=lambda word: max(len(word), _SHORT)):
        yield Trie(group).acceptor()


def state_budget(candidates: pynini.Fst) -> int:
    """How many states a machine derived from `candidates` may have."""
    # No state has more arcs than the start, where any word may begin. A state itself, with the
    # subset it stands for, takes the memory of some 25 arcs.
    arcs_a_state = max(candidates.num_arcs(candidates.start()), 25)
    return int(limits.STATE_GROWTH * candidates.num_states() + limits.MACHINE_ARCS // arcs_a_state)


def _any_string(alphabet: Iterable[int]) -> pynini.Fst:
    fst = chain([])
    for each in sorted(alphabet):
        fst.add_arc(fst.start(), Arc(each, each, FREE, fst.start()))
    return fst


def _with_optional_boundaries(words: pynini.Fst) -> pynini.Fst:
    """The words, with or without boundaries among their characters."""
    fst = words.copy()
    for state in range(fst.num_states()):
        fst.add_arc(state, Arc(BOUNDARY, BOUNDARY, FREE, state))
    return fst

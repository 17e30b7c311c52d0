"""A regular dictionary's words, as the acceptor that stands where a list has its trie."""

from collections.abc import Iterable

import pynini

from fstseg.lexicon.table import WordTable
from fstseg.machines.languages import bounded_determinize, state_budget
from fstseg.machines.trie import Trie
from fstseg.text.labels import labels


def unlisted_words(table: WordTable, characters: Iterable[str]) -> pynini.Fst:
    """The words that only its analysers have, over these folded characters, with their costs."""
    from fstseg.lexicon.regular.acceptor import words_of

    alphabet = frozenset(characters)
    words = words_of(table.analysers, alphabet)
    excluded = filter(alphabet.issuperset, [*table.listed.counts, *table.removed_words])
    return pynini.difference(words, Trie(map(labels, excluded)).acceptor().arcsort())


def minimal_acceptor(acceptor: pynini.Fst) -> pynini.Fst:
    """Without its weights."""
    if not acceptor.num_states():
        return acceptor
    unweighted = pynini.arcmap(acceptor, map_type="rmweight")
    minimal = bounded_determinize(unweighted, state_budget(unweighted))
    minimal.minimize()
    return minimal

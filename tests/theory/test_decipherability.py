"""The questions of `audit`, against their definitions as intersections of regular languages."""

from collections.abc import Collection, Iterator

import pynini
from hypothesis import given
from hypothesis import strategies as st

from fstseg.machines.acceptors import any_of, chain
from fstseg.machines.trie import Trie
from fstseg.text.labels import BOUNDARY, labels, spell
from fstseg.theory import decipherability

# Marks a place in a string. No text has this label.
_OPEN = BOUNDARY + 1


class WordSet:
    """Words, as their minimal acceptor."""

    def __init__(self, words: Collection[str]) -> None:
        self.characters = set("".join(words))
        self.plain = Trie(map(labels, words)).acceptor().minimize()


def compounds(words: WordSet, parts: WordSet) -> list[str]:
    """Those of `words` that are two or more `parts` in a row."""
    found = pynini.intersect(words.plain, parts.plain + parts.plain.plus).rmepsilon()
    return [spell(string) for string in _strings(pynini.determinize(found))]


def shortest_ambiguous(words: WordSet) -> str | None:
    """The least of the shortest strings with two tokenizations, if there is one.

    The two differ from their first words on, so one's first word ends inside the other's.
    """
    ends_at_mark = words.plain + chain([_OPEN]) + words.plain.plus
    runs_past_mark = _marked_inside(words.plain, words.characters, _OPEN) + words.plain.star
    both = pynini.intersect(ends_at_mark, runs_past_mark)
    length = (any_of(words.characters) + pynini.accep("", weight=1) | chain([_OPEN])).star
    shortest = pynini.prune(pynini.intersect(both, length.optimize()), weight=0)
    texts = (spell(each for each in string if each != _OPEN) for string in _strings(shortest))
    return min(texts, default=None)


def _marked_inside(words: pynini.Fst, characters: Collection[str], mark: int) -> pynini.Fst:
    some = any_of(characters).plus
    marked = words @ (some + pynini.cross("", chain([mark])) + some).optimize()
    marked.project("output")
    return marked


def _strings(acceptor: pynini.Fst) -> Iterator[list[int]]:
    if not acceptor.num_states():
        return
    paths = acceptor.paths()
    while not paths.done():
        yield [each for each in paths.olabels() if each]
        paths.next()


@given(st.sets(st.text("ab研", min_size=1, max_size=4), min_size=1, max_size=7))
def test_the_answers_are_those_of_the_machines(words):
    machine = WordSet(words)
    assert sorted(decipherability.compounds(words)) == sorted(compounds(machine, machine))
    assert decipherability.shortest_ambiguous(words) == shortest_ambiguous(machine)


def test_an_ambiguity_in_which_no_word_splits():
    words = ["研究", "研究生", "生命", "命"]
    assert decipherability.compounds(words) == []
    assert decipherability.shortest_ambiguous(words) == "研究生命"

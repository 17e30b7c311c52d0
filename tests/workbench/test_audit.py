from itertools import product

import oracle
from hypothesis import given, settings
from hypothesis import strategies as st

from fstseg import Lexicon
from fstseg.workbench.audit import audit, audit_addition

words = st.text("ab", min_size=1, max_size=4)
dictionaries = st.dictionaries(words, st.integers(1, 9), max_size=5)


def splits(word, dictionary):
    return oracle.exhaustive(word, dictionary) - {(word,)}


def overlaps(dictionary):
    return {
        (left + right[size:], left, right)
        for left, right in product(dictionary, repeat=2)
        for size in range(1, min(len(left), len(right)))
        if left[-size:] == right[:size]
    }


def shortest_ambiguous_length(dictionary, longest=14):
    spelled = [[""]]
    for length in range(1, longest + 1):
        fitting = (word for word in dictionary if len(word) <= length)
        texts = [text + word for word in fitting for text in spelled[length - len(word)]]
        if len(set(texts)) < len(texts):
            return length
        spelled.append(texts)
    return None


@given(dictionaries)
def test_an_audit_agrees_with_brute_force(dictionary):
    found = audit(Lexicon(dictionary), limit=None)
    assert (found.witness and len(found.witness.text)) == shortest_ambiguous_length(dictionary)
    assert found.unambiguous == (found.witness is None)
    if found.witness:
        ways = set(found.witness.tokenizations)
        assert len(ways) == 2
        assert ways <= oracle.exhaustive(found.witness.text, dictionary)
    assert {each.word for each in found.hidden} == {w for w in dictionary if splits(w, dictionary)}
    assert all(each.parts in splits(each.word, dictionary) for each in found.hidden)
    assert {(each.text, each.left, each.right) for each in found.overlaps} == overlaps(dictionary)
    assert (found.hidden_count, found.overlap_count) == (len(found.hidden), len(found.overlaps))


@given(dictionaries, words)
@settings(max_examples=60)
def test_an_addition_shows_only_what_it_brings(dictionary, word):
    before, after = set(dictionary) - {word}, {*dictionary, word}
    found = audit_addition(Lexicon(dictionary), [word], limit=None)
    new_splits = {
        each: splits(each, after) - (splits(each, before) if each != word else set())
        for each in after
    }
    assert {each.word for each in found.hidden} == {each for each in after if new_splits[each]}
    assert all(each.parts in new_splits[each.word] for each in found.hidden)
    pairs = {(each.text, each.left, each.right) for each in found.overlaps}
    assert pairs == overlaps(after) - overlaps(before)
    assert found.overlap_count == len(pairs)
    newly = None if shortest_ambiguous_length(before) else shortest_ambiguous_length(after)
    assert (found.witness and len(found.witness.text)) == newly


def test_a_witness_may_be_longer_than_every_word():
    found = audit(Lexicon(["b", "abb", "abbba", "bbba", "baabb"]), limit=None)
    assert found.hidden == []
    assert found.witness.tokenizations == [("bbba", "b", "b"), ("b", "b", "b", "abb")]


def test_the_commonest_come_first():
    lexicon = Lexicon({"ab": 2, "bc": 3, "cd": 50, "de": 4, "c": 1, "d": 1, "e": 1})
    found = audit(lexicon, limit=2)
    assert [each.text for each in found.overlaps] == ["cde", "bcd"]
    assert [each.word for each in found.hidden] == ["cd", "de"]
    assert found.overlap_count == 3


def test_whitespace_inside_a_word_can_split_it():
    (hidden,) = audit(Lexicon(["San", "José", "San José"]), limit=None).hidden
    assert hidden.parts == ("San", "José")

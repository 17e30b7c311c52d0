from itertools import product
from math import e, prod

import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fstseg import Lexicon
from fstseg.workbench.audit import audit_addition
from fstseg.workbench.audit import audit_dictionary as audit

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


@given(dictionaries, st.integers(1, 4))
def test_a_cut_list_holds_the_likeliest_clashes(dictionary, limit):
    total = sum(dictionary.values())

    def share(text):
        if text in dictionary:
            return dictionary[text] / total
        return prod(map(share, text)) if text[1:] else min(dictionary.values()) / total / e

    pairs = [
        min(share(left) * share(text[len(left) :]), share(text[: -len(right)]) * share(right))
        for text, left, right in overlaps(dictionary)
    ]
    hidden = [
        min(share(word), max(prod(map(share, parts)) for parts in splits(word, dictionary)))
        for word in dictionary
        if splits(word, dictionary)
    ]
    found = audit(Lexicon(dictionary), limit=limit)
    for listed, expected in (found.overlaps, pairs), (found.hidden, hidden):
        assert [each.clash for each in listed] == pytest.approx(sorted(expected)[::-1][:limit])


def test_common_words_that_are_never_confused_come_last():
    counts = {
        "退出": 900,
        "出现": 900,
        "退": 1,
        "现": 1,
        "部分": 90,
        "分别": 90,
        "部": 90,
        "别": 90,
    }
    assert [each.text for each in audit(Lexicon(counts), limit=2).overlaps] == ["部分别", "退出现"]


def test_no_finding_cuts_a_cluster():
    lexicon = Lexicon(["น้ำ", "น", "้ำ", "ตา", "ตาก", "ลม", "กลม"])
    found = audit(lexicon, limit=None)
    assert (found.hidden, found.witness.tokenizations) == ([], [("ตาก", "ลม"), ("ตา", "กลม")])
    assert audit(lexicon, limit=None, unit="codepoint").hidden[0].parts == ("น", "้ำ")


def test_whitespace_inside_a_word_can_split_it():
    (hidden,) = audit(Lexicon(["San", "José", "San José"]), limit=None).hidden
    assert hidden.parts == ("San", "José")

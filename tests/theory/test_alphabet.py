"""Guo's definitions and theorems hold whatever a symbol is."""

import unicodedata
from itertools import accumulate

import oracle
import pytest
import strategies
from hypothesis import given, settings
from hypothesis import strategies as st

import fstseg
from fstseg.text.corpus import read_corpus

# Three symbols of each unit, which stay three in any order.
SYMBOLS = {
    "codepoint": ["น", "้", "ำ"],
    "cluster": ["น้ำ", "เข้า", "👩\u200d🔬"],
    "token": ["3.14%", "研", "น้ำ"],
}


@pytest.mark.parametrize("unit", SYMBOLS)
@given(case=oracle.cases(complete=False), complete=st.booleans())
@settings(max_examples=40)
def test_every_unit_gives_the_definitions_over_its_symbols(unit, case, complete):
    """The theorems are about these sets, so they carry over from one alphabet to another."""
    text, words = case
    symbols = [*SYMBOLS[unit], *"究生命起源"]
    table = dict(zip(map(ord, oracle.ALPHABET), symbols, strict=False))
    # A part of a symbol is no word of the text, even when the dictionary lists it.
    parts = {each[1:] for each in symbols if each[1:]}
    listed = {word.translate(table) for word in words} | parts
    analysis = fstseg.analyze(text.translate(table), listed, complete=complete, unit=unit)
    dictionary = oracle.completed(words, text) if complete else words
    for name, definition in oracle.OPERATIONS.items():
        expected = oracle.in_order(definition(text, dictionary))
        assert list(getattr(analysis, name)) == [
            tuple(word.translate(table) for word in each) for each in expected
        ]
    if analysis.exhaustive:
        offsets = [0, *accumulate(len(table[ord(each)]) for each in text)]
        points = oracle.critical_points(text, dictionary)
        assert list(analysis.critical_points) == [offsets[at] for at in points]


@pytest.mark.parametrize("unit", SYMBOLS)
@given(text=strategies.any_text)
@settings(max_examples=40)
def test_any_text_has_a_tokenization_and_the_same_fragments_in_a_survey(unit, text):
    lexicon, text = fstseg.Lexicon(["研究", "究生", "กเ", "a b"]), text.rstrip("\r\n")
    analysis = fstseg.analyze(text, lexicon, unit=unit)
    assert next(iter(analysis.forward)) in analysis.critical
    surveyed = fstseg.survey([text], lexicon, unit=unit).fragments
    assert {each.text for each in surveyed} == {each.text for each in analysis.fragments}


@pytest.mark.parametrize(
    ("unit", "symbols"),
    [
        ("codepoint", "用 o k 买 1 2 个 เ ร า"),
        ("cluster", "用 o k 买 1 2 个 เรา"),
        ("token", "用 ok 买 12 个 เรา"),
    ],
)
def test_what_a_symbol_is(unit, symbols):
    assert list(fstseg.analyze("用ok买12个เรา", ["研究"], unit=unit).exhaustive) == [
        tuple(symbols.split())
    ]


def test_rare_words_can_be_left_out():
    counts = {"研究": 50, "研究生": 2, "生命": 30}
    assert list(fstseg.analyze("研究生命", counts, min_count=3).critical) == [("研究", "生命")]
    assert fstseg.analyze("研究生命", counts, min_count=2).critical.count() == 2


def test_no_thai_word_starts_with_a_combining_mark(corpora):
    lines = [each.text for each in read_corpus(corpora / "ud/th_tud.dev.conllu")]
    for fragment in fstseg.survey(lines, "th", examples=0).fragments:
        starts = (fragment.text[start] for start, _ in fragment.spans)
        assert not any(unicodedata.category(each).startswith("M") for each in starts)

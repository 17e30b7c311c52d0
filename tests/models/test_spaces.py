"""Words that hold spaces, for every kind of model."""

import pickle
from functools import cache
from random import Random

import pytest
import strategies
from decoding.test_compose import KINDS, check, each_kind, trained
from hypothesis import given, settings
from hypothesis import strategies as st
from lattices import best_cost, least_weight, small_slots
from samples import CORPUS

import fstseg
from fstseg import machines

VIETNAMESE = """\
sinh_viên đọc sách ở thư_viện
tôi là sinh_viên
giáo_viên và học_sinh đến thư_viện
học_sinh đọc báo
tôi đến Hà_Nội bằng xe_đạp
giáo_viên của tôi ở Hà_Nội
"""
GUESSING = [kind for kind in KINDS if kind not in ("unigram", "wordclass")]


def spaced(words):
    return [token for word in words for token in (" ", word.replace("_", " "))][1:]


@cache
def on_vietnamese(kind):
    return trained(kind, [spaced(line.split()) for line in VIETNAMESE.splitlines()] * 3)


@cache
def on_syllables(kind, sentences):
    """With many sentences it judges any space; with few, only those inside its words."""
    random = Random(0)
    words = ["a", "b", "ab", "cabcabcab", "a_b", "b_c", "ab_a", "c_c_ab", "bc_abcabcabca"]
    corpus = [spaced(random.choices(words, k=5)) for _ in range(sentences)]
    return trained(kind, corpus, fold=False)


@each_kind
def test_a_known_word_is_whole(kind):
    segmenter = pickle.loads(pickle.dumps(on_vietnamese(kind)))
    expected = ["sinh viên", "của", "tôi", "đến", "thư viện", "ở", "Hà Nội"]
    for engine in ("native", "fst"):
        assert segmenter.using(engine=engine).segment(" ".join(expected)) == expected
    assert segmenter.segment("sinh\nviên") == segmenter.segment("sinh  viên") == ["sinh", "viên"]


@each_kind
def test_one_such_name_does_not_join_across_other_spaces(kind):
    segmenter = trained(kind, [*CORPUS, *[["他", "在", "New York", "工作"]] * 3])
    assert segmenter.segment("他在New York工作") == ["他", "在", "New York", "工作"]
    assert segmenter.segment("hello big world 研究 生命") == [
        "hello",
        "big",
        "world",
        "研究",
        "生命",
    ]


@each_kind
def test_an_update_brings_them_and_a_later_one_keeps_them(kind):
    model = fstseg.train([["他", "在", "New York", "工作"]] * 9, update=trained(kind, CORPUS))
    assert "New York" in fstseg.train(CORPUS, update=model).segment("他在New York工作")


def test_a_new_name_is_guessed_from_its_capitals():
    random = Random(0)

    def sentence():
        syllables = ["".join(random.choices("abcdeghiklmnotu", k=4)) for _ in range(7)]
        at = random.randint(1, 4)
        syllables[at : at + 2] = ["_".join(syllables[at : at + 2]).title()]
        return spaced(syllables)

    segmenter = fstseg.train([sentence() for _ in range(200)])
    assert segmenter.segment("tôi gặp Trần Minh hôm qua") == [
        "tôi",
        "gặp",
        "Trần Minh",
        "hôm",
        "qua",
    ]


@pytest.mark.parametrize("kind", GUESSING)
@given(
    sentences=st.sampled_from([8, 80]),
    text=strategies.texts("abc  A\n\u0301", 24),
    edits=st.just({}) | strategies.edits("abc "),
)
@settings(max_examples=40)
def test_the_engines_agree_and_no_word_ends_in_a_space(kind, sentences, text, edits):
    segmenter = on_syllables(kind, sentences).with_words(**edits)
    assert segmenter.tokenize(text) == segmenter.using(engine="fst").tokenize(text)
    assert least_weight(segmenter.compose(machines.accept(text))) == best_cost(segmenter, text)
    if "\u0301" not in text and not edits:
        for candidate in segmenter.lattice(text).nbest(20):
            assert all(word == word.strip() and "\n" not in word for word in candidate.words)


@pytest.mark.parametrize("kind", ["loglinear", "simple", "dependency"])
@given(sentences=st.sampled_from([8, 80]), slots=small_slots("abc "))
@settings(max_examples=15)
def test_small_lattices(kind, sentences, slots):
    check(on_syllables(kind, sentences), slots)


@pytest.mark.parametrize("kind", ["loglinear", "compatible", "dependency"])
def test_its_machine_for_one_text(kind):
    segmenter, text = on_vietnamese(kind), "tôi là sinh viên"
    paths = machines.tokenizations(machines.accept(text) @ segmenter.fst(text))
    assert list(paths) == [("tôi", "là", "sinh viên")]
    assert set(segmenter.lattice(text).marginals().words) >= set(segmenter.tokenize(text))

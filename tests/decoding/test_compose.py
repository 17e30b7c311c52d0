"""`compose` on a lattice equals `segment` on each of its strings."""

from dataclasses import replace
from functools import cache, reduce
from math import inf
from random import Random

import pynini
import pytest
import strategies
from hypothesis import given, settings
from hypothesis import strategies as st
from lattices import (
    SENTENCES,
    best_cost,
    best_words,
    confusion_network,
    least_weight,
    readings,
    small_slots,
)
from pywrapfst import SymbolTable
from samples import CORPUS, LINES, corpora, with_model

import fstseg
from fstseg import FstsegError, machines
from fstseg.machines import accept
from fstseg.machines.acceptors import chain

KINDS = {
    "unigram": {"method": "unigram"},
    "loglinear": {},
    "bigrams": {"order": 2},
    "listed": {"dictionary": ["cc", "aca", "bbca", "海洋生命"]},
    "fast": {"fast": True},
    "wordclass": {"method": "wordclass"},
    **{name: {"method": "phrase"} for name in ("simple", "compatible", "dependency", "paper")},
}
each_kind = pytest.mark.parametrize("kind", KINDS)


def trained(kind, corpus, **more):
    segmenter = fstseg.train(corpus, **KINDS[kind], **more)
    return segmenter.using(algorithm=kind) if KINDS[kind].get("method") == "phrase" else segmenter


@cache
def on_news(kind):
    return trained(kind, CORPUS)


@cache
def on_letters(kind):
    """Long words too, whose features reach furthest."""
    random = Random(0)
    words = ["a", "b", "c", "ab", "ba", "bc", "abc", "cab", "bcab", "abcab", "aabbccab"]
    return trained(kind, [random.choices(words, k=6) for _ in range(60)], fold=False)


def check(segmenter, slots):
    composed = segmenter.compose(confusion_network(slots), beam=None)
    for places, text, weight in readings(slots):
        one = chain(places) @ composed
        assert least_weight(one) == pytest.approx(weight + best_cost(segmenter, text), abs=1e-3)
        assert tuple(segmenter.segment(text)) in machines.tokenizations(rounded(one))
        ours, theirs = segmenter.lattice(text).fst(), one.project("output").rmepsilon()
        assert pynini.equivalent(*map(strings_of, (ours, theirs)))


def rounded(fst):
    return pynini.arcmap(fst, map_type="quantize", delta=1 / 256)


def strings_of(acceptor):
    return pynini.determinize(pynini.arcmap(acceptor, map_type="rmweight"))


@each_kind
@pytest.mark.parametrize(
    "text", [*SENTENCES["zh"], SENTENCES["ja"][0], SENTENCES["th"][0], "", " "]
)
def test_the_best_path_of_a_text_is_what_segment_gives(kind, text):
    segmenter = on_news(kind)
    assert best_words(segmenter.compose(accept(text))) == segmenter.segment(text)


@each_kind
@given(text=strategies.texts("abc ", max_size=30))
@settings(max_examples=40)
def test_a_text_longer_than_any_window(kind, text):
    segmenter = on_letters(kind)
    composed = segmenter.compose(accept(text))
    assert best_words(composed) == segmenter.segment(text)
    assert least_weight(composed) == best_cost(segmenter, text)


@each_kind
@given(slots=small_slots("abc \u0301"), edits=strategies.edits())
@settings(max_examples=25)
def test_small_lattices_with_users_words(kind, slots, edits):
    check(on_letters(kind).with_words(**edits), slots)


@each_kind
@given(slots=small_slots("一三位十年1.研"), edits=strategies.edits("一三位十"))
@settings(max_examples=15)
def test_small_lattices_with_grammars(kind, slots, edits):
    grammars = ["numbers", "decimals", "numerals", "dates", "classifiers"]
    check(on_news(kind).using(grammars=grammars).with_words(**edits), slots)


@each_kind
def test_readings_that_merge_far_from_where_they_differ(kind):
    slots = [{each: 0} for each in "abcabaabbccabcbaabcabbcabcc"]
    slots[1], slots[12], slots[25] = {"b": 0, "c": 1}, {"b": 0, "": 2}, {"c": 0, "a": 0}
    check(on_letters(kind), slots)


@pytest.mark.parametrize("kind", ["compatible", "dependency", "paper"])
@given(corpus=corpora(), slots=small_slots("abc"), edits=strategies.edits())
@settings(max_examples=40)
def test_only_the_stuck_readings_back_off_to_algorithm_1(kind, corpus, slots, edits):
    check(trained(kind, corpus, fold=False, smoothing=0).with_words(**edits), slots)


@given(slots=small_slots("abc"))
@settings(max_examples=30)
def test_algorithm_2_keeps_its_own_beam(slots):
    segmenter = on_letters("dependency")
    check(with_model(segmenter, replace(segmenter._pipeline.model, beam=1)), slots)


@each_kind
def test_the_reading_and_its_words_are_chosen_together(kind):
    slots = [{"我": 0}, {"们": 0.5, "门": 0}, {"研": 0}, {"究": 0.5, "穷": 0}, {"生": 0}, {"命": 0}]
    best = pynini.shortestpath(on_news(kind).compose(confusion_network(slots), boundary=" "))
    _, text, _ = min(readings(slots), key=lambda r: r[2] + best_cost(on_news(kind), r[1]))
    assert best.string("utf8").split() == on_news(kind).segment(text)
    if kind == "unigram":
        assert text == "我们研究生命"
        assert [each for each in best.paths().ilabels() if each] == [1, 1, 1, 1, 1, 1]


@pytest.mark.parametrize("kind", ["unigram", "loglinear", "dependency", "wordclass"])
def test_a_network_of_more_strings_than_could_be_listed(kind):
    random, text = Random(0), "".join(LINES.split())[:60]
    slots = [{each: 0} | dict.fromkeys(random.sample("甲乙丙丁戊", 2), 1) for each in text]
    words = best_words(on_news(kind).compose(confusion_network(slots)))
    assert words == on_news(kind).segment("".join(words))
    assert sum(map(str.__eq__, "".join(words), text)) > 0.8 * len(text)


@given(st.sampled_from([0, 1, 4]))
def test_a_beam_keeps_the_paths_within_it(beam):
    segmenter, text = on_news("compatible"), "他们的老师喜欢研究生命"
    candidates = segmenter.lattice(text).nbest(200)
    composed = segmenter.compose(accept(text), beam=beam)
    kept = set(machines.tokenizations(pynini.arcmap(composed, map_type="rmweight")))
    assert {tuple(c.words) for c in candidates if c.cost <= candidates[0].cost + beam} <= kept
    assert len(kept) < len(candidates)


def test_a_symbol_table_says_which_characters_are_written():
    table = SymbolTable()
    for name in ["<eps>", "研", "究", "<U+0020>", "生命"]:
        table.add_symbol(name)
    lattice = chain([1, 2, 3, 1]).set_input_symbols(table).set_output_symbols(table)
    composed = on_news("unigram").compose(lattice)
    assert best_words(composed) == ["研究", "研"]
    assert composed.input_symbols().find(2) == "究"
    with pytest.raises(FstsegError, match="'生命', which is not one character"):
        on_news("unigram").compose(chain([4]).set_output_symbols(table))


@pytest.mark.parametrize("kind", ["unigram", "loglinear"])
@pytest.mark.parametrize(
    ("lattice", "message"),
    [
        (accept("研究").closure(), "cycle"),
        (pynini.accep("研究"), "UTF-8 bytes"),
        ("研究", r"machines\.accept"),
        (pynini.Fst(), "no path"),
        (pynini.arcmap(accept("a"), map_type="to_log"), "to_std"),
        (chain([97, machines.BOUNDARY]), "not characters"),
    ],
)
def test_what_is_not_a_lattice(kind, lattice, message):
    with pytest.raises(FstsegError, match=message):
        on_news(kind).compose(lattice)


def test_bad_settings():
    for beam in -1, "wide", float("nan"):
        with pytest.raises(FstsegError, match="beam must be"):
            on_news("fast").compose(accept("a"), beam=beam)
    assert best_words(on_news("fast").compose(accept("研究"), beam=inf)) == ["研究"]
    with pytest.raises(FstsegError, match="algorithm exact"):
        on_news("wordclass").using(algorithm="windowed").compose(accept("a"))


def test_a_boundary_that_the_text_holds_is_refused():
    zh = fstseg.load("zh")
    with pytest.raises(fstseg.FstsegError, match="'/' occurs in the text"):
        zh.compose(machines.accept("吃了1/2个"), boundary="/")
    with pytest.raises(fstseg.FstsegError, match="'/' occurs in the text"):
        zh.cascade(alphabet="吃了1/2个", boundary="/")
    with pytest.raises(fstseg.FstsegError, match="'/' occurs in the text"):
        zh.lattice("吃了1/2个").fst(boundary="/")
    with pytest.raises(fstseg.FstsegError, match="'/' occurs in the text"):
        zh.fst("吃了1/2个", boundary="/")
    spaced = pynini.shortestpath(zh.compose(machines.accept("吃了 2 个"), boundary=" "))
    assert spaced.string("utf8") == "吃 了 2 个 "
    with pytest.raises(fstseg.FstsegError, match="' ' occurs in the text"):
        fstseg.load(fstseg.Lexicon(["San José"])).compose(machines.accept("San José"), boundary=" ")


def test_a_tie_between_scripts_goes_to_the_dictionarys_own_spelling():
    slots = ["我", "們们", "的", "天", "氣气", "很", "好", "嗎吗"]
    lattice = reduce(pynini.concat, map(machines.any_of, slots))
    zh = fstseg.load("zh")
    assert list(machines.tokenizations(zh.compose(lattice))) == [
        ("我们", "的", "天气", "很", "好", "吗")
    ]
    preferred = pynini.accep("我們", 0, token_type="utf8") | pynini.accep(
        "我们", 0.01, token_type="utf8"
    )
    assert list(machines.tokenizations(zh.compose(preferred))) == [("我們",)]

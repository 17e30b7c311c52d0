import json
from collections import Counter
from itertools import pairwise
from math import exp, prod

import oracle
import pytest
import strategies
from command import run
from hypothesis import given
from hypothesis import strategies as st
from samples import CORPUS

import fstseg
from fstseg.runtime.constants import SCALE


def explained(text, words, *, complete=True, limit=None):
    return fstseg.explain(text, words, complete=complete, limit=limit)


@given(oracle.cases(complete=False))
def test_each_fragment_is_described_as_the_definitions_have_it(case):
    text, listed = case
    dictionary = oracle.completed(listed, text)
    for fragment in explained(text, listed).fragments:
        sets = {name: each(fragment.text, dictionary) for name, each in oracle.OPERATIONS.items()}
        marked = {"FT": sets["forward"], "BT": sets["backward"], "ST": sets["shortest"]}
        assert [(each.words, each.marks) for each in fragment.critical] == [
            (words, tuple(mark for mark in marked if words in marked[mark]))
            for words in oracle.in_order(sets["critical"])
        ]
        assert fragment.tokenization_count == len(sets["exhaustive"])
        assert fragment.hidden_in_listed_words == (
            oracle.exhaustive(fragment.text, listed) != oracle.critical(fragment.text, listed)
        )
        assert (fragment.name == "overlapping") == (len(sets["critical"]) > 1)


@given(oracle.cases(complete=False))
def test_a_lattice_holds_only_the_words_that_some_tokenization_uses(case):
    if every := oracle.exhaustive(*case):
        assert {
            (fragment.start + start, fragment.start + end)
            for fragment in explained(*case, complete=False).fragments
            for start, end in fragment.spans
        } == {span for words in every for span in pairwise(sorted(oracle.boundaries(words)))}


@pytest.mark.parametrize(
    ("text", "words", "ambiguity", "name", "chain_length"),
    [
        ("a", "a", "none", None, 0),
        ("blueprint", "blue print blueprint", "hidden", "combinational", 0),
        ("abc", "a b c abc", "hidden", None, 0),
        ("fundsand", "fund funds and sand", "critical", "overlapping", 1),
        ("abcde", "a c e ab bc cd de", "critical", "overlapping", 3),
        ("abcd", "a b c d abc bcd bc", "both", "overlapping", 1),
    ],
)
def test_classes_and_conventional_names(text, words, ambiguity, name, chain_length):
    (only,) = explained(text, words.split(), complete=False).fragments
    assert (only.ambiguity, only.name, only.chain_length) == (ambiguity, name, chain_length)


def test_ft_is_not_marked_where_matching_gets_stuck():
    fragments = explained("abcd", ["a", "abc", "bcd"], complete=False).fragments
    assert [each.critical[0].marks for each in fragments] == [("BT", "ST"), ("BT", "ST")]


def test_a_cut_list_still_has_ft_and_bt():
    (only,) = explained("ab" * 6 + "a", ["ab", "ba"], limit=1).fragments
    assert [each.marks for each in only.critical] == [("FT", "ST"), ("BT", "ST")]
    assert only.critical_count > 2


def test_a_models_choice_comes_with_its_probability():
    # ab/c weighs 3 * 1, a/bc weighs 1 * 1, and a/b/c weighs 1 * 1 * 1 / 7, all over 7 * 7.
    lexicon = fstseg.Lexicon({"ab": 3, "bc": 1, "a": 1, "b": 1, "c": 1})
    (only,) = fstseg.explain("abc", fstseg.load(lexicon, grammars=[])).fragments
    total = 3 + 1 + 1 / 7
    assert {each.text: each.probability for each in only.model} == pytest.approx(
        {"ab": 3 / total, "c": (3 + 1 / 7) / total}, abs=0.01
    )


@given(strategies.texts(max_size=7), strategies.dictionaries(), st.booleans())
def test_readings_share_out_the_products_of_their_words_counts(text, counts, complete):
    counts = {"a": 1, "b": 2, "c": 4} | counts | {"z": 3}
    lexicon = fstseg.Lexicon(counts)
    for fragment in explained(text, lexicon, complete=complete).fragments:
        weights = {
            words: prod(exp(-lexicon.cost(word) / SCALE) for word in words)
            for words in oracle.exhaustive(fragment.text, counts)
        }
        shares = {words: weight / sum(weights.values()) for words, weight in weights.items()}
        assert {r.words: r.probability for r in fragment.readings} == pytest.approx(shares)
        assert fragment.doubt == pytest.approx(1 - fragment.readings[0].probability, abs=1e-9)
        critical = {each.words for each in fragment.readings if each.critical}
        assert critical == oracle.critical(fragment.text, counts)


@pytest.mark.parametrize("method", ["loglinear", "phrase", "wordclass"])
def test_a_models_readings_add_up_to_its_boundary_probabilities(method):
    model, text = fstseg.train(CORPUS, method=method), "他们研究生命的起源"
    explanation = fstseg.explain(text, model, limit=None)
    temperature = explanation.calibration.temperature
    boundaries = model.lattice(text).marginals(temperature=temperature).boundaries
    for fragment in explanation.fragments:
        found = Counter()
        for reading in fragment.readings:
            found.update(dict.fromkeys(oracle.boundaries(reading.words), reading.probability))
        assert found[0] == pytest.approx(1)
        for at in range(1, len(fragment.text)):
            assert found[at] == pytest.approx(boundaries[fragment.start + at], abs=1e-6)


def test_an_ordinary_sentence_has_few_doubtful_places():
    text = "他们在2024年用iPhone研究起源🙂，这样才能在附近找到"
    found = fstseg.explain(text, "zh")
    assert found.tokens == fstseg.load("zh").tokenize(text)
    doubtful = {each.text for each in found.doubtful}
    assert "才能" in doubtful
    assert not doubtful & {"他们", "附近", "起源"}


def test_records_are_what_the_command_prints():
    printed = json.loads(run("explain", "研究生命起源", "-d", "zh", "--json").out)
    assert (
        json.loads(json.dumps(list(fstseg.explain("研究生命起源", "zh")))) == printed["fragments"]
    )


@pytest.mark.parametrize(
    "ask",
    [
        lambda words: fstseg.explain("<b>x", words),
        lambda words: fstseg.survey(["<b>x"], words),
        fstseg.audit,
    ],
)
def test_a_notebook_gets_html_in_which_text_stays_text(ask):
    report = ask(["<b>", ">x"])
    assert "&lt;b&gt;" in report._repr_html_()
    assert "<b>x" not in report._repr_html_()
    assert [row["text"] for row in report.records()] == ["<b>x"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fstseg.explain("a", ["a"], unit="byte"), "cluster"),
        (lambda: fstseg.explain("a", ["a"], min_count=2), "the highest is 1"),
        (lambda: fstseg.explain("a", ["a"], at=[1]), "log-linear"),
        (lambda: fstseg.survey("研究生命", ["a"]), "splitlines"),
        (lambda: fstseg.survey(["a", None], ["a"]), "line 2"),
        (lambda: fstseg.audit(["a"], limit=-1), "limit"),
        (lambda: fstseg.draw("abc"), "Lattice or an Analysis"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(fstseg.FstsegError, match=message):
        call()

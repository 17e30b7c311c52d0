import pickle
import random
import sys
from dataclasses import replace
from functools import cache

import numpy as np
import oracle
import pynini
import pytest
from command import run
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import CORPUS, LINES, with_model
from samples import corpora as small_corpora
from strategies import any_text, edits, texts

import fstseg
from fstseg import FstsegError, machines
from fstseg.models.wordclass.classifier import CONFIDENCES, Classifier, shape_of
from fstseg.models.wordclass.features import Passage
from fstseg.runtime.searches.wordclass import LONGEST, STEP
from fstseg.segmenter.storage import contents_of_segmenter, segmenter_from
from fstseg.text.corpus import Sentence, read_corpus

ALGORITHMS = ["exact", "windowed", "random"]
ENGINES = ["native", "fst"]
GIVEN = "伟芳娜敏静丽强磊军洋勇艳杰娟涛明超秀霞平刚桂英华玉萍红玲芬燕彬鹏"


def trained(corpus, **options):
    return fstseg.train(corpus, method="wordclass", **options)


def dictionary_only(corpus, **options):
    return trained(corpus, **{"fold": False, "classifier": False, **options})


def with_names(seed):
    """The sample corpus, in which he is a different person each time."""
    draw = random.Random(seed)
    return [
        ["".join(draw.sample(GIVEN, 2)) if word == "他" else word for word in [*words, "。"]]
        for words in CORPUS * 30
    ]


@cache
def knows_names():
    return trained(with_names(0))


def with_random_weights(segmenter, seed):
    """Training on a few words accepts nothing. These weights accept about half of all spans."""
    draw, model = np.random.default_rng(seed), segmenter._pipeline.model
    tables = dict(model.classifier.tables)
    for name in ("characters", "gaps", "lengths"):
        tables[name] = draw.integers(-400, 400, len(tables[name]), np.int16).data
    return with_model(segmenter, replace(model, classifier=Classifier(tables)))


def objective(words, listed, alpha):
    return sum(round(256 * len(word) ** alpha) for word in words if word in listed)


@pytest.mark.parametrize("engine", ENGINES)
@settings(max_examples=50)
@given(corpus=small_corpora("ab"), text=texts("abc", 8), alpha=st.sampled_from([1, 1.3, 2]))
def test_the_exact_search_does_as_well_as_brute_force(engine, corpus, text, alpha):
    listed = {word for words in corpus for word in words}
    words = dictionary_only(corpus, alpha=alpha).using(engine=engine).segment(text)
    best = max(
        objective(each, listed, alpha) for each in oracle.exhaustive(text, listed | set(text))
    )
    assert objective(words, listed, alpha) == best


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@settings(max_examples=100)
@given(
    corpus=small_corpora("abc,"),
    changes=edits("abc, "),
    text=texts("aabbcx, \u0301", 14),
    seed=st.integers(0, 99),
    window=st.integers(1, 6),
)
def test_the_engines_agree(algorithm, corpus, changes, text, seed, window):
    base = with_random_weights(dictionary_only(corpus, window=window), seed)
    native = base.using(algorithm=algorithm).with_words(**changes)
    assert native.tokenize(text) == native.using(engine="fst").tokenize(text)
    if text:
        assert native._native.cost(text) == 256 * native.lattice(text).nbest(1)[0].cost


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@settings(max_examples=40)
@given(text=any_text)
def test_the_engines_agree_under_grammars(algorithm, text):
    grammars = ["latin", "numbers", "decimals", "numerals", "classifiers"]
    native = with_random_weights(knows_names(), 0).using(algorithm=algorithm, grammars=grammars)
    words = native.segment(text, keep_whitespace=True)
    assert words == native.using(engine="fst").segment(text, keep_whitespace=True)
    assert "".join(words) == text


@given(small_corpora(), texts("abc", 12), st.integers(0, 99))
def test_no_search_beats_the_exact_one_and_a_wide_window_equals_it(corpus, text, seed):
    def cost(algorithm, window=3):
        base = with_random_weights(dictionary_only(corpus, window=window), seed)
        return base.using(algorithm=algorithm)._native.cost(text)

    assert cost("windowed", 12) == cost("exact") <= min(cost("windowed"), cost("random"))


def test_a_window_misses_what_lies_past_it():
    segmenter = dictionary_only([["ab", "a", "bcde"]], window=3)
    assert segmenter.segment("abcde") == ["a", "bcde"]
    assert segmenter.using(algorithm="windowed").segment("abcde") == ["ab", "c", "d", "e"]
    assert segmenter.using(algorithm="random").segment("abcde") == ["a", "bcde"]


def test_the_tables_score_as_the_regression_does():
    model, text = knows_names()._pipeline.model, "伟芳研究生命的起源和娜敏"
    passage = Passage(f"\n{text}\n", model.dictionary)
    coefficients = np.reshape(model.classifier.tables["coefficients"], (4, -1))
    grades = {(at - 1, at + 1): passage.grades[at + 1] for at in range(1, len(text))}
    guesses = {
        (start, end): h
        for start, end, h in model.classifier.guesses(text, grades, range(len(text) + 1))
    }
    expected = {}
    for length in range(2, LONGEST + 1):
        starts, own = np.arange(1, len(text) - length + 2), coefficients[shape_of(length)]
        scores = passage.features(starts, length) @ own
        assert passage.scores(starts, length, own) == pytest.approx(scores)
        for start, score in enumerate(scores - np.log(model.settings.bias)):
            if score > 0:
                expected[start, start + length] = CONFIDENCES[min(int(256 * score / STEP), 63)]
    assert (0, 2) in guesses
    assert guesses == pytest.approx(expected, rel=0.04)


def test_the_classifier_finds_new_words_that_the_dictionary_cannot():
    gold = with_names(1)
    lines = ["".join(words) for words in gold]
    alone, both = (
        fstseg.evaluate(gold, each.segment_batch(lines), vocabulary=each.lexicon)
        for each in (trained(with_names(0), classifier=False), knows_names())
    )
    assert (alone.oov_recall, both.oov_recall) == (0, 1)
    assert both.iv_recall == alone.iv_recall


def test_a_higher_bias_accepts_fewer_words():
    def spans(bias):
        segmenter = fstseg.train([["的"]], update=knows_names(), bias=bias)
        return {(edge.start, edge.end) for edge in segmenter.lattice("伟伟问芳芳好不好").edges}

    assert spans(1000) < spans(1) < spans(0.001)


@given(st.lists(texts("伟芳研究生的x", 6), min_size=2, max_size=3), st.integers(0, 9))
def test_punctuation_splits_the_text(phrases, seed):
    segmenter = with_random_weights(knows_names(), seed)
    pieces = [word for phrase in phrases for word in [*segmenter.segment(phrase), "；"]]
    assert segmenter.segment("；".join(phrases)) == pieces[:-1]


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_punctuation_hides_no_listed_word(algorithm):
    segmenter = dictionary_only([["C#", "#", "#", "go", "a"]]).using(algorithm=algorithm)
    assert segmenter.segment("aC#go#") == ["a", "C#", "go", "#"]


def test_digits_fold():
    assert "１７７６年" in knows_names().segment("他在１７７６年研究")


def test_a_users_word_counts_as_a_listed_one():
    segmenter = dictionary_only([["ab", "cd", "e"]]).with_words(["bcde"])
    assert segmenter.segment("abcde") == ["a", "bcde"]


def test_partial_annotation_gives_only_the_examples_that_are_certain():
    unmarked = Sentence("伟芳研究", bytes([2, 0, 0, 0, 2]))
    corpus = [each for words in with_names(0) for each in (words, unmarked)]
    assert trained(corpus).segment("伟芳研究海洋") == ["伟芳", "研究", "海洋"]


@pytest.mark.parametrize("corpus", [[["a"]], [["ab", "cd"]], [["。"], ["ab"]], CORPUS])
def test_a_tiny_corpus_trains(corpus):
    assert trained(corpus).segment("".join(corpus[0])) == corpus[0]


def test_an_update_adds_words_and_keeps_the_regression():
    old = knows_names()
    new = fstseg.train([["蓝莓派"]], update=old)
    assert (
        new.segment("伟伟喜欢蓝莓派") == ["伟伟", "喜欢", "蓝莓派"] != old.segment("伟伟喜欢蓝莓派")
    )
    assert (
        new._pipeline.model.classifier.tables["coefficients"]
        == old._pipeline.model.classifier.tables["coefficients"]
    )


def test_a_saved_model_keeps_its_settings(tmp_path):
    segmenter = knows_names().using(algorithm="windowed")
    segmenter.save(tmp_path / "model")
    for copy in (fstseg.load(tmp_path / "model"), pickle.loads(pickle.dumps(segmenter))):
        assert copy._pipeline.model.settings == segmenter._pipeline.model.settings
        assert copy.segment("伟芳研究海洋") == ["伟芳", "研究", "海洋"]


@pytest.mark.parametrize("name", ["symbols", "characters", "gaps", "lengths", "length_ranks"])
def test_a_short_table_is_refused(name):
    contents = contents_of_segmenter(knows_names())
    key = f"model.classifier.{name}"
    tables = {**contents.tables, key: contents.tables[key][:-1]}
    with pytest.raises(FstsegError, match="inconsistent"):
        segmenter_from(contents._replace(tables=tables))


def test_decoding_is_composition_and_shortest_path():
    text = "伟芳在１９９９年研究生命"
    best = pynini.shortestpath(machines.accept(text) @ knows_names().fst(text))
    assert list(machines.tokenizations(best)) == [tuple(knows_names().segment(text))]


def test_without_scikit_learn(monkeypatch):
    old = knows_names()
    monkeypatch.setitem(sys.modules, "sklearn", None)
    with pytest.raises(FstsegError, match=r"pip install 'fstseg\[wordclass\]'"):
        trained(CORPUS)
    assert fstseg.train(CORPUS, update=old).segment("伟芳研究") == ["伟芳", "研究"]


def test_the_command(tmp_path):
    corpus, model = tmp_path / "corpus.txt", tmp_path / "model"
    corpus.write_text(LINES, "utf-8")
    options = ["--alpha", 1.5, "--bias", 2, "--window", 3, "--no-classifier"]
    assert run("train", corpus, "-o", model, "--method", "wordclass", *options).code == 0
    assert '"alpha": 1.5, "bias": 2.0, "window": 3, "classifier": false' in (
        run("info", model, "--json").out
    )
    assert (
        run("segment", "-m", model, "--algorithm", "random", "有人质疑他").out == "有 人 质疑 他\n"
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: trained(CORPUS, alpha=0.5), "alpha must be"),
        (lambda: trained(CORPUS, bias=0), "bias must be"),
        (lambda: trained(CORPUS, window=0), "window must be"),
        (lambda: trained(CORPUS, classifier="no"), "True or False"),
        (lambda: knows_names().using(algorithm="simple"), "choose from exact"),
        (lambda: knows_names().fst(), "give the text"),
        (lambda: trained(CORPUS, update=dictionary_only(CORPUS), classifier=True), "cannot add"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(FstsegError, match=message):
        call()


def test_it_beats_its_dictionary_on_real_text(corpora):
    sentences = list(read_corpus(corpora / "sighan2005/msr.train-sample.utf8"))
    corpus, gold = sentences[:4000], sentences[-1000:]
    both, alone = (
        fstseg.evaluate(gold, segmenter.segment_batch(each.text for each in gold)).f
        for segmenter in (trained(corpus), trained(corpus, classifier=False))
    )
    assert both > alone + 0.01

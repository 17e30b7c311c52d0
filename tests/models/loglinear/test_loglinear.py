import pickle
from dataclasses import replace
from functools import cache
from itertools import pairwise, product
from math import inf
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import CORPUS, by_character, with_model
from strategies import any_text, edits, texts

import fstseg
from fstseg import FstsegError, machines
from fstseg.learning.ngram.arpa import write_arpa
from fstseg.learning.ngram.estimation import estimate
from fstseg.models.loglinear.features.character_model import tags_of
from fstseg.models.loglinear.model import Weights
from fstseg.runtime.constants import S
from fstseg.runtime.crf.scorer import Scorer
from fstseg.runtime.crf.training import Trainer
from fstseg.text.corpus import Sentence

LISTED = ("ab", "cc", "ax", "bca", "xab", "acca", "abcabcx")
KINDS = [
    {"fast": True},
    {},
    {"order": 3},
    {"dictionary": LISTED},
    {"fast": True, "raw": LISTED * 2},
]


def invented(count, seed, letters="abc"):
    random = Random(seed)
    words = [
        "".join(random.choices(letters, k=random.choice([1, 2, 2, 3, 5, 13]))) for _ in range(14)
    ]
    return [random.choices(words, k=random.randint(1, 6)) for _ in range(count)]


@cache
def trained(seed, **options):
    return fstseg.train(invented(30, seed), **options)


def coarsened(segmenter, weights):
    """Weights so coarse that ties are common."""
    model = segmenter._pipeline.model
    tables = dict(model.characters.tables)
    for name in {"rows", "keyed_rows", "transitions"} & set(tables):
        tables[name] = (np.asarray(tables[name]) // 128).data
    characters = replace(model.characters, tables=tables)
    weights = Weights(*weights) if model.language else Weights()
    return with_model(segmenter, replace(model, characters=characters, weights=weights))


segmenters = st.builds(
    lambda seed, kind: trained(seed, **kind), st.integers(0, 2), st.sampled_from(KINDS)
)
tying = st.builds(coarsened, segmenters, st.tuples(st.integers(0, 2), *[st.integers(-2, 2)] * 6))


@given(segmenters, texts("abcAx1 ", 30) | any_text)
def test_the_native_tag_costs_are_the_features_summed(segmenter, text):
    characters = segmenter._pipeline.model.characters
    native = np.asarray(characters.scorer.tag_costs(text)).reshape(-1, 4)
    assert native.tolist() == by_character(characters.tag_costs(text))


@pytest.mark.parametrize("options", KINDS)
@pytest.mark.parametrize("length", [126, 127, 128, 129, 400])
def test_features_reach_across_blocks_with_and_without_vector_instructions(options, length):
    characters = trained(0, **options)._pipeline.model.characters
    text = "".join(word for words in invented(30, 0) for word in words)[:length]
    assert len(text) == length
    automata = characters.ngrams.automaton, characters.words.automaton
    portable = Scorer(*automata, characters.tables, portable=True)
    assert not portable.is_vectorized
    expected = characters.tag_costs(text)
    assert list(portable.tag_costs(text)) == list(characters.scorer.tag_costs(text)) == expected


@settings(max_examples=250)
@given(segmenters | tying, st.just({}) | edits("abc "), texts("abcx \u0301", 14))
def test_the_engines_agree(segmenter, changes, text):
    native = segmenter.with_words(**changes)
    assert native.tokenize(text) == native.using(engine="fst").tokenize(text)
    assert native._native.cost(text) == 256 * native.lattice(text).nbest(1)[0].cost


def cost_by_definition(model, words):
    """The cheapest way to call each word known or unknown."""
    tags, costs = (
        [tag for word in words for tag in tags_of(len(word))],
        by_character(model.characters.tag_costs("".join(words))),
    )
    total = sum(costs[at][tag] for at, tag in enumerate(tags))
    total += sum(model.characters.transition(*pair) for pair in pairwise([S, *tags]))
    table, weights, least = model.language.table, model.weights, inf
    for numbers in product(*({0, model.language.numbers.get(word, 0)} for word in words)):
        state, cost = table.start, 0
        for word, number in zip(words, numbers, strict=True):
            nats, state = table.step(state, number)
            cost += weights.word + (nats * weights.language >> 16)
            if not number:
                cost += weights.unknown_character * len(word) + weights.unknown_word(len(word))
        least = min(least, cost)
    return total + least


@settings(max_examples=40)
@given(
    st.sampled_from([2, 3]), st.tuples(*[st.integers(-99, 99)] * 7), texts("abcx", 6).filter(bool)
)
def test_the_lattice_has_every_tokenization_at_the_cost_of_its_features(order, weights, text):
    segmenter = trained(0, order=order)
    model = replace(segmenter._pipeline.model, weights=Weights(*weights))
    candidates = with_model(segmenter, model).lattice(text).nbest(99)
    assert len(candidates) == 2 ** (len(text) - 1)
    assert [256 * c.cost for c in candidates] == [
        cost_by_definition(model, c.words) for c in candidates
    ]


@pytest.mark.parametrize("allowed", [[1, 4, 8], [9, 15, 12]], ids=["annotated", "partly"])
def test_the_trainer_follows_the_gradient_of_the_likelihood(allowed):
    random = np.random.default_rng(1)
    scores = random.normal(size=(6, 20)) / 2

    def log_likelihood(scores):
        weights = {}
        for cuts in product([0, 1], repeat=2):
            tags = [[1, 2, 0, 3][2 * before + after] for before, after in pairwise([1, *cuts, 1])]
            total = sum(scores[5, 4 * a + b] for a, b in pairwise([S, *tags]))
            for (at, tag), anchor in product(enumerate(tags, 1), range(5)):
                total += scores[anchor, 4 * (at - anchor + 2) + tag] if abs(at - anchor) <= 2 else 0
            weights[tuple(tags)] = np.exp(total)
        fitting = [
            w
            for tags, w in weights.items()
            if all(a >> t & 1 for a, t in zip(allowed, tags, strict=True))
        ]
        return np.log(sum(fitting) / sum(weights.values()))

    nudges = np.eye(120).reshape(120, 6, 20) * 1e-6
    expected = [
        (log_likelihood(scores + nudge) - log_likelihood(scores)) / 1e-6 for nudge in nudges
    ]
    # With so much past gradient, a step is this gradient times the rate over 1,000.
    weights = np.hstack([scores, np.full_like(scores, 1e6)]).astype(np.float32)
    trainer = Trainer(
        np.arange(6), np.arange(5, dtype=np.int32), np.array([8, *allowed, 8], np.uint8), weights
    )
    trainer.epoch(np.array([[1, 4]]), 1000, 0)
    assert (weights[:, :20] - scores).ravel() == pytest.approx(expected, abs=3e-3)


@pytest.mark.parametrize("options", KINDS)
def test_it_learns_its_corpus_and_new_numbers(options):
    segmenter = fstseg.train(CORPUS * 3, **options)
    assert segmenter.segment_batch(map("".join, CORPUS)) == CORPUS
    assert segmenter.segment("老师在１７７６年 读书") == ["老师", "在", "１７７６年", "读书"]
    assert pickle.loads(pickle.dumps(segmenter)).segment_batch(map("".join, CORPUS)) == CORPUS


def test_training_repeats_exactly():
    corpus = invented(700, 5, "研究生")
    first, second = fstseg.train(corpus, order=2), fstseg.train(corpus, order=2)
    assert pickle.dumps(first) == pickle.dumps(second)


def in_syllables(count):
    random = Random(0)
    words = ["a", "b", "ab", "cabcabcab", "a b", "b c", "ab a", "c c ab", "bc abcabcabca"]
    lines = (random.choices(words, k=5) for _ in range(count))
    return [[token for word in line for token in (" ", word)][1:] for line in lines]


@cache
def on_syllables():
    return fstseg.train(in_syllables(80), fold=False)


def test_a_new_word_pays_for_each_space_but_its_first():
    model, text = on_syllables()._pipeline.model, "x y z x"
    assert model.weights.unknown_further_space == 4 * 256
    free = replace(model, weights=model.weights._replace(unknown_further_space=0))
    paying, exempt = (
        {tuple(c.words): c.cost for c in with_model(on_syllables(), each).lattice(text).nbest(99)}
        for each in (model, free)
    )
    extra = {words: cost - exempt[words] for words, cost in paying.items()}
    assert extra["x y", "z x"] == extra["x", "y", "z", "x"] == 0
    assert extra["x y z", "x"] == extra["x", "y z x"] == 4
    assert extra["x y z x",] == 8
    assert pickle.loads(pickle.dumps(on_syllables()))._pipeline.model.weights == model.weights


@settings(max_examples=150)
@given(st.tuples(st.integers(0, 2), *[st.integers(-2, 2)] * 7), texts("ax  ", 14))
def test_the_engines_agree_on_further_spaces(weights, text):
    native = coarsened(on_syllables(), weights)
    assert native.tokenize(text) == native.using(engine="fst").tokenize(text)
    assert native._native.cost(text) == 256 * native.lattice(text).nbest(1)[0].cost


def test_further_spaces_are_weighed_only_between_syllables():
    spaced, plain = (fstseg.train(c, order=2) for c in (in_syllables(80), invented(80, 5)))
    assert spaced._pipeline.model.weights.unknown_further_space
    assert "unknown_further_space" not in plain._pipeline.model.facts()["weights"]


def test_partial_annotation_teaches_the_gaps_that_it_marks():
    marked = Sentence("他研究生命", bytes([2, 0, 1, 1, 2, 2]))
    assert fstseg.train(CORPUS * 3).segment(marked.text) == ["他", "研究", "生命"]
    corpus = [words for words in CORPUS if "生命" not in words] * 3
    assert fstseg.train([*corpus, *[marked] * 9]).segment(marked.text) == ["他", "研究生", "命"]
    assert fstseg.train([marked] * 9).segment(marked.text)[-1] == "命"


@pytest.mark.parametrize("options", [{"fast": True}, {}, {"order": 2}, {"dictionary": ["蓝莓派"]}])
def test_an_update_learns_new_ways_and_keeps_the_old(options):
    old = fstseg.train(CORPUS * 3, **options)
    new = fstseg.train([["图书", "馆", "有", "蓝莓派"]] * 30, update=old)
    assert new.segment("图书馆有蓝莓派") == ["图书", "馆", "有", "蓝莓派"]
    assert old.segment("图书馆") == ["图书馆"]
    assert new.segment("".join(CORPUS[4])) == CORPUS[4]
    assert (new._pipeline.model.word_language_model() is None) == ("fast" in options)
    assert (new._pipeline.model.language is None) == ("order" not in options)


def test_an_outside_dictionary_finds_words_that_the_corpus_lacks():
    random = Random(0)
    words = [
        "".join(random.choices([chr(0x4E10 + n) for n in range(300)], k=random.randint(2, 4)))
        for _ in range(3000)
    ]
    corpus, unseen = (
        [random.choices(part, k=6) for _ in range(150)] for part in (words[:2000], words[2000:])
    )
    scores = [
        fstseg.evaluate(unseen, model.segment_batch(map("".join, unseen))).f
        for model in (fstseg.train(corpus), fstseg.train(corpus, dictionary=words))
    ]
    assert scores[0] < 0.5 < 0.9 < scores[1]


def test_an_arpa_model_is_used_as_given_and_survives_an_update(tmp_path):
    given = estimate([*CORPUS, ["蓝莓派"]], 3)
    write_arpa(given, tmp_path / "words.arpa")
    segmenter = fstseg.train(CORPUS, language_model=tmp_path / "words.arpa")
    assert (0, 3) in {(edge.start, edge.end) for edge in segmenter.lattice("蓝莓派").edges}
    assert fstseg.train(CORPUS, update=segmenter)._pipeline.model.language.tables == given.tables


@pytest.mark.parametrize("options", [{"fast": True}, {}, {"order": 2}])
def test_user_words(options):
    segmenter = fstseg.train(CORPUS * 3, **options)
    assert segmenter.with_words(["的 起"]).segment("的 起") == ["的 起"]
    assert "图书馆" not in segmenter.with_words(remove=["图书馆"]).segment("学生在图书馆读书")
    assert segmenter.with_words(force=["书馆"]).segment("图书馆") == ["图", "书馆"]


def test_its_machine_for_one_text_composes():
    segmenter, text = fstseg.train(CORPUS * 3), "他研究 生命"
    best = machines.tokenizations(machines.accept(text) @ segmenter.fst(text))
    assert list(best) == [("他", "研究", "生命")]
    with pytest.raises(FstsegError, match="give the text"):
        segmenter.fst()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"order": 0}, "from 1 to 5"),
        ({"fast": True, "order": 2}, "choose one of"),
        ({"raw": [" "]}, "raw text is empty"),
        ({"raw": [["研究"]]}, "path or lines"),
        ({"raw": "missing.txt"}, "missing.txt"),
        ({"raw": 5}, "path or lines"),
        ({"language_model": 5}, "path of an ARPA file"),
        ({"order": "2"}, "whole number"),
        ({"dictionary": 5}, "a dictionary is a name"),
        ({"dictionary": b"zh"}, "a dictionary is a name"),
        ({"dictionary": [5]}, "string"),
        ({"dictionary": ["missing.txt"]}, "missing.txt"),
        ({"dictionary": ["th", "missing"]}, "missing"),
        ({"dictionary": [fstseg.Lexicon(["研究"]), None]}, "a dictionary is a name"),
        ({"prune": None}, "no setting prune"),
        ({"prune": 2}, "no setting prune"),
        ({"language_model": "missing.arpa"}, "missing.arpa"),
        ({"method": "crf"}, "choose from loglinear"),
    ],
)
def test_bad_settings(options, message):
    with pytest.raises(FstsegError, match=message):
        fstseg.train(CORPUS, **options)


@pytest.mark.parametrize("name", ["fast", "dictionary", "raw", "order", "language_model"])
def test_a_setting_of_none_is_its_default(name):
    assert pickle.dumps(fstseg.train(CORPUS, **{name: None})) == pickle.dumps(fstseg.train(CORPUS))

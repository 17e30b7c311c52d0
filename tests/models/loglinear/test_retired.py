"""Stored models of release 0.2.0 with two standards, classes of Han characters or usual tags."""

import pickle
from dataclasses import replace
from functools import cache
from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import MARKET, SCHOOL, thai_sentences, with_model
from segmenter.model_files.write import made
from strategies import edits, texts

import fstseg
from fstseg import FstsegError, machines
from fstseg.decoding.trellis import Trellis
from fstseg.models.loglinear.decoder import LogLinearDecoder
from fstseg.models.loglinear.model import Weights
from fstseg.models.loglinear.retired import BOTH, Standards
from fstseg.rules.constraints import Constraints
from fstseg.runtime.arrays import integers
from fstseg.runtime.searches.loglinear import FINE, FINE_JOIN

AT_SCHOOL = ["ครู", "ต้องการ", "ความรู้", "ต่อไป", "ที่", "โรงเรียน"]
AT_MARKET = ["ลูกค้า", "ต้อง", "การ", "ความ", "รู้", "ต่อ", "ไป", "ที่", "ตลาด"]


stored = cache(made)


def mixed():
    return stored("standards")


def model_of(segmenter):
    return segmenter._pipeline.model


@pytest.mark.parametrize("engine", ["native", "fst"])
def test_each_sentence_is_cut_as_the_corpus_cuts_its_subject(engine):
    segmenter = pickle.loads(pickle.dumps(mixed())).using(engine=engine)
    for words in (AT_SCHOOL, AT_MARKET):
        assert segmenter.segment("".join(words)) == words


def test_without_the_standards_the_distant_subject_is_not_heard():
    corpus = thai_sentences(SCHOOL, 20, coarse=True, seed=1)
    corpus += thai_sentences(MARKET, 20, coarse=False, seed=1)
    alone = with_model(mixed(), replace(model_of(mixed()), standards=None))
    assert mixed().segment_batch(map("".join, corpus)) == corpus
    assert fstseg.evaluate(corpus, alone.segment_batch(map("".join, corpus))).f < 0.95


@pytest.mark.parametrize("between", [" ", "\n", "😀", " 2024 iPhone "])
def test_a_text_may_change_its_standard(between):
    school, market, marks = AT_SCHOOL * 3, AT_MARKET * 3, between.split()
    text = between.join(map("".join, [school, market, school]))
    assert mixed().segment(text) == [*school, *marks, *market, *marks, *school]


def test_a_line_starts_in_either_standard_whatever_came_before():
    model = model_of(mixed())
    firm = with_model(mixed(), replace(model, standards=replace(model.standards, change=1 << 20)))
    lines = "".join(AT_SCHOOL), "".join(AT_MARKET)
    assert firm.segment("\n".join(lines)) == AT_SCHOOL + AT_MARKET
    assert firm.segment(" ".join(lines)) != AT_SCHOOL + AT_MARKET


def test_an_update_has_one_standard_and_keeps_the_words():
    updated = fstseg.train(thai_sentences(MARKET, 60, coarse=False), update=mixed())
    assert model_of(mixed()).facts()["standards"] == 2
    assert "standards" not in model_of(updated).facts()
    assert updated.segment("".join(AT_MARKET)) == AT_MARKET
    assert updated.segment("ครูที่โรงเรียน") == ["ครู", "ที่", "โรงเรียน"]


def test_one_sentence_never_recuts_another_in_a_new_model():
    corpus = thai_sentences(SCHOOL, 60, coarse=True) + thai_sentences(MARKET, 60, coarse=False)
    segmenter = fstseg.train(Random(0).sample(corpus, len(corpus)))
    first, school, market = "ต้องการคำตอบต่อไป ", "".join(AT_SCHOOL), "".join(AT_MARKET)

    def cuts_of_first(model, second):
        return [token.end for token in model.tokenize(first + second) if token.end < len(first)]

    assert cuts_of_first(mixed(), school) != cuts_of_first(mixed(), market)
    assert cuts_of_first(segmenter, school) == cuts_of_first(segmenter, market)


def test_a_users_words_hold_in_either_standard():
    segmenter = mixed().with_words(force=["ความรู้"], remove=["ต้องการ"])
    assert "ความรู้" in segmenter.segment("".join(AT_MARKET))
    assert "ต้องการ" not in segmenter.segment("".join(AT_SCHOOL))


def test_a_long_line_settles_as_its_parts_do():
    words = (AT_SCHOOL * 40 + ["😀"] + AT_MARKET * 40 + ["😀"]) * 5
    assert mixed().segment("".join(words)) == words


@pytest.mark.parametrize("unit", ["".join(AT_SCHOOL), "研究", "ฮ"])
def test_the_paths_of_a_long_line_come_to_share_their_past(unit):
    """Until they do, the native search cannot give the line's memory back."""
    model = model_of(mixed())
    model = replace(model, standards=replace(model.standards, change=20))
    text = (unit * 3000)[:3000]
    decoder = LogLinearDecoder(model, model.characters.scorer.tag_costs)
    trellis = Trellis(decoder, text, Constraints.of_characters(text))
    origins = [dict.fromkeys(trellis.columns[0])]
    for end in range(1, len(text) + 1):
        origins.append({})
        for after, moves in trellis.advance().items():
            best = min(moves, key=lambda move: trellis.columns[move.start][move.source] + move.cost)
            origins[end][after] = origins[best.start][best.source] or (end > 500 and (end, after))
    # Unfinished words stop short of the last position.
    assert len({*origins[-2].values(), *origins[-1].values()}) == 1


def test_the_machine_for_a_text_has_the_standards():
    text = "".join(AT_MARKET)
    best = machines.tokenizations(machines.accept(text) @ mixed().fst(text))
    assert list(best) == [tuple(AT_MARKET)]


@cache
def on_letters():
    random = Random(0)
    words = ["a", "b", "c", "ab", "bc", "cab", "abca"]
    return fstseg.train([random.choices(words, k=5) for _ in range(40)], order=2, fold=False)


def with_standards(seed, most, change):
    """The smaller the costs, the more ties."""
    model = model_of(on_letters())
    random, count = np.random.default_rng(seed), model.language.table.word_count
    costs = integers(random.integers(-most, most + 1, 2 * count).tolist())
    model = replace(model, standards=Standards(costs, change, ()))
    if most < 256:
        tables = dict(model.characters.tables)
        for name in ("rows", "keyed_rows", "transitions"):
            tables[name] = (np.asarray(tables[name]) // 128).data
        model = replace(model, characters=replace(model.characters, tables=tables))
        model = replace(model, weights=Weights(language=1))
    return with_model(on_letters(), model)


segmenters = st.builds(
    with_standards, st.integers(0, 9), st.sampled_from([2, 2000]), st.sampled_from([0, 1, 3000])
)


@settings(max_examples=200)
@given(segmenters, st.just({}) | edits("abc "), texts("abcx \n", 14))
def test_the_engines_agree(segmenter, changes, text):
    native = segmenter.with_words(**changes)
    assert native.tokenize(text) == native.using(engine="fst").tokenize(text)
    assert native._native.cost(text) == 256 * native.lattice(text).nbest(1)[0].cost


@settings(max_examples=30)
@given(st.integers(0, 9), st.sampled_from([5, 700]), texts("abcx", 4).filter(bool))
def test_a_tokenization_costs_its_cheapest_choice_of_standards(seed, change, text):
    segmenter = with_standards(seed, 2000, change)
    model = replace(model_of(segmenter), weights=Weights())

    def costs(model):
        candidates = with_model(segmenter, model).lattice(text).nbest(99)
        return {tuple(each.words): 256 * each.cost for each in candidates}

    def choices(words):
        known = [{0, model.language.numbers.get(word, 0)} for word in words]
        for numbers, standards in product(product(*known), product(BOTH, repeat=len(words))):
            changing = [at for at in range(1, len(words)) if standards[at] != standards[at - 1]]
            if any(numbers[at] for at in changing):
                continue
            # A word changes the standard at its end.
            inside = zip(words, numbers, [standards[0], *standards], strict=False)
            joins = sum(len(word) - 1 for word, known, x in inside if x == FINE and not known)
            of_words = sum(map(model.standards.cost, numbers, standards))
            yield of_words + change * len(changing) + FINE_JOIN * joins

    plain = costs(replace(model, standards=None))
    assert costs(model) == {words: cost + min(choices(words)) for words, cost in plain.items()}


def test_standards_that_do_not_fit_the_language_model_are_refused():
    model = model_of(mixed())
    short = replace(model.standards, costs=model.standards.costs[:-2])
    with pytest.raises(FstsegError, match="standards"):
        with_model(mixed(), replace(model, standards=short)).segment("ครู")


def test_features_name_the_usual_tags_and_the_classes_of_han_characters():
    names = {each.name for each in model_of(stored("usual_tags")).characters.features("师喜馆")}
    assert {"喜 after Han of NOUN words", "Han of NOUN words before Han of VERB words"} <= names
    assert any("Han of long words" in name for name in names)


def test_an_update_keeps_the_classes_and_tags_that_its_weights_go_by():
    old = stored("usual_tags")
    new = pickle.loads(pickle.dumps(fstseg.train([["喜", "鬱"]] * 9, update=old)))
    before, after = model_of(old).characters, model_of(new).characters
    assert after.kinds("喜师馆鬱ก") == before.kinds("喜师馆鬱ก")
    assert after.templates == before.templates
    assert new.segment("老师问学生一个问题") == ["老师", "问", "学生", "一个", "问题"]


@given(texts("喜欢的师師馆一กเ a", 12))
def test_the_engines_agree_on_usual_tags(text):
    characters = model_of(stored("usual_tags")).characters
    assert list(characters.scorer.tag_costs(text)) == characters.tag_costs(text)

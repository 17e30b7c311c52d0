"""Punctuation marks and symbols that a corpus lacks, or never joins."""

import pickle
from functools import cache

import numpy as np
import pytest
from lattices import best_words, confusion_network
from samples import CORPUS

import fstseg
from fstseg.models.loglinear.features.character_model import UNSEEN_MARK
from fstseg.models.loglinear.fitting import lone_marks, packing
from fstseg.runtime.crf.scorer import FIRST_NGRAM_ROW

THAI = [["ฉัน", "ชอบ", "หนังสือ", "มาก"], ["นักเรียน", "อ่าน", "หนังสือ"], ["ครู", "ชอบ", "นักเรียน"]]
JAPANESE = [["私", "は", "コーヒー", "が", "好き", "。"], ["これ", "は", "テレビ", "です", "。"]]
STARS = [["他", "研究", "C**", "的", "问题"]]


@cache
def on_chinese():
    return fstseg.train(CORPUS * 3)


@pytest.mark.parametrize("options", [{}, {"fast": True}, {"order": 2}], ids=str)
@pytest.mark.parametrize(
    ("corpus", "expected"),
    [
        (CORPUS, "老师 问 ： 「 研究 生命 😀 😀 。 」 ★ 老师 ❤️ 学生"),
        (THAI, "“ ฉัน ชอบ หนังสือ มาก 👍🏽 ! ” ครู ❤️ นักเรียน"),
        (JAPANESE, "私 は ♪ コーヒー 👩‍👩‍👧 ！ 』 が 好き 😀 。"),
    ],
    ids=["zh", "th", "ja"],
)
def test_each_is_a_word_alone(corpus, expected, options):
    segmenter, words = fstseg.train(corpus * 5, **options), expected.split()
    for engine in ("native", "fst"):
        assert segmenter.using(engine=engine).segment("".join(words)) == words


def test_an_emoji_of_several_characters_costs_as_much_to_join():
    def cost_of_joining(emoji):
        readings = on_chinese().lattice(f"他{emoji}").nbest(9)
        costs = {len(each.words): each.cost for each in readings}
        return costs[1] - costs[2]

    assert min(map(cost_of_joining, ["😀", "👍🏽", "❤️"])) > 8


def test_a_mark_that_the_corpus_joins_stays_joined_beside_one_that_it_lacks():
    segmenter = fstseg.train([*CORPUS, *STARS] * 9)
    assert segmenter.segment("他研究C**😀") == ["他", "研究", "C**", "😀"]


def test_a_listed_word_keeps_its_marks_from_being_lone():
    indexed = fstseg.train(CORPUS, dictionary=["C**"])._pipeline.model.characters.ngrams.automaton
    assert indexed.number("★") == indexed.number(UNSEEN_MARK) != 0
    assert indexed.number("*") == 0


def test_a_users_word_may_hold_them():
    assert on_chinese().with_words(["C**", "😀😀"]).segment("他研究C**，😀😀。") == [
        *("他", "研究", "C**", "，", "😀😀", "。")
    ]


def test_an_update_may_join_what_was_lone():
    corpus = [*CORPUS, ["他", "*", "老师"], ["研究", "C"]] * 3
    first = pickle.loads(pickle.dumps(fstseg.train(corpus)))
    assert first.segment("他研究C**的问题") == ["他", "研究", "C", "*", "*", "的", "问题"]
    updated = fstseg.train(STARS * 20, update=first)
    assert updated.segment("他研究C**的问题😀。") == [*STARS[0], "😀", "。"]


def test_updates_do_not_pile_the_costs_up():
    def row(segmenter):
        model = segmenter._pipeline.model
        scores, _ = packing.restored(model.characters, model.statistics)
        number = FIRST_NGRAM_ROW + model.characters.ngrams.automaton.number("😀")
        return scores.fixed[number], lone_marks.as_fitted(scores, model).fixed[number]

    stored, fitted = row(fstseg.train(CORPUS, update=on_chinese()))
    assert np.array_equal(stored, row(on_chinese())[0])
    assert np.abs(stored).max() > 3 > 0.01 > np.abs(fitted).max()


@pytest.mark.parametrize("mark", "，😀")
def test_a_lattice_gains_nothing_by_reading_a_mark(mark):
    slots = [{each: 0} for each in "他研究生命的起源"]
    slots[2][mark] = 0
    segmenter = fstseg.train([*CORPUS, ["他", "，", "老师"]] * 3)
    composed = segmenter.compose(confusion_network(slots)).project("output")
    assert best_words(composed) == ["他", "研究", "生命", "的", "起源"]

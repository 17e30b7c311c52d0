"""The classes that a small Chinese corpus gives its characters."""

import pickle
from functools import cache

import numpy as np
from hypothesis import given
from samples import CORPUS
from strategies import texts

import fstseg
from fstseg.learning.progress import silent
from fstseg.learning.training_data import TrainingData
from fstseg.models.loglinear.features import CLASSES_FOR_CHINESE
from fstseg.models.loglinear.han_classes import han_classes
from fstseg.models.loglinear.indexed_corpus import IndexedCorpus
from fstseg.text.folding import NO_FOLDING
from fstseg.text.sentence import Sentence

NAMES = ["斯特拉斯堡", "克拉科夫", "拉斯维加斯", "马尔科夫", "卡尔斯鲁厄", "维尔纽斯"]


@cache
def on_names():
    return fstseg.train([*CORPUS, *(["他", "在", name, "读书"] for name in NAMES)] * 3)


def classes(segmenter, text):
    characters = segmenter._pipeline.model.characters
    return [characters._class_names[each] for each in characters._classes.values(text)]


def test_a_character_is_classed_by_the_words_that_hold_it_in_either_script():
    assert classes(on_names(), "斯尔爾书書他鬱三ก") == [
        *["Han of long words"] * 3,
        *["Han of some long words"] * 2,
        *("Han", "Han", "numeral", "Thai"),
    ]


def test_a_new_transliteration_is_one_word_and_the_features_say_why():
    assert on_names().segment("老师在科尔维拉研究海洋") == [
        "老师",
        "在",
        "科尔维拉",
        "研究",
        "海洋",
    ]
    names = {each.name for each in on_names()._pipeline.model.characters.features("科尔维")}
    assert f"classes {', '.join(['Han of long words'] * 3)}" in names


def test_a_type_counts_once_however_common_it_is():
    corpus = [["在", "图书馆"]] * 50 + [["图", "图片", "地图", "图画", "插图", "图表"]]
    assert classes(fstseg.train(corpus), "图馆") == ["Han", "Han of long words"]


def test_a_sentence_is_classed_by_the_other_folds_alone():
    sentences = [Sentence.of(["克拉科夫"]), Sentence.of(["拉", "他"])]
    data = TrainingData(sentences, (), silent, NO_FOLDING)
    indexed = IndexedCorpus.of(data, None, (1,), (), with_spaces=False)
    _, in_training = han_classes(indexed, np.array([-1, 0, 0, 0, 0, 0, 1, 1, 1]))
    assert [CLASSES_FOR_CHINESE[each] for each in in_training[[1, 2, 6]]] == [
        *("Han", "Han", "Han of long words")
    ]


def test_an_update_keeps_the_classes_that_its_weights_go_by():
    updated = fstseg.train([list("斯尔拉")] * 9, update=pickle.loads(pickle.dumps(on_names())))
    assert classes(updated, "斯尔他ก") == classes(on_names(), "斯尔他ก")


def test_other_languages_keep_the_usual_classes():
    japanese = fstseg.train([["この", "図書館", "は", "大きい"]])
    assert classes(japanese, "館กเ") == ["Han", "Thai consonant", "Thai leading vowel"]


@given(texts("斯尔爾书他三กเ a", 12))
def test_the_engines_agree(text):
    characters = on_names()._pipeline.model.characters
    assert list(characters.tagger.tag_costs(text)) == characters.tag_costs(text)

"""A model of Chinese cuts either script alike."""

import pytest
from samples import CORPUS

import fstseg
from fstseg.models.registry import KINDS

SIMPLIFIED = "我们的老师在图书馆问学生这个问题"
TRADITIONAL = "我們的老師在圖書館問學生這個問題"
LENGTHS = [2, 1, 2, 1, 3, 1, 2, 2, 2]
each_method = pytest.mark.parametrize("method", KINDS)


@each_method
@pytest.mark.parametrize("script", [SIMPLIFIED, TRADITIONAL])
def test_either_script_gets_the_same_cuts_in_its_own_characters(method, script):
    table = str.maketrans(SIMPLIFIED, script)
    corpus = [[word.translate(table) for word in words] for words in CORPUS]
    segmenter = fstseg.train(corpus * 3, method=method)
    for text in (SIMPLIFIED, TRADITIONAL):
        words = segmenter.segment(text)
        assert ("".join(words), list(map(len, words))) == (text, LENGTHS)
    assert "問學生" in segmenter.with_words(force=["问学生"]).segment(TRADITIONAL)


@each_method
def test_japanese_and_no_fold_keep_the_scripts_apart(method):
    japanese = fstseg.train([["この", "機", "は", "机", "の", "上", "に", "ある"]], method=method)
    for segmenter in (japanese, fstseg.train(CORPUS, method=method, fold=False)):
        assert segmenter._pipeline.model.word_folding.apply("機") == "機"


def test_zh_teaches_a_model_words_that_its_corpus_lacks():
    segmenter = fstseg.train(CORPUS * 3, dictionary="zh")
    assert "熊猫" in segmenter._pipeline.model.feature_words()
    for text in ("我们喜欢熊猫", "我們喜歡熊貓"):
        assert segmenter.segment(text) == [text[:2], text[2:4], text[4:]]


@each_method
def test_the_marks_and_forms_of_taiwan_and_hong_kong_count_as_the_mainlands(method):
    expected = ["他", "看", "着", "“", "卫生", "证", "”", "，", "了解", "约翰·史密斯"]
    segmenter = fstseg.train([*CORPUS, expected] * 3, method=method)
    assert "/".join(segmenter.segment("他看著「衞生証」，瞭解約翰‧史密斯")) == (
        "他/看/著/「/衞生/証/」/，/瞭解/約翰‧史密斯"
    )

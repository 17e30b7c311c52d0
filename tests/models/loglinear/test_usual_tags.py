"""The part of speech that a Han character usually has."""

import pickle
from functools import cache
from random import Random

import numpy as np
import pytest
from command import run
from hypothesis import example, given
from samples import CORPUS, TAGGED_CORPUS
from strategies import any_text, texts

import fstseg
from fstseg import FstsegError
from fstseg.learning.progress import silent
from fstseg.learning.training_data import TrainingData
from fstseg.models.loglinear.features import CLASSES
from fstseg.models.loglinear.indexed_corpus import IndexedCorpus
from fstseg.models.loglinear.usual_tags import UsualTags
from fstseg.text.folding import NO_FOLDING
from fstseg.text.sentence import Sentence


@cache
def tagged():
    return fstseg.train(TAGGED_CORPUS * 3, tags=True)


def characters_of(segmenter):
    return segmenter._pipeline.model.characters


def usual_tags(segmenter, text):
    characters = characters_of(segmenter)
    names = (characters._class_names[each] for each in characters.usual_tags(text))
    return [name.split()[2] if name != "other" else None for name in names]


def test_a_character_has_the_tag_that_its_words_most_often_have_in_either_script():
    assert usual_tags(tagged(), "喜歡欢的师師") == ["VERB", "VERB", "VERB", "PART", "NOUN", "NOUN"]
    assert usual_tags(tagged(), "鬱一年2a😀") == [None] * 6


def test_it_cuts_ordinary_sentences_and_the_features_name_the_tags():
    assert tagged().segment("老师喜欢iPhone😀，在2024年研究海洋。") == [
        *("老师", "喜欢", "iPhone", "😀", "，", "在", "2024年", "研究", "海洋", "。")
    ]
    names = {each.name for each in characters_of(tagged()).features("师喜")}
    assert {"喜 after Han of NOUN words", "Han of NOUN words before Han of VERB words"} <= names


def test_a_suffix_joins_one_part_of_speech_and_not_the_other():
    """Each stem is seen alone, but half of them never before the suffix."""
    random, stems = Random(0), [chr(0x6C40 + n) for n in range(120)]
    tags = {stem: ("NOUN", "VERB")[n % 2] for n, stem in enumerate(stems)}

    def suffixed(stem):
        return [(f"{stem}子", "NOUN")] if tags[stem] == "NOUN" else [(stem, "VERB"), ("子", "X")]

    corpus = [[(stem, tags[stem]), ("。", "X")] for stem in stems * 4]
    corpus += [[*suffixed(stem), ("。", "X")] for stem in stems[:60] * 2]
    random.shuffle(corpus)
    gold = [[word for word, _ in suffixed(stem)] + ["。"] for stem in stems[60:]]
    plain = fstseg.train([[word for word, _ in words] for words in corpus], fold=False)
    assert fstseg.train(corpus, tags=True, fold=False).segment_batch(map("".join, gold)) == gold
    assert fstseg.evaluate(gold, plain.segment_batch(map("".join, gold))).f < 0.9


def test_a_files_tags_help_to_segment_though_no_tagger_is_asked_for(tmp_path):
    lines = (" ".join(map("/".join, words)) for words in TAGGED_CORPUS * 3)
    (corpus := tmp_path / "corpus.txt").write_text("\n".join(lines), "utf-8")
    run("train", corpus, "-o", model := tmp_path / "model")
    for segmenter in (
        fstseg.train(corpus),
        fstseg.train([corpus]),
        fstseg.load(model),
    ):
        assert characters_of(segmenter).tables == characters_of(tagged()).tables
        with pytest.raises(FstsegError, match="tag"):
            segmenter.tag("老师")


def test_a_tag_may_be_any_kind_of_string():
    corpus = [[(word, np.str_(tag)) for word, tag in words] for words in TAGGED_CORPUS]
    assert usual_tags(fstseg.train(corpus, tags=True), "喜师") == ["VERB", "NOUN"]


def test_a_corpus_without_tags_and_a_fast_model_have_none():
    for segmenter in (fstseg.train(CORPUS), fstseg.train(TAGGED_CORPUS, tags=True, fast=True)):
        assert usual_tags(segmenter, "喜师") == [None, None]


def test_the_zh_dictionary_gives_them_where_the_corpus_does_not():
    assert usual_tags(fstseg.train(CORPUS, dictionary="zh"), "吃喫的鱼魚一a") == [
        *("v", "v", "uj", "n", "n", None, None)
    ]


def test_a_sentence_has_the_tags_of_the_other_folds_alone():
    sentences = [
        Sentence.of(["研究", "海"]).annotated(["V", "N"]),
        Sentence.of(["研究"]).annotated(["N"]),
    ]
    data = TrainingData(sentences, (), silent, NO_FOLDING)
    indexed = IndexedCorpus.of(data, None, (1,), (), with_spaces=False)
    found = UsualTags.in_corpus(sentences, indexed, np.array([-1, 0, 0, 0, 0, 1, 1, 1]))
    noun, verb = len(CLASSES), len(CLASSES) + 1
    assert found.in_training.tolist() == [0, noun, noun, 0, 0, verb, verb, 0]


def test_only_the_commonest_of_very_many_tags_are_used():
    rare = [[(chr(0x6C40 + n), f"tag{n}")] for n in range(200)]
    segmenter = fstseg.train([*TAGGED_CORPUS, *rare], tags=True)
    assert usual_tags(segmenter, f"喜{chr(0x6C40)}{chr(0x6C40 + 199)}") == ["VERB", "tag0", None]


def test_an_update_keeps_the_tags_that_its_weights_go_by():
    updated = fstseg.train([["喜", "鬱"]] * 9, update=pickle.loads(pickle.dumps(tagged())))
    assert usual_tags(updated, "喜鬱") == ["VERB", None]
    assert characters_of(updated).templates == characters_of(tagged()).templates


@given(texts("喜歡欢的师一 a", 12) | any_text)
@example("喜欢的老师" * 60)
def test_the_engines_agree(text):
    characters = characters_of(tagged())
    assert list(characters.tagger.tag_costs(text)) == characters.tag_costs(text)

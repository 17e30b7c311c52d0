"""What a log-linear model takes from dictionaries and raw text, and what it keeps for an update."""

import pickle
from random import Random

import numpy as np
import pytest
from samples import CORPUS

import fstseg
from fstseg.errors import DamagedTablesError
from fstseg.learning.ngram.estimation import estimate
from fstseg.models.loglinear import statistics
from fstseg.models.loglinear.evidence.raw_text import suggested_words
from fstseg.models.loglinear.fitting import packing
from fstseg.text.folding import NO_FOLDING

LETTERS = [chr(0x4E10 + n) for n in range(300)]


def model_of(segmenter):
    return segmenter._pipeline.model


def f_of(segmenter, gold):
    return fstseg.evaluate(gold, segmenter.segment_batch(map("".join, gold))).f


@pytest.fixture(scope="module")
def language():
    """Words, a corpus made of some of them, and a test made of the others."""
    random = Random(0)
    words = ["".join(random.choices(LETTERS, k=random.randint(2, 4))) for _ in range(3000)]
    parts = words[:2000], words[2000:]
    return words, *([random.choices(part, k=6) for _ in range(150)] for part in parts)


def test_raw_text_finds_words_that_the_corpus_lacks(language):
    words, corpus, unseen = language
    raw = ["".join(Random(n).choices(words, k=8)) for n in range(3000)]
    assert f_of(fstseg.train(corpus), unseen) < 0.5
    assert f_of(fstseg.train(corpus, raw=raw), unseen) > 0.9


def test_accessor_variety_counts_different_neighbours_and_every_break():
    lines = ["买蓝莓吃", "种蓝莓树", "蓝莓，蓝莓", "葡萄糖", "葡萄糖"]
    words, columns = suggested_words(lines, "", NO_FOLDING)
    # Four on each side is band 2, and two is band 1. 葡萄 and 萄糖 have one on one side.
    expected = {"蓝莓": 2 * 7 + 2, "葡萄糖": 1 * 7 + 1}
    assert dict(zip(words, columns["accessor variety"], strict=True)) == expected


def test_each_dictionary_is_trusted_by_its_own_record(language):
    words, corpus, unseen = language
    lines = list(map("".join, corpus + unseen))
    anything = [line[at : at + n] for line in lines for at in range(len(line)) for n in (2, 3, 4)]
    apart = fstseg.train(corpus, dictionary=[fstseg.Lexicon(words), fstseg.Lexicon(anything)])
    merged = fstseg.train(corpus, dictionary=set(words + anything))
    assert f_of(merged, unseen) < 0.5 < 0.9 < f_of(apart, unseen)


def test_a_dictionary_trains_alike_in_whatever_form_it_is_given(tmp_path):
    counts = {"蓝莓": 9, "海洋生命": 1, "海洋": 50, "生命": 70}
    (path := tmp_path / "words.txt").write_text(
        "".join(f"{word} {count}\n" for word, count in reversed(counts.items())), "utf-8"
    )
    lexicon = fstseg.Lexicon(counts)
    (segmenter := fstseg.load(lexicon)).save(saved := tmp_path / "words.fstseg")
    expected = pickle.dumps(fstseg.train(CORPUS, dictionary=counts))
    assert expected != pickle.dumps(fstseg.train(CORPUS))
    for form in (lexicon, segmenter, path, str(path), saved):
        for given in (form, [form], iter([form])):
            assert pickle.dumps(fstseg.train(CORPUS, dictionary=given)) == expected


def test_a_saved_copy_of_a_built_in_trains_as_its_name_does(tmp_path):
    fstseg.load("zh").save(copy := tmp_path / "copy.fstseg")
    by_name, by_copy = (fstseg.train(CORPUS, dictionary=each) for each in (["zh"], copy))
    assert len(model_of(by_name).feature_words()) > 100_000
    assert pickle.dumps(by_name) == pickle.dumps(by_copy)


def test_words_that_are_also_names_of_built_ins_stay_words_among_others():
    model = model_of(fstseg.train(CORPUS, dictionary=["en", "蓝莓", "葡萄"], fold=False))
    assert set(model.feature_words()) - set(model.lexicon) == {"en", "蓝莓", "葡萄"}


def test_an_update_keeps_the_dictionary_of_a_stored_model(language):
    words, corpus, unseen = language
    old = pickle.loads(pickle.dumps(fstseg.train(corpus, dictionary=words)))
    assert f_of(fstseg.train(corpus[:5], update=old), unseen) > 0.9


@pytest.mark.parametrize("options", [{}, {"fast": True}, {"dictionary": ["海洋生命", "蓝莓"]}])
def test_what_an_update_restores_is_what_was_stored(options):
    old = fstseg.train(CORPUS * 3, **options)
    text = "我们在海洋研究所读书，喜欢蓝莓"
    new = fstseg.train([["甲"]], update=old)
    before, after = (np.array(model_of(m).characters.scorer.tag_costs(text)) for m in (old, new))
    # Only the features that fire everywhere have learned a little.
    assert np.abs(before - after).max() < np.abs(before).max() / 8


def test_a_listed_word_scores_alike_by_key_and_in_the_automaton(monkeypatch):
    options, text = {"dictionary": {"蓝莓": 9, "洋生": 1, "读书人": 2}}, "读书人喜欢海洋生命和蓝莓"
    by_key = model_of(fstseg.train(CORPUS, **options)).characters
    monkeypatch.setattr(packing, "LISTED", {})
    in_automaton = model_of(fstseg.train(CORPUS, **options)).characters
    assert in_automaton.words.automaton.word_count == by_key.words.automaton.word_count + 3
    assert in_automaton.scorer.tag_costs(text) == by_key.scorer.tag_costs(text)


def test_the_default_still_has_the_corpus_language_model():
    first, second = CORPUS[:3], CORPUS[4:10]
    model = model_of(fstseg.train(second, update=fstseg.train(first, dictionary=["蓝莓"])))
    assert model.language is None
    for words in (["他", "喜欢", "读书"], ["蓝莓", "的", "起源"]):
        expected = estimate(first + second, 2).sentence_cost(words)
        assert model.word_language_model().sentence_cost(words) == pytest.approx(expected)


def test_counts_come_back_from_packing_and_damage_is_refused():
    numbers = np.array([[0, -1, 255], [256, 70_000, 2**31 - 1]])
    table = statistics.packed(numbers)
    assert (statistics.unpacked({"n": table}, "n", 2, -1) == numbers).all()
    for tables, shape in (({"n": table[:-3]}, ()), ({"n": table}, (4, -1)), ({}, ())):
        with pytest.raises(DamagedTablesError):
            statistics.unpacked(tables, "n", *shape)

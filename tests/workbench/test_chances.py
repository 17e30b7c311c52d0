import json
import pickle
from math import exp
from random import Random

import pytest
from command import run
from samples import CORPUS

import fstseg
from fstseg.errors import DamagedTablesError
from fstseg.lexicon.calibration import Calibration
from fstseg.runtime.constants import SCALE
from fstseg.segmenter.segmenter import pipeline_of
from fstseg.storage import table_file
from fstseg.views.explanations import shown_places

SENTENCE = "只有把手放开才能过去"
THAI = "เขานั่งตากลมอยู่ริมทะเล"


def fragment_of(explanation, text):
    return next(each for each in explanation.fragments if each.text == text)


def note(*arguments):
    return " ".join(run("explain", *arguments).out.split())


def noisy_corpus(share, size=1500):
    """Sentences of twenty words, each of which the annotator cuts in two this often."""
    random = Random(0)
    words = [chr(0x4E00 + 2 * n) + chr(0x4E01 + 2 * n) for n in range(20)]
    return [
        [
            part
            for word in random.choices(words, k=4)
            for part in (word if random.random() < share else [word])
        ]
        for _ in range(size)
    ]


def test_a_built_ins_odds_are_taken_to_the_root_of_its_temperature():
    zh, found = fstseg.Lexicon.load("zh"), fstseg.explain(SENTENCE, "zh")
    assert found.calibration == Calibration(2.5)
    odds = exp((zh.cost("才") + zh.cost("能") - zh.cost("才能")) / SCALE / 2.5)
    assert fragment_of(found, "才能").doubt == pytest.approx(1 / (1 + odds))
    assert 0.15 < 1 / (1 + odds) < 0.3
    [surveyed] = fstseg.survey(["才能"], "zh").doubtful
    assert (surveyed.doubt, surveyed.readings[1].probability) == pytest.approx([1 / (1 + odds)] * 2)
    assert fstseg.load("zh").lattice("才能").marginals().boundaries[1] < 0.03


def test_a_built_in_keeps_its_temperature_however_it_is_used(tmp_path):
    zh = fstseg.Lexicon.load("zh")
    small = zh.restrict(SENTENCE)
    fstseg.load(small).save(tmp_path / "zh.fstseg")
    (tmp_path / "mine.txt").write_text("蓝莓派 3\n", "utf-8")
    sources = [
        fstseg.load("zh").with_words(["蓝莓派"]),
        "auto",
        small.complete("x"),
        pickle.loads(pickle.dumps(small)),
        tmp_path / "zh.fstseg",
        fstseg.Lexicon.load(tmp_path / "zh.fstseg", tmp_path / "mine.txt"),
    ]
    assert {fstseg.explain(SENTENCE, each).calibration for each in sources} == {Calibration(2.5)}
    assert fstseg.explain(SENTENCE, small, min_count=1e3).calibration == Calibration(2.5)


def test_each_run_of_a_mixed_text_has_its_own_temperature():
    mixed = fstseg.explain(f"{SENTENCE} iPhone 15🙂 {THAI}", "auto")
    for text, name in (SENTENCE, "zh"), (THAI, "th"):
        alone = fstseg.explain(text, name).doubtful[0]
        assert fragment_of(mixed, alone.text).doubt == pytest.approx(alone.doubt)
    assert mixed.tokens == fstseg.load().tokenize(mixed.text)


def test_the_note_says_which_kind_of_chance_is_shown(tmp_path):
    counts, model = tmp_path / "counts.txt", tmp_path / "model.fstseg"
    counts.write_text("才能 98\n才 10\n能 10\n", "utf-8")
    fstseg.train(CORPUS).save(model)
    assert "Chances are calibrated" in note(SENTENCE, "-d", "zh")
    assert "not calibrated" in note(SENTENCE, "-d", counts)
    assert "default temperature of 3" in note("thisisatest", "-d", "en")
    assert "default temperature of 2" in note(SENTENCE, "-m", model)
    assert "Chances" not in note("ab", "--words", "a,b,ab")
    printed = json.loads(run("explain", SENTENCE, "-d", "zh", "--json").out)
    assert printed["calibration"] == {"temperature": 2.5, "is_fitted": True}


def test_overlaps_come_before_fragments_whose_readings_mean_the_same():
    found = fstseg.explain("不是，" * 20 + "他在研究生命的起源", "zh")
    assert found.doubtful[0].text == "不是"
    assert shown_places(found)[0].text == "研究生命"


def test_train_fits_a_temperature_that_makes_chances_true():
    corpus = noisy_corpus(0.1)
    model = fstseg.train(corpus, method="unigram")
    explained = fstseg.explain(word := max(corpus[0], key=len), model)
    assert explained.calibration.is_fitted
    assert model.lattice(word).marginals().boundaries[1] < 0.01
    assert explained.fragments[0].doubt == pytest.approx(0.1, abs=0.03)


@pytest.mark.parametrize("method", ["loglinear", "phrase", "wordclass"])
def test_a_fitted_temperature_is_stored_and_outlasts_an_update(method, tmp_path):
    corpus, path = noisy_corpus(0.1, size=800), tmp_path / "model.fstseg"
    model = fstseg.train(corpus, method=method)
    fitted = pipeline_of(model).calibration
    model.save(path)
    assert fitted.is_fitted
    assert json.loads(run("info", path, "--json").out)["temperature"] == fitted.temperature
    assert fstseg.explain(SENTENCE, fstseg.train(CORPUS, update=path)).calibration == fitted


def test_calibrating_takes_no_sentence_from_the_model():
    corpus = noisy_corpus(0.1)
    plain = fstseg.train(corpus, method="unigram", calibrate=False)
    assert plain.lexicon.counts == fstseg.train(corpus, method="unigram").lexicon.counts
    assert not fstseg.explain(SENTENCE, plain).calibration.is_fitted


@pytest.mark.parametrize("corpus", [noisy_corpus(0), CORPUS * 200], ids=["no errors", "repeats"])
def test_a_corpus_that_cannot_tell_a_temperature_gets_the_default(corpus):
    model = fstseg.train(corpus, method="unigram")
    assert fstseg.explain(SENTENCE, model).calibration == Calibration(3, is_fitted=False)


@pytest.mark.parametrize("temperature", [0, -1, "hot", None])
def test_an_impossible_temperature_is_damage(temperature, tmp_path):
    fstseg.train(CORPUS, method="unigram").save(path := tmp_path / "model.fstseg")
    contents = table_file.read(path)
    stored = {"calibration": {"temperature": temperature, "is_fitted": True}}
    damaged = contents._replace(description={**contents.description, **stored})
    table_file.write(tmp_path / "damaged.fstseg", damaged)
    with pytest.raises(DamagedTablesError):
        fstseg.load(tmp_path / "damaged.fstseg")

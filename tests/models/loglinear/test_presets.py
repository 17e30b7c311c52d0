"""Each kind of corpus gets its own preset, whatever its size and its dictionaries."""

import pytest
from samples import CORPUS, SCHOOL, thai_sentences

import fstseg
from fstseg.models.loglinear.features.templates import LISTED, OF_SYLLABLES
from fstseg.models.loglinear.model import Weights
from fstseg.models.loglinear.presets import FAST, LONG_WORDS, SHORT_WORDS, SPACED_SYLLABLES


def spaced(words):
    return [token for word in words for token in (" ", word)][1:]


THAI = thai_sentences(SCHOOL, 30, coarse=True)
JAPANESE = [["この", "図書館", "は", "大きい"], ["私", "は", "本", "を", "読む"]] * 2
VIETNAMESE = [spaced(["sinh viên", "đọc", "sách", "ở", "thư viện"])] * 60
# One space in fourteen is inside a word.
ENGLISH = [spaced(["New York", *["students", "often", "read"] * 4, "books"])] * 110

CASES = {
    "Chinese": (CORPUS, {}, SHORT_WORDS),
    "Chinese beside a dictionary": (CORPUS, {"dictionary": ["海洋生命科学", "蓝莓"]}, SHORT_WORDS),
    "Japanese": (JAPANESE, {}, SHORT_WORDS),
    "Thai": (THAI, {}, LONG_WORDS),
    "English": (ENGLISH, {}, LONG_WORDS),
    "Vietnamese": (VIETNAMESE, {}, SPACED_SYLLABLES),
    "fast Chinese": (CORPUS, {"fast": True}, FAST),
    "fast Thai": (THAI, {"fast": True}, FAST),
}


def design_of(segmenter):
    model = segmenter._pipeline.model
    templates = model.characters.templates - OF_SYLLABLES - {*LISTED.values()}
    return model.characters.longest_ngram, templates, model.weights, model.has_word_counts


@pytest.mark.parametrize(("corpus", "options", "preset"), CASES.values(), ids=CASES)
def test_a_model_has_the_design_of_its_preset_and_an_update_keeps_it(corpus, options, preset):
    weights = preset.weights if preset.has_word_features else Weights()
    expected = len(preset.ngram_thresholds), preset.templates, weights, preset.order > 0
    segmenter = fstseg.train(corpus, **options)
    assert design_of(segmenter) == expected
    assert (
        design_of(fstseg.train(THAI if corpus is CORPUS else CORPUS, update=segmenter)) == expected
    )


@pytest.mark.parametrize(("words", "has_word_features"), [("研究 研究生", False), ("研究生", True)])
def test_words_are_long_if_they_average_over_two_and_a_half_characters(words, has_word_features):
    assert bool(fstseg.train([words.split()])._pipeline.model.language) == has_word_features

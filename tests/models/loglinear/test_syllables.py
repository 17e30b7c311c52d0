"""The features of a space that may be inside a word."""

from functools import cache
from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import given
from strategies import any_text, texts

import fstseg
from fstseg.learning.progress import silent
from fstseg.learning.training_data import TrainingData
from fstseg.models.loglinear.evidence.events import keys_for
from fstseg.models.loglinear.evidence.indexed_corpus import IndexedCorpus, character_classes
from fstseg.models.loglinear.evidence.syllable_counts import syllable_events
from fstseg.models.loglinear.features import syllables
from fstseg.models.loglinear.features.character_model import CLASSES
from fstseg.runtime.crf import scorer
from fstseg.text.folding import NO_FOLDING
from fstseg.text.sentence import Sentence

ONSETS, RHYMES = "bcdghklmnstv", ["ang", "inh", "ôi", "ưa", "êm", "oan", "ác", "ụt", "ép", "ầu"]
SYLLABLES = ["".join(each) for each in product(ONSETS, RHYMES)]


def spaced(words):
    return [token for word in words for token in (" ", word)][1:]


def sides(text, space):
    padded = f"\n{text}\n"
    codes = list(map(ord, padded))
    return syllables.sides_of(padded, codes, character_classes()[codes].tolist(), space + 1)


@cache
def on_letters():
    random = Random(0)
    words = [
        "a",
        "b",
        "ab",
        "A",
        "AA",
        ",",
        "$",
        "cabcabca",
        "a b",
        "b c",
        "ab ab",
        "bc abcabcabca",
    ]
    return fstseg.train([spaced(random.choices(words, k=7)) for _ in range(200)], fold=False)


def test_the_runtime_numbers_the_classes_as_the_model_does():
    assert [list(CLASSES)[n] for n in (scorer.PUNCTUATION, scorer.SYMBOL)] == [
        "punctuation",
        "symbol",
    ]


def test_a_mark_is_no_part_of_the_syllable_beside_it():
    assert sides("(sinh viên😀,", 5)[:6] == sides("sinh viên", 4)[:6]
    assert sides("viên, “tôi", 5)[:6] == sides(", “", 1)[:6]


def test_an_acronym_is_not_shaped_as_a_name():
    name, other_name, acronym, lower = (
        sides(f"a {x}", 1).right_shape for x in ("An", "Hà", "VN", "an")
    )
    assert name == other_name
    assert len({name, acronym, lower}) == 3


@pytest.mark.parametrize(
    ("text", "reduplication"), [("ngần ngại", 1), ("lầm rầm", 2), ("xa xa", 7), ("tôi đi", 0)]
)
def test_echoes(text, reduplication):
    assert sides(text, text.index(" ")).reduplication == reduplication


def test_a_new_reduplication_is_guessed():
    random = Random(0)

    def sentence():
        onsets = random.sample(ONSETS, 6)
        words = [onset + random.choice(RHYMES) for onset in onsets]
        words[random.randrange(6)] += " {}" + random.choice(RHYMES)
        return spaced([each.format(each[0]) for each in words])

    segmenter = fstseg.train([sentence() for _ in range(300)])
    assert segmenter.segment("em thấy phố phường rất xa") == [
        *("em", "thấy", "phố phường", "rất", "xa")
    ]


def test_syllables_that_are_never_words_alone_are_guessed_to_make_one():
    random = Random(0)
    shuffled = random.sample(SYLLABLES, len(SYLLABLES))
    free, bound = shuffled[:30], shuffled[30:]

    def sentence():
        words = [*random.choices(free, k=4), " ".join(random.choices(bound, k=2))]
        return random.sample(words, len(words))

    segmenter = fstseg.train([spaced(sentence()) for _ in range(200)])
    for words in (sentence() for _ in range(30)):
        assert segmenter.segment(" ".join(words)) == words
    table = segmenter._pipeline.model.characters._keys[scorer.WORDHOOD_TABLE]
    lefts = (sides(f"{each} a", len(each)).left for each in ("xyz", bound[0], free[0]))
    assert [min(table.row(scorer.LEFT_COUNTS, each), 2) for each in lefts] == [0, 1, 2]


@given(texts("abcabc   AA,$\n", 40) | any_text)
def test_the_native_features_are_as_defined(text):
    characters = on_letters()._pipeline.model.characters
    assert list(characters.scorer.tag_costs(text)) == characters.tag_costs(text)


def test_training_finds_the_features_that_segmenting_does():
    """With a fold to itself, the last sentence sees the counts of a model of the others."""
    random = Random(1)
    words = ["a", "b", "ab", "A", ",", "cabcabca", "a b", "b c", "bc abcabcabca"]
    corpus = [Sentence.of(spaced(random.choices(words, k=9))) for _ in range(80)]
    last = Sentence.of(
        [*spaced(["a b", "ab", "zz", "cabcabca", "bc abcabcabca", "b"]), ",", "  ", "a"]
    )
    characters = fstseg.train(corpus, fold=False)._pipeline.model.characters
    data = TrainingData([*corpus, last], (), silent, NO_FOLDING)
    indexed = IndexedCorpus.of(data, None, (1,), (), with_spaces=True)
    start = indexed.sentences[-1, 0]
    classes = character_classes()[indexed.corpus.codes]
    events, _ = syllable_events(indexed, classes, (np.arange(len(indexed.folded)) >= start) * 1, {})
    trained = {
        (anchor - start, each.keys[row])
        for each in events[3:]
        for anchor, row in zip(*each.events, strict=True)
        if anchor >= start
    }
    own = set(range(scorer.SYLLABLE_SHAPES, scorer.PAIR_WORDHOOD + 1)) - {
        *syllables.counted_values(syllables.NO_SPACE.sides)
    }
    assert trained == {
        (each.anchor, keys_for(each.template, np.array([each.value], np.uint64))[0])
        for each in characters._contexts(last.text, f" {last.text} ")
        if each.template in own
    }


@given(texts("abcabca  ,", 30), texts("abcabca  ,", 20))
def test_more_text_changes_only_what_is_unsettled(text, more):
    characters = on_letters()._pipeline.model.characters

    def of_spaces(text, start, end):
        found = characters._contexts(text, f" {text} ")
        return [
            (each.anchor - start, each.template, each.value)
            for each in found
            if each.template >= scorer.SYLLABLE_SHAPES and start <= each.anchor < end
        ]

    settled, back = len(text) - syllables.unsettled(text), syllables.read_back(text)
    assert of_spaces(text, 0, settled) == of_spaces(text + more, 0, settled)
    shortened = text[len(text) - back :] + more
    assert of_spaces(shortened, back, 99) == of_spaces(text + more, len(text), 99)

import dataclasses
import pickle
import random
from itertools import accumulate, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstseg
from fstseg import FstsegError

GOLD = [["研究", "生命", "起源"], ["他", "是", "研究生"]]
PREDICTED = [["研究生", "命", "起源"], ["他", "是", "研究生"]]


def spans(sentences):
    return {
        (index, span): word
        for index, words in enumerate(sentences)
        for word, span in zip(words, pairwise([0, *accumulate(map(len, words))]), strict=True)
    }


@st.composite
def two_segmentations(draw):
    def cut(text):
        cuts = sorted(draw(st.sets(st.integers(0, len(text)))) | {0, len(text)})
        return [text[start:end] for start, end in pairwise(cuts)]

    texts = draw(st.lists(st.text("ab𠮷", min_size=1, max_size=8), min_size=1, max_size=4))
    return [cut(text) for text in texts], [cut(text) for text in texts]


@given(two_segmentations())
def test_scores_equal_those_from_sets_of_spans(sides):
    gold, predicted = map(spans, sides)
    vocabulary = ["a", "ab", "𠮷"]
    result = fstseg.evaluate(*sides, vocabulary=vocabulary)
    correct = gold.keys() & predicted.keys()
    unknown = {span for span, word in gold.items() if word not in vocabulary}
    known = gold.keys() - unknown
    assert result.precision == len(correct) / len(predicted)
    assert result.recall == len(correct) / len(gold)
    assert result.f == 2 * len(correct) / (len(gold) + len(predicted))
    assert result.oov_rate == len(unknown) / len(gold)
    assert result.oov_recall == (len(correct & unknown) / len(unknown) if unknown else None)
    assert result.iv_recall == (len(correct & known) / len(known) if known else None)


@given(two_segmentations())
def test_the_mistakes_account_for_every_wrong_word(sides):
    result = fstseg.evaluate(*sides)
    mistakes = result.errors(None)
    missed = sum(len(mistake.gold) * mistake.times for mistake in mistakes)
    invented = sum(len(mistake.predicted) * mistake.times for mistake in mistakes)
    assert missed == result.gold_words - result.correct_words
    assert invented == result.predicted_words - result.correct_words


def test_the_right_word_in_the_wrong_place_is_wrong():
    assert fstseg.evaluate([["a", "aa"]], [["aa", "a"]]).f == 0


def test_whitespace_and_empty_sentences_are_ignored():
    result = fstseg.evaluate(
        [["San José", " ", "x"], []], [[" "], ["SanJosé", "x\t"]], vocabulary={"San José"}
    )
    assert (result.f, result.gold_words, result.oov_rate) == (1, 2, 0.5)


def test_with_no_vocabulary_there_are_no_vocabulary_scores():
    result = fstseg.evaluate(GOLD, PREDICTED)
    assert (result.oov_rate, result.oov_recall, result.iv_recall) == (None, None, None)


def test_the_result_is_frozen_and_picklable():
    result = fstseg.evaluate(GOLD, PREDICTED)
    assert pickle.loads(pickle.dumps(result)).errors() == result.errors()
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.f = 1


def test_files_in_different_formats_and_encodings(tmp_path):
    (tmp_path / "gold").write_text("研究/v 生命/n 起源/n\n他/r 是/v 研究生/n\n", "gbk")
    (tmp_path / "predicted").write_text("研究生|命|起源\n\n他|是|研究生\n", "utf-16")
    (tmp_path / "words").write_text("研究 5\n起源 2\n他 0\n", "utf-8")
    from_files = fstseg.evaluate(
        tmp_path / "gold", str(tmp_path / "predicted"), vocabulary=tmp_path / "words"
    )
    assert from_files == fstseg.evaluate(GOLD, PREDICTED, vocabulary=iter(["研究", "起源"]))
    assert (from_files.f, from_files.oov_recall, from_files.iv_recall) == (4 / 6, 3 / 4, 1 / 2)


def test_the_commonest_mistakes_come_first():
    gold = [["x"], ["a", "b", "cd"], ["ef", "cd"]]
    predicted = [["x"], ["ab", "c", "d"], ["ef", "c", "d"]]
    result = fstseg.evaluate(gold, predicted)
    assert result.errors() == [(("cd",), ("c", "d"), 2, 2), (("a", "b"), ("ab",), 1, 2)]
    assert len(result.errors(1)) == 1


def test_the_interval_is_seeded_and_as_wide_as_the_binomial_one():
    # Each sentence is wholly right or wholly wrong, so F is a proportion of 400 trials.
    gold = [["a", "bc"]] * 400
    predicted = [["a", "bc"]] * 320 + [["ab", "c"]] * 80
    random.Random(0).shuffle(predicted)
    result = fstseg.evaluate(gold, predicted)
    half_width = 1.96 * (0.8 * 0.2 / 400) ** 0.5
    assert result.interval() == pytest.approx((0.8 - half_width, 0.8 + half_width), abs=0.005)
    assert result.interval(resamples=20) == result.interval(resamples=20)
    assert result.interval(resamples=20) != result.interval(resamples=20, seed=1)
    with pytest.raises(FstsegError, match="between 0 and 1"):
        result.interval(confidence=95)


@pytest.mark.parametrize(
    ("gold", "predicted", "message"),
    [
        (GOLD, PREDICTED[:1], "prediction ends after 1 sentence.* goes on at line 2"),
        (GOLD[:1], PREDICTED, "gold standard ends after 1 sentence.* goes on at line 2"),
        (GOLD, [GOLD[0], ["他", "非", "研究生"]], "character 2: .*line 2 has '是研究生'"),
        ([], [], "no words to score"),
        (["研究", "生命"], ["研究生", "命"], "list of words"),
    ],
)
def test_what_cannot_be_scored_is_refused(gold, predicted, message):
    with pytest.raises(FstsegError, match=message):
        fstseg.evaluate(gold, predicted)


def test_partial_annotation_is_refused(tmp_path):
    (tmp_path / "gold").write_text("a-b|c\na-b c\n")
    with pytest.raises(FstsegError, match="line 2: some boundaries are unknown"):
        fstseg.evaluate(tmp_path / "gold", [["ab", "c"]] * 2)


def test_sentences_are_not_a_vocabulary():
    with pytest.raises(FstsegError, match="collection of words"):
        fstseg.evaluate(GOLD, PREDICTED, vocabulary=GOLD)


def test_the_bakeoff_s_rate_of_unknown_words(corpora):
    gold, words = (corpora / "sighan2005" / f"pku.{part}.utf8" for part in ("gold", "words"))
    result = fstseg.evaluate(gold, gold, vocabulary=words)
    assert (result.f, result.gold_words, round(result.oov_rate, 4)) == (1, 104_372, 0.0575)


def test_mismatched_sentences_can_be_skipped():
    predicted = [["研究", "生活"], PREDICTED[1]]
    with pytest.raises(FstsegError, match="skip_mismatched=True"):
        fstseg.evaluate(GOLD, predicted)
    result = fstseg.evaluate(GOLD, predicted, vocabulary={"他"}, skip_mismatched=True)
    assert (result.f, result.skipped_lines, result.oov_rate) == (1, (1,), pytest.approx(2 / 3))
    with pytest.raises(FstsegError, match="no line of the prediction"):
        fstseg.evaluate(GOLD, PREDICTED[::-1], skip_mismatched=True)

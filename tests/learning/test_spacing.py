"""Training meets text as writers space it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import CORPUS

import fstseg
from fstseg.learning.spacing import as_typed
from fstseg.models.registry import KINDS
from fstseg.text.sentence import Sentence


def tokenized(line):
    words = [word.replace("_", " ") for word in line.split()]
    return Sentence.of([token for word in words for token in (" ", word)][1:])


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ("他 看 Star Wars 第 4 集", "他看Star Wars第4集"),
        ("Ｎｅｗ Ｙｏｒｋ Café の 店", "Ｎｅｗ Ｙｏｒｋ Caféの店"),
        ("iPhone 15 很 贵", "iPhone15很贵"),
        ("the cat sat", "thecatsat"),
    ],
)
def test_latin_words_are_parted_in_an_unspaced_script(words, text):
    typed = as_typed(Sentence.of(words.split()))
    assert (typed.text, typed.words) == (text, words.split())


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ('sinh_viên ( 21 tuổi ) nói : " Tôi đi ... " .', 'sinh viên (21 tuổi) nói: "Tôi đi...".'),
        ("tăng 10 % , 5 km / giờ - “ nhanh ” !", "tăng 10%, 5 km/giờ - “nhanh”!"),
        (", ngày 10_/_8 (", ", ngày 10 / 8 ("),
    ],
)
def test_one_tokenized_sentence_in_eight_gets_its_marks_attached(line, text):
    sentences = [tokenized(f"{line} {'x' * length}") for length in range(1, 9)]
    [attached] = (each for each in sentences if as_typed(each) != each)
    assert as_typed(attached).text.rstrip("x ") == text
    assert as_typed(attached).words == attached.words


@pytest.mark.parametrize("word", ["o" * length for length in range(1, 9)])
def test_a_corpus_that_records_its_spacing_is_believed(word):
    french = Sentence.of(["Il", " ", "dit", " ", ":", " ", word, "."])
    assert as_typed(french) == french


@given(st.lists(st.sampled_from([" ", "a", "b c", ",", "(", '"', "/", "...", "a , b", "字"])))
def test_the_words_stay_the_same(tokens):
    for length in range(1, 9):
        sentence = Sentence.of([*tokens, " ", "x" * length])
        typed = as_typed(sentence)
        assert len(typed.boundaries) == len(typed.text) + 1
        assert typed.words == sentence.words


@pytest.mark.parametrize("method", KINDS)
def test_names_in_a_chinese_corpus_do_not_teach_cuts_inside_latin_words(method):
    corpus = [*CORPUS, ["他", "在", "Star", "Wars", "工作"], ["Tru", "Calling", "的", "问题"]]
    words = fstseg.train(corpus * 3, method=method).segment("他在Microsoft Research工作")
    assert words == ["他", "在", "Microsoft", "Research", "工作"]


def test_a_tokenized_corpus_teaches_ordinary_punctuation():
    lines = [
        "sinh_viên đọc sách , giáo_viên đọc báo .",
        'tôi nói : " học_sinh đến thư_viện " .',
        "học_sinh ( ở Hà_Nội ) đi xe_đạp , tôi đi bộ .",
        "giáo_viên của tôi ở TP.HCM , sinh_viên ở Hà_Nội !",
        "TS. Nam đọc sách (cũ) và báo,đài .",  # so that no mark is known to stand alone
    ]
    corpus = [tokenized(f"{'ô' * length} {line}") for line in lines for length in range(1, 9)]
    segmenter = fstseg.train(corpus * 5)
    expected = ["tôi", "đọc", "báo", ",", "học sinh", "(", "ở", "thư viện", ")", "đọc", "sách", "."]
    assert segmenter.segment("tôi đọc báo, học sinh (ở thư viện) đọc sách.") == expected
    assert segmenter.segment(" ".join(expected)) == expected

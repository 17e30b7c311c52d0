import json
from itertools import product

import numpy as np
import pytest
from command import run
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import any_text, texts

import fstseg
from fstseg import FstsegError, Lexicon
from fstseg.learning.spelling import WordShapes
from fstseg.lexicon.formats import read_dictionary
from fstseg.text.corpus import read_corpus

LINES = [
    "昨天帕维茨基到了北京。",
    "记者问帕维茨基为什么来。",
    "帕维茨基说他喜欢这里的图书馆。",
    "我们的老师和学生都在那里。",
]
# Words begin with a capital, so that their shape is plain to see.
SHAPED = {"of": 1000} | {"".join(each): 1 for each in product("ABC", "xyz", "xyz")}
del SHAPED["Axx"], SHAPED["Byy"]


@pytest.fixture
def shaped(tmp_path):
    path = tmp_path / "shaped.tsv"
    path.write_text("".join(f"{word}\t{count}\n" for word, count in SHAPED.items()))
    return path


def found(text, words=SHAPED, **options):
    return [each.word for each in fstseg.discover(text, Lexicon(words), **options)]


def test_zh_needs_no_corpus_and_lists_a_name_without_its_parts():
    [best, *others] = fstseg.discover(LINES, "zh")
    assert best[:3] == ("帕维茨基", 3, "昨天帕维茨基到了北京。")
    assert not [each for each in others if each.word in "帕维茨基"]


def test_shapes_come_from_the_dictionary():
    text = "Axx. xxA."
    assert found(text)[0] == "Axx"
    assert found(text, {word[::-1]: count for word, count in SHAPED.items()})[0] == "xxA"


def test_a_shape_is_a_probability_distribution():
    words = ["".join(each) for length in (2, 3) for each in product("abc", repeat=length)]
    ends = np.cumsum([len(word) for word in words])
    shapes = WordShapes(Lexicon(["ab", "ba", "abc", "c"]), "".join(words))
    probabilities = np.exp(shapes.log_probabilities(np.insert(ends[:-1], 0, 0), ends))
    # Two words of two characters and one of three, each count with one added.
    assert probabilities[:9].sum() == pytest.approx(3 / 4)
    assert probabilities[9:].sum() == pytest.approx(2 / 4)


def test_repeats_rank_higher_and_the_limits_hold():
    text = "Axx, Byy, Byy. Byy"
    assert found(text) == ["Byy", "Axx"]
    assert found(text, limit=1) == found(text, min_count=2) == ["Byy"]


def test_folded_spellings_are_one_word_given_as_written():
    lexicon = Lexicon(SHAPED, fold=True)
    assert [each[:2] for each in fstseg.discover(["AXX", "ａxx"], lexicon)] == [("AXX", 2)]


@settings(max_examples=60)
@given(st.lists(any_text | texts("ABxyzo 1.", 20), max_size=4))
def test_a_word_is_unlisted_letters_that_occur_as_often_as_it_says(lines):
    new = fstseg.discover(lines, Lexicon(SHAPED), limit=None)
    assert [each.score for each in new] == sorted((each.score for each in new), reverse=True)
    assert len({each.word for each in new}) == len(new)
    for word, count, context, _ in new:
        assert word not in SHAPED and word in context and not set(word) & set(" 1.\n\t")
        assert 0 < count <= sum(line.startswith(word, at) for line in lines for at in range(99))


@pytest.mark.parametrize("around", ["", '"', '", "', "\t", "=1;2,", "#", "\0", "\u2028", "5 "])
def test_the_file_reads_back_whatever_the_context(tmp_path, shaped, around):
    path = tmp_path / "new.tsv"
    lines = [f"{around}{word}{around}" for word in ("Axx", "Byy", "Byy")]
    assert run("discover", *lines, "-d", shaped, "-o", path).code == 0
    assert read_dictionary(path) == {"Byy": 2, "Axx": 1}
    assert run("segment", "ofAxx", "-d", shaped, "--user-dict", path).out == "of Axx\n"


def test_the_command_prints_a_table_or_json_and_says_when_it_cut_the_list(shaped):
    cut = run("discover", "-d", shaped, "--limit", 1, stdin="Byy\nAxx\nByy\n")
    assert cut.out == "word\tcount\tcontext\nByy\t2\tByy\n"
    assert "best 1 of 2" in cut.err
    record = json.loads(run("discover", "-d", shaped, "--json", "--limit", 0, "Axx.").out)
    assert record["candidates"] == 1
    assert record["words"][0].items() > {"word": "Axx", "count": 1, "context": "Axx."}.items()


def test_a_file_with_no_new_words_reads_back_too(tmp_path):
    path = tmp_path / "new.tsv"
    assert "no new words" in run("discover", "--words", "ab", "-o", path, stdin="").err
    assert run("segment", "abab", "--words", "ab", "--user-dict", path).out == "ab ab\n"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: found("a", limit=0), "limit must be"),
        (lambda: found("a", min_count=0), "min_count must be"),
        (lambda: found(None), "must be a str"),
        (lambda: found([b"a"]), "must be a str"),
        (lambda: found("a", []), "no words"),
        (lambda: fstseg.discover("a", ["ab"]), "Lexicon"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(FstsegError, match=message):
        call()


def test_too_long_a_text_is_refused(monkeypatch):
    monkeypatch.setattr("fstseg.limits.DISCOVERY_LENGTH", 100)
    with pytest.raises(FstsegError, match="in parts"):
        found(["Axx"] * 26)


def test_most_of_what_it_finds_in_real_text_are_words(corpora):
    sentences = list(read_corpus(corpora / "sighan2005/msr.train-sample.utf8"))
    known, new = sentences[:-3000], sentences[-3000:]
    words = found([each.text for each in new], {w for each in known for w in each.words}, limit=200)
    assert len(set(words) & {word for each in new for word in each.words}) >= 150


def test_with_no_dictionary_words_are_made_from_clusters():
    lines = ["ฉันไปโรงเรียนทุกวัน", "โรงเรียนปิด 2 วัน 😀", "ครูอยู่ที่โรงเรียนกับ iPad", "เขาชอบโรงเรียนนี้"]
    assert fstseg.discover(lines)[0][:2] == ("โรงเรียน", 4)


def test_the_command_starts_from_clusters_where_a_script_has_no_built_in():
    done = run("discover", "--limit", 1, "ꆈꌠꉙ", "ꉢꆈꌠꉬ", "ꋋꇅꆈꌠꀋꉬ")
    assert done.out.splitlines()[1] == "ꆈꌠ\t3\tꆈꌠꉙ"
    assert "no built-in dictionary for this script, so words are made from its clusters" in done.err


@settings(max_examples=40)
@given(st.lists(any_text | texts("กขา่ 1.", 20), max_size=4))
def test_a_word_made_from_clusters_recurs_as_often_as_it_says(lines):
    for word, count, context, score in fstseg.discover(lines, limit=None):
        assert word in context and np.isfinite(score)
        assert 1 < count <= sum(line.startswith(word, at) for line in lines for at in range(99))


# A Tibetan cluster is nearly a syllable, so the easy words of one syllable are hardly proposed.
@pytest.mark.parametrize(("name", "least"), [("km", 80), ("lo", 80), ("my", 80), ("bo", 70)])
def test_most_of_what_clusters_give_in_real_text_are_words(corpora, name, least):
    sentences = list(read_corpus(corpora / f"languages/{name}.train.txt"))
    new = fstseg.discover(["".join(each.words) for each in sentences[-1000:]])
    gold = {word.rstrip("་") for each in sentences for word in each.words}
    assert sum(each.word.rstrip("་") in gold for each in new) >= least

import pickle

import pytest
from hypothesis import given
from strategies import dictionaries, edits, texts, words

import fstseg
from fstseg import FstsegError, Lexicon


@pytest.fixture(params=["native", "fst"])
def zh(request):
    return fstseg.load("zh", engine=request.param)


def test_a_preferred_word_wins_alone_and_competes_in_context(zh):
    mine = zh.with_words(["命起"])
    assert mine.segment("命起") == ["命起"]
    assert mine.segment("研究生命起源") == ["研究", "生命", "起源"]


def test_a_large_count_makes_a_word_compete_harder(zh):
    assert "命起" in zh.with_words({"命起": 1e8}).segment("研究生命起源")


@given(dictionaries(), edits())
def test_every_preferred_word_wins_alone(counts, changes):
    mine = fstseg.load(Lexicon(counts)).with_words(changes["words"])
    assert [mine.segment(word) for word in changes["words"]] == [[w] for w in changes["words"]]


def test_forced_words_go_leftmost_then_longest(zh):
    mine = zh.with_words(force=["究生", "究生命", "命起源"])
    assert mine.segment("研究生命起源") == ["研", "究生命", "起源"]


def test_a_forced_word_overrules_a_grammar_but_not_a_cluster(zh):
    assert zh.with_words(force=["ai"]).segment("发email") == ["发", "em", "ai", "l"]
    assert zh.with_words(force=["e"]).segment("e\u0301") == ["e\u0301"]


def test_a_split_cuts_between_its_parts_only(zh):
    assert zh.segment("中将") == ["中将"]
    assert zh.with_words(split=[("中", "将")]).segment("中将，其中将有") == [
        *"中将，",
        "其中",
        *"将有",
    ]


def test_a_removed_word_leaves_longer_words_alone(zh):
    assert zh.with_words(remove=["研究"]).segment("研究，研究生") == [*"研究，", "研究生"]
    assert zh.with_words({"研究": 0}).segment("研究") == ["研", "究"]


@given(dictionaries(), words(min_size=2), texts())
def test_a_removed_word_is_never_a_token(counts, word, text):
    assert word not in fstseg.load(Lexicon(counts)).with_words(remove=[word]).segment(text + word)


def test_later_edits_overrule_earlier_ones(zh):
    removed = zh.with_words(remove=["研究"])
    assert removed.with_words(["研究"]).segment("研究") == ["研究"]
    assert removed.with_words(["研究"]).with_words(remove=["研究"]).segment("研究") == ["研", "究"]
    assert zh.with_words(force=["研究"]).with_words(split=[("研", "究")]).segment("研究") == [
        "研",
        "究",
    ]


def test_words_fold_as_the_dictionary_does(zh):
    assert zh.with_words(["蓝莓Pi"]).segment("藍莓ＰＩ") == ["藍莓ＰＩ"]


def test_words_from_a_file(zh, tmp_path):
    (tmp_path / "mine.txt").write_text("蓝莓派 5 n\n研究 0\n", "utf-8")
    assert zh.with_words(tmp_path / "mine.txt").segment("蓝莓派研究") == ["蓝莓派", "研", "究"]


@given(dictionaries(), edits(), edits(), texts(max_size=14))
def test_edits_survive_pickling(counts, first, second, text):
    mine = fstseg.load(Lexicon(counts), grammars=[]).with_words(**first).with_words(**second)
    assert pickle.loads(pickle.dumps(mine)).segment(text) == mine.segment(text)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"words": "蓝莓派"}, r"as \['蓝莓派'\]"),
        ({"force": [""]}, "not a word"),
        ({"split": ["中将"]}, "two or more parts"),
        ({"split": [("中", "")]}, "not a word"),
        ({"words": ["ab"], "remove": ["AB"]}, "only one at a time"),
    ],
)
def test_bad_edits(changes, message):
    with pytest.raises(FstsegError, match=message):
        fstseg.load("demo").with_words(**changes)

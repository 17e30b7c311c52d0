"""Past a limit there is a refusal; under it, hostile input takes linear time and memory.

The limits of files, pictures, n-best lists and the theory's machines are tested beside those.
"""

import subprocess
import sys

import pytest
from command import run
from samples import CORPUS

import fstseg
from fstseg import FstsegError, Lexicon, limits
from fstseg.errors import LimitError
from fstseg.machines.acceptors import accept

NESTED = ["!" * length for length in range(2, limits.WORD_LENGTH + 1)]


@pytest.mark.parametrize("engine", ["native", "fst"])
def test_line_length(engine):
    segmenter, text = fstseg.load("demo", engine=engine), "a" * (limits.LINE_LENGTH + 1)
    for call in (segmenter.segment, segmenter.tokenize, segmenter.lattice, segmenter.fst):
        with pytest.raises(LimitError, match="a line or a paragraph at a time"):
            call(text)
    with pytest.raises(LimitError):
        segmenter.segment_batch(["a", text], jobs=2)


def test_lattice_length():
    with pytest.raises(LimitError, match="use the native engine"):
        fstseg.load("demo", engine="fst").segment("a" * (limits.LATTICE_LENGTH + 1))


@pytest.mark.parametrize("how", ["words", "force", "remove"])
def test_word_length(how):
    longest = "!" * limits.WORD_LENGTH
    mine = fstseg.load("demo").with_words(**{how: [longest]})
    assert (mine.segment(longest) == [longest]) == (how != "remove")
    with pytest.raises(LimitError, match="1,001 characters"):
        mine.with_words(**{how: [longest + "!"]})


def test_enumeration():
    result = run("all", "ab" * 30, "--words", "ab,ba", "--limit", 0)
    assert (result.code, result.out) == (2, "")
    assert "use --count" in result.err


def test_number_of_grammars():
    grammars = [accept(f"{chr(0x4E00 + n)}!") for n in range(limits.GRAMMARS + 1)]
    text = f"{chr(0x4E00 + limits.GRAMMARS - 1)}!"
    assert fstseg.load("demo", grammars=grammars[:-1]).segment(text) == [text]
    with pytest.raises(LimitError, match="take a union"):
        fstseg.load("demo", grammars=grammars)


def test_size_of_a_grammar():
    with pytest.raises(LimitError, match="user dictionary instead"):
        fstseg.load("demo", grammars=[accept("".join(map(chr, range(0x4E00, 0x4E00 + 2300))))])


def test_phrase_length():
    word = "甲乙丙丁戊己庚辛壬癸子丑寅卯辰巳"
    model = fstseg.train([[word]], method="phrase", max_length=limits.PHRASE_LENGTH)
    assert model.segment(word) == model.using(engine="fst").segment(word) == [word]
    with pytest.raises(FstsegError, match="from 1 to 15"):
        fstseg.train(CORPUS, method="phrase", max_length=limits.PHRASE_LENGTH + 1)


def test_corpus_length(monkeypatch):
    monkeypatch.setattr(limits, "CORPUS_LENGTH", 100)
    with pytest.raises(LimitError, match="train in parts"):
        fstseg.train(CORPUS, method="phrase")


def test_overlaps(monkeypatch):
    call = ["audit", "--words", "ab,ba,bc,cb,ca,ac", "--json", "--limit", 0]
    assert run(*call).out.count('"left"') > 3
    monkeypatch.setattr(limits, "OVERLAPS", 3)
    assert run(*call).out.count('"left"') == 3


def test_occurrences_of_a_users_words():
    mine = fstseg.load("demo").with_words(remove=NESTED)
    with pytest.raises(LimitError, match="your words occur more than 100,000,000 times"):
        mine.segment("!" * 1_000_000)
    assert mine.segment("!!!") == [*"!!!"]


def test_forced_and_split_words_may_occur_any_number_of_times():
    text = "!" * 110_000
    assert fstseg.load("demo").with_words(force=NESTED).segment(text) == [NESTED[-1]] * 110
    split = fstseg.load(Lexicon(["!!"])).with_words(split=[("!", word[1:]) for word in NESTED])
    assert split.segment(text) == [*text]


@pytest.mark.parametrize(
    "segmenter",
    [
        lambda: fstseg.load(Lexicon(NESTED)),
        lambda: fstseg.load(Lexicon(["!" * 999 + "?"])),
        lambda: fstseg.load("demo").with_words(force=NESTED),
    ],
    ids=["words", "beginnings of a word", "a user's words"],
)
def test_a_lattice_of_too_many_overlaps_is_refused_before_it_is_built(segmenter):
    with pytest.raises(LimitError, match="so many words overlap"):
        segmenter().using(engine="fst").lattice("!" * 10_000 + "?")


def test_a_native_lattice_of_too_many_edges_is_refused():
    """In a process of its own, as the native code reads the limit once."""
    code = """
from fstseg import limits
limits.LATTICE_EDGES = 1000
import fstseg
words = fstseg.load(fstseg.Lexicon(["!", "!!"]), grammars=[])
print(words.lattice("!" * 500), flush=True)
words.lattice("!" * 501)
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "999 edges" in done.stdout
    assert "LimitError: so many words overlap" in done.stderr


@pytest.mark.parametrize(
    "unit",
    [
        "a.",
        "a-",
        "a1.",
        "a@a.",
        "1,",
        "1.",
        "1/",
        "1:",
        "www.(",
        "第1",
        "一十",
        "เ",
        "—.",
        "🇯",
        "\u0301",
    ],
    ids=ascii,
)
def test_texts_that_lead_a_grammar_on(unit):
    """A scan that read to the end from each start would take some minutes over each of these."""
    text = unit * (300_000 // len(unit))
    assert "".join(fstseg.load("zh").segment(text)) == text

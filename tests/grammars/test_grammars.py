"""Each grammar's cases (+ matches, - does not) and the example at its head; users' grammars."""

import pickle
import sys
from importlib import import_module
from pathlib import Path

import pynini
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstseg
from fstseg import FstsegError, Lexicon, limits
from fstseg.languages.registry import CLUSTER_GRAMMARS
from fstseg.machines.acceptors import accept, any_of
from fstseg.rules.grammar import builtin_grammars, grammar_names, shipped_path
from fstseg.rules.shipped_grammars import compiled_groups
from fstseg.storage import table_file

NAMES = grammar_names()
ENGINES = ["native", "fst"]


def cases_of(name):
    return (Path(__file__).parent / "cases" / f"{name}.txt").read_text("utf-8").splitlines()


@pytest.mark.parametrize("name", NAMES)
def test_cases(name):
    grammar = import_module(f"fstseg.grammars.{name}").grammar()
    judged = [
        "-+"[(accept(case[1:]) @ grammar).num_states() > 0] + case[1:] for case in cases_of(name)
    ]
    assert judged == cases_of(name)


@pytest.mark.parametrize("name", NAMES)
def test_the_native_table_accepts_the_same_language(name):
    grammar = import_module(f"fstseg.grammars.{name}").grammar().optimize()
    assert pynini.equivalent(grammar, builtin_grammars()[name].acceptor)


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="they are made with Python 3.11's Unicode")
def test_the_shipped_tables_are_what_the_grammars_compile_to():
    for group, contents in compiled_groups().items():
        assert table_file.read(shipped_path(group)) == contents, "run: make grammars"


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", NAMES)
def test_the_example_at_its_head_holds_and_needs_a_grammar(name, engine):
    example = import_module(f"fstseg.grammars.{name}").__doc__.splitlines()[2]
    text, cut = map(str.strip, example.removeprefix("Example:").split("→"))
    expected = cut.split(" | " if " | " in cut else " ")
    source = {"syllables": Lexicon(["ཀ་ཁ"]), "capitals": "vi"}.get(name, "zh")
    segmenter = fstseg.load(Lexicon() if name in CLUSTER_GRAMMARS else source, engine=engine)
    assert segmenter.segment(text) == expected
    assert segmenter.using(grammars=[]).segment(text) != expected


@settings(max_examples=200)
@given(st.lists(st.sampled_from([c[1:] for name in NAMES for c in cases_of(name)]), max_size=5))
def test_the_engines_agree_where_matches_meet(pieces):
    text = "".join(pieces)
    assert fstseg.load("zh").segment(text) == fstseg.load("zh", engine="fst").segment(text)


def test_one_grammar_can_be_turned_off():
    zh = fstseg.load("zh")
    undated = zh.using(grammars=[name for name in zh.grammars if name != "dates"])
    assert undated.segment("2001年3.5%") == ["2001", "年", "3.5%"]


def hashtags():
    return accept("#") + any_of("研究生命ab").plus + accept("#")


@pytest.mark.parametrize("engine", ENGINES)
def test_a_users_acceptor_makes_tokens_and_survives_pickling(engine):
    zh = fstseg.load(Lexicon(["研究", "#起"]), engine=engine)
    mine = pickle.loads(pickle.dumps(zh.using(grammars=[*zh.grammars, hashtags()])))
    assert mine.segment("看#研究生命#起源12") == ["看", "#研究生命#", "起", "源", "12"]
    assert (mine.engine, mine.grammars[0]) == (engine, "custom")


@given(st.text("#ab\u0301 ", max_size=12))
def test_the_engines_agree_on_a_users_acceptors(text):
    mine = fstseg.load("demo", grammars=[hashtags(), any_of("a ") + any_of("b#").ques])
    mine = mine.with_words(force=["ba"], split=[("a", "a")])
    assert mine.tokenize(text) == mine.using(engine="fst").tokenize(text)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_grammar_gives_up_at_the_lookahead_limit(engine):
    mine = fstseg.load("demo", engine=engine, grammars=[hashtags()])
    longest = "#" + "a" * (limits.GRAMMAR_LOOKAHEAD - 2) + "#"
    assert mine.segment(longest) == [longest]
    assert len(mine.segment("#a" + longest[1:])) > 1


def test_grammar_files(tmp_path):
    hashtags().write(tmp_path / "tags.fst")
    with pynini.Far(tmp_path / "tags.far", "w") as archive:
        archive["tags"] = hashtags()
    for name in ("tags.fst", "tags.far"):
        assert fstseg.load("demo", grammars=[tmp_path / name]).segment("c#ab#") == ["c", "#ab#"]
    (tmp_path / "cut.fst").write_bytes((tmp_path / "tags.fst").read_bytes()[:90])
    with pytest.raises(FstsegError, match=r"cut.fst.*not a sound OpenFst"):
        fstseg.load("demo", grammars=[tmp_path / "cut.fst"])


def test_a_grammar_file_with_an_absurd_size_does_not_end_the_process(tmp_path):
    data = bytearray(hashtags().write_to_string())
    data[57] = 0x7F  # the top byte of the number of states
    (tmp_path / "bad.fst").write_bytes(data)
    with pytest.raises(FstsegError, match="not a sound OpenFst"):
        fstseg.load("demo", grammars=[tmp_path / "bad.fst"])


@pytest.mark.parametrize(
    ("grammar", "message"),
    [
        (pynini.accep("研究"), "UTF-8 bytes; convert it with machines.from_bytes"),
        (pynini.cross("a", "b"), "transducer"),
        (pynini.Fst(), "accepts no text"),
        (pynini.accep(""), "accepts no text"),
        (any_of("ab").star + accept("a") + any_of("ab") ** 30, "more than"),
        ("dats", "no such grammar.*dates"),
        (5, "pynini.Fst"),
    ],
    ids=range(7),
)
def test_bad_grammars(grammar, message):
    with pytest.raises(FstsegError, match=message):
        fstseg.load("demo", grammars=[grammar])

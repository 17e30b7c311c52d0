"""The native engine against the machines, with the whitespace and units that the theorems lack."""

from itertools import islice

import oracle
import pytest
import strategies
from command import run
from hypothesis import given
from hypothesis import strategies as st
from lattices import SENTENCES

import fstseg
from fstseg import FstsegError, limits, machines
from fstseg.errors import LimitError
from fstseg.theory.alphabet import UNITS
from fstseg.theory.analysis import placed_blocks
from fstseg.theory.machine_shapes import MachineShape


def results(text, dictionary, engine, **options):
    analysis = fstseg.analyze(text, dictionary, engine=engine, **options)
    on_machines = {isinstance(each.shape, MachineShape) for _, each in placed_blocks(analysis)}
    assert on_machines <= {engine != "native"}
    sets = (getattr(analysis, operation) for operation in oracle.OPERATIONS)
    found = [(each.count(), list(islice(each, 30))) for each in sets]
    return found, analysis.exhaustive and (analysis.critical_points, analysis.fragments)


@given(
    strategies.texts("aabb1 \u0301", 10),
    strategies.dictionaries("ab1 "),
    st.booleans(),
    st.sampled_from(UNITS),
)
def test_the_engines_agree(text, counts, complete, unit):
    native, defined = (
        results(text, counts, engine, complete=complete, unit=unit) for engine in ("native", "fst")
    )
    assert native[0] == defined[0]
    assert (native[1] or None) == (defined[1] or None)


@pytest.mark.parametrize("language", SENTENCES)
def test_on_ordinary_sentences_they_agree_and_the_machines_are_the_default(language):
    lexicon = fstseg.Lexicon.load(language)
    for text in SENTENCES[language]:
        assert results(text, lexicon, "native") == results(text, lexicon, None)


def test_a_native_set_still_gives_its_machine():
    found = fstseg.analyze("abcd ab", ["ab", "bc", "cd"], engine="native").critical
    assert list(machines.tokenizations(found.fst())) == list(found)


def test_a_long_run_is_counted_exactly():
    analysis = fstseg.analyze("a" * 3000, ["aa"], engine="native")
    before, fibonacci = 1, 1
    for _ in range(2999):
        before, fibonacci = fibonacci, before + fibonacci
    assert analysis.exhaustive.count() == fibonacci
    assert list(analysis.shortest) == [("aa",) * 1500]


def test_exponentially_many_states_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MACHINE_ARCS", 100_000)
    with pytest.raises(LimitError, match="overlap in too many ways"):
        fstseg.analyze("a" * 120, ["aa", "a" * 50], engine="native").critical.count()


@pytest.mark.parametrize("command", ["all", "critical", "forward", "shortest", "fragments"])
def test_the_commands_take_an_engine(command, monkeypatch):
    expected = run(command, "abcdab", "--words", "ab,bc,cd").out
    monkeypatch.setattr(MachineShape, "of", pytest.fail)
    assert run(command, "abcdab", "--words", "ab,bc,cd", "--engine", "native").out == expected != ""


def test_there_is_no_other_engine():
    with pytest.raises(FstsegError, match="engine"):
        fstseg.analyze("ab", ["ab"], engine="turbo")
    assert run("critical", "--words", "ab", "--engine", "turbo", stdin="").code == 2

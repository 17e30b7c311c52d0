"""The names that Python has for the runtime's records and constants."""

import re
from importlib import import_module
from pathlib import Path

import pytest

import fstseg
from fstseg.runtime.arrays import integers
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.double_array import compile_words
from fstseg.runtime.tables.ngram import SENTENCE_END, UNKNOWN_WORD, NgramTable, ngram_tables

PACKAGE = Path(fstseg.__file__).parent


@pytest.fixture
def automaton():
    return Automaton({"spelling": b"", **compile_words(["abc", "bc", "a"], [7, 8, 9], {})})


def test_the_fields_of_a_word_singly_and_as_columns(automaton):
    for field, column, expected in [
        (automaton.length, automaton.lengths, [0, 3, 2, 1]),
        (automaton.longest_suffix, automaton.longest_suffixes, [0, 2, 0, 0]),
        (automaton.value, automaton.values, [0, 7, 8, 9]),
    ]:
        assert list(map(field, range(4))) == list(column) == expected
        for number in (-1, 4):
            with pytest.raises(IndexError):
                field(number)


def test_other_values_change_nothing_else(automaton):
    tables = automaton.tables_with_values([0, 1, 2, 3])
    changed = Automaton(tables)
    assert (list(changed.values), list(automaton.values)) == ([0, 1, 2, 3], [0, 7, 8, 9])
    assert changed.matches("abc") == automaton.matches("abc")
    assert "spelling" in tables
    with pytest.raises(ValueError, match="a value for each word"):
        automaton.tables_with_values([1, 2, 3])


@pytest.mark.parametrize(
    ("text", "expected"), [("abc", [(0, 1, 3), (0, 3, 1), (1, 3, 2)]), ("x", []), ("", [])]
)
def test_matches_as_columns(automaton, text, expected):
    columns = automaton.match_columns(text)
    assert list(zip(*columns, strict=True)) == automaton.matches(text) == expected


def test_the_columns_of_a_language_model():
    # The empty n-gram, the three markers, and the bigram <s> </s>.
    columns = {
        "first_children": [1, 4, 4, 5, 5, 5],
        "backoffs": [0, 0, 5, 0, 0, 0],
        "suffixes": [0, 0, 0, 0, 3, 0],
        "ngram_costs": [0, 10, 20, 30, 40],
        "next_states": [0, 0, 2, 0, 0],
        "last_words": [0, 0, 1, 2, 2],
    }
    table = NgramTable(ngram_tables(**{name: integers(each) for name, each in columns.items()}))
    assert {name: list(getattr(table, name)) for name in columns} == columns
    assert table.step(table.start, SENTENCE_END) == (40, 0)
    assert table.step(table.start, UNKNOWN_WORD) == (5 + 10, 0)


@pytest.mark.parametrize("stub", sorted(PACKAGE.glob("*/*.pyi")), ids=lambda stub: stub.stem)
def test_a_stub_declares_just_the_constants_of_its_module(stub):
    module = import_module(f"fstseg.{stub.parent.name}.{stub.stem}")
    declared = re.findall(r"^(\w+): Final", stub.read_text("utf-8"), re.MULTILINE)
    constants = [name for name, value in vars(module).items() if type(value) in (int, tuple)]
    assert sorted(declared) == sorted(filter(str.isupper, constants))

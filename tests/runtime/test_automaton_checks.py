"""An automaton refuses tables that would lead a search astray."""

from array import array

import pytest

from fstseg.errors import DamagedTablesError
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.double_array import compile_words

TABLES = compile_words(["abc", "bc", "a"], [7, 8, 9], {})
SLOTS = len(TABLES["depths"])
BASE, PARENT, FAIL, WORD = range(4)
SHALLOW, DEEP = (list(TABLES["depths"]).index(depth) for depth in (1, 3))


@pytest.mark.parametrize(
    ("table", "place", "value"),
    [
        ("nodes", 4 * DEEP + BASE, -1),
        ("nodes", 4 * DEEP + BASE, SLOTS + 1),
        ("nodes", 4 * DEEP + PARENT, -2),
        ("nodes", 4 * DEEP + PARENT, -1),
        ("nodes", 4 * DEEP + PARENT, SHALLOW),
        ("nodes", 4 * DEEP + PARENT, SLOTS),
        ("nodes", 4 * DEEP + FAIL, -1),
        ("nodes", 4 * DEEP + FAIL, DEEP),
        ("nodes", 4 * DEEP + FAIL, SLOTS),
        ("nodes", 4 * DEEP + WORD, -1),
        ("nodes", 4 * DEEP + WORD, 4),
        ("nodes", 4 * SHALLOW + WORD, 1),  # "abc", which is longer than the way here
        ("words", 1, 1),  # a suffix of no word
    ],
)
def test_one_wrong_number_is_refused(table, place, value):
    numbers = array("i", TABLES[table])
    assert Automaton({**TABLES, table: memoryview(numbers)}).number("abc") == 1
    numbers[place] = value
    with pytest.raises(DamagedTablesError):
        Automaton({**TABLES, table: memoryview(numbers)})

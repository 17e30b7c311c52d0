"""The perfect hash of features, and packed offsets."""

from array import array

import numpy as np
import pytest

from fstseg.errors import DamagedTablesError
from fstseg.models.phrase import extraction
from fstseg.runtime.tables.offsets import Offsets
from fstseg.runtime.tables.perfect_hash import ROW_BITS, KeyTable, key_tables, keys_of


@pytest.mark.parametrize("count", [0, 1, 2, 17, 5000])
def test_each_key_finds_its_row_and_no_other_key_finds_one(count):
    keys = keys_of(3, memoryview(array("Q", range(count))))
    entries = sorted(key << ROW_BITS | row for row, key in enumerate(keys, 1))
    table = KeyTable(key_tables(memoryview(array("Q", entries))))
    assert [table.row(3, value) for value in range(count + 99)] == [*range(1, count + 1), *[0] * 99]
    assert not any(table.row(4, value) for value in range(count))


def test_a_repeated_key_is_refused():
    with pytest.raises(ValueError, match="must rise"):
        key_tables(memoryview(array("Q", [1 << ROW_BITS | 1, 1 << ROW_BITS | 2])))


@pytest.mark.parametrize("count", [0, 62, 63, 64, 1000])
def test_offsets_come_back_from_narrow_and_wide_blocks(count):
    sizes = np.random.default_rng(0).choice([0, 1, 2, 300], count, p=[0.3, 0.4, 0.29, 0.01])
    offsets = Offsets(extraction._offsets("at", 5, [sizes.astype(np.uint32)]), "at")
    assert list(offsets) == list(offsets.between(0, count + 1)) == np.cumsum([5, *sizes]).tolist()


def test_a_wide_block_outside_its_table_is_refused():
    tables = extraction._offsets("at", 0, [np.full(100, 300, np.uint32)])
    with pytest.raises(DamagedTablesError):
        Offsets(tables | {"at": tables["at"][:-1]}, "at")

import json
import mmap
import os
from array import array

import pytest
import safetensors

from fstseg import FstsegError
from fstseg.errors import DamagedTablesError
from fstseg.shell import IS_WINDOWS
from fstseg.storage import table_file
from fstseg.storage.table_file import Contents

TABLES = {code: memoryview(array(code, [1, 2, 3])) for code in table_file._ITEM_FORMATS.values()}
CONTENTS = Contents(
    {"name": '研究"\ud800', "list": [1, 0.1, None]}, {**TABLES, "empty": memoryview(array("i"))}
)
DATA = bytes(table_file.encode(CONTENTS))


def test_a_file_reads_back_mapped_and_read_only(tmp_path):
    table_file.write(tmp_path / "file", CONTENTS)
    contents = table_file.read(tmp_path / "file")
    assert contents == CONTENTS
    for name, table in contents.tables.items():
        assert table.format == CONTENTS.tables[name].format
        assert table.readonly and isinstance(table.obj, bytes if IS_WINDOWS else mmap.mmap)


@pytest.mark.skipif(IS_WINDOWS, reason="it has no /dev/fd")
def test_a_pipe_reads_too():
    reader, writer = os.pipe()
    os.write(writer, DATA)
    os.close(writer)
    assert table_file.read(f"/dev/fd/{reader}") == CONTENTS
    os.close(reader)


def test_replacing_a_file_leaves_its_readers_alone(tmp_path):
    table_file.write(tmp_path / "file", CONTENTS)
    contents = table_file.read(tmp_path / "file")
    table_file.write(tmp_path / "file", Contents({}, {}))
    assert contents == CONTENTS


def test_the_order_of_entries_does_not_change_the_bytes():
    assert table_file.encode(Contents(*(dict(reversed(each.items())) for each in CONTENTS))) == DATA


def test_the_safetensors_library_reads_it(tmp_path):
    (tmp_path / "file").write_bytes(DATA)
    with safetensors.safe_open(tmp_path / "file", "numpy") as file:
        names = file.keys()
        assert {name: file.get_tensor(name).data for name in names} == CONTENTS.tables
        description = json.loads(file.metadata()["fstseg"].split(" ", 1)[1])
    assert description == {**CONTENTS.description, "format": table_file.FORMAT_VERSION}


def test_every_truncation_is_refused():
    for size in range(len(DATA)):
        with pytest.raises(DamagedTablesError, match="truncated" if size > 40 else None):
            table_file.decode(DATA[:size])


def test_every_flipped_bit_is_refused():
    for bit in range(8 * len(DATA)):
        data = bytearray(DATA)
        data[bit // 8] ^= 1 << bit % 8
        with pytest.raises(FstsegError):
            table_file.decode(data)


def test_added_bytes_are_refused():
    with pytest.raises(DamagedTablesError, match="checksum"):
        table_file.decode(DATA + b"\0")


def test_a_file_is_known_by_its_name_or_its_opening(tmp_path):
    (tmp_path / "model").write_bytes(DATA[:20])
    (tmp_path / "words").write_text("a\nb\n")
    names = ["model", "missing.fstseg", "words", "missing", "."]
    assert [name for name in names if table_file.is_table_file(tmp_path / name)] == names[:2]


def test_a_large_file_is_verified_while_it_is_interpreted(tmp_path, monkeypatch):
    monkeypatch.setattr(table_file, "_LARGE", 0)
    (path := tmp_path / "file").write_bytes(DATA)
    assert table_file.interpreted(path, lambda contents: contents) == CONTENTS
    (path := tmp_path / "altered").write_bytes(DATA[:-1] + bytes([DATA[-1] ^ 1]))
    with pytest.raises(DamagedTablesError, match="checksum"):
        table_file.interpreted(path, lambda contents: contents)

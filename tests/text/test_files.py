import bz2
import gzip
import lzma
import os
import subprocess
import sys
import threading
import tracemalloc
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fstseg import FstsegError, limits
from fstseg.errors import LimitError
from fstseg.text.files import decode_blocks, read_blocks, read_lines

LINES = ["研究生命起源", "", "a 𠮷"]
TEXT = "研究生命起源\n\na 𠮷\n"


@pytest.fixture
def read(tmp_path):
    def read(data, **options):
        (tmp_path / "file").write_bytes(data)
        return list(read_lines(tmp_path / "file", **options))

    return read


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "gb18030"])
def test_line_ends_and_byte_order_marks(read, encoding, mark, end):
    assert read((mark + end.join(LINES)).encode(encoding)) == LINES


@pytest.mark.parametrize("encoding", ["utf-32-le", "utf-32-be", "utf-8"])
def test_a_byte_order_mark_outranks_the_stated_encoding(read, encoding):
    assert read(f"\ufeff{TEXT}".encode(encoding), encoding="gbk") == LINES


def test_joined_files_lose_all_their_marks(read):
    assert read(TEXT.encode("utf-8-sig") * 2) == LINES * 2


@pytest.mark.parametrize("line", ["a\x0b\x0c\x1c\x85\u2028b", "a\0b", "\0", "ab\0", "好\0好"])
def test_other_control_characters_are_text(read, line):
    assert read(f"{line}\n".encode()) == [line]


@pytest.mark.parametrize("data", [b"", b"\xef\xbb\xbf", b"\xff\xfe", gzip.compress(b"", mtime=0)])
def test_an_empty_file_has_no_lines(read, data):
    assert read(data) == []


@given(
    st.lists(st.text(st.characters(codec="utf-8", exclude_characters="\r\n\ufeff"))),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-16-be", "utf-32-le"]),
    st.integers(1, 7),
)
def test_the_text_is_the_same_however_the_bytes_arrive(lines, end, encoding, size):
    data = "".join(["\ufeff", *(line + end for line in lines)]).encode(encoding)
    chunks = [data[:4], *(data[start : start + size] for start in range(4, len(data), size))]
    blocks = list(decode_blocks(iter(chunks), "file", None))
    assert "".join(blocks) == "".join(line + "\n" for line in lines)
    assert all(block.endswith("\n") for block in blocks)


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_compressed_files_are_read_whole_or_refused(read, compress):
    data = compress(TEXT.encode("utf-16"))
    assert read(data) == LINES
    with pytest.raises(FstsegError, match="cut short or damaged"):
        read(data[:-6])


def test_a_compressed_pipe(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=pipe.write_bytes, args=[gzip.compress(TEXT.encode()) * 2])
    writer.start()
    assert list(read_lines(pipe)) == LINES * 2
    writer.join()


def test_standard_input_yields_each_line_before_the_next_arrives(monkeypatch):
    source, sink = os.pipe()
    os.set_blocking(source, False)  # reading ahead then ends the input, rather than hanging
    with os.fdopen(source) as stdin, os.fdopen(sink, "wb", buffering=0) as typed:
        monkeypatch.setattr(sys, "stdin", stdin)
        blocks = read_blocks("-")
        for line in ["a\n", "研究\n", "b\n"]:
            typed.write(line.encode())
            assert next(blocks) == line


def test_memory_does_not_grow_with_the_file(tmp_path):
    (tmp_path / "file").write_bytes(TEXT.encode() * 800_000)
    tracemalloc.start()
    characters = sum(map(len, read_blocks(tmp_path / "file")))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert characters == len(TEXT) * 800_000
    assert peak < (tmp_path / "file").stat().st_size / 4


def test_a_ten_megabyte_line(read):
    line = "研究ab" * 1_250_000
    assert read(f"x\n{line}".encode()) == ["x", line]


def test_utf8_needs_no_heavy_import(tmp_path):
    (tmp_path / "file").write_text(TEXT, "utf-8")
    program = (
        "import sys; from fstseg.text.files import read_lines; "
        "list(read_lines(sys.argv[1])); print(*sys.modules)"
    )
    modules = subprocess.check_output([sys.executable, "-c", program, tmp_path / "file"], text=True)
    heavy = {"charset_normalizer", "dataclasses", "gzip", "msgpack", "numpy", "openpyxl", "regex"}
    assert "fstseg.text.files" in modules
    assert heavy.isdisjoint(modules.split())


@pytest.mark.parametrize("line", ["研" * 11 + "\n", "a" * 41])
def test_the_limit_on_a_line(read, monkeypatch, line):
    monkeypatch.setattr(limits, "LINE_LENGTH", 10)
    assert read(("𠮷" * 10).encode()) == ["𠮷" * 10]
    with pytest.raises(LimitError, match="line 2: longer than 10 characters"):
        read(f"a\n{line}".encode())


def test_the_limit_on_decompression(read, monkeypatch):
    monkeypatch.setattr(limits, "DECOMPRESSED_BYTES", 1000)
    assert len(read(gzip.compress(b"\n" * 1000))) == 1000
    with pytest.raises(LimitError, match="more than 1,000 bytes"):
        read(gzip.compress(b"\n" * 1001))


def test_a_workbook_is_a_line_a_row(tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    book.active.append(["研究生命", 7, None])
    book.active.append(["起源"])
    book.save(tmp_path / "book")
    assert list(read_lines(tmp_path / "book")) == ["研究生命\t7", "起源"]
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1000)
    with pytest.raises(LimitError, match="save it as CSV"):
        list(read_lines(tmp_path / "book"))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"%PDF-1.7\n", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"save it as \.xlsx"),
        (b"PK\x03\x04 cut", "workbook is damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\0" + bytes(range(256)), "not a text file"),
    ],
)
def test_other_kinds_of_file_are_named(read, data, message):
    with pytest.raises(FstsegError, match=message):
        read(data)


def test_paths_that_cannot_be_read(tmp_path):
    with zipfile.ZipFile(tmp_path / "archive", "w") as archive:
        archive.writestr("words.txt", "a")
    for path, message in [
        (tmp_path / "missing", "missing: no such file"),
        (tmp_path, "is a folder"),
        (tmp_path / "archive", "zip archive"),
        ("a\0b", "cannot be the name of a file"),
        (3, "expected the path of a file"),
    ]:
        with pytest.raises(FstsegError, match=message):
            list(read_lines(path))

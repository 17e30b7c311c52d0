import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import strategies
from hypothesis import given
from hypothesis import strategies as st
from lattices import SENTENCES
from samples import CORPUS

import fstseg
from fstseg import FstsegError
from fstseg.integrations import arrow

ROWS = ["研究蓝莓派 ", None, "", " San José🙂 生命\u3000起源", "é"]
WORDS = [["研究", "蓝莓派"], None, [], ["San José", "🙂", "生命", "起源"], ["é"]]


@pytest.mark.parametrize(
    "kind",
    [pa.string(), pa.large_string(), pa.string_view(), pa.dictionary(pa.int8(), pa.string())],
)
def test_each_type_of_strings(segmenter, kind):
    words = arrow.segment(segmenter, pa.array(ROWS, kind))
    words.validate(full=True)
    assert isinstance(words, pa.ListArray)
    assert words.to_pylist() == WORDS


@given(
    rows=st.lists(
        st.none() | strategies.any_text.map(lambda t: t.encode(errors="ignore").decode())
    ),
    keep=st.booleans(),
    skipped=st.integers(0, 3),
)
def test_any_rows_give_what_segment_gives(segmenter, rows, keep, skipped):
    column = pa.chunked_array([pa.array(rows, pa.string())[skipped:], [], ["生命"]], pa.string())
    words = arrow.segment(segmenter, column, keep_whitespace=keep)
    words.validate(full=True)
    assert words.to_pylist() == [
        None if row is None else segmenter.segment(row, keep_whitespace=keep)
        for row in column.to_pylist()
    ]


@pytest.mark.parametrize("name", ["zh", "ja", "th", "trained"])
def test_ordinary_sentences_in_many_pieces_on_threads(name, monkeypatch):
    monkeypatch.setattr(arrow, "_PIECE_BYTES", 150)
    model = fstseg.train(CORPUS) if name == "trained" else fstseg.load(name)
    rows = [*(text for texts in SENTENCES.values() for text in texts), "ﾊﾟｿｺﾝを買う" * 30] * 5
    words = arrow.segment(model, pa.chunked_array([rows]), jobs=3)
    assert words.num_chunks > 10
    assert words.to_pylist() == model.segment_batch(rows)


@pytest.mark.parametrize("dtype", [None, object, "string", "category"])
def test_pandas(segmenter, dtype):
    column = pd.Series(ROWS, index=list("vwxyz"), name="text", dtype=dtype)
    words = arrow.segment(segmenter, column)
    assert (words.name, list(words.index)) == ("text", list("vwxyz"))
    assert [None if each is pd.NA else each for each in words.tolist()] == WORDS
    assert arrow.segment(segmenter, pd.Series([float("nan")] * 2)).isna().tolist() == [True, True]
    assert len(arrow.segment(segmenter, column[:0])) == 0


def test_polars(segmenter):
    words = arrow.segment(segmenter, pl.Series("text", ROWS))
    assert (words.name, words.dtype, words.to_list()) == ("text", pl.List(pl.String), WORDS)


def test_bad_utf8_is_read_within_its_row(segmenter):
    column = pa.array([b"\xe7\xa0", b"\x94\xf0", b"\xf7\xbf\xbf\xbf"]).view(pa.string())
    words = arrow.segment(segmenter, column).cast(pa.list_(pa.binary()))
    assert [b"".join(row) for row in words.to_pylist()] == column.view(pa.binary()).to_pylist()


@pytest.mark.parametrize(
    ("column", "message"),
    [
        (["研究"], "segment_batch"),
        (pa.array([1]), "not int64"),
        (pa.array([b"a"]), "not binary"),
        (pd.Series(["a", 1]), "strings and nulls"),
        (pd.Series(["\ud800"], dtype=object), "strings and nulls"),
        (pd.DataFrame({"text": ["a"]}), "not DataFrame"),
    ],
)
def test_what_is_not_a_column_of_strings(segmenter, column, message):
    with pytest.raises(FstsegError, match=message):
        arrow.segment(segmenter, column)


def test_a_row_past_the_limit(segmenter, monkeypatch):
    monkeypatch.setattr(fstseg.limits, "LINE_LENGTH", 3)
    with pytest.raises(FstsegError, match="a row may have 3 characters"):
        arrow.segment(segmenter, pa.array(["研究", "研究生命"]))


def test_a_frame_reads_back_from_parquet(segmenter, tmp_path):
    frame = pd.DataFrame({"text": ROWS})
    frame["words"] = arrow.segment(segmenter, frame["text"])
    frame.to_parquet(tmp_path / "frame.parquet")
    again = pd.read_parquet(tmp_path / "frame.parquet", dtype_backend="pyarrow")
    assert [None if each is pd.NA else each for each in again["words"].tolist()] == WORDS


def test_a_dictionary_of_string_views(segmenter):
    views = pa.array(ROWS, pa.string_view())
    column = pa.DictionaryArray.from_arrays(pa.array([*range(len(ROWS)), None], pa.uint8()), views)
    assert arrow.segment(segmenter, column).to_pylist() == [*WORDS, None]


def test_an_array_too_large_for_offsets_of_32_bits(segmenter, monkeypatch):
    monkeypatch.setattr(arrow, "_MOST_ARRAY_BYTES", 10)
    words = arrow.segment(segmenter, pa.array(ROWS))
    assert (words.type, words.to_pylist()) == (pa.large_list(pa.large_string()), WORDS)

"""Segmenting a column of Arrow, pandas or Polars, with no Python string for a row or a word."""

import sys
from bisect import bisect_right
from collections.abc import Iterator
from functools import partial
from typing import Any

from fstseg.errors import FstsegError
from fstseg.extras import needing
from fstseg.integrations.model_source import ModelSource, segmenter_of
from fstseg.runtime.columns import word_lists
from fstseg.runtime.engine import Engine
from fstseg.segmenter.batches import in_order
from fstseg.segmenter.segmenter import source_of

with needing("pyarrow", extra="arrow"):
    import pyarrow as pa

__all__ = ["segment"]

# A piece is one thread's task. This size keeps its buffers in the processor's cache.
_PIECE_BYTES = 1 << 18
_MOST_ARRAY_BYTES = (1 << 31) - 1


def segment(
    model: ModelSource, column: Any, *, jobs: int = 1, keep_whitespace: bool = False
) -> Any:
    """Segment each string of a column.

    Args:
        model: A `Segmenter`, or whatever `fstseg.load` takes.
        column: Strings, as a PyArrow array or chunked array, or a pandas or Polars series.
        jobs: The number of threads, from 1 to 256.
        keep_whitespace: Keep runs of whitespace as tokens.

    Returns:
        The same library's column of word lists, with its name and index. Null stays null. An
        array of over 2 GB has Arrow's large list and string types.

    Raises:
        FstsegError: `column` is not a column of strings, or `model` cannot be loaded.
        LimitError: A row is longer than a line may be.
    """
    work = partial(_segmented, source_of(segmenter_of(model)).native, keep_whitespace)
    pieces = (piece for chunk in _strings_of(column).chunks for piece in _pieces(chunk))
    words = pa.chunked_array(list(in_order(work, pieces, jobs)), pa.list_(pa.string()))
    if _is_series(column, "pandas"):
        pandas = sys.modules["pandas"]
        values = pandas.arrays.ArrowExtensionArray(words)
        return pandas.Series(values, index=column.index, name=column.name)
    if _is_series(column, "polars"):
        return sys.modules["polars"].Series(column.name, words)
    return _as_one_array(words) if isinstance(column, pa.Array) else words


def _as_one_array(words: Any) -> Any:
    """The offsets of an ordinary array have 32 bits, so a larger one needs the large types."""
    text_bytes = sum(chunk.values.buffers()[2].size for chunk in words.chunks)
    if text_bytes > _MOST_ARRAY_BYTES:
        words = words.cast(pa.large_list(pa.large_string()))
    return words.combine_chunks()


def _is_series(column: object, library: str) -> bool:
    return library in sys.modules and isinstance(column, sys.modules[library].Series)


def _strings_of(column: Any) -> Any:
    """As a chunked array of large strings."""
    try:
        if _is_series(column, "pandas"):
            # A column that holds nothing but NaN has a numeric type.
            column = (
                pa.nulls(len(column)) if column.isna().all() else pa.array(column, from_pandas=True)
            )
        elif _is_series(column, "polars"):
            column = column.to_arrow()
    except (pa.ArrowException, UnicodeError) as error:
        raise FstsegError(f"the column must hold strings and nulls alone: {error}") from error
    if not isinstance(column, pa.Array | pa.ChunkedArray):
        raise FstsegError(
            f"expected a PyArrow array, or a pandas or Polars series, not {type(column).__name__}; "
            "Segmenter.segment_batch takes a list"
        )
    kind = column.type.value_type if pa.types.is_dictionary(column.type) else column.type
    if kind not in (pa.string(), pa.large_string(), pa.string_view(), pa.null()):
        raise FstsegError(f"the column must hold strings, not {column.type}; cast or decode it")
    chunks = column.chunks if isinstance(column, pa.ChunkedArray) else [column]
    return pa.chunked_array(list(map(_large_strings, chunks)), pa.large_string())


def _large_strings(strings: Any) -> Any:
    if pa.types.is_dictionary(strings.type):
        # Arrow cannot take from string views, and plain strings could overflow when repeated.
        return strings.dictionary.cast(pa.large_string()).take(strings.indices)
    return strings.cast(pa.large_string())


def _pieces(strings: Any) -> Iterator[Any]:
    offsets, first = _offsets(strings), 0
    while first < len(strings):
        last = max(first + 1, bisect_right(offsets, offsets[first] + _PIECE_BYTES, first) - 1)
        yield strings[first:last]
        first = last


def _offsets(strings: Any) -> memoryview:
    if not len(strings):
        return memoryview(b"")
    first, last = strings.offset, strings.offset + len(strings)
    return memoryview(strings.buffers()[1])[8 * first : 8 * (last + 1)].cast("q")


def _segmented(engine: Engine, keep_whitespace: bool, strings: Any) -> Any:
    nulls = strings.is_null() if strings.null_count else None
    # Arrow lets a null row keep its bytes.
    strings = strings.fill_null("") if strings.null_count else strings
    text = memoryview(strings.buffers()[2] or b"").cast("B")
    rows, starts, data = map(
        pa.py_buffer, word_lists(engine, _offsets(strings), text, keep_whitespace)
    )
    words = pa.StringArray.from_buffers(starts.size // 4 - 1, starts, data)
    offsets = pa.Array.from_buffers(pa.int32(), len(strings) + 1, [None, rows])
    return pa.ListArray.from_arrays(offsets, words, mask=nulls)

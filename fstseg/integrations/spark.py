"""Segmenting and surveying on Apache Spark. Models travel as broadcasts, once to an executor."""

import json
import os
import sys
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from math import ceil
from operator import itemgetter
from typing import Any

from fstseg.errors import FstsegError, require_choice, require_range
from fstseg.extras import needing
from fstseg.integrations.model_source import ModelSource, segmenter_of
from fstseg.lexicon.lexicon import Lexicon
from fstseg.theory.alphabet import UNITS
from fstseg.theory.rare_words import without_rare_words
from fstseg.views.escaping import to_json
from fstseg.views.surveys import survey_record
from fstseg.workbench.census import Counts, FragmentCounter, merged
from fstseg.workbench.survey import Survey

with needing("pyspark", extra="spark"):
    from pyspark import SparkContext
    from pyspark.sql import Column, DataFrame, SparkSession, functions
    from pyspark.sql.types import ArrayType, StringType

__all__ = ["segment_udf", "survey"]

# The driver, and each merging task, holds the counts of at most this many partitions.
_FAN_IN = 8


def segment_udf(model: ModelSource, *, keep_whitespace: bool = False) -> Any:
    """Make a Spark function that segments. Each call broadcasts the model, so reuse the result.

    Args:
        model: A `Segmenter`, or whatever `fstseg.load` takes.
        keep_whitespace: Keep runs of whitespace as tokens.

    Returns:
        A function from a column of strings to a column of word arrays. Null stays null.

    Raises:
        FstsegError: No classic `SparkSession` is active, or `model` cannot be loaded.
    """
    shared = _context_of(SparkSession.getActiveSession()).broadcast(segmenter_of(model))

    result = ArrayType(StringType(), containsNull=False)
    if find_spec("pyarrow") and hasattr(functions, "arrow_udf"):

        def segment_column(column):  # type: ignore[no-untyped-def]
            from fstseg.integrations import arrow

            return arrow.segment(shared.value, column, keep_whitespace=keep_whitespace)

        return functions.arrow_udf(segment_column, result)

    # Spark 4.0 has no functions over Arrow's columns.
    def segment(text: str | None) -> Any:
        return None if text is None else shared.value.segment(text, keep_whitespace=keep_whitespace)

    return functions.udf(segment, result, useArrow=False)


def survey(
    frame: DataFrame,
    column: Column | str,
    dictionary: Lexicon | str | os.PathLike[str],
    *,
    examples: int = 3,
    unit: str = "cluster",
    min_count: float = 0,
) -> dict[str, Any]:
    """Survey the ambiguity of a column of text, with each row as a line.

    Args:
        frame: The rows.
        column: Its column of strings, or that column's name. Null counts as an empty line.
        dictionary: A `Lexicon`, or a name or path for `Lexicon.load`.
        examples: How many concordance lines to keep for each fragment.
        unit: Guo's alphabet: `cluster`, `codepoint` or `token`.
        min_count: Leave out the dictionary's words whose count is lower.

    Returns:
        The object that `fstseg survey --json` prints.

    Raises:
        FstsegError: `column` is not one column of strings, `examples` is not a whole number of 0 or
            more, the dictionary cannot be read, or the session is Spark Connect's.
    """
    require_range("examples", examples, 0, sys.maxsize)
    require_choice("unit", unit, UNITS)
    lines = frame.select(column)
    if (types := [name for _, name in lines.dtypes]) != ["string"]:
        raise FstsegError(f"survey takes one column of strings, not of {', '.join(types)}")
    lexicon = dictionary if isinstance(dictionary, Lexicon) else Lexicon.load(dictionary)
    lexicon = without_rare_words(lexicon, min_count)
    shared = _context_of(frame.sparkSession).broadcast(lexicon)

    def count(index: int, rows: Iterable[tuple[str | None]]) -> Iterator[tuple[int, Counts]]:
        counter = FragmentCounter(shared.value, examples, unit=unit)
        for number, (text,) in enumerate(rows, 1):
            counter.add(text or "", number)
        yield index, counter.counts

    def merge(parts: Iterable[tuple[int, Counts]]) -> Counts:
        in_order = sorted(parts, key=itemgetter(0))
        return merged((counts for _, counts in in_order), examples=examples)

    try:
        parts = lines.rdd.mapPartitionsWithIndex(count)
        # Spark's own reductions take any order; line numbers need neighbours merged.
        while (size := parts.getNumPartitions()) > _FAN_IN:
            groups = parts.groupBy(lambda part: part[0] // _FAN_IN, ceil(size / _FAN_IN))
            parts = groups.mapValues(merge)
        counts = merge(parts.collect())
    finally:
        shared.destroy()
    found = Survey(FragmentCounter(lexicon, examples, counts, unit=unit), None, None)
    return dict(json.loads(to_json(survey_record(found))))


def _context_of(session: SparkSession | None) -> SparkContext:
    if session is None:
        raise FstsegError("start a SparkSession first: the model is broadcast through it")
    if not hasattr(session, "sparkContext"):
        raise FstsegError("Spark Connect cannot broadcast a model; use a classic SparkSession")
    return session.sparkContext

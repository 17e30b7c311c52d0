"""Interpolated modified Kneser-Ney (Chen and Goodman 1998)."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from fstseg.learning.ngram.model import LanguageModel
from fstseg.learning.ngram.packing import Integers, Level, packed
from fstseg.runtime.tables.ngram import MARKERS, SENTENCE_END, SENTENCE_START

_NOTHING = -1  # fills the part of a window that lies before its sentence


class Counts(NamedTuple):
    """Each distinct window of words that ends in a prediction, and how often it occurs."""

    windows: Integers
    times: Integers


def estimate(sentences: Iterable[Iterable[str]], order: int) -> LanguageModel:
    numbers: dict[str, int] = {}
    stream = []
    for words in sentences:
        stream.append(SENTENCE_START)
        stream += (numbers.setdefault(word, len(numbers) + len(MARKERS)) for word in words)
        stream.append(SENTENCE_END)
    return from_counts([*MARKERS, *numbers], counted(np.array(stream, np.int64), order))


def counted(stream: Integers, order: int) -> Counts:
    """Count a running text of word numbers, in which each sentence has its markers."""
    windows = sliding_window_view(np.append(np.full(order, _NOTHING), stream), order)[1:]
    windows = windows[stream != SENTENCE_START]
    for column in reversed(range(order - 1)):
        windows[np.isin(windows[:, column + 1], (SENTENCE_START, _NOTHING)), column] = _NOTHING
    return added(Counts(windows, np.ones(len(windows), np.int64)))


def added(*counts: Counts) -> Counts:
    windows, places = _distinct_rows(np.concatenate([each.windows for each in counts]))
    times = np.concatenate([each.times for each in counts])
    return Counts(windows, np.bincount(places, times, len(windows)).astype(np.int64))


def are_sound(counts: Counts, vocabulary_size: int) -> bool:
    """Whether stored counts could have come from `counted`."""
    windows, times = counts
    in_range = (windows >= _NOTHING).all() and (windows < vocabulary_size).all()
    return bool(in_range and windows.size and (times > 0).all() and (windows[:, -1] >= 0).all())


def from_counts(vocabulary: Sequence[str], counts: Counts) -> LanguageModel:
    order = counts.windows.shape[1]
    lengths = (counts.windows != _NOTHING).sum(axis=1)
    ngrams, adjusted, suffixes = {}, {}, {}
    longer = np.zeros((0, order + 1), np.int64)
    # An n-gram counts the distinct words before it, unless nothing can come before it.
    for n in range(order, 0, -1):
        whole = lengths == n
        unseen = np.arange(len(vocabulary))[:, None] if n == 1 else np.zeros((0, n), np.int64)
        rows = [longer[:, 1:], counts.windows[whole, order - n :], unseen]
        times = [np.ones(len(longer)), counts.times[whole], np.zeros(len(unseen))]
        ngrams[n], places = _distinct_rows(np.concatenate(rows))
        adjusted[n] = np.bincount(places, np.concatenate(times), len(ngrams[n]))
        suffixes[n + 1], longer = places[: len(longer)], ngrams[n]

    levels: list[Level] = []
    lower = np.full(len(vocabulary), 1 / (len(vocabulary) - 1))
    for n in range(1, order + 1):
        contexts, context_of = _distinct_rows(ngrams[n][:, :-1])
        discounts = _discounts(adjusted[n])
        totals = np.bincount(context_of, adjusted[n])
        left_over = np.bincount(context_of, discounts) / totals
        if levels:
            _, places = _distinct_rows(np.concatenate([ngrams[n - 1], contexts]))
            levels[-1].backoffs[places[len(ngrams[n - 1]) :]] = -np.log(left_over)
            lower = lower[suffixes[n]]
        lower = (adjusted[n] - discounts) / totals[context_of] + left_over[context_of] * lower
        levels.append(Level(ngrams[n], -np.log(lower), np.zeros(len(lower))))
    levels[0].costs[SENTENCE_START] = np.inf
    return packed(vocabulary, levels)


def _discounts(counts: NDArray[np.number]) -> NDArray[np.float64]:
    """What each n-gram gives up: one amount for a count of 1, of 2, and of 3 or more."""
    bands = np.minimum(counts, 5).astype(np.int64)
    seen = np.bincount(bands, minlength=5)[1:5]
    amounts = np.array([0.5, 1.0, 1.5])  # for a corpus too small to estimate them
    if seen.all():
        steps = np.arange(1, 4)
        estimated = steps - (steps + 1) * seen[0] / (seen[0] + 2 * seen[1]) * seen[1:] / seen[:-1]
        amounts = estimated if (estimated > 0).all() else amounts
    discounts: NDArray[np.float64] = np.append(0, amounts)[np.minimum(bands, 3)]
    return discounts


def _distinct_rows(rows: Integers) -> tuple[Integers, Integers]:
    """`np.unique` over rows, with its inverse. Ranking a column at a time is many times faster."""
    places = np.zeros(len(rows), np.int64)
    for column in rows.T:
        places = np.unique(places << 31 | column - _NOTHING, return_inverse=True)[1]
    examples = np.zeros(places.max(initial=-1) + 1, np.int64)
    examples[places] = np.arange(len(rows))
    return rows[examples], places

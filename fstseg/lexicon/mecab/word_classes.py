"""What a dictionary's connection ids stand for, as the words that have them show it."""

from collections.abc import Callable, Iterable, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.text.features import split_features

DECIDING_FEATURES = 6
"""The first ones, which give the part of speech and the inflection, decide an entry's ids."""


class WordClass(NamedTuple):
    """The words that share a pair of ids, with the cost and the features of a typical one."""

    left: int
    right: int
    cost: int
    features: list[str]


def word_classes(entries: NDArray[Any], features_of: Callable[[int], str]) -> list[WordClass]:
    """The largest first. Each row of `entries` is a left id, a right id and a cost."""
    lefts, rights, costs = entries.T
    pairs = (lefts.astype(np.int64) << 16) | rights
    by_pair_and_cost = np.lexsort((costs, pairs))
    _, firsts, sizes = np.unique(pairs[by_pair_and_cost], return_index=True, return_counts=True)
    medians = by_pair_and_cost[firsts + sizes // 2]
    largest_first = medians[np.argsort(-sizes, kind="stable")]
    rows = zip(largest_first.tolist(), entries[largest_first].tolist(), strict=True)
    return [
        WordClass(left, right, cost, split_features(features_of(number)))
        for number, (left, right, cost) in rows
    ]


def nearest_class(classes: Iterable[WordClass], features: Sequence[str]) -> WordClass | None:
    """The largest of those that agree longest with the features, if any has the first."""

    def agreement(word_class: WordClass) -> int:
        are_equal = map(str.__eq__, features[:DECIDING_FEATURES], word_class.features)
        return len(list(takewhile(bool, are_equal)))

    nearest = max(classes, key=agreement, default=None)
    return nearest if nearest and agreement(nearest) else None

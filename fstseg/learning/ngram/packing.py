"""From lists of n-grams to the trie that the runtime reads."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.errors import FstsegError
from fstseg.learning.ngram.model import LanguageModel
from fstseg.runtime.tables.ngram import NGRAM_SCALE, ngram_tables

Integers = NDArray[np.int64]

_COSTLIEST = 99 * np.log(10)  # the -99 that ARPA files write for "never", in nats


class Level(NamedTuple):
    """The n-grams of one order, a row each, with their costs and backoff costs in nats."""

    ngrams: Integers
    costs: NDArray[np.float64]
    backoffs: NDArray[np.float64]


def packed(vocabulary: Sequence[str], levels: Sequence[Level]) -> LanguageModel:
    """The first level must have every word of the vocabulary."""
    size = len(vocabulary)
    # An n-gram's key is its parent's place and its last word, so the keys rise through the trie.
    keys, suffixes = np.array([-1]), [np.zeros(1, np.int64)]
    costs, backoffs = [np.zeros(1)], [np.zeros(1)]

    def places(ngrams: Integers) -> Integers:
        """Where each row is in the trie so far, or -1."""
        found = np.zeros(len(ngrams), np.int64)
        for words in ngrams.T:
            wanted = found * size + words
            at = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
            found = np.where((found >= 0) & (keys[at] == wanted), at, -1)
        return found

    for ngrams, level_costs, level_backoffs in levels:
        parents = places(ngrams[:, :-1])
        order = np.argsort(parents * size + ngrams[:, -1], kind="stable")
        new_keys = (parents * size + ngrams[:, -1])[order]
        for faulty, fault in (
            (np.flatnonzero(parents < 0), "comes without its first words as an n-gram"),
            (order[1:][np.diff(new_keys) == 0], "is listed twice"),
        ):
            if len(faulty):
                raise FstsegError(f"{' '.join(vocabulary[w] for w in ngrams[faulty[0]])!r} {fault}")
        longest = np.full(len(ngrams), -1)
        for dropped in range(1, ngrams.shape[1] + 1):
            longest[longest < 0] = places(ngrams[longest < 0, dropped:])
        keys = np.concatenate([keys, new_keys])
        suffixes.append(longest[order])
        costs.append(level_costs[order])
        backoffs.append(level_backoffs[order])

    backoffs[-1][:] = 0
    suffix, backoff = np.concatenate(suffixes), _units(backoffs)
    first_child = np.searchsorted(keys, np.arange(len(keys) + 1) * size)
    # An n-gram that nothing follows and that backs off for free is as good as its suffix.
    states = np.where((np.diff(first_child) > 0) | (backoff != 0), np.arange(len(keys)), suffix)
    for _ in levels:
        states = states[states]
    columns = {
        "first_children": first_child,
        "backoffs": np.append(backoff, 0),
        "suffixes": np.append(suffix, 0),
        "ngram_costs": _units(costs),
        "next_states": states,
        "last_words": keys % size,
    }
    spelling = memoryview("\n".join(vocabulary).encode("utf-8", "surrogatepass"))
    # On Windows int32 is C's long, which a memoryview takes for another type than int.
    tables = ngram_tables(**{name: each.astype(np.intc).data for name, each in columns.items()})
    return LanguageModel({"vocabulary": spelling, **tables})


def unpacked(model: LanguageModel) -> list[Level]:
    """The inverse of `packed`."""
    table = model.table
    first_child, backoffs = np.asarray(table.first_children), np.asarray(table.backoffs)
    costs, words = np.asarray(table.ngram_costs), np.asarray(table.last_words)
    levels, ngrams, previous = [], np.zeros((1, 0), np.int64), 0
    for start, end in zip(model.level_ends, model.level_ends[1:], strict=False):
        parents = np.repeat(ngrams, np.diff(first_child[previous : start + 1]), axis=0)
        ngrams, previous = np.column_stack([parents, words[start:end]]), start
        levels.append(
            Level(ngrams, costs[start:end] / NGRAM_SCALE, backoffs[start:end] / NGRAM_SCALE)
        )
    return levels


def _units(nats: Sequence[NDArray[np.float64]]) -> Integers:
    bounded = np.concatenate(nats).clip(-_COSTLIEST, _COSTLIEST)
    return np.asarray(np.rint(bounded * NGRAM_SCALE), np.int64)

"""Which features fire where in a corpus.

A feature that is made of counts sees, in each sentence, only what the other nine tenths of the
corpus say. Otherwise every word would be known, and the model would never learn to find one that
is not.
"""

from collections.abc import Iterator
from typing import NamedTuple
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from fstseg.models.loglinear.evidence.indexed_corpus import (
    Classes,
    IndexedCorpus,
    Integers,
    Matches,
)
from fstseg.models.loglinear.features.character_model import class_trigram
from fstseg.models.loglinear.features.templates import (
    OF_CHARACTERS,
    RETIRED,
    character_lag,
    character_value,
)
from fstseg.runtime.crf import scorer as layout
from fstseg.runtime.tables.perfect_hash import keys_of

Keys = NDArray[np.uint64]

FOLDS = 10

_NAMED_TEMPLATES = 15  # an update finds the rows of a stored model by the keys that this gives


class Events(NamedTuple):
    """Features that fire: where, and by which row."""

    anchors: NDArray[np.int32]
    rows: NDArray[np.int32]

    @classmethod
    def of(cls, anchors: NDArray[np.integer], rows: NDArray[np.integer]) -> "Events":
        return cls(np.ascontiguousarray(anchors, np.int32), np.ascontiguousarray(rows, np.int32))


class KeyedEvents(NamedTuple):
    """Events whose rows are places in `keys`."""

    events: Events
    keys: Keys

    @classmethod
    def of(
        cls, template: int | str, anchors: NDArray[np.integer], values: NDArray[np.integer]
    ) -> "KeyedEvents":
        if values.max(initial=0) < 8 * len(values):
            present = np.bincount(values.astype(np.int64)) > 0
            distinct, places = np.flatnonzero(present), (np.cumsum(present) - 1)[values]
        else:
            distinct, places = np.unique(values, return_inverse=True)
        return cls(Events.of(anchors, places), keys_for(template, distinct))


def keys_for(template: int | str, values: NDArray[np.integer]) -> Keys:
    """A template that only training knows goes by a name."""
    if isinstance(template, str):
        template = _NAMED_TEMPLATES + crc32(template.encode())
    return np.asarray(keys_of(template, np.ascontiguousarray(values, np.uint64).data))


def folds_of(indexed: IndexedCorpus) -> Integers:
    """For each character, the tenth of the corpus that it is in."""
    size = len(indexed.corpus.codes)
    return np.arange(size) * FOLDS // size


def counted(
    numbers: NDArray[np.integer], folds: Integers, flags: NDArray[np.bool_], before: Integers
) -> tuple[Integers, Integers]:
    """Add the flagged occurrences to the counts `before`. Also, what each one's fold may see."""
    cells = numbers.astype(np.int64) * FOLDS + folds
    by_fold = np.bincount(cells[flags], minlength=FOLDS * len(before))
    totals = before + by_fold.reshape(-1, FOLDS).sum(axis=1)
    return totals, totals[numbers] - by_fold[cells]


def character_events(indexed: IndexedCorpus, classes: Classes) -> list[Events]:
    _, ends, numbers = Matches.of(indexed.ngrams, indexed.corpus.text)
    codes = indexed.corpus.codes
    everywhere = np.arange(len(codes), dtype=np.int32)
    repeats = (codes == np.roll(codes, 1)) + 2 * (codes == np.roll(codes, 2))
    return [
        Events.of(ends - 1, layout.FIRST_NGRAM_ROW + numbers),
        Events.of(everywhere, class_trigram(np.roll(classes, 2), np.roll(classes, 1), classes)),
        Events.of(everywhere, layout.FIRST_REPEAT_ROW + repeats),
    ]


def context_events(
    indexed: IndexedCorpus, classes: Classes, templates: frozenset[int]
) -> Iterator[tuple[int, KeyedEvents]]:
    """Of the templates that read characters."""
    codes, kinds = indexed.folded.astype(np.uint64), classes.astype(np.uint64)
    everywhere = np.arange(len(codes), dtype=np.int32)
    for template in sorted(templates & (OF_CHARACTERS | RETIRED)):
        values = character_value(
            template, lambda back: np.roll(codes, back), lambda back: np.roll(kinds, back)
        )
        lag = character_lag(template)
        yield template, KeyedEvents.of(template, everywhere[: len(codes) - lag], values[lag:])

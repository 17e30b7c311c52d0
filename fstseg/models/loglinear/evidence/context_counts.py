"""How the corpus cuts a context, as a feature.

Most bigrams are too rare to learn a row of their own. So each takes the row of its class: how often
it was seen, and how often each of its gaps was cut then. One seen once is a feature too.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.models.loglinear.evidence.events import KeyedEvents, Keys, counted, keys_for
from fstseg.models.loglinear.evidence.indexed_corpus import Flags, IndexedCorpus, Integers
from fstseg.runtime.crf.scorer import BIGRAM, BOTH_COUNTS, LEFT_COUNTS, RIGHT_COUNTS, TRIGRAM
from fstseg.text.boundary import Boundary


class _Design(NamedTuple):
    gaps: tuple[int, ...]
    """Counted from the one before the character where it fires."""
    shares: tuple[float, ...]
    """The bands of how often a gap is cut."""


_FINE = (0.05, 0.35, 0.65, 0.95)
_TIMES = (2, 4, 16)
_DESIGNS = {
    BIGRAM: _Design((-1, 0, 1), _FINE),
    TRIGRAM: _Design((-2, -1, 0, 1), (0.2, 0.8)),
    **dict.fromkeys((LEFT_COUNTS, RIGHT_COUNTS, BOTH_COUNTS), _Design((0,), _FINE)),
}
# With more contexts of one template than this, those seen once are left out.
_MOST_CONTEXTS = 400_000

COUNTED = frozenset(_DESIGNS)
COLUMNS = 1 + max(len(design.gaps) for design in _DESIGNS.values())


class ContextCounts(NamedTuple):
    """Of one template."""

    keys: Keys
    counts: Integers
    """A column for each key: how often it was seen, how often each gap was cut, and any more."""

    @classmethod
    def none(cls) -> "ContextCounts":
        return cls(np.zeros(0, np.uint64), np.zeros((COLUMNS, 0), np.int64))

    def row_keys(self, template: int) -> Keys:
        return keys_for(_name(template), _classes(template, self.counts))


class Counted(NamedTuple):
    """The occurrences of one template's contexts, each with what the other folds count of it."""

    template: int
    anchors: NDArray[np.int32]
    held_out: NDArray[np.int32]
    totals: ContextCounts

    def events(self) -> KeyedEvents:
        classes = _classes(self.template, self.held_out)
        return KeyedEvents.of(_name(self.template), self.anchors, classes)


def count_contexts(
    indexed: IndexedCorpus,
    folds: Integers,
    template: int,
    occurrences: KeyedEvents,
    earlier: ContextCounts,
    *more: Flags,
) -> Counted:
    """`more` flags the occurrences that further counts are of."""
    keys, places = np.unique(np.append(occurrences.keys, earlier.keys), return_inverse=True)
    totals = np.zeros((COLUMNS, len(keys)), np.int64)
    totals[:, places[len(occurrences.keys) :]] = earlier.counts
    anchors, numbers = occurrences.events.anchors, places[occurrences.events.rows]

    gaps = [indexed.corpus.gaps.take(anchors + gap, mode="clip") for gap in _DESIGNS[template].gaps]
    annotated = np.all(np.not_equal(gaps, Boundary.UNKNOWN), axis=0)
    flagged = [*(gap == Boundary.YES for gap in gaps), *more]
    held_out = np.zeros((1 + len(flagged), len(anchors)), np.int32)
    for row, flags in enumerate([annotated, *(annotated & flags for flags in flagged)]):
        totals[row], held_out[row] = counted(numbers, folds[anchors], flags, totals[row])

    least = 1 if len(keys) <= _MOST_CONTEXTS else 2
    firing, kept = held_out[0] >= least, totals[0] >= least
    kept_counts = ContextCounts(keys[kept], totals[:, kept])
    return Counted(template, anchors[firing], held_out[:, firing], kept_counts)


def _classes(template: int, counts: np.ndarray) -> Integers:
    gaps, shares = _DESIGNS[template]
    classes: Integers = np.digitize(counts[0], _TIMES)
    for cut in counts[1 : 1 + len(gaps)]:
        classes = classes * (len(shares) + 1) + np.digitize(cut / counts[0].clip(min=1), shares)
    return classes


def _name(template: int) -> str:
    return f"counts of {template}"

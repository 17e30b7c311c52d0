"""Which features of `syllables` fire where in a corpus."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from fstseg.models.loglinear.evidence.context_counts import ContextCounts, count_contexts
from fstseg.models.loglinear.evidence.events import KeyedEvents, Keys
from fstseg.models.loglinear.evidence.indexed_corpus import Classes, Flags, IndexedCorpus, Integers
from fstseg.models.loglinear.features.syllables import (
    Sides,
    Space,
    Wordhood,
    counted_values,
    own_values,
    sides_of,
)
from fstseg.runtime.crf.scorer import BOTH_COUNTS, LEFT_COUNTS, RIGHT_COUNTS
from fstseg.text.boundary import Boundary

_TIMES_A_WORD = (0, 1, 4, 21)  # the least for each wordhood from 1


def syllable_events(
    indexed: IndexedCorpus, classes: Classes, folds: Integers, earlier: Mapping[int, ContextCounts]
) -> tuple[list[KeyedEvents], dict[int, ContextCounts]]:
    """The features, and the counts that they add up to."""
    corpus, codes, kinds = indexed.corpus, indexed.folded.data, classes.data
    spaces = np.flatnonzero(corpus.codes == ord(" "))
    read = (sides_of(corpus.text, codes, kinds, space) for space in spaces.tolist())
    sides = Sides(*np.fromiter(read, (np.uint64, len(Sides._fields)), len(spaces)).T)
    starts = spaces - sides.left_length.astype(np.int64)
    ends = spaces + 1 + sides.right_length.astype(np.int64)
    is_cut = corpus.gaps == Boundary.YES
    is_word = {
        LEFT_COUNTS: [is_cut[starts] & is_cut[spaces]],
        RIGHT_COUNTS: [is_cut[spaces] & is_cut[ends]],
        BOTH_COUNTS: [],
    }
    events, counts, wordhood = [], {}, np.zeros((len(is_word), len(spaces)), np.uint64)
    for row, (template, values) in enumerate(counted_values(sides).items()):
        found = KeyedEvents.of(template, spaces, values)
        before = earlier.get(template, ContextCounts.none())
        counted = count_contexts(indexed, folds, template, found, before, *is_word[template])
        wordhood[row, spaces.searchsorted(counted.anchors)] = _wordhood(template, counted.held_out)
        events.append(counted.events())
        counts[template] = counted.totals

    here = Space(sides, Wordhood(*wordhood))
    previous = _shifted(here, 1, np.roll(spaces, 1) == starts - 1)
    following = _shifted(here, -1, np.roll(spaces, -1) == ends)
    for template, values in own_values(previous, here, following):
        events.append(KeyedEvents.of(template, spaces, values))
    return events, counts


def wordhood_by_key(counts: Mapping[int, ContextCounts]) -> tuple[Keys, Integers]:
    templates = LEFT_COUNTS, RIGHT_COUNTS, BOTH_COUNTS
    keys = np.concatenate([counts[each].keys for each in templates])
    wordhood = np.concatenate([_wordhood(each, counts[each].counts) for each in templates])
    keys, places = np.unique(keys, return_index=True)
    return keys, wordhood[places]


def _wordhood(template: int, counts: NDArray[np.integer]) -> Integers:
    if template == BOTH_COUNTS:
        seen, cut = counts[:2]
        return np.where(cut < seen, 2, 1)
    times_a_word = counts[2]
    return np.asarray(np.digitize(times_a_word, _TIMES_A_WORD))


def _shifted(spaces: Space[Keys], by: int, is_there: Flags) -> Space[Keys]:
    sides, wordhood = ((np.roll(field, by) * is_there for field in each) for each in spaces)
    return Space(Sides(*sides), Wordhood(*wordhood))

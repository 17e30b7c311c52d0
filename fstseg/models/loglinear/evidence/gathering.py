"""All the features that fire in a corpus, and the counts that they add up to."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fstseg.models.loglinear.evidence import events
from fstseg.models.loglinear.evidence.context_counts import COUNTED, ContextCounts, count_contexts
from fstseg.models.loglinear.evidence.dictionaries import WordList, columns_by_word
from fstseg.models.loglinear.evidence.indexed_corpus import IndexedCorpus, class_runs
from fstseg.models.loglinear.evidence.known_words import WordFeatures, WordStatistics
from fstseg.models.loglinear.evidence.syllable_counts import syllable_events
from fstseg.models.loglinear.features.character_model import CLASSES
from fstseg.models.loglinear.features.templates import OF_SYLLABLES, OF_WORDS
from fstseg.models.loglinear.statistics import packed
from fstseg.runtime.arrays import Array, nested
from fstseg.runtime.tables.charmap import CharMap

if TYPE_CHECKING:
    from fstseg.models.loglinear.model import LogLinear


class Evidence(NamedTuple):
    templates: frozenset[int]
    class_runs: Array
    fixed: list[events.Events]
    keyed: list[events.KeyedEvents]
    """Fitting empties these two lists, to free their memory."""
    context_counts: dict[int, ContextCounts]
    word_features: WordFeatures
    word_counts: WordStatistics

    def statistics(self) -> dict[str, Array]:
        """What an update needs of the words."""
        counts = {name: packed(each) for name, each in self.word_counts._asdict().items()}
        lists = {name: packed(each) for name, each in self.word_features.columns.items()}
        return counts | nested("lists", lists)


def gathered(
    indexed: IndexedCorpus,
    templates: frozenset[int],
    lists: Sequence[WordList],
    old: "LogLinear | None",
    earlier_counts: Mapping[int, ContextCounts],
) -> Evidence:
    """An update reads characters by the `old` model's classes, and adds to its counts."""
    text, folds = indexed.corpus.text, events.folds_of(indexed)
    runs = old.characters.tables["classes"] if old else class_runs()
    classes = np.array(CharMap(runs, len(CLASSES)).values(text), np.int32)
    kinds = np.array(old.characters.kinds(text), np.int32) if old else classes

    keyed, counts = [], dict(earlier_counts)
    for template, found in events.context_events(indexed, kinds, templates):
        if template in COUNTED:
            before = counts.get(template, ContextCounts.none())
            counted = count_contexts(indexed, folds, template, found, before)
            found, counts[template] = counted.events(), counted.totals
            del counted  # its arrays are as long as the corpus
        keyed.append(found)
    if templates & OF_SYLLABLES:
        of_syllables, syllable_counts = syllable_events(indexed, classes, folds, counts)
        keyed += of_syllables
        counts |= syllable_counts

    columns = columns_by_word(indexed, lists, old.statistics if old else {})
    features = WordFeatures(indexed, columns, with_spelling=templates >= OF_WORDS)
    of_words = features.events(folds, features.known_before(old.statistics if old else None))
    fixed = [*events.character_events(indexed, classes), of_words.classes]
    keyed += of_words.keyed
    return Evidence(templates, runs, fixed, keyed, counts, features, of_words.statistics)

"""From a corpus to a log-linear model."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, compress

import numpy as np
from numpy.typing import NDArray

from fstseg.decoding.spaces import InnerSpaces
from fstseg.errors import FstsegError, require_range
from fstseg.lazy import cached_property
from fstseg.learning.ngram.arpa import read_arpa
from fstseg.learning.ngram.model import LanguageModel
from fstseg.learning.training_data import TrainingData
from fstseg.lexicon.lexicon import Lexicon
from fstseg.models.loglinear import contexts, events, marks, packing, statistics, tuning
from fstseg.models.loglinear.context_counts import COUNTED, ContextCounts, count_contexts
from fstseg.models.loglinear.designs import design_for, design_of
from fstseg.models.loglinear.features import CLASSES, CharacterModel, Inventory
from fstseg.models.loglinear.fitting import Fit, Scores, fitted
from fstseg.models.loglinear.han_classes import han_classes
from fstseg.models.loglinear.hyperparameters import (
    FAST,
    Hyperparameters,
)
from fstseg.models.loglinear.indexed_corpus import (
    Classes,
    Flags,
    IndexedCorpus,
    Integers,
    character_classes,
    folding_for,
    runs_of_classes,
)
from fstseg.models.loglinear.model import LogLinear, Weights
from fstseg.models.loglinear.outside_words import Dictionary, WordList, word_lists
from fstseg.models.loglinear.raw_text import RawText, suggested_words
from fstseg.models.loglinear.standard_counts import StandardCounts
from fstseg.models.loglinear.syllable_events import syllable_events
from fstseg.models.loglinear.usual_tags import UsualTags
from fstseg.models.loglinear.word_counts import WordCounts
from fstseg.models.loglinear.word_features import WordFeatures, WordStatistics
from fstseg.runtime.arrays import Array, Tables, group_of, nested
from fstseg.runtime.crf.scorer import CLASS_BEFORE, WORD_CLASS_BITS
from fstseg.runtime.tables.charmap import CharMap
from fstseg.storage.table_file import interpreting
from fstseg.text.folding import NO_FOLDING

# Tuning holds out tenths of the corpus in turn, until it has this much text or this many tenths.
_TUNING_CHARACTERS = 150_000
_TUNING_TENTHS = 5
_FEWEST_TO_TUNE = 500  # sentences


def train(
    data: TrainingData,
    old: LogLinear | None,
    *,
    fast: bool = False,
    dictionary: Dictionary | None = None,
    raw: RawText | None = None,
    order: int | None = None,
    language_model: str | os.PathLike[str] | None = None,
) -> LogLinear:
    if old and (fast or order or language_model):
        raise FstsegError("an update keeps the model's design: drop fast, order and language_model")
    if fast + (order is not None) + (language_model is not None) > 1:
        raise FstsegError(
            "choose one of fast, which has no language model, order and language_model"
        )
    if order is not None:
        require_range("order", order, 1, 5)
    given = read_arpa(language_model) if language_model is not None else None
    folding = folding_for(data, old)
    lists = word_lists(dictionary, folding, data.language)
    tune = order is not None or given is not None
    hyperparameters = design_of(old) if old else FAST if fast else design_for(data, lists, tune)
    if order is not None:
        hyperparameters = replace(hyperparameters, order=order, word_features=True)
    if raw is not None:
        lists.append(suggested_words(raw, data.arrays(NO_FOLDING).text, folding))
    return train_by(hyperparameters, data, old, lists, given)


def train_by(
    hyperparameters: Hyperparameters,
    data: TrainingData,
    old: LogLinear | None = None,
    lists: Sequence[WordList] = (),
    given: LanguageModel | None = None,
) -> LogLinear:
    if old and not old.has_word_counts:
        given = old.language
    if given:
        hyperparameters = replace(hyperparameters, word_features=True)
    spaces = data.inner_spaces(old.spaces if old else None)
    if spaces and not spaces.words:
        templates = hyperparameters.templates | contexts.OF_SYLLABLES
        hyperparameters = replace(hyperparameters, templates=templates)
    more_words = chain(
        *(each.words for each in lists),
        map(folding_for(data, old).apply, given.numbers if given else ()),
    )
    indexed = IndexedCorpus.of(
        data, old, hyperparameters.thresholds, more_words, with_spaces=bool(spaces)
    )
    columns = _columns(indexed, lists, old.statistics if old else {})
    tags = dict(chain.from_iterable(each.usual_tags.items() for each in lists))
    trainer = _Trainer(hyperparameters, data, indexed, old, columns, tags, given, spaces)
    weights = old.weights if old else trainer.tuned_weights()
    return replace(
        trainer.model(np.ones(len(indexed.sentences), bool)),
        lexicon=data.lexicon(),
        weights=weights,
    )


def _columns(
    indexed: IndexedCorpus, lists: Sequence[WordList], earlier: Tables
) -> dict[str, NDArray[np.int32]]:
    """What the lists say of each word, by its number, over what earlier lists said."""
    size, columns, stored = len(indexed.spellings), {}, group_of("lists", earlier)
    for name in stored:
        column = statistics.unpacked(stored, name)[:size].clip(min=0).astype(np.int32)
        columns[name] = np.pad(column, (0, size - len(column)))
    for words, own, _ in lists:
        numbers = np.fromiter(map(indexed.words.automaton.number, words), np.int64)
        for name, values in own.items():
            columns.setdefault(name, np.zeros(size, np.int32))[numbers] = values
            columns[name][0] = 0
    return dict(sorted(columns.items()))


@dataclass(frozen=True, eq=False)
class _Trainer:
    hyperparameters: Hyperparameters
    data: TrainingData
    indexed: IndexedCorpus
    old: LogLinear | None
    columns: Mapping[str, NDArray[np.int32]]
    listed_tags: Mapping[str, str]
    given: LanguageModel | None
    """A language model to use as it is."""
    spaces: InnerSpaces | None

    def tuned_weights(self) -> Weights:
        count, size = len(self.indexed.sentences), len(self.indexed.corpus.text)
        if not self.hyperparameters.word_features:
            return Weights()
        start = self.hyperparameters.weights
        if not self.hyperparameters.tuned or count < _FEWEST_TO_TUNE:
            return start
        parts = []
        for tenth in range(min(_TUNING_TENTHS, -(-10 * _TUNING_CHARACTERS // size))):
            held = range(count * (9 - tenth) // 10, count * (10 - tenth) // 10)
            model = self.model(~np.isin(np.arange(count), held))
            parts.append(tuning.HeldOut(self.indexed, held, model, self.data.grammars))
        if sum(map(len, parts)) < _FEWEST_TO_TUNE // 10:
            return start
        return tuning.tuned(parts, start, self.data.progress)

    def model(self, chosen: Flags) -> LogLinear:
        """All but the weights, from the `chosen` sentences."""
        indexed, hyperparameters = self.indexed, self.hyperparameters
        classes, in_training = self._classes(chosen)
        tags = self._usual_tags(chosen)
        templates = hyperparameters.templates
        if tags and self._learns_han_classes:
            templates |= contexts.OF_TAGS
        fit, words, counts = self._fitted(chosen, templates, in_training, tags)
        language, numbers, kept = self._language(chosen, words.tokens > 0)
        lone = self._lone_marks
        fit, folding = lone.added_to(fit, indexed.ngrams), lone.ngram_folding(indexed.folding)
        ngrams, scores = packing.pruned(
            indexed.ngrams, fit, hyperparameters.least_importance, folding
        )
        tables, inventory = packing.fixed_tables(ngrams, scores, classes), indexed.words
        kept |= lone.statistics()
        # Tuning weighs the word features alone, so its models do without the standards.
        standards = self._standards(language, numbers) if language and chosen.all() else None
        kept |= standards.tables() if standards else {}
        values = numbers << WORD_CLASS_BITS | words.classes()
        if hyperparameters.templates or self.columns:
            # Tuning goes by the words' numbers, so its models keep them all in the automaton.
            only_listed = (values == 1) & chosen.all()
            keyed = packing.keyed_tables(
                scores, templates, counts, self._features, words, only_listed
            )
            tables |= keyed.tables | (tags.tables if tags else {})
            kept |= keyed.statistics
            if not keyed.in_automaton.all():
                strings = list(compress(indexed.spellings, keyed.in_automaton.tolist()))[1:]
                inventory, values = (
                    Inventory.of(strings, indexed.folding),
                    values[keyed.in_automaton],
                )
                kept["spellings"] = statistics.packed_strings(indexed.spellings[1:])
        kept |= {name: statistics.packed(column) for name, column in words._asdict().items()}
        kept |= nested("lists", {name: statistics.packed(c) for name, c in self.columns.items()})
        return LogLinear(
            Lexicon(),
            self.data.word_folding,
            indexed.folding,
            CharacterModel(ngrams, inventory.with_values(values.tolist()), tables),
            language,
            Weights(),
            kept,
            self.spaces,
            standards.standards() if standards else None,
        )

    def _classes(self, chosen: Flags) -> tuple[Array, Classes]:
        """The model's runs of classes, and the class of each of the corpus's characters."""
        corpus = self.indexed.corpus
        if self.old:
            runs = self.old.characters.tables["classes"]
            return runs, np.array(CharMap(runs, len(CLASSES)).values(corpus.text), np.int32)
        if self._learns_han_classes:
            classes, in_training = han_classes(self.indexed, events.folds_of(self.indexed, chosen))
            return runs_of_classes(classes), in_training
        return runs_of_classes(character_classes()), character_classes()[corpus.codes]

    def _usual_tags(self, chosen: Flags) -> UsualTags | None:
        if self.old:
            return UsualTags.kept_from(self.old.characters, self.indexed)
        if self._learns_han_classes:
            folds = events.folds_of(self.indexed, chosen)
            if found := UsualTags.in_corpus(self.data.sentences, self.indexed, folds):
                return found
        if self.listed_tags and CLASS_BEFORE in self.hyperparameters.templates:
            return UsualTags.listed(self.listed_tags, self.indexed)
        return None

    @property
    def _learns_han_classes(self) -> bool:
        return self.hyperparameters.han_classes and self.data.language == "zh"

    def _fitted(
        self, chosen: Flags, templates: frozenset[int], classes: Classes, tags: UsualTags | None
    ) -> tuple[Fit, WordStatistics, dict[int, ContextCounts]]:
        """The character model, and the counts of its words and contexts."""
        indexed, hyperparameters = self.indexed, self.hyperparameters
        folds, kinds = events.folds_of(indexed, chosen), tags.over(classes) if tags else classes
        start, counts = Scores.none(), dict[int, ContextCounts]()
        if self.old:
            start, counts = packing.restored(self.old.characters, self.old.statistics)
            start = marks.as_fitted(start, self.old)
        keyed = []
        for template, found in events.context_events(indexed, kinds, templates):
            if template in COUNTED:
                before = counts.get(template, ContextCounts.none())
                counted = count_contexts(indexed, folds, template, found, before)
                found, counts[template] = counted.events(), counted.totals
                del counted
            keyed.append(found)
        if templates & contexts.OF_SYLLABLES:
            of_syllables, syllable_counts = syllable_events(indexed, classes, folds, counts)
            keyed += of_syllables
            counts |= syllable_counts
        of_words = self._features.events(
            folds, self._earlier, neighbours=templates >= contexts.OF_WORDS
        )
        fixed, words = events.character_events(indexed, classes), of_words.statistics
        if hyperparameters.dictionary_features:
            fixed.append(of_words.classes)
            keyed += of_words.keyed
        del of_words  # so that fitting can free each array of events in turn
        fit = fitted(indexed, chosen, fixed, keyed, start, hyperparameters, self.data.progress)
        return fit, words, counts

    def _language(
        self, chosen: Flags, seen: Flags
    ) -> tuple[LanguageModel | None, Integers, dict[str, Array]]:
        """The search's language model, each word's number in it, and the counts to keep."""
        spellings, order = self.indexed.spellings, self.hyperparameters.order
        if self.given:
            return self.given, self._numbers_in(self.given), {}
        if not order:
            return None, np.zeros(len(spellings), np.int64), {}
        earlier = self.old.word_counts() if self.old else None
        counts = WordCounts.of(self.indexed, chosen, seen, order, earlier)
        if self.hyperparameters.word_features:
            return counts.language_model(), counts.numbers(spellings), counts.tables(spellings)
        return None, np.zeros(len(spellings), np.int64), counts.tables(spellings)

    def _standards(self, language: LanguageModel, numbers: Integers) -> StandardCounts | None:
        if self.old:
            return StandardCounts.updated(
                self.old, self.indexed, numbers, language.table.word_count
            )
        return StandardCounts.found_in(self.indexed, numbers, language.table.word_count)

    @cached_property
    def _features(self) -> WordFeatures:
        design = self.hyperparameters
        return WordFeatures(
            self.indexed, self.columns, design.spelling_features, design.hides_listed_words
        )

    @cached_property
    def _lone_marks(self) -> marks.LoneMarks:
        return marks.LoneMarks.of(self.indexed, self.data.grammars, self.old)

    @cached_property
    def _earlier(self) -> WordStatistics:
        """What is known of each word before this corpus."""
        columns = np.zeros((3, len(self.indexed.spellings)), np.int64)
        if self.old:
            for column, name in zip(columns, WordStatistics._fields, strict=True):
                stored = statistics.unpacked(self.old.statistics, name)
                with interpreting():
                    column[: len(stored)] = stored.clip(min=0)
        for said in self.columns.values():
            columns[2] |= said > 0
        return WordStatistics(*columns)

    def _numbers_in(self, language: LanguageModel) -> Integers:
        """Where several of its words fold to one, the most probable stands for them."""
        by_cost = sorted(
            language.numbers.items(), key=lambda pair: -language.table.step(0, pair[1])[0]
        )
        numbers = {self.indexed.folding.apply(word): number for word, number in by_cost}
        return np.array([numbers.get(word, 0) for word in self.indexed.spellings])

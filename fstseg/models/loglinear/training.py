"""From a corpus to a log-linear model."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fstseg.errors import DamagedTablesError, FstsegError, require_range
from fstseg.learning.ngram import estimation
from fstseg.learning.ngram.arpa import read_arpa
from fstseg.learning.ngram.model import LanguageModel
from fstseg.learning.training_data import TrainingData
from fstseg.lexicon.lexicon import Lexicon
from fstseg.models.loglinear import fitting, tuning
from fstseg.models.loglinear.features import CharacterModel
from fstseg.models.loglinear.fitting import WordStatistics
from fstseg.models.loglinear.hyperparameters import FAST, Hyperparameters
from fstseg.models.loglinear.indexed_corpus import Flags, IndexedCorpus, Integers
from fstseg.models.loglinear.model import LogLinear, Weights
from fstseg.runtime.ngram import MARKERS, SENTENCE_END, SENTENCE_START
from fstseg.runtime.tagger import WORD_CLASS_BITS
from fstseg.storage.table_file import interpreting
from fstseg.text.boundary import Boundary

# Tuning holds out tenths of the corpus in turn, until it has this much text or this many tenths.
_TUNING_CHARACTERS = 150_000
_TUNING_TENTHS = 5
_FEWEST_TO_TUNE = 500  # sentences


def train(
    data: TrainingData,
    old: LogLinear | None,
    *,
    fast: bool = False,
    dictionary: Lexicon | str | os.PathLike[str] | Iterable[str] | None = None,
    order: int | None = None,
    language_model: str | os.PathLike[str] | None = None,
) -> LogLinear:
    if old and (fast or order or language_model):
        raise FstsegError("an update keeps the model's design: drop fast, order and language_model")
    if fast + (order is not None) + (language_model is not None) > 1:
        raise FstsegError(
            "choose one of fast, which has no language model, order and language_model"
        )
    hyperparameters = FAST if fast or (old and not old.language) else Hyperparameters()
    if order is not None:
        require_range("order", order, 1, 5)
        hyperparameters = replace(hyperparameters, order=order)
    if isinstance(dictionary, str | os.PathLike):
        dictionary = Lexicon.load(dictionary)
    listed = dictionary if isinstance(dictionary, Lexicon) else Lexicon(dictionary or ())
    given = read_arpa(language_model) if language_model is not None else None
    return train_by(hyperparameters, data, old, listed, given)


def train_by(
    hyperparameters: Hyperparameters,
    data: TrainingData,
    old: LogLinear | None = None,
    listed: Iterable[str] = (),
    given: LanguageModel | None = None,
) -> LogLinear:
    if old and "windows" not in old.statistics:
        given = old.language
    listed = list(listed)
    indexed = IndexedCorpus.of(
        data, old, hyperparameters.thresholds, [*listed, *(given.numbers if given else ())]
    )
    trainer = _Trainer(hyperparameters, data, indexed, old, listed, given)
    weights = old.weights if old else trainer.tuned_weights()
    return replace(
        trainer.model(np.ones(len(indexed.sentences), bool)),
        lexicon=data.lexicon(),
        weights=weights,
    )


@dataclass(frozen=True, eq=False)
class _Trainer:
    hyperparameters: Hyperparameters
    data: TrainingData
    indexed: IndexedCorpus
    old: LogLinear | None
    listed: list[str]
    given: LanguageModel | None
    """A language model to use as it is."""

    def tuned_weights(self) -> Weights:
        count, size = len(self.indexed.sentences), len(self.indexed.corpus.text)
        if not self.hyperparameters.order:
            return Weights()
        if not self.hyperparameters.tuned or count < _FEWEST_TO_TUNE:
            return tuning.UNTUNED
        parts = []
        for tenth in range(min(_TUNING_TENTHS, -(-10 * _TUNING_CHARACTERS // size))):
            held = range(count * (9 - tenth) // 10, count * (10 - tenth) // 10)
            model = self.model(~np.isin(np.arange(count), held))
            parts.append(tuning.HeldOut(self.indexed, held, model, self.data.grammars))
        if sum(map(len, parts)) < _FEWEST_TO_TUNE // 10:
            return tuning.UNTUNED
        return tuning.tuned(parts, self.data.progress)

    def model(self, chosen: Flags) -> LogLinear:
        """All but the weights, from the `chosen` sentences."""
        indexed, hyperparameters = self.indexed, self.hyperparameters
        word_events, statistics = fitting.word_events(indexed, chosen, self._earlier)
        old = self.old.characters if self.old else None
        word_events = word_events if hyperparameters.dictionary_features else []
        tables = fitting.fitted_tables(
            indexed, chosen, self._events, word_events, hyperparameters, old, self.data.progress
        )
        kept = statistics._asdict()
        language, numbers = None, np.zeros(len(indexed.spellings), np.int64)
        if self.given:
            language, numbers = self.given, self._numbers_in(self.given)
        elif hyperparameters.order:
            language, numbers, counts = self._estimated(chosen, statistics.tokens > 0)
            kept |= counts._asdict()
        words = indexed.words.with_values(
            (numbers << WORD_CLASS_BITS | statistics.classes()).tolist()
        )
        return LogLinear(
            Lexicon(),
            self.data.word_folding,
            indexed.folding,
            CharacterModel(indexed.ngrams, words, tables),
            language,
            Weights(),
            {
                name: array.clip(max=2**31 - 1).astype(np.int32).ravel().data
                for name, array in kept.items()
            },
        )

    @cached_property
    def _events(self) -> list[fitting.Events]:
        return fitting.character_events(self.indexed)

    @cached_property
    def _earlier(self) -> WordStatistics:
        """What is known of each word before this corpus."""
        columns = np.zeros((3, len(self.indexed.spellings)), np.int64)
        if self.old:
            with interpreting():
                stored = np.array([self.old.statistics[name] for name in WordStatistics._fields])
                columns[:, : stored.shape[1]] = stored.clip(min=0)
        listed = set(map(self.indexed.folding.apply, self.listed))
        columns[2] |= [word in listed for word in self.indexed.spellings]
        return WordStatistics(*columns)

    def _numbers_in(self, language: LanguageModel) -> Integers:
        """Where several of its words fold to one, the most probable stands for them."""
        by_cost = sorted(
            language.numbers.items(), key=lambda pair: -language.table.step(0, pair[1])[0]
        )
        numbers = {self.indexed.folding.apply(word): number for word, number in by_cost}
        return np.array([numbers.get(word, 0) for word in self.indexed.spellings])

    def _estimated(
        self, chosen: Flags, seen: Flags
    ) -> tuple[LanguageModel, Integers, estimation.Counts]:
        """A language model of the words `seen`, each one's number in it, and its counts."""
        earlier = self.old.language if self.old else None
        spelled = (self.indexed.spellings[number] for number in np.flatnonzero(seen).tolist())
        words = list(dict.fromkeys([*(earlier.numbers if earlier else ()), *spelled]))
        numbered = {word: number for number, word in enumerate(words, len(MARKERS))}
        numbers = np.array([numbered.get(word, 0) for word in self.indexed.spellings])

        stream = self._stream(chosen, numbers)
        if self.old and earlier:
            with interpreting():
                times = np.array(self.old.statistics["times"], np.int64)
                windows = np.array(self.old.statistics["windows"], np.int64).reshape(len(times), -1)
            counts = estimation.Counts(windows, times)
            if not estimation.are_sound(counts, len(earlier.vocabulary)):
                raise DamagedTablesError("the model's n-gram counts are inconsistent")
            counts = estimation.added(counts, estimation.counted(stream, windows.shape[1]))
        else:
            counts = estimation.counted(stream, self.hyperparameters.order)
        return estimation.from_counts([*MARKERS, *words], counts), numbers, counts

    def _stream(self, chosen: Flags, numbers: Integers) -> Integers:
        """The corpus as word numbers. Whitespace and unannotated stretches end a sentence."""
        corpus = self.indexed.corpus
        points = np.flatnonzero(corpus.gaps == Boundary.YES)
        starts, ends = points[:-1], points[1:]
        unsure = np.cumsum(corpus.gaps == Boundary.UNKNOWN)
        words = numbers[self.indexed.word_numbers(starts, ends)]
        usable = (
            (words > 0) & (unsure[ends] == unsure[starts]) & self.indexed.within(chosen)[starts]
        )
        opening, closing = usable & ~np.roll(usable, 1), usable & ~np.roll(usable, -1)
        slots = np.column_stack(
            [np.full_like(words, SENTENCE_START), words, np.full_like(words, SENTENCE_END)]
        )
        # One empty sentence, so that a corpus with no whole word still gives a model.
        stream = slots[np.column_stack([opening, usable, closing])]
        return stream if len(stream) else np.array([SENTENCE_START, SENTENCE_END])

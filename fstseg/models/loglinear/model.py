"""The log-linear model: what it holds, and how it is stored."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from fstseg.decoding.spaces import InnerSpaces
from fstseg.lazy import cached_property
from fstseg.learning.ngram.model import LanguageModel
from fstseg.lexicon.lexicon import Lexicon
from fstseg.models.loglinear.features.character_model import CharacterModel, Inventory
from fstseg.models.loglinear.retired import Standards
from fstseg.models.loglinear.votes import feature_votes
from fstseg.models.protocol import Model
from fstseg.rules.user_words import MARGIN_IN_CONTEXT, unigram_cost
from fstseg.runtime.arrays import Tables, group_of, nested
from fstseg.runtime.constants import SCALE
from fstseg.runtime.searches.loglinear import LogLinearSearch
from fstseg.storage.table_file import Contents
from fstseg.text.folding import Folding

if TYPE_CHECKING:
    from fstseg.models.loglinear.evidence.word_ngrams import WordCounts

# A user's word lacks the dictionary features that speak for the model's own words.
_HEAD_START = 3 * SCALE


class Weights(NamedTuple):
    """What each word feature costs, in lattice units. The character model's weight is 1."""

    language: int = 0
    """For each nat of the language model."""
    word: int = 0
    unknown_character: int = 0
    unknown_1: int = 0
    unknown_2: int = 0
    unknown_3: int = 0
    unknown_longer: int = 0
    unknown_further_space: int = 0
    """For each space in an unknown word but its first."""

    def unknown_word(self, length: int) -> int:
        return self[2 + min(length, 4)]


@dataclass(frozen=True, eq=False)
class LogLinear(Model):
    kind: ClassVar[str] = "loglinear"
    has_features: ClassVar[bool] = True
    offer_margin: ClassVar[int] = MARGIN_IN_CONTEXT

    lexicon: Lexicon
    word_folding: Folding
    folding: Folding
    characters: CharacterModel
    language: LanguageModel | None
    """The one that the search weighs."""
    weights: Weights
    statistics: Tables
    """The counts behind the features and the language model. Segmenting never reads them."""
    spaces: InnerSpaces | None = None
    standards: Standards | None = None
    """Only in stored models of release 0.2.0."""

    @classmethod
    def from_contents(cls, lexicon: Lexicon, contents: Contents) -> "LogLinear":
        settings, tables = contents
        ngrams, words = (Inventory(group_of(name, tables)) for name in ("ngrams", "words"))
        language = group_of("language", tables)
        return cls(
            lexicon,
            Folding(tables["word_folding"]),
            Folding(tables["folding"]),
            CharacterModel(ngrams, words, group_of("characters", tables)),
            LanguageModel(language) if language else None,
            Weights(**{name: int(value) for name, value in settings["weights"].items()}),
            group_of("statistics", tables),
            InnerSpaces.stored_in(contents),
            Standards.stored_in(contents),
        )

    @cached_property
    def search(self) -> LogLinearSearch:
        table = self.language.table if self.language else None
        spaces = self.spaces.native if self.spaces else None
        return LogLinearSearch(self.characters.scorer, table, self.weights, spaces, self.standards)

    def word_language_model(self) -> LanguageModel | None:
        """If the search does without it, it is estimated from the counts on first use."""
        return self.language or (self._estimated if self.has_word_counts else None)

    @property
    def has_word_counts(self) -> bool:
        return "times" in self.statistics

    def word_counts(self) -> "WordCounts":
        from fstseg.models.loglinear.evidence.word_ngrams import WordCounts

        return WordCounts.stored_in(self.statistics, self.language, ["", *self.feature_words()])

    def feature_words(self) -> list[str]:
        """In the order of `statistics`. The automaton lacks the short ones of outside lists."""
        from fstseg.models.loglinear.statistics import unpacked_strings

        if "spellings" in self.statistics:
            return unpacked_strings(self.statistics["spellings"])
        return self.characters.words.strings()

    @cached_property
    def _estimated(self) -> LanguageModel:
        return self.word_counts().language_model()

    @property
    def _named_weights(self) -> dict[str, int]:
        named = self.weights._asdict()
        if not self.weights.unknown_further_space:
            del named["unknown_further_space"]
        return named

    def language_folding(self) -> Folding:
        return self.folding

    def usual_offer(self, count: float | None) -> int:
        """What a word of the language model would pay with no context to help it."""
        nats = unigram_cost(self.lexicon, count) / SCALE
        return round(self.weights.language * nats) + self.weights.word - _HEAD_START

    def feature_votes(
        self, text: str, cut: Sequence[str], joined: Sequence[str], lead: int
    ) -> Counter[str]:
        return feature_votes(self.characters, text, cut, joined, lead)

    def contents(self) -> Contents:
        tables = {
            "word_folding": self.word_folding.runs,
            "folding": self.folding.runs,
            **nested("ngrams", self.characters.ngrams.tables),
            **nested("words", self.characters.words.tables),
            **nested("characters", self.characters.tables),
            **nested("language", self.language.tables if self.language else {}),
            **nested("statistics", self.statistics),
        }
        contents = Contents({"weights": self._named_weights}, tables)
        for part in self._optional_parts:
            contents = part.added_to(contents)
        return contents

    def facts(self) -> dict[str, object]:
        language = self.word_language_model()
        facts: dict[str, object] = {
            "character_ngrams": self.characters.ngrams.automaton.word_count,
            "feature_words": self.characters.words.automaton.word_count,
            "language_model_order": language.order if language else 0,
        }
        if language:
            facts["language_model_ngrams"] = language.table.size - 1
            facts["weights"] = {k: round(v / SCALE, 3) for k, v in self._named_weights.items()}
        for part in self._optional_parts:
            facts |= part.facts()
        return facts

    @property
    def _optional_parts(self) -> list[InnerSpaces | Standards]:
        return [part for part in (self.spaces, self.standards) if part]

"""A dictionary, and the way to choose among its words."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import ClassVar

from fstseg.errors import require_choice
from fstseg.lazy import cached_property
from fstseg.lexicon.compounds import GRAINS, compounds_of
from fstseg.lexicon.lexicon import Lexicon, lexicon_of, table_of
from fstseg.lexicon.spelling_model import SpellingModel
from fstseg.models.protocol import Model
from fstseg.rules.grammar import NAME_GRAMMARS
from fstseg.rules.user_words import unigram_cost
from fstseg.runtime.search import Search
from fstseg.runtime.searches.unigram import UnigramSearch
from fstseg.storage.table_file import Contents
from fstseg.text.equivalents import Spellings
from fstseg.text.folding import Folding


@dataclass(frozen=True, eq=False)
class Unigram(Model):
    kind: ClassVar[str] = "unigram"
    takes_offers: ClassVar[bool] = True

    lexicon: Lexicon
    method: str = "best"
    grain: str | None = None
    """None is the dictionary's own: fine for the best path if it marks its compounds."""
    unused_shapes: frozenset[str] | None = frozenset()
    """The names of those of the spelling model that are turned off; None turns off all."""
    word_folding: Folding = field(init=False)

    def __post_init__(self) -> None:
        if self.grain is not None:
            require_choice("grain", self.grain, GRAINS)
        object.__setattr__(self, "word_folding", self.lexicon.folding)

    @classmethod
    def from_contents(cls, lexicon: Lexicon, contents: Contents) -> "Unigram":
        return cls(lexicon, grain=contents.description.get("grain"))

    def adapted(self, grammars: Collection[str], spellings: Spellings | None) -> "Unigram":
        lexicon, words = self.lexicon, table_of(self.lexicon)
        if spellings and (usual := words.in_usual_spelling(spellings)) is not words:
            lexicon = lexicon_of(usual)
        unused = frozenset(NAME_GRAMMARS).difference(grammars)
        return replace(
            self, lexicon=lexicon, unused_shapes=None if self.unused_shapes is None else unused
        )

    def with_grain(self, grain: str) -> "Unigram":
        lexicon, words = self.lexicon, table_of(self.lexicon)
        if grain == "fine" and words.compound_count is None:
            lexicon = lexicon_of(words.with_counts(words.counts, compounds_of(words)))
        return replace(self, lexicon=lexicon, grain=grain)

    @cached_property
    def splits_compounds(self) -> bool:
        is_fine = self.grain == "fine" or (self.grain is None and self.method == "best")
        return is_fine and bool(table_of(self.lexicon).compound_count)

    @cached_property
    def spelling_model(self) -> SpellingModel | None:
        """Guo's methods have no costs to weigh an unlisted word by."""
        model = table_of(self.lexicon).spelling_model
        if model is None or self.method != "best" or self.unused_shapes is None:
            return None
        return model.without(self.unused_shapes)

    @cached_property
    def search(self) -> Search:
        words = table_of(self.lexicon)
        listed, speller = words.listed, self.spelling_model.native if self.spelling_model else None
        in_use = len(listed) - ((listed.compound_count or 0) if self.splits_compounds else 0)
        return words.search_with(
            UnigramSearch(
                listed.automaton,
                listed.edge_filter,
                words.unknown_cost,
                self.method,
                in_use,
                speller,
            )
        )

    def usual_offer(self, count: float | None) -> int:
        return unigram_cost(self.lexicon, count)

    def contents(self) -> Contents:
        return Contents({"grain": self.grain} if self.grain else {}, {})

    def facts(self) -> dict[str, object]:
        return {"grain": "fine" if self.splits_compounds else "coarse"}

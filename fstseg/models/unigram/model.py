"""A dictionary, and the way to choose among its words."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.models.protocol import Model
from fstseg.rules.user_words import unigram_cost
from fstseg.runtime.unigram import UnigramSearch
from fstseg.storage.table_file import Contents
from fstseg.text.folding import Folding


@dataclass(frozen=True, eq=False)
class Unigram(Model):
    kind: ClassVar[str] = "unigram"
    takes_offers: ClassVar[bool] = True

    lexicon: Lexicon
    method: str = "best"
    word_folding: Folding = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "word_folding", self.lexicon.folding)

    @classmethod
    def from_contents(cls, lexicon: Lexicon, contents: Contents) -> "Unigram":
        return cls(lexicon)

    @cached_property
    def search(self) -> UnigramSearch:
        return UnigramSearch(
            table_of(self.lexicon).automaton, self.lexicon.unknown_cost, self.method
        )

    def usual_offer(self, count: float | None) -> int:
        return unigram_cost(self.lexicon, count)

    def contents(self) -> Contents:
        return Contents({}, {})

    def facts(self) -> dict[str, object]:
        return {}

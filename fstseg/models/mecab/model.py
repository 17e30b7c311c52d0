"""A MeCab dictionary as a model. It is read, and never trained."""

from math import log
from typing import TYPE_CHECKING, ClassVar

from fstseg.lazy import cached_property
from fstseg.lexicon.lexicon import Lexicon, lexicon_of, table_of
from fstseg.lexicon.mecab.dictionary import MecabDictionary
from fstseg.models.protocol import Model
from fstseg.rules.user_words import MARGIN_IN_CONTEXT
from fstseg.runtime.constants import SCALE
from fstseg.runtime.mecab.search import MecabSearch
from fstseg.runtime.rules.rules import Rules
from fstseg.storage.table_file import Contents
from fstseg.text.folding import NO_FOLDING

if TYPE_CHECKING:
    from fstseg.lexicon.mecab.user_files import UserFile
    from fstseg.models.mecab.analyzer import MecabAnalyzer

_RARE_WORD = 12  # nats: about what a dictionary charges for one of its rare nouns


class MecabModel(Model):
    kind: ClassVar[str] = "mecab"
    offer_margin: ClassVar[int] = MARGIN_IN_CONTEXT
    prefers_short_words: ClassVar[bool] = True

    def __init__(self, dictionary: MecabDictionary) -> None:
        self.dictionary, self.word_folding = dictionary, NO_FOLDING

    @classmethod
    def from_contents(cls, lexicon: Lexicon, contents: Contents) -> "MecabModel":
        return cls(MecabDictionary.from_contents(contents, lambda: table_of(lexicon)))

    @cached_property
    def lexicon(self) -> Lexicon:  # type: ignore[override]
        """Opened on first use: the search has its own tables."""
        return lexicon_of(self.dictionary.word_table())

    @property
    def search(self) -> MecabSearch:
        return self.dictionary.search

    def usual_offer(self, count: float | None) -> int:
        return round(SCALE * max(0, _RARE_WORD - log(count or 1)))

    def analyzer(self, rules: Rules) -> "MecabAnalyzer":
        from fstseg.models.mecab.analyzer import MecabAnalyzer

        return MecabAnalyzer(self.dictionary, rules)

    def with_entries(self, file: "UserFile") -> "MecabModel | None":
        return MecabModel(self.dictionary.with_entries(file)) if file.has_entries else None

    def contents(self) -> Contents:
        return self.dictionary.contents()

    def facts(self) -> dict[str, object]:
        from fstseg.text.feature_schemes import Scheme

        dictionary = self.dictionary
        return {
            "entries": dictionary.first_numbers[-1] - dictionary.first_numbers[1],
            "left_ids": len(dictionary.shared.tables["left_ids"]),
            "right_ids": len(dictionary.shared.tables["right_ids"]),
            "cost_factor": dictionary.cost_factor,
            "features": list(Scheme.of(dictionary.width).places),
            "output_types": [name for name in dictionary.output_types if name],
            "user_dictionaries": len(dictionary.parts) - 2,
        }

"""The phrase model: a table, and the decoder to run on it."""

from dataclasses import dataclass, replace
from typing import ClassVar

from fstseg.decoding.spaces import InnerSpaces
from fstseg.errors import require_choice
from fstseg.lazy import cached_property
from fstseg.lexicon.lexicon import Lexicon
from fstseg.models.phrase.table import PhraseTable
from fstseg.models.protocol import Model
from fstseg.rules.user_words import MARGIN_IN_CONTEXT
from fstseg.runtime.arrays import group_of, nested
from fstseg.runtime.constants import SCALE
from fstseg.runtime.searches.phrase import ALGORITHMS, PhraseSearch
from fstseg.storage.table_file import Contents
from fstseg.text.folding import Folding


@dataclass(frozen=True, eq=False)
class PhraseModel(Model):
    kind: ClassVar[str] = "phrase"
    algorithms: ClassVar[tuple[str, ...]] = ALGORITHMS
    offer_margin: ClassVar[int] = MARGIN_IN_CONTEXT

    lexicon: Lexicon
    word_folding: Folding
    table: PhraseTable
    max_length: int
    prune: int
    spaces: InnerSpaces | None = None
    algorithm: str = "dependency"
    # On development data a wider search gains under 0.0005 F and takes twice as long.
    beam: int = 4
    margin: int = 4 * SCALE

    @classmethod
    def from_contents(cls, lexicon: Lexicon, contents: Contents) -> "PhraseModel":
        settings, tables = contents
        folding = Folding(tables["folding"])
        table = PhraseTable(group_of("table", tables), folding, float(settings["smoothing"]))
        numbers = {name: int(settings[name]) for name in ("max_length", "prune", "beam", "margin")}
        return cls(
            lexicon,
            Folding(tables["word_folding"]),
            table,
            spaces=InnerSpaces.stored_in(contents),
            algorithm=settings["algorithm"],
            **numbers,
        )

    def with_algorithm(self, algorithm: str) -> "PhraseModel":
        require_choice("algorithm", algorithm, self.algorithms)
        return self if algorithm == self.algorithm else replace(self, algorithm=algorithm)

    @cached_property
    def search(self) -> PhraseSearch:
        table, spaces = self.table, self.spaces.native if self.spaces else None
        return PhraseSearch(
            table.arrays,
            table.prior,
            self.algorithm,
            table.smoothing,
            self.beam,
            self.margin,
            spaces,
        )

    def usual_offer(self, count: float | None) -> int:
        """Free, as a phrase that was always cut one way is. The table has no use for a count."""
        return 0

    def contents(self) -> Contents:
        tables = {"folding": self.table.folding.runs, "word_folding": self.word_folding.runs}
        contents = Contents(self._settings, tables | nested("table", self.table.arrays))
        return self.spaces.added_to(contents) if self.spaces else contents

    def facts(self) -> dict[str, object]:
        sizes = {
            "phrases": len(self.table),
            "tokenizations": self.table.first_entry[len(self.table) + 1],
        }
        return {**sizes, **self._settings, **(self.spaces.facts() if self.spaces else {})}

    @property
    def _settings(self) -> dict[str, object]:
        names = ("max_length", "prune", "algorithm", "beam", "margin")
        return {"smoothing": self.table.smoothing} | {name: getattr(self, name) for name in names}

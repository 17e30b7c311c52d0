"""Two standards of segmentation in one corpus, as when two teams each cut a part of it.

Each stretch of a text follows one of the two, and its words say which. It is a mixture of language
models, with a hidden state that seldom changes.
"""

from dataclasses import dataclass

from fstseg.runtime.arrays import Array
from fstseg.runtime.searches.loglinear import COARSE, FINE
from fstseg.storage.table_file import Contents

BOTH = (COARSE, FINE)


@dataclass(frozen=True, eq=False)
class Standards:
    costs: Array
    """For each word of the language model, what it costs more under each of BOTH."""
    change: int
    """The cost of going from one to the other inside a line."""
    disputed: tuple[str, ...]
    """Some words that the coarse standard has whole and the fine one cuts."""

    @classmethod
    def stored_in(cls, contents: Contents) -> "Standards | None":
        if (settings := contents.description.get("standards")) is None:
            return None
        disputed = tuple(map(str, settings["disputed"]))
        return cls(contents.tables["standards"], int(settings["change"]), disputed)

    def added_to(self, contents: Contents) -> Contents:
        settings = {"change": self.change, "disputed": list(self.disputed)}
        return Contents(
            {**contents.description, "standards": settings},
            {**contents.tables, "standards": self.costs},
        )

    def facts(self) -> dict[str, object]:
        return {"standards": len(BOTH), "standards_differ_on": list(self.disputed)}

    def remark(self) -> str:
        return (
            f"the corpus follows two standards: some sentences have {', '.join(self.disputed)} "
            "whole, and others cut them. The model cuts a text as the corpus cuts those like it"
        )

    def cost(self, word: int, standard: int) -> int:
        return int(self.costs[len(BOTH) * word + BOTH.index(standard)])

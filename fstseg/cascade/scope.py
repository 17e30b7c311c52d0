"""How much a cascade must hold: any text, an alphabet's texts, or one lattice's."""

from collections.abc import Iterable
from dataclasses import dataclass

from fstseg.lazy import cached_property
from fstseg.lexicon.table import WordTable
from fstseg.machines.arc_table import Labels, character_labels
from fstseg.text.character_lattice import CharacterLattice


@dataclass(frozen=True)
class Scope:
    characters: frozenset[str] | None = None
    lattice: CharacterLattice | None = None
    is_respelled: bool = False
    """Whether `RESPELLED` marks may follow a character. Every stage then passes them on."""

    @cached_property
    def labels(self) -> Labels:
        return character_labels(self.characters)

    def words(self, table: WordTable) -> Iterable[str]:
        """Those of its listed words that a text in scope may hold."""
        table = table.listed
        if self.lattice is not None:
            return table.restricted_to(self.lattice).counts
        if self.characters is None:
            return table.counts
        return filter(set(table.folding.apply("".join(self.characters))).issuperset, table.counts)

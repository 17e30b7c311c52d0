"""A dictionary's words as counts and as compiled tables. Each is made from the other on demand."""

from array import array
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import accumulate, pairwise
from math import fsum, inf

from fstseg import limits
from fstseg.errors import DamagedTablesError, LimitError
from fstseg.lexicon.costs import cost_of
from fstseg.runtime.arrays import Array, group_of, integers, nested
from fstseg.runtime.automaton import Automaton
from fstseg.runtime.constants import COST_LIMIT, SCALE
from fstseg.runtime.double_array import compile_words
from fstseg.storage.table_file import Contents, interpreting
from fstseg.text.folding import Folding


class WordTable:
    """What a `Lexicon` holds. A word with no count has count 1; one with count 0 is left out."""

    is_restricted = False
    """Whether its costs are those of a larger dictionary."""
    tag_sources: tuple[str | Mapping[str, str], ...] = ()
    """What it was read from, as far as tags go: built-ins' names, and files' tags by word."""

    def __init__(self, entries: Iterable[tuple[str, float | None]], folding: Folding) -> None:
        counts: dict[str, float] = {}
        for word, count in entries:
            if count != 0:
                folded = folding.apply(word)
                counts[folded] = counts.get(folded, 0) + (count or 1)
        self.counts, self.folding = counts, folding

    @classmethod
    def from_contents(cls, contents: Contents) -> "WordTable":
        table = cls.__new__(cls)
        table.contents = contents
        table.folding = Folding(contents.tables["folding"])
        table.total = float(contents.description["total"])
        table.unknown_cost = int(contents.description["unknown_cost"])
        table.is_restricted = bool(contents.description.get("restricted"))
        if len(contents.tables["counts"]) != len(table) or not 0 < table.total < inf:
            raise DamagedTablesError("inconsistent word counts")
        if not 0 <= table.unknown_cost < COST_LIMIT:
            raise DamagedTablesError("inconsistent unknown word cost")
        return table

    def __len__(self) -> int:
        return len(self.counts) if "counts" in vars(self) else self.automaton.word_count

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self.automaton.number(word) > 0

    def cost(self, word: str) -> int:
        number = self.automaton.number(word)
        return self.automaton.value(number) if number else self.unknown_cost

    def restricted(self, texts: Iterable[str]) -> "WordTable":
        """The words that occur in `texts`, with the costs that they have here."""
        tables, found = self.contents.tables, {}
        for text in texts:
            folded = self.folding.apply(text)
            for number, end in self.automaton.first_matches(text).items():
                word = folded[end - self.automaton.length(number) : end]
                found[word] = tables["counts"][number - 1]
        table = WordTable(found.items(), self.folding)
        table.total, table.unknown_cost, table.rarest = self.total, self.unknown_cost, self.rarest
        table.is_restricted = True
        return table

    def completed(self, characters: Iterable[str]) -> "WordTable":
        added = {each: self.rarest for each in sorted(characters) if not each.isspace()}
        table = WordTable((added | self.counts).items(), self.folding)
        if self.is_restricted:
            table.total, table.unknown_cost = self.total, self.unknown_cost
            table.is_restricted = True
        return table

    def commonest_characters(self) -> str:
        """The most frequent words run together, enough of them to tell the script."""
        return str(self.contents.tables["spelling"][:2_000], "utf-8", "ignore")

    @cached_property
    def unknown_cost(self) -> int:
        return cost_of(min(self.counts.values(), default=1), self.total) + SCALE

    @cached_property
    def rarest(self) -> float:
        """The least count. The tables list it last, which spares decoding them."""
        if "counts" in vars(self):
            return min(self.counts.values(), default=1)
        return float(self.contents.tables["counts"][-1]) if len(self) else 1

    @cached_property
    def total(self) -> float:
        return fsum(self.counts.values()) or 1.0

    @cached_property
    def automaton(self) -> Automaton:
        return Automaton(group_of("automaton", self.contents.tables))

    @cached_property
    def counts(self) -> dict[str, float]:
        """Decoded on first use when the words come from tables: segmenting never needs it."""
        tables = self.contents.tables
        with interpreting():
            if not (min(tables["counts"], default=1) > 0 and sum(tables["counts"]) < inf):
                raise DamagedTablesError("the model file has impossible word counts")
            spelling = str(tables["spelling"], "utf-8", "surrogatepass")
            ends = accumulate(self.automaton.lengths)
            words = (spelling[start:end] for start, end in pairwise(ends))
            return dict(zip(words, tables["counts"], strict=True))

    @cached_property
    def contents(self) -> Contents:
        # Frequent words first keeps their rows together in the processor's cache.
        words = sorted(sorted(self.counts), key=self.counts.__getitem__, reverse=True)
        counts = array("d", map(self.counts.__getitem__, words))
        costs = {count: cost_of(count, self.total) for count in set(counts)}
        automaton = compile_words(
            words, integers(map(costs.__getitem__, counts)), self.folding.table
        )
        tables: dict[str, Array] = {
            "spelling": memoryview("".join(words).encode("utf-8", "surrogatepass")),
            "counts": memoryview(counts),
            "folding": self.folding.runs,
            **nested("automaton", automaton),
        }
        description = {"total": self.total, "unknown_cost": self.unknown_cost}
        return Contents(description | ({"restricted": True} if self.is_restricted else {}), tables)


def check_overlaps(automaton: Automaton, text: str) -> None:
    """Refuse before composing `text` with words: each beginning of one in it takes an arc."""
    if automaton.prefixes_exceed(text, limits.MACHINE_ARCS):
        raise LimitError(
            f"so many words overlap in this text that its lattice would pass the limit of "
            f"{limits.MACHINE_ARCS:,} arcs; cut it into lines, or use the native engine"
        )

"""One compiled machine: its words in a text, found natively, and its paths, for the rest."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from fstseg.errors import DamagedTablesError
from fstseg.lazy import cached_property
from fstseg.lexicon.regular.flags import Flag, Settings
from fstseg.runtime.arrays import runs_of
from fstseg.runtime.constants import COST_LIMIT
from fstseg.runtime.tables.word_acceptor import NOT_FINAL, OTHER, WordAcceptor
from fstseg.storage.table_file import Contents
from fstseg.text.folding import NO_FOLDING, Folding
from fstseg.text.labels import EPSILON, label


class Place(NamedTuple):
    """A state of the machine as it would be without flags."""

    state: int
    settings: Settings


class Step(NamedTuple):
    read: int
    written: int
    """An index into the analyser's `symbols`."""
    cost: int
    target: Place


class Analyser:
    """The tables of `compiling.compiled`. Its arcs read characters as `folding` writes them.

    A word costs `word_cost` more than its cheapest path.
    """

    def __init__(self, contents: Contents, folding: Folding = NO_FOLDING) -> None:
        self.contents, self.folding, self._tables = contents, folding, contents.tables
        description = contents.description
        self.side, self.sample = str(description["side"]), str(description["sample"])
        self.has_analyses = bool(description["has_analyses"])
        self.is_weighted = bool(description["is_weighted"])
        self.has_unusual_spellings = bool(description["has_unusual_spellings"])
        self.heaviest = int(description["heaviest"])
        """The costs of its dearest arc and of its dearest final state, together."""
        self.word_cost = int(description.get("word_cost", 0))
        self.symbols = [None if each is None else str(each) for each in description["symbols"]]
        self.tags = frozenset(map(str, description["tags"]))
        self.alphabet = frozenset(folding.apply(str(description["alphabet"])))
        self._named = self.alphabet.union(folding.apply(str(description["named"])))
        codes = {ord(each): label(each) for each in self._named}
        codes |= {code: codes[to] for code, to in folding.table.items() if to in codes}
        self.native = WordAcceptor(self._tables, runs_of(codes), self.word_cost)
        if len(self._tables["writes"]) != self.arc_count or not 0 <= self.heaviest < 2 * COST_LIMIT:
            raise DamagedTablesError("inconsistent analyser")

    def adapted(self, folding: Folding, word_cost: int) -> "Analyser":
        """`folding` must fold whatever this one's does."""
        tables = self._tables
        if folding.runs != self.folding.runs:
            from fstseg.lexicon.regular.compiling import folded_tables

            tables = folded_tables(tables, folding)
        description = {**self.contents.description, "word_cost": word_cost}
        return Analyser(Contents(description, tables), folding)

    def facts(self) -> dict[str, object]:
        """What `fstseg info` says of it."""
        return {
            "states": self.state_count,
            "arcs": self.arc_count,
            **({"surface_side": self.side} if self.has_analyses else {}),
            "weighted": self.is_weighted,
            "flags": len(self.flags),
            "alphabet": "".join(sorted(self.alphabet)),
            "tags": sorted(self.tags),
        }

    @property
    def state_count(self) -> int:
        return len(self._tables["finals"])

    @property
    def arc_count(self) -> int:
        return len(self._tables["reads"])

    @cached_property
    def flags(self) -> list[Flag]:
        fields = self._tables["flags"].tolist()
        return list(map(Flag, fields[0::3], fields[1::3], fields[2::3]))

    @property
    def start(self) -> Place:
        return Place(0, (0,) * max((flag.feature + 1 for flag in self.flags), default=0))

    def label_of(self, character: str) -> int:
        """Of a folded character."""
        return label(character) if character in self._named else OTHER

    def final_cost(self, place: Place) -> int | None:
        cost: int = self._tables["finals"][place.state]
        return None if cost == NOT_FINAL else cost

    def steps(self, place: Place, read: int | None = None) -> Iterator[Step]:
        """The arcs that read one label, or all of them. A flag that holds reads `EPSILON`."""
        tables, reads = self._tables, self._tables["reads"]
        first, end = tables["first_arcs"][place.state : place.state + 2]
        if read is not None:
            first = first if read == EPSILON else bisect_left(reads, read, first, end)
            end = bisect_right(reads, read, first, end)
        for arc in range(first, end):
            settings: Settings | None = place.settings
            if reads[arc] < EPSILON:
                settings = self.flags[-1 - reads[arc]].applied(place.settings)
            if settings is not None:
                target = Place(tables["targets"][arc], settings)
                yield Step(
                    max(reads[arc], EPSILON), tables["writes"][arc], tables["costs"][arc], target
                )

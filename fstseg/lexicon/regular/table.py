"""A dictionary that has analysers among its sources: what a `Lexicon` then holds."""

from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import pairwise
from math import exp
from typing import TYPE_CHECKING

from fstseg import limits
from fstseg.errors import DamagedTablesError, FstsegError, LimitError
from fstseg.lazy import cached_property
from fstseg.lexicon.costs import USUAL_RARITY, cost_of
from fstseg.lexicon.regular.analyser import Analyser
from fstseg.lexicon.regular.analyses import WordAnalysis, analyses_of
from fstseg.lexicon.table import WordTable
from fstseg.runtime.constants import COST_LIMIT, SCALE
from fstseg.runtime.search import Search
from fstseg.runtime.searches.regular import RegularSearch
from fstseg.runtime.tables.automaton import Automaton
from fstseg.storage.table_file import Contents
from fstseg.text.equivalents import Spellings

if TYPE_CHECKING:
    from fstseg.text.character_lattice import CharacterLattice

_LEAST_COUNT = 1e-300
_REMEMBERED_WORDS = 1 << 15


class RegularTable(WordTable):
    """The words of `listed`, at their own costs, and those of the analysers, but for `removed`.

    It answers for a text by finding the words that occur there. Its `counts` and its `automaton`
    exist only if its words can be listed.
    """

    def __init__(
        self,
        listed: WordTable,
        analysers: Sequence[Analyser],
        removed: WordTable,
        unknown_cost: int,
    ) -> None:
        self._listed, self.analysers, self.removed = listed, tuple(analysers), removed
        self.removed_words, self.has_analyses = (
            removed.counts,
            any(e.has_analyses for e in analysers),
        )
        self.folding, self.total, self.unknown_cost = listed.folding, listed.total, unknown_cost
        self.spelling_model, self.is_original = listed.spelling_model, listed.is_original
        self.calibration = listed.calibration
        self.has_unusual_spellings = any(each.has_unusual_spellings for each in analysers)
        self._analysed_words: dict[str, list[WordAnalysis]] = {}

    @classmethod
    def of(
        cls, listed: WordTable, analysers: Sequence[Analyser], removed: Iterable[str] = ()
    ) -> "RegularTable":
        """Put them on one scale of costs.

        Beside a list with counts, an analyser's word costs as much as the list's rarest, and its
        weight more. Otherwise a weight is the whole cost, and all words with none cost the same.
        """
        if not listed.has_counts:
            listed = listed.with_counts(listed.counts, listed.compounds)
            listed.total = listed.rarest * USUAL_RARITY
            listed.unknown_cost = cost_of(1, USUAL_RARITY) + SCALE
        rarest = cost_of(listed.rarest, listed.total)
        scaled = [
            each.adapted(listed.folding, rarest if listed.has_counts or not each.is_weighted else 0)
            for each in analysers
        ]
        dearest = max(rarest, *(each.word_cost + each.heaviest for each in scaled))
        gone = WordTable(dict.fromkeys(removed).items(), listed.folding)
        return cls(listed, scaled, gone, min(dearest + SCALE, COST_LIMIT - 1))

    @classmethod
    def from_contents(cls, contents: Contents) -> "RegularTable":
        listed, removed = (WordTable.from_contents(contents.part(n)) for n in ("listed", "removed"))
        parts = (contents.part(str(n)) for n in range(contents.description["analysers"]))
        analysers = [Analyser(part, listed.folding) for part in parts]
        unknown_cost = int(contents.description["unknown_cost"])
        if not analysers or not 0 <= unknown_cost < COST_LIMIT:
            raise DamagedTablesError("inconsistent regular dictionary")
        return cls(listed, analysers, removed, unknown_cost)

    @cached_property
    def contents(self) -> Contents:
        return Contents.of(
            {"analysers": len(self.analysers), "unknown_cost": self.unknown_cost},
            listed=self.listed.contents,
            removed=self.removed.contents,
            **{str(number): each.contents for number, each in enumerate(self.analysers)},
        )

    def __len__(self) -> int:
        return len(self.counts)

    def __bool__(self) -> bool:
        return True

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self._cost(word) is not None

    def cost(self, word: str) -> int:
        cost = self._cost(word)
        return self.unknown_cost if cost is None else cost

    def spans(self, text: str) -> list[tuple[int, int]]:
        found = {*self._analysed(text), *self.listed.spans(text)}
        return sorted(found, key=lambda span: span[::-1])

    def blocks(self, text: str) -> list[str]:
        ends, points, reach = dict(self.spans(text)), [], 0
        for at in range(len(text) + 1):
            if at >= reach:
                points.append(at)
            reach = max(reach, ends.get(at, 0))
        return [text[start:end] for start, end in pairwise(points)]

    def restricted(self, texts: Iterable[str]) -> WordTable:
        texts = list(texts)
        costs: dict[str, int] = {}
        for text in texts:
            folded = self.folding.apply(text)
            costs |= {
                folded[start:end]: cost for (start, end), cost in self._analysed(text).items()
            }
        return self._with_costs(self.listed.restricted(texts), costs.items())

    def restricted_to(self, lattice: "CharacterLattice") -> WordTable:
        from fstseg.lexicon.regular.acceptor import words_on

        return self._with_words(
            self.listed.restricted_to(lattice), words_on(lattice, self.analysers)
        )

    def completed(self, characters: Iterable[str]) -> "RegularTable":
        added = {each: self.rarest for each in sorted(characters) if not each.isspace()}
        counts = {word: count for word, count in added.items() if word not in self}
        listed = self.listed.with_counts(counts | self.listed.counts, self.listed.compounds)
        return RegularTable(listed, self.analysers, self.removed, self.unknown_cost)

    def search_with(self, search: Search) -> Search:
        for each in self.analysers:
            search = RegularSearch(
                search, each.native, self.listed.automaton, self.removed.automaton
            )
        return search

    def analyses(self, word: str) -> list[WordAnalysis]:
        """The cheapest first, and of those the simplest."""
        if (known := self._analysed_words.get(word)) is None:
            found = sorted(self._analyses(word))
            if not found:
                found = sorted(self._analyses(self.spellings.respelled(word)))
            known = sorted({each.text: each for each in reversed(found)}.values())[
                : limits.ANALYSES
            ]
            if len(self._analysed_words) == _REMEMBERED_WORDS:
                self._analysed_words.clear()
            self._analysed_words[word] = known
        return known

    @property
    def listed(self) -> WordTable:
        return self._listed

    @cached_property
    def has_counts(self) -> bool:
        return self.listed.has_counts or any(each.is_weighted for each in self.analysers)

    @cached_property
    def alphabet(self) -> frozenset[str]:
        return self.listed.alphabet.union(*(each.alphabet for each in self.analysers))

    @property
    def size(self) -> str:
        states = sum(each.state_count for each in self.analysers)
        return (
            f"{self.listed.size} and " * bool(self.listed) + f"an analyser with {states:,} states"
        )

    @cached_property
    def spellings(self) -> Spellings:
        """A machine's words cannot be respelled, so its language adds none of its own."""
        return self.listed.spellings

    def in_usual_spelling(self, spellings: Spellings) -> "RegularTable":
        if (listed := self.listed.in_usual_spelling(spellings)) is self.listed:
            return self
        return RegularTable(listed, self.analysers, self.removed, self.unknown_cost)

    @cached_property
    def rarest(self) -> float:
        return self.listed.rarest

    @cached_property
    def compound_count(self) -> int | None:
        return self.listed.compound_count

    @cached_property
    def compounds(self) -> Set[str] | None:
        return self.listed.compounds

    def is_compound(self, word: str) -> bool:
        return self.listed.is_compound(word)

    @cached_property
    def _commonest_words(self) -> str:
        return self.commonest_characters()

    def commonest_characters(self) -> str:
        return self.listed.commonest_characters() + "".join(e.sample for e in self.analysers)

    @cached_property
    def counts(self) -> dict[str, float]:
        return self._as_list.counts

    @cached_property
    def automaton(self) -> Automaton:
        return self._as_list.automaton

    @cached_property
    def _as_list(self) -> WordTable:
        from fstseg.lexicon.regular.plain_graph import PlainGraph

        words: set[str] = set()
        for each in self.analysers:
            try:
                strings = PlainGraph.of(each).strings()
            except LimitError:
                strings = None
            if strings is None:
                raise FstsegError(
                    "this needs a list of words, and the dictionary is a machine whose words are "
                    "endless or too many to list; use a word list here (in Python, "
                    "lexicon.restrict(text) is the list of the words in a text)"
                )
            words |= strings
        return self._with_words(self.listed, words)

    def _with_words(self, listed: WordTable, words: Iterable[str]) -> WordTable:
        costs = ((word, cost) for word in sorted(words) if (cost := self._cost(word)) is not None)
        return self._with_costs(listed, costs)

    def _with_costs(self, listed: WordTable, costs: Iterable[tuple[str, int]]) -> WordTable:
        """A list, in which a word has the count that gives its cost."""
        exact = {cost_of(self.rarest, self.total): self.rarest}
        counts = {
            word: exact.get(cost) or max(self.total * exp(-cost / SCALE), _LEAST_COUNT)
            for word, cost in costs
        }
        return self.rescaled(WordTable.of_folded(counts | listed.counts, self.folding))

    def _cost(self, word: str) -> int | None:
        if word in self.listed:
            return self.listed.cost(word)
        if word in self.removed:
            return None
        costs = (each.native.cost(word) for each in self.analysers)
        return min((cost for cost in costs if cost is not None), default=None)

    def _analysed(self, text: str) -> dict[tuple[int, int], int]:
        """The analysers' words in a text, with their costs."""
        costs: dict[tuple[int, int], int] = {}
        for each in self.analysers:
            for start, end, cost in each.native.matches(text):
                costs[start, end] = min(cost, costs.get((start, end), cost))
        for span in self.removed.spans(text):
            costs.pop(span, None)
        return costs

    def _analyses(self, word: str) -> Iterator[WordAnalysis]:
        for each in self.analysers:
            if (
                each.has_analyses
                and word not in self.removed
                and each.native.cost(word) is not None
            ):
                yield from analyses_of(each, word)

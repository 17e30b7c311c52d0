"""A dictionary's words as counts and as compiled tables. Each is made from the other on demand."""

from array import array
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from itertools import accumulate, chain, islice, pairwise
from math import fsum, inf
from typing import TYPE_CHECKING

from fstseg import limits
from fstseg.errors import DamagedTablesError, LimitError
from fstseg.languages.detection import guessed, unspaced_language
from fstseg.languages.record import Language
from fstseg.lazy import cached_property
from fstseg.lexicon.calibration import Calibration, calibration_from
from fstseg.lexicon.costs import cost_of
from fstseg.lexicon.spelling_model import SpellingModel
from fstseg.runtime.arrays import Array, group_of, nested
from fstseg.runtime.constants import COST_LIMIT, SCALE
from fstseg.runtime.search import Search
from fstseg.runtime.searches.unigram import edge_filter
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.double_array import compile_words
from fstseg.storage.table_file import Contents, interpreting
from fstseg.text.equivalents import Spellings, spellings_for
from fstseg.text.folding import Folding

if TYPE_CHECKING:
    from fstseg.lexicon.regular.analyser import Analyser
    from fstseg.lexicon.regular.analyses import WordAnalysis
    from fstseg.text.character_lattice import CharacterLattice

_Alike = tuple[float, list[str]]  # a count, and the words that have it

_MANY_WORDS = 50_000
_SAMPLE_WORDS = 200
_UTF8_BYTES = 4  # at most, for a character


class WordTable:
    """What a `Lexicon` holds. A word with no count has count 1; one with count 0 is left out."""

    is_restricted = False
    """Whether its costs are those of a larger dictionary."""
    tag_sources: tuple[str | Mapping[str, str], ...] = ()
    """What it was read from, as far as tags go: built-ins' names, and files' tags by word."""
    is_original = False
    """Whether it goes with the rules of release 0.1.0, as `zh-jieba` does."""
    spelling_model: SpellingModel | None = None
    calibration: Calibration | None = None
    """A built-in's, for the chances that its counts give. A user's own counts have none."""

    # A `RegularTable` has these, and a list of words does not.
    analysers: Sequence["Analyser"] = ()
    removed_words: Collection[str] = ()
    has_analyses = False
    has_unusual_spellings = False
    """Whether it has words that a text in its usual spelling would not match."""

    def __init__(self, entries: Iterable[tuple[str, float | None]], folding: Folding) -> None:
        counts: dict[str, float] = {}
        for word, count in entries:
            if count != 0:
                folded = folding.apply(word)
                counts[folded] = counts.get(folded, 0) + (count or 1)
        self.counts, self.folding = counts, folding
        self.compounds = None

    @classmethod
    def of_folded(
        cls, counts: dict[str, float], folding: Folding, compounds: Set[str] | None = None
    ) -> "WordTable":
        table = cls((), folding)
        table.counts, table.compounds = counts, compounds
        return table

    @classmethod
    def from_contents(cls, contents: Contents) -> "WordTable":
        table = cls.__new__(cls)
        table.contents = contents
        table.folding = Folding(contents.tables["folding"])
        table.total = float(contents.description["total"])
        table.unknown_cost = int(contents.description["unknown_cost"])
        table.is_restricted = bool(contents.description.get("restricted"))
        table.is_original = bool(contents.description.get("original"))
        table.calibration = calibration_from(contents.description.get("calibration"))
        if "spelling_model" in contents.description:
            table.spelling_model = SpellingModel.from_contents(contents.part("spelling_model"))
        if not 0 <= (table.compound_count or 0) <= len(table):
            raise DamagedTablesError("inconsistent number of compounds")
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

    def spans(self, text: str) -> list[tuple[int, int]]:
        return [(start, end) for start, end, _ in self.automaton.matches(text)]

    def blocks(self, text: str) -> list[str]:
        return self.automaton.blocks(text)

    def analyses(self, word: str) -> list["WordAnalysis"]:
        return []

    def search_with(self, search: Search) -> Search:
        """The search of all its words, given that of the `listed` ones."""
        return search

    def restricted(self, texts: Iterable[str]) -> "WordTable":
        """The words that occur in `texts`, with the costs that they have here."""
        return self._of_numbers(
            {
                number: text[end - self.automaton.length(number) : end]
                for text in texts
                for number, end in self.automaton.first_matches(text).items()
            }
        )

    def restricted_to(self, lattice: "CharacterLattice") -> "WordTable":
        from fstseg.runtime.tables.lattice_words import words_on_paths

        return self._of_numbers(words_on_paths(self.automaton, lattice.transitions))

    def _of_numbers(self, spellings: Mapping[int, str]) -> "WordTable":
        counts = self.contents.tables["counts"]
        found = {word: counts[number - 1] for number, word in spellings.items()}
        _check_counts(found.values())
        return self.rescaled(WordTable(found.items(), self.folding))

    def rescaled(self, table: "WordTable") -> "WordTable":
        """Give a new table of some of these words the costs that they have here."""
        table.total, table.unknown_cost, table.rarest = self.total, self.unknown_cost, self.rarest
        table.is_restricted, table.calibration = True, self.calibration
        return table

    def completed(self, characters: Iterable[str]) -> "WordTable":
        added = {each: self.rarest for each in sorted(characters) if not each.isspace()}
        table = WordTable((added | self.counts).items(), self.folding)
        table.calibration = self.calibration
        if self.is_restricted:
            table.total, table.unknown_cost = self.total, self.unknown_cost
            table.is_restricted = True
        return table

    def inherit(self, parts: Sequence["WordTable"], own_words: Iterable[str]) -> None:
        """Take over what goes with the dictionaries that were merged into this new one."""
        self.is_original = any(part.is_original for part in parts)
        self.calibration = next((part.calibration for part in parts if part.calibration), None)
        if model := next((part.spelling_model for part in parts if part.spelling_model), None):
            self.spelling_model = model.folded(self.folding, set("".join(self.counts)))
        if marked := [part.compounds for part in parts if part.compounds is not None]:
            compounds = set(map(self.folding.apply, chain(*marked)))
            self.compounds = compounds.difference(map(self.folding.apply, own_words))

    @property
    def listed(self) -> "WordTable":
        """Its words that are not an analyser's."""
        return self

    @property
    def size(self) -> str:
        return f"{len(self):,} words"

    @cached_property
    def alphabet(self) -> frozenset[str]:
        return frozenset("".join(self.counts))

    @cached_property
    def has_counts(self) -> bool:
        """Whether its counts tell any two words apart."""
        counts = self.contents.tables["counts"]
        return any(count != counts[0] for count in reversed(counts))

    @cached_property
    def language(self) -> Language | None:
        """That of its commonest words. One in an unspaced script outweighs all others."""
        unspaced = unspaced_language(self.commonest_characters())
        return unspaced or guessed(self._commonest_words).language

    @cached_property
    def spellings(self) -> Spellings:
        """The equivalent spellings that suit it."""
        return spellings_for(self._commonest_words, ligatures=True)

    def in_usual_spelling(self, spellings: Spellings) -> "WordTable":
        """With each word as `spellings` writes a text, so that it can be found there."""
        if "contents" in vars(self) and self.contents.description.get("usual") == spellings.key:
            return self
        if spellings.key not in self._respelled:
            is_usual = _are_usual(self.counts, spellings)
            self._respelled[spellings.key] = None if is_usual else self._respelled_by(spellings)
        return self._respelled[spellings.key] or self

    @cached_property
    def _respelled(self) -> "dict[int, WordTable | None]":
        return {}

    def _respelled_by(self, spellings: Spellings) -> "WordTable":
        entries = ((spellings.respelled(word), count) for word, count in self.counts.items())
        compounds = self.compounds and set(map(spellings.respelled, self.compounds))
        return self.with_counts(WordTable(entries, self.folding).counts, compounds)

    def with_counts(
        self, counts: dict[str, float], compounds: Set[str] | None = None
    ) -> "WordTable":
        """Other folded words, on the scale of costs that these have."""
        table = WordTable.of_folded(counts, self.folding, compounds)
        table.total, table.unknown_cost = self.total, self.unknown_cost
        table.is_restricted, table.is_original = self.is_restricted, self.is_original
        table.spelling_model, table.calibration = self.spelling_model, self.calibration
        return table

    @cached_property
    def compound_count(self) -> int | None:
        """How many words the fine grain splits, if they are marked. They have the last numbers."""
        count = self.contents.description.get("compounds")
        return None if count is None else int(count)

    @cached_property
    def compounds(self) -> Set[str] | None:
        if self.compound_count is None:
            return None
        return set(islice(self.counts, len(self) - self.compound_count, None))

    def is_compound(self, word: str) -> bool:
        return self.automaton.number(word) > len(self) - (self.compound_count or 0)

    def commonest_characters(self) -> str:
        """The most frequent words run together, enough of them to tell the script."""
        return str(self.contents.tables["spelling"][:2_000], "utf-8", "ignore")

    @cached_property
    def _commonest_words(self) -> str:
        ends = list(accumulate(self.automaton.lengths[: _SAMPLE_WORDS + 1]))
        text = str(self.contents.tables["spelling"][: _UTF8_BYTES * ends[-1]], "utf-8", "ignore")
        return _sample_of(text[start:end] for start, end in pairwise(ends))

    @cached_property
    def unknown_cost(self) -> int:
        return cost_of(min(self.counts.values(), default=1), self.total) + SCALE

    @cached_property
    def rarest(self) -> float:
        if "counts" in vars(self):
            return min(self.counts.values(), default=1)
        # The counts fall, and fall again among the compounds, which spares decoding the tables.
        counts, last_simple = self.contents.tables["counts"], -1 - (self.compound_count or 0)
        lasts = [counts[-1], counts[max(last_simple, -len(self))]] if len(self) else [1]
        _check_counts(lasts)
        return float(min(lasts))

    @cached_property
    def total(self) -> float:
        return fsum(self.counts.values()) or 1.0

    @cached_property
    def automaton(self) -> Automaton:
        return Automaton(group_of("automaton", self.contents.tables))

    @cached_property
    def edge_filter(self) -> Array:
        """Stored with a large dictionary, where making it would slow the start."""
        stored = self.contents.tables.get("edge_filter")
        return edge_filter(self.automaton) if stored is None else stored

    @cached_property
    def counts(self) -> dict[str, float]:
        """Decoded on first use when the words come from tables: segmenting never needs it."""
        tables = self.contents.tables
        with interpreting():
            _check_counts(tables["counts"])
            spelling = str(tables["spelling"], "utf-8", "surrogatepass")
            ends = accumulate(self.automaton.lengths)
            words = (spelling[start:end] for start, end in pairwise(ends))
            return dict(zip(words, tables["counts"], strict=True))

    @cached_property
    def contents(self) -> Contents:
        simple, compounds = _by_count(self.counts, self.compounds or set())
        words: list[str] = []
        counts, costs = array("d"), array("i")
        for count, alike in simple + compounds:
            words += sorted(alike)
            counts.extend([count] * len(alike))
            costs.extend([cost_of(count, self.total)] * len(alike))
        automaton = compile_words(words, costs, self.folding.table)
        tables: dict[str, Array] = {
            "spelling": memoryview("".join(words).encode("utf-8", "surrogatepass")),
            "counts": memoryview(counts),
            "folding": self.folding.runs,
            **nested("automaton", automaton),
        }
        if len(words) > _MANY_WORDS:
            tables["edge_filter"] = edge_filter(Automaton(automaton))
        description: dict[str, object] = {"total": self.total, "unknown_cost": self.unknown_cost}
        flags = {
            "restricted": self.is_restricted,
            "original": self.is_original,
        }
        description |= {name: True for name, is_set in flags.items() if is_set}
        if _are_usual(self.counts, spellings := spellings_for(_sample_of(words), ligatures=True)):
            description["usual"] = spellings.key
        if self.calibration:
            description["calibration"] = vars(self.calibration)
        if self.compounds is not None:
            description["compounds"] = sum(len(alike) for _, alike in compounds)
        parts = {"spelling_model": self.spelling_model.contents()} if self.spelling_model else {}
        contents = Contents.of(description, **parts)
        return contents._replace(tables={**tables, **contents.tables})


def _by_count(counts: Mapping[str, float], compounds: Set[str]) -> list[list[_Alike]]:
    """The simple words and the compounds. Frequent words come first, to lie together in memory."""
    groups: list[dict[float, list[str]]] = [defaultdict(list), defaultdict(list)]
    for word, count in counts.items():
        groups[word in compounds][count].append(word)
    return [[(count, group[count]) for count in sorted(group, reverse=True)] for group in groups]


def _check_counts(stored: Collection[float]) -> None:
    """Loading does not read them, to keep it quick."""
    if not (min(stored, default=1) > 0 and sum(stored) < inf):
        raise DamagedTablesError("the model file has impossible word counts")


def _sample_of(words: Iterable[str]) -> str:
    """The first of them, a line each: enough to tell the language."""
    return "\n".join(islice(words, _SAMPLE_WORDS))


def _are_usual(words: Iterable[str], spellings: Spellings) -> bool:
    text = "\n".join(words)
    return spellings.respelled(text) == text


def check_overlaps(automaton: Automaton, text: str) -> None:
    """Refuse before composing `text` with words: each beginning of one in it takes an arc."""
    if automaton.prefixes_exceed(text, limits.MACHINE_ARCS):
        raise LimitError(
            f"so many words overlap in this text that its lattice would pass the limit of "
            f"{limits.MACHINE_ARCS:,} arcs; cut it into lines, or use the native engine"
        )

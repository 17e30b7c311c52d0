"""A backoff language model and its vocabulary."""

from collections.abc import Iterable
from dataclasses import dataclass

from fstseg.errors import DamagedTablesError
from fstseg.lazy import cached_property
from fstseg.runtime.arrays import Tables, integers
from fstseg.runtime.tables.ngram import MARKERS, NGRAM_SCALE, SENTENCE_END, UNKNOWN_WORD, NgramTable
from fstseg.storage.table_file import interpreting


@dataclass(frozen=True, eq=False)
class LanguageModel:
    """Made by `estimation.estimate` or `arpa.read_arpa`. Its `tables` are all that is stored."""

    tables: Tables

    @cached_property
    def table(self) -> NgramTable:
        return NgramTable(self.tables)

    @cached_property
    def vocabulary(self) -> list[str]:
        with interpreting():
            words = str(self.tables["vocabulary"], "utf-8", "surrogatepass").split("\n")
        if len(words) != self.table.word_count:
            raise DamagedTablesError("inconsistent language model")
        return words

    @cached_property
    def numbers(self) -> dict[str, int]:
        """The words other than the markers, so that no text can pass for one."""
        return {word: n for n, word in enumerate(self.vocabulary) if n >= len(MARKERS)}

    @cached_property
    def level_ends(self) -> list[int]:
        """Where the n-grams of each order end, from order 0."""
        ends = [1]
        while ends[-1] < self.table.size:
            ends.append(self.table.first_children[ends[-1]])
        return ends

    @property
    def order(self) -> int:
        return len(self.level_ends) - 1

    def sentence_cost(self, words: Iterable[str]) -> float:
        """-log P of a whole sentence, in nats."""
        numbers = [*(self.numbers.get(word, UNKNOWN_WORD) for word in words), SENTENCE_END]
        return float(sum(self.table.costs(integers(numbers))) / NGRAM_SCALE)

"""What a `Tokenizer` asks of its main dictionary, with the user's edits laid over it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from math import prod

from fstseg.integrations.jieba.tags import ListedTags
from fstseg.integrations.jieba.trie import Trie
from fstseg.lexicon.lexicon import Lexicon, table_of

Located = tuple[str, int, int]


class Cutter(ABC):
    """Edits come one at a time, under the tokenizer's lock. Cuts may run beside them."""

    def __init__(self, lexicon: Lexicon, tags: Mapping[str, str] | None = None) -> None:
        self.table = table_of(lexicon)
        self.tags = ListedTags(lexicon) if tags is None else tags
        self.total = self.table.total
        self.edits: dict[str, float | None] = {}
        """Each edited word's count: 0 if it is deleted, None if it is to win wherever it can."""
        self.edited = Trie()

    @abstractmethod
    def words(self, text: str, hmm: bool) -> list[str]: ...

    @abstractmethod
    def all_words(self, text: str) -> list[str]: ...

    @abstractmethod
    def located_for_search(self, text: str, hmm: bool) -> Iterable[Located]: ...

    @abstractmethod
    def tagged(self, text: str, hmm: bool, added: Mapping[str, str]) -> Iterable[tuple[str, str]]:
        """Each word with its tag. Those of the `added` words overrule any other."""

    @abstractmethod
    def add(self, word: str, count: float | None) -> None: ...

    @abstractmethod
    def tune(self, parts: Sequence[str]) -> None:
        """Have one part kept whole, or several kept apart."""

    @abstractmethod
    def suggestion(self, parts: Sequence[str]) -> int:
        """The count that keeps one part whole, or several apart."""

    def words_for_search(self, text: str, hmm: bool) -> list[str]:
        return [word for word, _, _ in self.located_for_search(text, hmm)]

    def located(self, text: str, hmm: bool) -> Iterable[Located]:
        end = 0
        for word in self.words(text, hmm):
            start, end = end, end + len(word)
            yield word, start, end

    def key(self, word: str) -> str:
        """The spelling under which a word's edit is kept."""
        return word

    def set_count(self, word: str, count: float | None) -> None:
        """Unlike `add`, this leaves the total alone."""
        key = self.key(word)
        self.edits[key] = count
        self.edited.put(key, 1 if count is None else count)

    def count(self, word: str) -> float | None:
        """0 for a deleted word or the mere beginning of a word, and None for any other string."""
        key = self.key(word)
        if (edited := self.edits.get(key)) is not None:
            return edited
        if number := self.table.automaton.number(word):
            return float(self.table.contents.tables["counts"][number - 1])
        if key in self.edits:
            return 1
        if self.edited.has_prefix(key) or 0 < len(word) == self.table.automaton.pending(word):
            return 0
        return None

    def tie(self, counts: Iterable[float]) -> float:
        """The count of a word that is as probable as words of these counts in a row."""
        total = self.total or 1
        return prod(count / total for count in counts) * total

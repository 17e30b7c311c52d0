"""A tagger that was learned from a corpus, with the lemmas that the corpus gave."""

from collections.abc import Sequence

from fstseg.errors import DamagedTablesError
from fstseg.lazy import cached_property
from fstseg.runtime.perceptron import Perceptron
from fstseg.storage.table_file import Contents
from fstseg.tagging.pairs import unpacked
from fstseg.text.folding import Folding


class LearnedTagger:
    def __init__(self, contents: Contents) -> None:
        self.contents, self.folding = contents, Folding(contents.tables["folding"])
        self.tag_set: list[str] = list(contents.description["tags"])
        if not all(isinstance(tag, str) for tag in self.tag_set):
            raise DamagedTablesError("its tags are malformed")
        self.perceptron = Perceptron(contents.tables, len(self.tag_set))
        self._lemmas = contents.tables["lemmas"]

    def tags(self, words: Sequence[str]) -> list[str]:
        numbers = self.perceptron.tags(list(map(self.folding.apply, words)))
        return [self.tag_set[number] for number in numbers]

    def lemma(self, word: str, tag: str) -> str:
        return self.lemmas.get(lemma_key(word, tag), word) if self.lemmas else word

    @cached_property
    def lemmas(self) -> dict[str, str]:
        """By `lemma_key`, those that are not the word itself."""
        return unpacked(self._lemmas)


def lemma_key(word: str, tag: str) -> str:
    return f"{word}\t{tag}"

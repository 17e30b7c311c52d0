"""A word's lemma and tags, from the other side of the analyser that is its dictionary."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from fstseg.lexicon.table import WordTable
from fstseg.text.tokens import Word


@dataclass(frozen=True, repr=False, eq=False)
class AnalysisFeatures(Mapping[str, tuple[str, ...]]):
    """The one feature `analyses`. Unlike a dict, it leaves a `Word` hashable."""

    analyses: tuple[str, ...]

    def __getitem__(self, name: str) -> tuple[str, ...]:
        return {"analyses": self.analyses}[name]

    def __iter__(self) -> Iterator[str]:
        return iter(["analyses"])

    def __len__(self) -> int:
        return 1

    def __hash__(self) -> int:
        return hash(self.analyses)

    def __repr__(self) -> str:
        return repr(dict(self))


def analysed(word: Word, table: WordTable) -> Word:
    """With those of its first analysis. A word with none keeps what it has."""
    analyses = table.analyses(word.text)
    word = word._replace(features=AnalysisFeatures(tuple(each.text for each in analyses)))
    if not analyses:
        return word
    return word._replace(tag=analyses[0].tags or word.tag, lemma=analyses[0].lemma or word.text)

"""The character model's features, and where each one's row of weights is.

A feature fires at one character. Its row has a cost for each tag at the five positions around it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from fstseg.runtime.arrays import Array, Tables
from fstseg.runtime.automaton import Automaton
from fstseg.runtime.charmap import CharMap
from fstseg.runtime.constants import REACH, ROW, TAGS, B, E, M, S
from fstseg.runtime.double_array import compile_words
from fstseg.runtime.tagger import (
    CHARACTER_CLASSES,
    FIRST_NGRAM_ROW,
    FIRST_REPEAT_ROW,
    FIRST_WORD_ROW,
    LONG_END,
    LONG_START,
    LONG_WORD,
    ROWS_A_WORD_CLASS,
    SHORT_WORD,
    WORD_CLASS_BITS,
    Tagger,
)
from fstseg.storage.table_file import interpreting
from fstseg.text.folding import Folding

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Classes = TypeVar("Classes", int, "NDArray[np.integer]")

BLANK = "␣"
"""What whitespace folds to. One stands before the text and one after it."""

CLASSES = {
    "other": "",
    "space": r"[\s\x1c-\x1f]",
    "numeral": "[〇○零一二两兩三四五六七八九十百千万萬亿億]",
    "time unit": "[年月日时時分秒]",
    "Han": r"\p{Han}",
    "hiragana": r"\p{Hiragana}",
    "katakana": r"[\p{Katakana}ーｰ]",
    "digit": r"\d",
    "Latin": r"\p{Latin}",
    "punctuation": r"\p{P}",
    "Thai consonant": "[ก-ฮ]",
    "Thai leading vowel": "[เ-ไ]",
    "mark": r"\p{M}",
    "other Thai": r"\p{Thai}",
    "letter": r"\p{L}",
    "symbol": r"\p{S}",
}
"""A character is of the first class that it matches."""

WEIGHT_LIMIT = 1250
"""At most 26 rows fire at one character, so their sum fits the runtime's 16 bits."""


@dataclass(frozen=True, eq=False)
class Inventory:
    """Numbered strings, and the automaton that finds them."""

    tables: Tables

    @classmethod
    def of(cls, strings: list[str], folding: Folding) -> "Inventory":
        spelling = memoryview("".join(strings).encode("utf-8", "surrogatepass"))
        return cls(
            {"spelling": spelling, **compile_words(strings, [0] * len(strings), folding.table)}
        )

    def with_values(self, values: Sequence[int]) -> "Inventory":
        """`values[n]` goes to string number n; they count from 1."""
        return Inventory(self.automaton.tables_with_values(values))

    def strings(self) -> list[str]:
        with interpreting():
            spelling = str(self.tables["spelling"], "utf-8", "surrogatepass")
        return [spelling[start:end] for start, end in pairwise(accumulate(self.automaton.lengths))]

    @cached_property
    def automaton(self) -> Automaton:
        return Automaton(self.tables)


class Feature(NamedTuple):
    name: str
    anchor: int
    costs: Sequence[int]

    def cost(self, position: int, tag: int) -> int:
        offset = position - self.anchor + REACH
        return self.costs[TAGS * offset + tag] if 0 <= offset <= 2 * REACH else 0


@dataclass(frozen=True, eq=False)
class CharacterModel:
    ngrams: Inventory
    words: Inventory
    tables: Tables
    """The character classes, the rows, and the 16 transitions between tags."""

    @cached_property
    def tagger(self) -> Tagger:
        return Tagger(self.ngrams.automaton, self.words.automaton, self.tables)

    @cached_property
    def longest_ngram(self) -> int:
        return int(max(self.ngrams.automaton.lengths))

    def transition(self, previous: int, tag: int) -> int:
        return int(self.tables["transitions"][TAGS * previous + tag])

    def tag_costs(self, text: str) -> list[int]:
        """The cost of each tag at each character. The native `Tagger` must equal this."""
        costs = [0] * TAGS * len(text)
        for feature in self.features(text):
            for position in range(
                max(0, feature.anchor - REACH), min(len(text), feature.anchor + REACH + 1)
            ):
                for tag in range(TAGS):
                    costs[TAGS * position + tag] += feature.cost(position, tag)
        return costs

    def features(self, text: str) -> Iterator[Feature]:
        padded = f" {text} "
        shown = "".join(BLANK if each.isspace() else each for each in padded)
        for start, end, number in self.ngrams.automaton.matches(padded):
            with_suffixes = self._row(FIRST_NGRAM_ROW + number)
            suffixes = self._row(FIRST_NGRAM_ROW + self.ngrams.automaton.longest_suffix(number))
            own = [whole - part for whole, part in zip(with_suffixes, suffixes, strict=True)]
            yield Feature(f"characters {shown[start:end]}", end - 2, own)

        classes, names = [0, 0, *self._classes.values(padded)], list(CLASSES)
        for at, character in enumerate(padded):
            first, second, third = classes[at : at + 3]
            name = f"classes {names[first]}, {names[second]}, {names[third]}"
            yield Feature(name, at - 1, self._row(class_trigram(first, second, third)))
            repeats = sum(back for back in (1, 2) if at >= back and padded[at - back] == character)
            name = f"repeated {shown[at]}" if repeats else "no repetition"
            yield Feature(name, at - 1, self._row(FIRST_REPEAT_ROW + repeats))

        for start, end, number in self.words.automaton.matches(padded):
            rows = FIRST_WORD_ROW + ROWS_A_WORD_CLASS * (
                self.words.automaton.value(number) % 2**WORD_CLASS_BITS
            )
            name, length = f"word {shown[start:end]}", end - start
            if length <= SHORT_WORD:
                yield Feature(name, end - 2 - length // 2, self._row(rows + length - 1))
            elif length <= LONG_WORD:
                yield Feature(name, start, self._row(rows + LONG_START))
                yield Feature(name, end - 3, self._row(rows + LONG_END))

    def _row(self, index: int) -> Array:
        return self.tables["rows"][index * ROW : (index + 1) * ROW]

    @cached_property
    def _classes(self) -> CharMap:
        return CharMap(self.tables["classes"], len(CLASSES))


def tags_of(length: int) -> list[int]:
    return [S] if length == 1 else [B, *[M] * (length - 2), E]


def class_trigram(first: Classes, second: Classes, third: Classes) -> Classes:
    """The row of three characters' classes."""
    row: Classes = (first * CHARACTER_CLASSES + second) * CHARACTER_CLASSES + third
    return row

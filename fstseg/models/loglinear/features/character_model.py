"""The character model's features, and where each one's row of weights is.

A feature fires at one character. Its row has a cost for each tag at the five positions around it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from fstseg.lazy import cached_property
from fstseg.models.loglinear import retired
from fstseg.models.loglinear.features import syllables
from fstseg.models.loglinear.features.templates import (
    OF_SYLLABLES,
    SHARING,
    Context,
    character_lag,
    character_value,
    pair,
)
from fstseg.runtime.arrays import Array, Tables, group_of
from fstseg.runtime.constants import REACH, ROW, TAGS, B, E, M, S
from fstseg.runtime.crf.scorer import (
    AFTER_WORD,
    BEFORE_WORD,
    BIGRAM,
    CHARACTER_CLASSES,
    CLASS_AFTER,
    CLASS_BEFORE,
    CLASS_PAIR,
    FIRST_NGRAM_ROW,
    FIRST_REPEAT_ROW,
    FIRST_WORD_ROW,
    LISTED_BIGRAM,
    LISTED_TRIGRAM,
    LONG_END,
    LONG_START,
    LONG_WORD,
    ROWS_A_WORD_CLASS,
    SHORT_WORD,
    SKIP_BIGRAM,
    TEMPLATES,
    TRIGRAM,
    WORD_CLASS_BITS,
    WORDHOOD_TABLE,
    Scorer,
)
from fstseg.runtime.tables.automaton import Automaton
from fstseg.runtime.tables.charmap import CharMap
from fstseg.runtime.tables.double_array import compile_words
from fstseg.runtime.tables.perfect_hash import KeyTable
from fstseg.storage.table_file import interpreting
from fstseg.text.folding import Folding

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Classes = TypeVar("Classes", int, "NDArray[np.integer]")

BLANK = "␣"
"""What whitespace folds to. One stands before the text and one after it."""

UNSEEN_MARK = "\N{OBJECT REPLACEMENT CHARACTER}"
"""The n-gram that stands for any punctuation mark or symbol that the corpus lacks."""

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
    """The character classes, the rows, the 16 transitions between tags, and any keyed features."""

    @cached_property
    def scorer(self) -> Scorer:
        return Scorer(self.ngrams.automaton, self.words.automaton, self.tables)

    @cached_property
    def longest_ngram(self) -> int:
        return int(max(self.ngrams.automaton.lengths))

    @cached_property
    def templates(self) -> frozenset[int]:
        [bits] = self.tables.get("templates", [0])
        return frozenset(each for each in range(TEMPLATES) if bits >> each & 1)

    def transition(self, previous: int, tag: int) -> int:
        return int(self.tables["transitions"][TAGS * previous + tag])

    def kinds(self, text: str) -> list[int]:
        """Each character's class; or its usual tag, in a stored model that has those."""
        return list(map(max, self._classes.values(text), self._usual_tags.values(text)))

    def tag_costs(self, text: str) -> list[int]:
        """The cost of each tag at each character. The native `Scorer` must equal this."""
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

        classes, names = [0, 0, *self._classes.values(padded)], self._class_names
        for at, character in enumerate(padded):
            first, second, third = classes[at : at + 3]
            name = f"classes {names[first]}, {names[second]}, {names[third]}"
            yield Feature(name, at - 1, self._row(class_trigram(first, second, third)))
            repeats = sum(back for back in (1, 2) if at >= back and padded[at - back] == character)
            name = f"repeated {shown[at]}" if repeats else "no repetition"
            yield Feature(name, at - 1, self._row(FIRST_REPEAT_ROW + repeats))

        yield from self._word_features(padded, shown)
        if self.templates:
            for template, value, anchor, name in self._contexts(text, shown):
                if template in self.templates:
                    keys = self._keys["shared" if template in SHARING else "own"]
                    row = keys.row(template, value)
                    yield Feature(name, anchor, self._row(row, "keyed_rows"))

    def _word_features(self, padded: str, shown: str) -> Iterator[Feature]:
        """A word has the rows of its class, and its own: the sum of its other features."""
        for start, end, number in self.words.automaton.matches(padded):
            length = end - start
            name = f"word {shown[start:end]}"
            rows = FIRST_WORD_ROW + ROWS_A_WORD_CLASS * self._word_class(number)
            for nth, (offset, slot) in enumerate(word_places(length)):
                anchor = start - 1 + offset
                yield Feature(name, anchor, self._row(rows + slot))
                if "word_rows" in self.tables and length > 1:
                    own = self.tables["word_rows"][number] + nth
                    yield Feature(name, anchor, self._row(own, "keyed_rows"))

    def _contexts(self, text: str, shown: str) -> Iterator[Context]:
        """Those of every template. Positions are in `shown`, and so 1 more than in the text."""
        padded, names = f"\n{text}\n", self._class_names
        codes = list(map(ord, self._folding.apply(f" {text} ")))
        classes, kinds = self._classes.values(padded), self.kinds(padded)
        for at in range(len(padded)):
            first, second, third = (shown[max(0, at - back)] for back in (2, 1, 0))
            before, here = names[_back(kinds, at, 1)], names[kinds[at]]
            for template, name in (
                (BIGRAM, f"characters {second}{third}"),
                (TRIGRAM, f"characters {first}{second}{third}"),
                (LISTED_BIGRAM, f"word {second}{third}"),
                (LISTED_TRIGRAM, f"word {first}{second}{third}"),
                (SKIP_BIGRAM, f"characters {first}…{third}"),
                (CLASS_BEFORE, f"{third} after {before}"),
                (CLASS_AFTER, f"{second} before {here}"),
                (CLASS_PAIR, f"{before} before {here}"),
            ):
                if (anchor := at - character_lag(template)) >= 0:
                    code, kind = (partial(_back, values, at) for values in (codes, kinds))
                    value = character_value(template, code, kind)
                    yield Context(template, value, anchor - 1, name)
        if self.templates & OF_SYLLABLES:
            yield from self._syllable_contexts(padded, shown, codes, classes)

        for start, end, number in self.words.automaton.matches(f" {text} "):
            # Class 1 is listed, but not a word of the corpus.
            if self._word_class(number) > 1 and 1 < end - start <= LONG_WORD:
                is_longer, word = int(end - start > 2), shown[start:end]
                name = f"{shown[start - 1]} before the word {word}"
                yield Context(BEFORE_WORD, pair(is_longer, codes[start - 1]), start - 1, name)
                name = f"{shown[end]} after the word {word}"
                yield Context(AFTER_WORD, pair(is_longer, codes[end]), end - 2, name)

    def _syllable_contexts(
        self, padded: str, shown: str, codes: Sequence[int], classes: Sequence[int]
    ) -> Iterator[Context]:
        spaces, wordhood = {}, self._keys.get(WORDHOOD_TABLE)
        for at in (at for at, character in enumerate(padded) if character == " "):
            sides = syllables.sides_of(padded, codes, classes, at)
            counted = syllables.counted_values(sides).items()
            known = (wordhood.row(*each) if wordhood else 0 for each in counted)
            spaces[at] = syllables.Space(sides, syllables.Wordhood(*known))
        for at, here in spaces.items():
            start, end = at - here.sides.left_length, at + 1 + here.sides.right_length
            before, after = (spaces.get(other, syllables.NO_SPACE) for other in (start - 1, end))
            name = f"syllables {shown[start:at]} {shown[at + 1 : end]}"
            for template, value in (
                *syllables.counted_values(here.sides).items(),
                *syllables.own_values(before, here, after),
            ):
                yield Context(template, value, at - 1, name)

    def _word_class(self, number: int) -> int:
        return self.words.automaton.value(number) & ((1 << WORD_CLASS_BITS) - 1)

    def _row(self, index: int, table: str = "rows") -> Array:
        return self.tables[table][index * ROW : (index + 1) * ROW]

    @cached_property
    def _keys(self) -> dict[str, KeyTable]:
        groups = {name: group_of(name, self.tables) for name in ("own", "shared", WORDHOOD_TABLE)}
        return {name: KeyTable(tables) for name, tables in groups.items() if tables}

    @cached_property
    def _folding(self) -> Folding:
        return Folding(self.tables["folding"])

    @cached_property
    def _classes(self) -> CharMap:
        return CharMap(self.tables["classes"], len(CLASSES))

    @cached_property
    def _usual_tags(self) -> CharMap:
        return retired.usual_tags(self.tables)

    @cached_property
    def _class_names(self) -> list[str]:
        return retired.kind_names(self.tables, self._classes, CLASSES)


def tags_of(length: int) -> list[int]:
    return [S] if length == 1 else [B, *[M] * (length - 2), E]


def word_places(length: int) -> list[tuple[int, int]]:
    """Where a word fires, from its start, and by which of its rows."""
    if length <= SHORT_WORD:
        return [((length - 1) // 2, length - 1)]
    return [(1, LONG_START), (length - 2, LONG_END)] if length <= LONG_WORD else []


def class_trigram(first: Classes, second: Classes, third: Classes) -> Classes:
    """The row of three characters' classes."""
    row: Classes = (first * CHARACTER_CLASSES + second) * CHARACTER_CLASSES + third
    return row


def _back(values: Sequence[int], at: int, places: int) -> int:
    return values[at - places] if at >= places else 0

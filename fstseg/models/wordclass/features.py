"""What the classifier knows of a span. All of it comes from a dictionary with counts.

For each of its characters and its two neighbours: how often that is alone, first, inside or last,
in all words and in rare ones; its frequency; and whether it is a numeral or ASCII. For the span:
its length, whether it begins or ends its phrase, and how common the commonest listed word across
its edges and inner gaps is, which tells when a guess would cut into a listed word.
"""

import unicodedata
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fstseg.lazy import cached_property
from fstseg.learning.corpus_arrays import code_points
from fstseg.learning.spelling import ALONE, FIRST, LAST, LONG, Spelling
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.models.wordclass.classifier import roles_of
from fstseg.runtime.constants import SCALE
from fstseg.runtime.searches.wordclass import BREAK, GRADES, LONGEST, ROLES

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

TRAITS = 17
"""Numbers that describe one character."""
WIDTH = ROLES * TRAITS + 2 * GRADES + LONGEST + 1
"""Numbers that describe one span."""

# New words resemble the rare ones, not the common ones.
_RARE = 3
# Unseen characters of these blocks still get their traits: Latin, punctuation, CJK and full width.
_ALWAYS = (*range(0x100), *range(0x2000, 0x2070), *range(0x3000, 0x3040), *range(0xFF00, 0xFF66))


@dataclass(frozen=True)
class Alphabet:
    symbols: dict[int, int]
    """From a code point, folded or not, to its row of `traits`. Row 0 is any unseen character."""
    traits: Floats

    @classmethod
    def of(cls, dictionary: Lexicon) -> "Alphabet":
        folding = dictionary.folding
        characters = sorted(dictionary.alphabet.union(folding.apply("".join(map(chr, _ALWAYS)))))
        tokens, rare = _positions(dictionary, code_points("".join(characters)))
        totals = tokens.sum(axis=1)
        traits = np.zeros((len(characters) + 2, TRAITS))
        traits[0, :4] = np.log(1 / 4)
        traits[BREAK, -1] = 1
        traits[2:, :-1] = np.column_stack(
            [
                np.log((tokens + 0.5) / (totals[:, None] + 2)),
                np.log1p(totals),
                np.log1p(rare),
                np.log1p(tokens[:, ALONE]),
                [each.isnumeric() for each in characters],
                [each.isascii() and each.isalnum() for each in characters],
            ]
        )
        # A mark that the corpus keeps inside words, as · in names, does not end a phrase.
        symbols = {
            ord(each): BREAK if _is_mark(each) and 2 * alone >= total else row
            for row, (each, alone, total) in enumerate(
                zip(characters, tokens[:, ALONE], totals, strict=True), 2
            )
        }
        symbols |= {code: symbols[to] for code, to in folding.table.items() if to in symbols}
        return cls(symbols, traits)


@dataclass(frozen=True)
class Passage:
    """A text that begins and ends with a line feed, as one dictionary sees it."""

    text: str
    dictionary: Lexicon

    @cached_property
    def alphabet(self) -> Alphabet:
        return Alphabet.of(self.dictionary)

    @cached_property
    def symbols(self) -> Integers:
        codes, places = np.unique(code_points(self.text), return_inverse=True)
        return np.array([self.alphabet.symbols.get(code, 0) for code in codes.tolist()])[places]

    @cached_property
    def matches(self) -> Integers:
        """The starts, ends and numbers of the listed words."""
        return np.array(table_of(self.dictionary).automaton.match_columns(self.text), np.int64)

    @cached_property
    def grades(self) -> Integers:
        """`classifier.grade_of` the commonest listed word across each gap."""
        starts, ends, numbers = self.matches
        costs = np.asarray(table_of(self.dictionary).automaton.values)[numbers]
        of_words = ((self.dictionary.unknown_cost - costs) // SCALE).clip(0, GRADES - 1)
        grades = np.zeros(len(self.text) + 1, np.int64)
        for offset in range(1, (ends - starts).max(initial=0)):
            across = starts + offset < ends
            starts, ends, of_words = starts[across], ends[across], of_words[across]
            np.maximum.at(grades, starts + offset, of_words)
        return grades

    def features(self, starts: Integers, length: int) -> Floats:
        """A row a span: five roles' traits, the grades at its edges and inside, its length."""
        traits, grade = self.alphabet.traits, np.eye(GRADES)
        ends = starts + length
        inner = np.zeros((len(starts), TRAITS))
        for offset in range(1, length - 1):
            inner += traits[self.symbols[starts + offset]]
        return np.hstack(
            [
                traits[self.symbols[starts - 1]],
                traits[self.symbols[starts]],
                inner,
                traits[self.symbols[ends - 1]],
                traits[self.symbols[ends]],
                grade[self.grades[starts]] + grade[self.grades[ends]],
                sum(grade[self.grades[starts + offset]] for offset in range(1, length)),
                np.eye(LONGEST + 1)[np.full(len(starts), length)],
            ]
        )

    def scores(self, starts: Integers, length: int, coefficients: Floats) -> Floats:
        """`features(starts, length) @ coefficients`, without the room that the features take."""
        roles, (edge, inside), lengths = weights_of(self.alphabet, coefficients)
        scores = lengths[length] + edge[self.grades[starts]] + edge[self.grades[starts + length]]
        for offset, role in enumerate(roles_of(length), -1):
            scores += roles[self.symbols[starts + offset], role]
        for offset in range(1, length):
            scores += inside[self.grades[starts + offset]]
        return np.asarray(scores)


def weights_of(alphabet: Alphabet, coefficients: Floats) -> tuple[Floats, Floats, Floats]:
    """One regression as look-up tables: by symbol and role, by place and grade, and by length."""
    roles, grades, lengths = np.split(coefficients, [ROLES * TRAITS, ROLES * TRAITS + 2 * GRADES])
    return alphabet.traits @ roles.reshape(ROLES, TRAITS).T, grades.reshape(2, GRADES), lengths


def _positions(dictionary: Lexicon, alphabet: NDArray[np.uint32]) -> tuple[Floats, Floats]:
    """The character position matrix: how often each character is alone, first, inside and last.

    Then the same over the rare words, apart for those of two, three and more characters.
    """
    spelling = Spelling.of(dictionary)
    tokens = spelling.tally(alphabet, spelling.counts).sum(axis=0)
    rare = spelling.tally(alphabet, np.where(spelling.counts <= _RARE, 1.0, 0.0))
    return tokens.T, np.vstack([rare[2, [FIRST, LAST]], rare[3, FIRST:], rare[LONG, FIRST:]]).T


def _is_mark(character: str) -> bool:
    return character.isspace() or unicodedata.category(character)[0] in "PZ"

"""Rough costs, in nats, of a string as text in some language.

All languages give ASCII the same cost, so that readings of the same bytes can be compared.
"""

from collections import defaultdict
from functools import cache
from itertools import pairwise
from math import log, sqrt
from string import ascii_letters, digits

from fstseg.languages.recipes.word_lists import common_words

ASCII, RARE = 3.0, 15.0
_PUNCTUATION, _INVALID = 6.5, 25.0

_COMMON_MARKS = "　、。，．・：；？！…—―‘’“”（）「」『』《》【】％～·‧"
_WIDE_FORMS = [chr(ord(character) + 0xFEE0) for character in ascii_letters + digits]


def foreign_cost(character: str) -> float:
    """For a character that is not the language's own."""
    if character.isascii():
        return ASCII
    return _INVALID if character == "\ufffd" else RARE


def cost_by_common_words(tag: str, text: str) -> float:
    """By the characters, and the pairs of them, that the language's common words hold."""
    costs = _costs(tag)
    return sum(
        costs.get(before + character) or costs.get(character) or foreign_cost(character)
        for before, character in pairwise(" " + text)
    )


@cache
def _costs(tag: str) -> dict[str, float]:
    """That of each character alone, and of the second of each pair after the first."""
    singles: dict[str, float] = defaultdict(float)
    pairs: dict[str, float] = defaultdict(float)
    for frequency, words in common_words(tag):
        weight = sqrt(frequency)  # as a file is often a word list, which favours rare words
        for word in words:
            if min(word) > "\x7f":
                for character in word:
                    singles[character] += weight
                for first, second in pairwise(word):
                    pairs[first + second] += weight
    total = sum(singles.values())
    alone = {character: log(total / weight) for character, weight in singles.items()}
    in_pair = {
        pair: min(alone[pair[1]], log(3 * singles[pair[0]] / weight))
        for pair, weight in pairs.items()
    }
    return alone | in_pair | dict.fromkeys([*_COMMON_MARKS, *_WIDE_FORMS], _PUNCTUATION)

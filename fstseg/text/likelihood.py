"""Rough costs, in nats, of bytes in no known language, and of text in any Western one."""

from functools import cache

from fstseg.languages.recipes.text_costs import ASCII, foreign_cost
from fstseg.languages.recipes.word_lists import common_words

_ANY_BYTE = 6.0

_WESTERN_LETTERS = frozenset("àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ")
_WESTERN_MARKS = frozenset("‘’“”„–—…«»°€£©®™·•¿¡ºª§\xa0")


def chance(data: bytes) -> float:
    """The cost of bytes that are in no known language."""
    return sum(ASCII if byte < 0x80 else _ANY_BYTE for byte in data)


def western(text: str) -> float:
    return sum(map(_western_cost, " " + text, text, text[1:] + " "))


def is_word(text: str, languages: tuple[str, ...]) -> bool:
    """Whether the text is a common word of one of the languages."""
    return any(text.casefold() in _accented_words(language) for language in languages)


def _western_cost(before: str, character: str, after: str) -> float:
    """Accented letters stand among plain ones, and punctuation at the edge of a word."""
    if character.lower() in _WESTERN_LETTERS:
        beside_plain = any(other.isascii() and other.isalpha() for other in (before, after))
        case_fits = character.islower() or not before.islower()
        if case_fits and (beside_plain or before == after == " "):
            return 3.0 if character.islower() else 5.0
        return 9.0
    if character in _WESTERN_MARKS:
        inside_word = before.isalpha() and after.isalpha() and character not in "’–—·\xa0"
        return 4.0 if before.isascii() and after.isascii() and not inside_word else 9.0
    return foreign_cost(character)


@cache
def _accented_words(language: str) -> frozenset[str]:
    bands = common_words(language)
    return frozenset(word for _, words in bands for word in words if not word.isascii())

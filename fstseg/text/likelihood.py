"""Rough costs, in nats, of a string as text in each language that has a legacy encoding.

All give ASCII the same cost, so that different readings of the same bytes can be compared.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from math import log
from string import ascii_letters, digits
from typing import Any

from fstseg.text.wordfreq_files import unpacked, wordfreq_file

_ASCII = 3.0
_PUNCTUATION = 6.5
_RARE = 15.0
_INVALID = 25.0
_ANY_BYTE = 6.0

_COMMON_MARKS = "　、。，．・：；？！…—―‘’“”（）「」『』《》【】％～·‧"
_WIDE_FORMS = [chr(ord(character) + 0xFEE0) for character in ascii_letters + digits]

# Thai letters in three bands of frequency; the bands' shares are about 70%, 27% and 3%.
_THAI_COSTS = {
    **dict.fromkeys("านรอกเงม่้ยัวดทีลติ", 3.2),
    **dict.fromkeys("สะหบคปแจพขชใไุู็ืำโ์ึถผศซณธษญ", 4.6),
    **dict.fromkeys("ภฐฟฉฝฮๆฯฤฎฏฑฒฆฬฌ๊๋“”‘’–…๐๑๒๓๔๕๖๗๘๙", 7.5),
}
_THAI_CONSONANTS = frozenset(map(chr, range(ord("ก"), ord("ฮ") + 1)))
_THAI_LEADING_VOWELS = frozenset("เแโใไ")
_THAI_VOWEL_MARKS = frozenset("ัิีึืุู็")
_THAI_TONE_MARKS = frozenset("่้๊๋์")

_WESTERN_LETTERS = frozenset("àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ")
_WESTERN_MARKS = frozenset("‘’“”„–—…«»°€£©®™·•¿¡ºª§\xa0")


def chance(data: bytes) -> float:
    """The cost of bytes that are in no known language."""
    return sum(_ASCII if byte < 0x80 else _ANY_BYTE for byte in data)


def chinese(text: str) -> float:
    return _character_model("zh").cost(text.translate(_simplified()))


def japanese(text: str) -> float:
    return _character_model("ja").cost(text)


def korean(text: str) -> float:
    return _character_model("ko").cost(text)


def thai(text: str) -> float:
    return sum(_thai_cost(before, character) for before, character in pairwise(" " + text))


def western(text: str) -> float:
    return sum(map(_western_cost, " " + text, text, text[1:] + " "))


def is_word(text: str, languages: tuple[str, ...]) -> bool:
    """Whether the text is a common word of one of the languages."""
    return any(text.casefold() in _accented_words(language) for language in languages)


def _other_cost(character: str) -> float:
    if character.isascii():
        return _ASCII
    return _INVALID if character == "\ufffd" else _RARE


def _thai_cost(before: str, character: str) -> float:
    """Marks sit on a consonant, and a leading vowel comes before one."""
    if character in _THAI_VOWEL_MARKS or before in _THAI_LEADING_VOWELS:
        carrier = before if character in _THAI_VOWEL_MARKS else character
        if carrier not in _THAI_CONSONANTS:
            return _RARE
    elif character in _THAI_TONE_MARKS:
        if before not in _THAI_CONSONANTS and before not in _THAI_VOWEL_MARKS:
            return _RARE
    elif before.isascii() and before.isalpha() and not character.isascii():
        return _RARE
    return _THAI_COSTS.get(character) or _other_cost(character)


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
    return _other_cost(character)


@dataclass(frozen=True)
class _CharacterModel:
    alone: dict[str, float]
    in_pair: dict[str, float]
    """The cost of the second character after the first, for pairs found in words."""

    def cost(self, text: str) -> float:
        return sum(
            self.in_pair.get(before + character)
            or self.alone.get(character)
            or _other_cost(character)
            for before, character in pairwise(" " + text)
        )


@cache
def _character_model(language: str) -> _CharacterModel:
    singles: dict[str, float] = defaultdict(float)
    pairs: dict[str, float] = defaultdict(float)
    # After a header, wordfreq lists words in bands, each a hundredth of a decade rarer.
    for band, words in enumerate(_wordfreq_table(f"small_{language}")[1:]):
        weight = 10 ** (-band / 200)  # the root of the frequency, as word lists favour rare words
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
    alone |= dict.fromkeys([*_COMMON_MARKS, *_WIDE_FORMS], _PUNCTUATION)
    return _CharacterModel(alone, in_pair)


@cache
def _accented_words(language: str) -> frozenset[str]:
    bands = _wordfreq_table(f"small_{language}")[1:]
    return frozenset(word for words in bands for word in words if not word.isascii())


@cache
def _simplified() -> dict[int, str]:
    return dict(_wordfreq_table("_chinese_mapping"))


def _wordfreq_table(name: str) -> Any:
    return unpacked(wordfreq_file(f"{name}.msgpack.gz"))

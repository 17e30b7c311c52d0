"""Cutting a line into runs of one language each."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from fstseg.languages.detection import (
    FALLBACK,
    SCRIPT_MARKS,
    guessed,
    language_by_marks,
    language_in,
    marks,
    telling_marks,
)
from fstseg.languages.record import Language
from fstseg.text.scripts import SCRIPTS, count_in

_ANY_SCRIPT = sum(SCRIPT_MARKS.values())
_SCRIPT_OF = {mark: script for script, mark in SCRIPT_MARKS.items()}

_SAMPLE_LENGTH = 300
# The mean length of what lies between spaces, past which a line has lost most of them. Text that
# was typed as one piece, such as a hashtag, is mostly in small letters of ASCII.
_RUN_ON, _RUN_ON_IF_PLAIN = 20, 9


class Run(NamedTuple):
    end: int
    language: Language | None
    """None where the words are plain without a dictionary."""


def runs_of(line: str, presumed: Language | None = None) -> list[Run]:
    """Digits, punctuation and the words of alphabets go with the unspaced text around them."""
    found = marks().union(line)
    if not found:
        return [Run(len(line), _alphabetic_language(line[:_SAMPLE_LENGTH], presumed))]
    if script := _SCRIPT_OF.get(found):  # one script, and no letter that tells its language
        return [Run(len(line), language_in(script, line, presumed))]
    languages = {
        mark: language_in(script, line, presumed)
        for mark, script in _SCRIPT_OF.items()
        if mark & found
    }
    # Kana are Japanese even in a Chinese line.
    languages |= {mark: language for mark, language in telling_marks() if mark & found}
    first, *others = languages.values()
    if all(each is first for each in others):
        return [Run(len(line), first)]
    return list(_runs(line, languages))


def settled_language(found: int) -> Language | None:
    """That of the one run of every line whose letters have just these `marks`, if there is one."""
    script = _SCRIPT_OF.get(found & _ANY_SCRIPT)
    return language_by_marks(script, found) if script else None


def _runs(line: str, languages: dict[int, Language | None]) -> Iterator[Run]:
    """`languages` are by mark. Of a letter's marks, the last there decides."""
    letters = marks().values(line)
    language_of = {
        found: next(each for mark, each in reversed(languages.items()) if mark & found)
        for found in set(letters) - {0}
    }
    current, after_letter = None, 0
    for at, found in enumerate(letters):
        if found:
            if current and language_of[found] is not current:
                border = _border(line[after_letter:at], current.scripts[0])
                yield Run(after_letter + border, current)
            current, after_letter = language_of[found], at + 1
    yield Run(len(line), current)


def _border(between: str, script: str) -> int:
    """Where what lies between two scripts is parted: at its last space, or else before a number.

    A number is mostly followed by what it counts. No grammar's match is ever cut.
    """
    if spaces := list(re.finditer(r"\s+", between)):
        start = spaces[-1].end()
    else:
        start = 0 if between[-1:].isdecimal() else len(between)
    while start < len(between) and _clings(between[start], script if not spaces else ""):
        start += 1
    return start


def _clings(character: str, script: str) -> bool:
    """Whether it belongs to the letter before it."""
    is_own_sign = count_in(SCRIPTS.get(script, ()), character) and not character.isdecimal()
    return bool(is_own_sign) or unicodedata.category(character) in ("Mn", "Mc", "Me", "Cf", "Lm")


def _alphabetic_language(line: str, presumed: Language | None) -> Language | None:
    """A dictionary is needed only to join syllables, or to split text that has lost its spaces."""
    if not any(map(str.isalpha, line)):
        return None
    language = guessed(line, presumed).language
    if language and language.joins_syllables:
        return language
    if language is FALLBACK and not "".join(filter(str.isalpha, line)).isascii():
        return None  # it is some other language, whose words that dictionary lacks
    pieces = line.split()
    longest_mean = _RUN_ON_IF_PLAIN if line.isascii() and line.islower() else _RUN_ON
    is_run_on = len(pieces) == 1 or sum(map(len, pieces)) > longest_mean * len(pieces)
    return language if is_run_on else None

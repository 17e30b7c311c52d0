"""Which language a text is in, by its letters."""

import unicodedata
from collections import Counter
from typing import NamedTuple

from fstseg.languages.record import Language
from fstseg.languages.registry import LANGUAGES
from fstseg.text.scripts import LETTER_WEIGHTS, SCRIPTS, count_in, letters_by_script

UNSPACED_SCRIPTS = {
    script: each.scripts[0] for each in LANGUAGES if not each.is_spaced for script in each.scripts
}
"""Those that are written without spaces, each with the main script that it is written with."""

UNSPACED = tuple(span for name in UNSPACED_SCRIPTS for span in SCRIPTS[name])

FALLBACK = next(each for each in LANGUAGES if "Latin" in each.scripts)
"""What Latin text is taken for when nothing tells its language, and a text that has no letters."""


class Guess(NamedTuple):
    script: str
    """Its name, or the empty string for one that fstseg does not know."""
    language: Language | None


def guessed(text: str) -> Guess:
    """By the script with the most letters. Latin words are common in any unspaced text."""
    letters: Counter[str] = Counter()
    for name, count in letters_by_script(text).items():
        letters[UNSPACED_SCRIPTS.get(name, name)] += count * LETTER_WEIGHTS.get(name, 1)
    if not letters.keys().isdisjoint(UNSPACED_SCRIPTS):
        del letters["Latin"]
    script = max(letters, key=letters.__getitem__, default="Latin")
    likelier = (each for each in _writing(script) if each.is_likelier and each.is_likelier(text))
    return Guess(script, _told(script, text) or next(likelier, None) or _usual(script))


def unspaced_language(text: str) -> Language | None:
    """That of the unspaced script with the most characters, if the text has any."""
    characters: Counter[str] = Counter()
    for name, main in UNSPACED_SCRIPTS.items():
        characters[main] += count_in(SCRIPTS[name], text)
    [(script, count)] = characters.most_common(1)
    return (_told(script, text) or _usual(script)) if count else None


def _writing(script: str) -> list[Language]:
    return [each for each in LANGUAGES if each.scripts[0] == script]


def _usual(script: str) -> Language | None:
    return next(iter(_writing(script)), None)


def _told(script: str, text: str) -> Language | None:
    """The first language of the script that has enough of its telling letters in the text."""
    written = Counter(unicodedata.normalize("NFC", text).lower())
    for language in _writing(script):
        telling = sum(written[letter] for letter in language.telling_letters)
        if telling and language.one_letter_in * telling > count_in(SCRIPTS[script], text):
            return language
    return None

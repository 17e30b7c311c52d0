"""Which language a text is in, by its letters and, where those leave it open, by its words."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from fstseg.languages.record import Language
from fstseg.languages.registry import LANGUAGES
from fstseg.runtime.arrays import runs_of
from fstseg.runtime.tables.charmap import CharMap
from fstseg.storage.cache import cached, code_of
from fstseg.storage.table_file import Contents
from fstseg.text.scripts import LETTER_WEIGHTS, SCRIPTS, codes_of, count_in, letters_by_script

UNSPACED_SCRIPTS = {
    script: each.scripts[0] for each in LANGUAGES if not each.is_spaced for script in each.scripts
}
"""Those that are written without spaces, each with the main script that it is written with."""

UNSPACED = tuple(span for name in UNSPACED_SCRIPTS for span in SCRIPTS[name])

FALLBACK = next(each for each in LANGUAGES if "Latin" in each.scripts)
"""What Latin text is taken for when nothing tells its language, and a text that has no letters."""

# What `marks` says of a letter: its script, if only a dictionary can cut that into words; and for
# a language that shares such a script, whether the letter tells it or is foreign to it.
_NEEDING = [each for each in LANGUAGES if each.needs_dictionary]
SCRIPT_MARKS = {
    script: 1 << bit for bit, script in enumerate(dict.fromkeys(x.scripts[0] for x in _NEEDING))
}
_TELLING_MARKS = {
    language.tag: 1 << (len(SCRIPT_MARKS) + 2 * number)
    for number, language in enumerate(each for each in _NEEDING if each.foreign_letters)
}
_FOREIGN_MARKS = {tag: mark << 1 for tag, mark in _TELLING_MARKS.items()}
MARK_LIMIT = 1 << (len(SCRIPT_MARKS) + 2 * len(_TELLING_MARKS))

_PLAINLY = 4.0  # nats of evidence. It was chosen on clauses of Chinese and Japanese corpora.
_SIGNS = "ำຳﾞﾟ"  # Unicode counts these as letters, but no cluster begins with one


class Guess(NamedTuple):
    script: str
    """Its name, or the empty string for one that fstseg does not know."""
    language: Language | None


def guessed(text: str, presumed: Language | None = None) -> Guess:
    """By the script with the most letters. Latin words are common in any unspaced text."""
    letters: Counter[str] = Counter()
    for name, count in ({} if text.isascii() else letters_by_script(text)).items():
        letters[UNSPACED_SCRIPTS.get(name, name)] += count * LETTER_WEIGHTS.get(name, 1)
    if not letters.keys().isdisjoint(UNSPACED_SCRIPTS):
        del letters["Latin"]
    script = max(letters, key=letters.__getitem__, default="Latin")
    return Guess(script, language_in(script, text, presumed))


def language_in(script: str, text: str, presumed: Language | None = None) -> Language | None:
    """That of the text's letters in one script. If nothing tells, it is the one `presumed`."""
    if text.isascii() and (presumed is None or presumed.evidence is None):
        return next(iter(_writing(script)), None)
    found = marks().union(text)
    if language := language_by_marks(script, found):
        return language
    if script not in SCRIPT_MARKS and (language := _told(script, text)):
        return language
    for language in _writing(script):
        nats = language.evidence(text) if language.evidence else 0
        if nats > _PLAINLY or (language is presumed and language.evidence and nats > -_PLAINLY):
            return language
    if presumed in _writing(script) and presumed and not presumed.evidence:
        return presumed
    return next(iter(_writing(script)), None)


@cache
def language_by_marks(script: str, found: int) -> Language | None:
    """That of every text whose letters have just these `marks`, if they settle it."""
    if script not in SCRIPT_MARKS:
        return None
    usual, *others = _writing(script)
    for language in others:
        is_told = bool(found & _TELLING_MARKS.get(language.tag, 0))
        is_ruled_out = bool(found & _FOREIGN_MARKS.get(language.tag, 0))
        if is_told == is_ruled_out:
            return None
        if is_told:
            return language
    return usual


def telling_marks() -> Iterator[tuple[int, Language]]:
    """The mark of the letters that only one language writes, with that language."""
    return ((_TELLING_MARKS[each.tag], each) for each in _NEEDING if each.foreign_letters)


def unspaced_language(text: str) -> Language | None:
    """That of the unspaced script with the most characters, if the text has any."""
    characters: Counter[str] = Counter()
    for name, main in UNSPACED_SCRIPTS.items():
        characters[main] += count_in(SCRIPTS[name], text)
    [(script, count)] = characters.most_common(1)
    return (_told(script, text) or _writing(script)[0]) if count else None


def languages_in(text: str) -> list[Language]:
    """One for each script that has a twentieth of the letters, as in a dictionary or a corpus."""
    letters = letters_by_script(text)
    scripts = (name for name, count in letters.most_common() if 20 * count > letters.total())
    found = (
        _told(name, text) or _writing(name)[0] if name in SCRIPT_MARKS else language_in(name, text)
        for name in dict.fromkeys(UNSPACED_SCRIPTS.get(each, each) for each in scripts)
    )
    return [each for each in found if each]


@cache
def marks() -> CharMap:
    """Each letter's marks. Those of a line's letters together mostly settle its language."""
    sources = code_of("languages", "text/scripts.py")
    return cached("marks", sources, _compile, lambda it: CharMap(it.tables["runs"], MARK_LIMIT))


def _compile() -> Contents:
    found: dict[int, int] = {}
    for language in _NEEDING:
        codes = (code for script in language.scripts for code in codes_of(SCRIPTS[script]))
        letters = (code for code in codes if chr(code).isalpha() and chr(code) not in _SIGNS)
        found |= dict.fromkeys(letters, SCRIPT_MARKS[language.scripts[0]])
    for language in _NEEDING:
        if language.foreign_letters:
            for code in found.keys() & map(ord, language.telling_letters):
                found[code] |= _TELLING_MARKS[language.tag]
            for code in found.keys() & map(ord, language.foreign_letters()):
                found[code] |= _FOREIGN_MARKS[language.tag]
    return Contents({}, {"runs": runs_of(found)})


@cache
def _writing(script: str) -> list[Language]:
    """The script's usual language, then the others that a text can show to be its own."""
    sharing = [each for each in LANGUAGES if each.scripts[0] == script]
    return sharing[:1] + [each for each in sharing[1:] if each.telling_letters]


def _told(script: str, text: str) -> Language | None:
    """The first language of the script that has enough of its telling letters in the text."""
    written = unicodedata.normalize("NFC", text).lower()
    for language in _writing(script):
        telling = sum(map(written.count, set(written).intersection(language.telling_letters)))
        if telling and language.one_letter_in * telling > count_in(SCRIPTS[script], text):
            return language
    return None

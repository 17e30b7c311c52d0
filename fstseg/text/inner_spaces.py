"""Where spaces part syllables and not words, lists and corpora write another mark inside words."""

import re
from collections.abc import Iterable
from itertools import islice

from fstseg.languages.detection import guessed
from fstseg.text.unspaced import UNSPACED

_JUDGED_WORDS = 2_000
_ADDRESS = re.compile(r"@|://|^#|^www\.")


def inner_space_mark(words: Iterable[str]) -> str | None:
    """The mark that stands for a space in the language of these words, if it has one."""
    sample = list(islice(words, _JUDGED_WORDS))
    # One quoted name in another script would decide what language the rest is taken for.
    spaced = [word for word in sample if not UNSPACED.search(word)]
    language = guessed(" ".join(spaced if 2 * len(spaced) > len(sample) else sample)).language
    return language.inner_space if language and language.inner_space != " " else None


def with_inner_spaces(mark: str, word: str) -> str:
    """`học_sinh` as `học sinh`. A mark in an emoticon or an address is the word's own."""
    parts = word.split(mark)
    are_syllables = all(any(map(str.isalnum, part)) for part in parts)
    return " ".join(parts) if are_syllables and not _ADDRESS.search(word) else word

"""The languages that come from one of wordfreq's lists alone."""

import re
from collections.abc import Callable
from pathlib import Path

from fstseg.lexicon.recipes.english import english
from fstseg.lexicon.recipes.lists import frequency_bands
from fstseg.lexicon.shape_estimation import shape_of
from fstseg.lexicon.spelling_model import SpellingModel
from fstseg.lexicon.table import WordTable
from fstseg.text.equivalents import respelled
from fstseg.text.folding import Folding, width_and_case

# wordfreq gives frequencies. As counts in this many words, they merge sensibly with a user's.
_TOTAL = 1e8

_KATAKANA_WORD = re.compile("[ァ-ヺー]{3,}")
_KANJI_PAIR = re.compile("[\u3400-\u9fff]{2}")
_RARE = 30
_LOANWORD_NATS, _KANJI_NATS = 2.0, 3.0


def current(language: str, path: Path) -> WordTable:
    counts = {
        word: _TOTAL * frequency
        for frequency, words in frequency_bands(path)
        for word in words
        if word and word == word.strip()
    }
    # The lists spell every apostrophe as the straight one.
    folding = Folding.of(width_and_case().table, {ord("’"): ord("'")})
    table = WordTable(
        zip(respelled("\n".join(counts)).split("\n"), counts.values(), strict=True), folding
    )
    return _FINISHES[language](table) if language in _FINISHES else table


def _german(table: WordTable) -> WordTable:
    """The list spells ß as ss, and folding never changes a length."""
    sharp = {word.replace("ss", "ß"): count for word, count in table.counts.items() if "ss" in word}
    return WordTable.of_folded(table.counts | sharp, table.folding)


def _japanese(table: WordTable) -> WordTable:
    rare = [word for word, count in table.counts.items() if count < _RARE]
    shapes = [
        shape_of(list(filter(_KATAKANA_WORD.fullmatch, rare)), nats=_LOANWORD_NATS, longest=12),
        shape_of(list(filter(_KANJI_PAIR.fullmatch, rare)), nats=_KANJI_NATS, longest=2),
    ]
    table.spelling_model = SpellingModel.of(shapes, table.folding)
    return table


_FINISHES: dict[str, Callable[[WordTable], WordTable]] = {
    "de": _german,
    "en": english,
    "ja": _japanese,
}

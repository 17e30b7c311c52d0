"""Corpora do not space their text as writers do, and a model should meet what writers type."""

import re
import unicodedata
from dataclasses import replace
from itertools import compress

from fstseg.text.boundary import Boundary
from fstseg.text.scripts import LATIN, character_class
from fstseg.text.sentence import Sentence
from fstseg.text.unspaced import UNSPACED

_INSIDE_LATIN = re.compile(f"{character_class(LATIN)}(?={character_class(LATIN)})")
_LONE_MARK = re.compile(r"(?<!\S)(?:[^\w\s]|\.{3})(?!\S)")
_CLOSING = ",.:;?!%…"
_ONE_IN = 8  # enough to learn from; tokenized text gets segmented too
_TOKEN_ALONE = bytes([Boundary.YES, Boundary.YES])


def as_typed(sentence: Sentence) -> Sentence:
    if " " not in sentence.text:
        return _with_latin_words_apart(sentence)
    # A sentence's fate depends on no other, so that an update equals training on both corpora.
    if len(sentence.text) % _ONE_IN == 0 and _is_tokenized(sentence):
        return _with_marks_attached(sentence)
    return sentence


def _with_latin_words_apart(sentence: Sentence) -> Sentence:
    """A corpus of Chinese, say, has lost the space in `Star Wars` with those that it added."""
    text, boundaries = sentence.text, sentence.boundaries
    gaps = (match.end() for match in _INSIDE_LATIN.finditer(text))
    cuts = [gap for gap in gaps if boundaries[gap] == Boundary.YES]
    if not cuts or not UNSPACED.search(text):
        return sentence
    for cut in reversed(cuts):
        text, boundaries = f"{text[:cut]} {text[cut:]}", boundaries[: cut + 1] + boundaries[cut:]
    return replace(sentence, text=text, boundaries=boundaries)


def _is_tokenized(sentence: Sentence) -> bool:
    """Whether every boundary has a space, even before a comma."""
    text = f" {sentence.text} "
    cuts = (gap for gap, mark in enumerate(sentence.boundaries) if mark != Boundary.NO)
    return all(" " in text[gap : gap + 2] for gap in cuts)


def _with_marks_attached(sentence: Sentence) -> Sentence:
    """From `( tôi ) ,` to `(tôi),`, with the same words."""
    text, boundaries = sentence.text, sentence.boundaries
    kept, is_quoting = [True] * (len(text) + 1), False
    for match in _LONE_MARK.finditer(text):
        mark = text[match.start()]
        category = unicodedata.category(mark)
        is_quoting ^= mark == '"'
        opens = category in ("Ps", "Pi") or (mark == '"' and is_quoting)
        closes = category in ("Pe", "Pf") or mark in _CLOSING or (mark == '"' and not is_quoting)
        for space, goes in ((match.start() - 1, closes), (match.end(), opens)):
            if (goes or mark == "/") and 0 < space < len(text) - 1:
                kept[space] = boundaries[space : space + 2] != _TOKEN_ALONE
    return replace(
        sentence, text="".join(compress(text, kept)), boundaries=bytes(compress(boundaries, kept))
    )

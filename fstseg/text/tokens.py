"""A word, and where it stands in its text."""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any, NamedTuple


class Token(NamedTuple):
    """A word and its place in the original text: `original[start:end] == text`.

    Attributes:
        text: The word as it was written, not folded.
        start: The offset of its first character, in code points.
        end: The offset just past its last.
    """

    text: str
    start: int
    end: int


class Word(NamedTuple):
    """A word with its part of speech. Made by `Segmenter.tag`.

    Attributes:
        text: The word as it was written.
        start: The offset of its first character, in code points.
        end: The offset just past its last.
        tag: Its part of speech, in the terms of the dictionary or the corpus.
        lemma: Its dictionary form, or `text` where none is known.
        features: A MeCab dictionary's fields, by name; None for one that the entry lacks. With an
            analyser, `analyses` has all of the word's, the best first. Other models have none.
    """

    text: str
    start: int
    end: int
    tag: str
    lemma: str
    features: Mapping[str, Any]


def tokens_of(text: str, ends: Iterable[int], *, keep_whitespace: bool = False) -> list[Token]:
    tokens = (Token(text[start:end], start, end) for start, end in pairwise((0, *ends)))
    return [token for token in tokens if keep_whitespace or not token.text.isspace()]

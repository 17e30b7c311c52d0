"""The one place where text becomes labels.

A label is the character's code point, so `pynini.accep(..., token_type="utf8")` composes with our
machines. Text never goes through pynini's string syntax, which gives `[`, `]` and `\\` a meaning.
"""

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeGuard

if TYPE_CHECKING:
    import pynini

EPSILON = 0

NUL = sys.maxunicode + 1
"""U+0000, whose code point is taken by epsilon. It is the last label that is a character."""

BOUNDARY = sys.maxunicode + 2
"""The end of a word. No text can produce this label."""

JOIN = BOUNDARY + 16
"""Between the stages of a cascade: the gap that it stands in may not be cut."""

PRICED = JOIN + 1
"""The end of an offered word, whose cost has been paid."""

SPARED = JOIN + 2
"""The end of a user's word, which no grammar may ban."""

VARIANT = JOIN + 3
"""n of these before a folded character stand for the n-th character that folds to it."""

RESPELLED = JOIN + 4
"""A run of these after a character says which of its equivalent spellings the text had."""

MARK_NAMES = {
    BOUNDARY: "<w>",
    JOIN: "<join>",
    PRICED: "<priced>",
    SPARED: "<spared>",
    VARIANT: "<variant>",
    RESPELLED: "<respelled>",
}


def label(character: str) -> int:
    return ord(character) or NUL


def labels(text: str) -> tuple[int, ...]:
    return tuple(map(label, text))


def spell(sequence: Iterable[int]) -> str:
    """The inverse of `labels`."""
    return "".join("\0" if each == NUL else chr(each) for each in sequence)


def is_machine(value: object) -> TypeGuard["pynini.Fst"]:
    """Without importing pynini: whoever holds a machine has done that."""
    library = sys.modules.get("pynini")  # None also where a program has barred it
    return library is not None and isinstance(value, library.Fst)

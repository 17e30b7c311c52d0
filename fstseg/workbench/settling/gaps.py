"""A text's gaps: a `Boundary` before each character, and one at the end."""

import re
from collections.abc import Iterable
from itertools import pairwise

from fstseg.segmenter.segmenter import Segmenter
from fstseg.text.boundary import Boundary
from fstseg.text.sentence import Sentence

_MARKS = {Boundary.YES: "|", Boundary.NO: "-", Boundary.UNKNOWN: "?"}
_BOUNDARIES = {mark: boundary for boundary, mark in _MARKS.items()}
_SPECIAL = re.compile(r"[-| ?/&\\]")


def gaps_by(segmenter: Segmenter, text: str) -> bytes:
    return Sentence.of(segmenter.segment(text, keep_whitespace=True)).boundaries


def gaps_inside(words: Iterable[str]) -> bytes:
    """Those of a reading, without its two edges."""
    return bytes([Boundary.YES]).join(bytes([Boundary.NO]) * (len(word) - 1) for word in words)


def cut_at(text: str, inside: bytes) -> tuple[str, ...]:
    """The inverse of `gaps_inside`."""
    cuts = (at for at, gap in enumerate(inside, 1) if gap == Boundary.YES)
    return tuple(text[start:end] for start, end in pairwise((0, *cuts, len(text))))


def as_marks(gaps: bytes) -> str:
    return "".join(_MARKS[Boundary(gap)] for gap in gaps)


def from_marks(marks: str) -> bytes:
    return bytes(_BOUNDARIES[mark] for mark in marks)


def as_partial(text: str, gaps: bytes) -> str:
    """A line of KyTea's partial annotation, which has no place for whitespace at its ends."""
    start, end = len(text) - len(text.lstrip()), len(text.rstrip())
    marks = as_marks(gaps[start + 1 : end]).replace("?", " ") + "\n"
    characters = ("\\" + each if _SPECIAL.match(each) else each for each in text[start:end])
    return "".join(map(str.__add__, characters, marks))

"""Guo's alphabet: what counts as one symbol of a text, so that no word starts or ends inside it."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from fstseg.errors import require_choice
from fstseg.languages.detection import unspaced_language
from fstseg.languages.registry import CLUSTER_GRAMMARS
from fstseg.lexicon.lexicon import Lexicon
from fstseg.rules.grammar import Grammar, default_grammars
from fstseg.rules.native import native_rules
from fstseg.runtime.engine import Engine
from fstseg.runtime.search import Search
from fstseg.text.boundary import Boundary
from fstseg.theory.shapes import Span

UNITS = ("cluster", "codepoint", "token")

_GLUED = bytes([Boundary.NO])


class Alphabet:
    """The symbols of one unit. A run of whole symbols has the same symbols wherever it stands.

    `text` decides once whether letters are glued under a Latin dictionary, as in `segment`.
    """

    def __init__(self, unit: str, lexicon: Lexicon, text: str = "") -> None:
        require_choice("unit", unit, UNITS)
        self._engine = None
        if unit != "codepoint":
            gluing = _gluing_grammars(lexicon)
            if unit == "cluster":
                gluing = [each for each in gluing if each.name in CLUSTER_GRAMMARS]
            elif not unspaced_language(text):
                gluing = [each for each in gluing if not each.needs_unspaced]
            self._engine = _gluing_engine(tuple(gluing))

    def inner_positions(self, text: str) -> set[int]:
        """The positions inside symbols. Each whitespace character is a symbol of its own."""
        gaps = self._engine.gaps(text) if self._engine else b""
        inner, at = set(), gaps.find(_GLUED)
        while at >= 0:
            if not text[at - 1 : at + 1].isspace():
                inner.add(at)
            at = gaps.find(_GLUED, at + 1)
        return inner

    def spans(self, text: str, lexicon: Lexicon) -> tuple[list[Span], list[Span]]:
        """The listed words that are made of whole symbols, and the symbols."""
        words, positions = lexicon.spans(text), range(len(text) + 1)
        if not (inner := self.inner_positions(text)):
            return words, list(pairwise(positions))
        return (
            [span for span in words if inner.isdisjoint(span)],
            list(pairwise(at for at in positions if at not in inner)),
        )

    def blocks(self, text: str, lexicon: Lexicon) -> list[str]:
        """`text` cut at every position that neither a word nor a symbol spans."""
        if not (inner := self.inner_positions(text)):
            return lexicon.blocks(text)
        points, reach = [], 0
        ends = dict(sorted(span for span in lexicon.spans(text) if inner.isdisjoint(span)))
        for at in range(len(text) + 1):
            if at >= reach and at not in inner:
                points.append(at)
            reach = max(reach, ends.get(at, 0))
        return [text[start:end] for start, end in pairwise(points)]


@lru_cache(maxsize=4)
def _gluing_grammars(lexicon: Lexicon) -> list[Grammar]:
    """Choosing them takes longer than analyzing a line."""
    return [each for each in default_grammars(lexicon) if each.effect == "glue"]


@lru_cache(maxsize=8)
def _gluing_engine(grammars: Iterable[Grammar]) -> Engine:
    always = [replace(each, needs_unspaced=False) for each in grammars]
    return Engine(native_rules(always), Search())

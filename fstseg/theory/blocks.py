"""Stretches of text that can be tokenized apart from one another."""

from dataclasses import dataclass
from itertools import pairwise

from fstseg.lexicon.lexicon import Lexicon
from fstseg.theory.alphabet import Alphabet
from fstseg.theory.shapes import Ends, Shape, Span


@dataclass(frozen=True, eq=False, slots=True)
class Block:
    """Text between two positions that no listed word spans.

    On a complete dictionary a block is a critical fragment. On another it may hold several, as a
    word that leads nowhere can span a critical point, and still decide FT or BT.
    """

    text: str
    shape: Shape
    unlisted: frozenset[Span] = frozenset()
    """The symbols that are words only by completion."""

    @classmethod
    def of(
        cls,
        text: str,
        lexicon: Lexicon,
        alphabet: Alphabet,
        *,
        complete: bool,
        kind: type[Shape] = Shape,
    ) -> "Block":
        spans, symbols = alphabet.spans(text, lexicon)
        spaces = [(start, end) for start, end in symbols if text[start:end].isspace()]
        unlisted = frozenset(symbols if complete else ()).difference(spans, spaces)
        return cls(text, kind.of(len(text), unlisted.union(spans), spaces), unlisted)

    def fragments(self) -> list[tuple[int, "Block"]]:
        """The critical fragments of a block that has a tokenization, each with its offset."""
        if self.shape.critical_points == (0, len(self.text)):
            return [] if self.text.isspace() else [(0, self)]
        return [
            (start, Block(self.text[start:end], self.shape.between(start, end)))
            for start, end in pairwise(self.shape.critical_points)
            if not self.text[start:end].isspace()
        ]


def words_of(text: str, ends: Ends) -> tuple[str, ...]:
    """The words of one tokenization, without its whitespace."""
    pieces = (text[start:end] for start, end in pairwise((0, *ends)))
    return tuple(piece for piece in pieces if not piece.isspace())


def blocks_of(
    text: str, lexicon: Lexicon, alphabet: Alphabet, *, complete: bool, engine: str
) -> list[Block]:
    kind = _kind_of_shape(engine)
    pieces = alphabet.blocks(text, lexicon)
    distinct = {
        each: Block.of(each, lexicon, alphabet, complete=complete, kind=kind)
        for each in set(pieces)
    }
    return [distinct[piece] for piece in pieces]


def _kind_of_shape(engine: str) -> type[Shape]:
    if engine == "native":
        return Shape
    from fstseg.theory.machine_shapes import MachineShape

    return MachineShape

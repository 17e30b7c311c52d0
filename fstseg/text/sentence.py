"""A sentence of a segmented corpus."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Self

from fstseg.text.boundary import Boundary
from fstseg.text.equivalents import Spellings

_YES, _NO = bytes([Boundary.YES]), bytes([Boundary.NO])
_KNOWN_WORD = re.compile(b"%b%b*(?=%b)" % (_YES, _NO, _YES))
_WHITESPACE = re.compile(r"\s")
_WORD_OR_MARGIN = re.compile(r"\S(?:.*\S)?|\s+", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Sentence:
    """Raw text, and what the corpus says of each gap in it."""

    text: str
    """Holds whitespace only where the corpus says that the original did."""

    boundaries: bytes
    """A `Boundary` before each character and one at the end. Both ends are YES."""

    line: int = field(default=0, compare=False)
    """Where the sentence starts in its file, counting from 1."""

    tags: tuple[str, ...] | None = field(default=None, compare=False)
    """One for each of `words`, perhaps empty, if the corpus has any and `keep_tags` asks."""

    lemmas: tuple[str, ...] | None = field(default=None, compare=False)
    """Likewise."""

    xpos: tuple[str, ...] | None = field(default=None, compare=False)
    """Likewise, a treebank's own tags. Its `tags` are the universal ones, where it has them."""

    @classmethod
    def of(cls, words: Iterable[str], line: int = 0) -> Self:
        """Join the words. Whitespace, alone or at the edge of a word, is a token of its own."""
        tokens = list(words)
        text = "".join(tokens)
        if _WHITESPACE.search(text):
            tokens = [token for word in tokens for token in _WORD_OR_MARGIN.findall(word)]
        return cls(text, b"".join(map(_boundaries_before, map(len, tokens))) + _YES, line)

    def annotated(
        self, tags: Iterable[str], lemmas: Iterable[str] = (), xpos: Iterable[str] = ()
    ) -> Self:
        """With a tag and a lemma for each word. A kind that no word has stays None."""
        tags, lemmas, xpos = tuple(tags), tuple(lemmas), tuple(xpos)
        return replace(
            self,
            tags=tags if any(tags) else None,
            lemmas=lemmas if any(lemmas) else None,
            xpos=xpos if any(xpos) else None,
        )

    def in_usual_spelling(self, spellings: Spellings) -> Self:
        """As a segmenter with these equivalent spellings will see it."""
        usual, origins, joined = spellings.native.apply(self.text)
        if usual == self.text:
            return self
        boundaries = bytearray(map(self.boundaries.__getitem__, origins))
        for gap in joined:
            boundaries[gap] = Boundary.NO
        for space in _WHITESPACE.finditer(usual):
            if not self.text[origins[space.start()]].isspace():  # it is of zero width
                boundaries[space.start()] = boundaries[space.end()] = Boundary.YES
        respelled = replace(self, text=usual, boundaries=bytes(boundaries))
        # A corpus may cut inside what respelling joins, and then its tags no longer fit.
        fits = self.tags is None or len(respelled.spans) == len(self.tags)
        return respelled if fits else respelled.annotated(())

    @property
    def words(self) -> list[str]:
        """The tokens other than whitespace; in partial annotation, those that are certain."""
        text = self.text
        spans = map(re.Match.span, _KNOWN_WORD.finditer(self.boundaries))
        return [word for start, end in spans if (word := text[start:end].strip())]

    @property
    def spans(self) -> list[tuple[int, int]]:
        """The start and end of each of `words`."""
        spans = map(re.Match.span, _KNOWN_WORD.finditer(self.boundaries))
        return [(start, end) for start, end in spans if self.text[start:end].strip()]

    @property
    def is_partial(self) -> bool:
        """Whether any gap is left unknown."""
        return Boundary.UNKNOWN in self.boundaries


@lru_cache(maxsize=64)
def _boundaries_before(length: int) -> bytes:
    """The gap before each character of a word."""
    return _YES + _NO * (length - 1) if length else b""

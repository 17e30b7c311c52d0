"""A training corpus as flat arrays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fstseg.lazy import cached_property
from fstseg.text.boundary import Boundary
from fstseg.text.corpus import Sentence
from fstseg.text.folding import Folding


@dataclass(frozen=True)
class CorpusArrays:
    """The folded sentences in one text, with a line feed before each and after the last."""

    text: str
    gaps: NDArray[np.uint8]
    """The Boundary before each character, and one at the end."""

    @classmethod
    def of(cls, sentences: Sequence[Sentence], folding: Folding) -> "CorpusArrays":
        text = "".join(f"\n{sentence.text}" for sentence in sentences) + "\n"
        edge = bytes([Boundary.YES])
        gaps = b"".join([edge, *(sentence.boundaries for sentence in sentences), edge])
        return cls(folding.apply(text), np.frombuffer(gaps, np.uint8))

    @cached_property
    def codes(self) -> NDArray[np.uint32]:
        return code_points(self.text)

    @cached_property
    def is_character(self) -> NDArray[np.bool_]:
        """False at whitespace, the line feeds between sentences included."""
        return ~np.isin(self.codes, [ord(each) for each in set(self.text) if each.isspace()])

    @cached_property
    def is_single_space(self) -> NDArray[np.bool_]:
        """True at a space between two characters."""
        between = np.roll(self.is_character, 1) & np.roll(self.is_character, -1)
        return np.asarray(between & (self.codes == ord(" ")))


def code_points(text: str) -> NDArray[np.uint32]:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)

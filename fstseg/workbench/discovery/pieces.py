"""A raw text as a dictionary cuts it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import regex
from numpy.typing import NDArray

from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.models.unigram.model import Unigram
from fstseg.rules.grammar import NAME_GRAMMARS
from fstseg.runtime.constants import SCALE
from fstseg.segmenter.pipeline import Pipeline
from fstseg.segmenter.segmenter import Segmenter

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]

# The bound keeps a run of pieces within the length that a dictionary word may have. The tsheg is
# punctuation to Unicode, but part of its syllable.
_LETTERS = regex.compile(r"[\p{L}\p{M}][\p{L}\p{M}\u0f0b]{0,49}")
# The dictionary's counts weigh as this many tokens of the text, which a short text needs.
_PRIOR_TOKENS = 20_000


@dataclass(frozen=True)
class Pieces:
    text: str
    """Folded, with a line feed before each line and after the last."""
    edges: Integers
    """Where each piece starts, and where the last ends."""
    kinds: Integers
    """The same number for equal pieces, and 0 for all that cannot be part of a new word."""
    weights: Floats
    """By kind: its count in the text, plus its share of _PRIOR_TOKENS."""
    crossed: NDArray[np.bool_]
    """By edge: whether a listed word of two characters spans it."""

    @classmethod
    def of(cls, lines: Sequence[str], lexicon: Lexicon) -> "Pieces":
        lines = [lexicon.folding.apply(line) for line in lines]
        text = "\n".join(["", *lines, ""])
        segmenter, numbers = _listed_words_only(lexicon), {"\n": 0}
        seen = (
            numbers.setdefault(token, len(numbers))
            for line in lines
            for token in (*segmenter.segment(line, keep_whitespace=True), "\n")
        )
        order = np.insert(np.fromiter(seen, np.int64), 0, 0)
        edges = np.cumsum(np.insert(np.array([len(token) for token in numbers])[order], 0, 0))
        kinds = np.array([n if _LETTERS.fullmatch(token) else 0 for token, n in numbers.items()])
        priors = np.exp([-lexicon.cost(token) / SCALE for token in numbers])
        starts, ends, _ = map(np.asarray, table_of(lexicon).automaton.match_columns(text))
        crossed = np.isin(edges, starts[ends - starts == 2] + 1, kind="table")
        return cls(text, edges, kinds[order], np.bincount(order) + _PRIOR_TOKENS * priors, crossed)

    @property
    def total(self) -> int:
        """The weight of all kinds, and of the dictionary's words that the text lacks."""
        return len(self.kinds) + _PRIOR_TOKENS


def _listed_words_only(lexicon: Lexicon) -> Segmenter:
    """Whatever guesses at words would join the very pieces that are to be weighed."""
    pipeline = Pipeline.of_dictionary(lexicon)
    grammars = tuple(each for each in pipeline.grammars if each.name not in NAME_GRAMMARS)
    model = Unigram(lexicon, grain="coarse", unused_shapes=None)
    return Segmenter(replace(pipeline, model=model, grammars=grammars))

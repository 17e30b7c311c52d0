"""A model's lattice, on a coarser alphabet and without a dictionary's rare words."""

from itertools import pairwise

from fstseg.errors import FstsegError
from fstseg.lattice.graph import Edge
from fstseg.lattice.lattice import Lattice, sublattice
from fstseg.lexicon.lexicon import Lexicon
from fstseg.segmenter.choosing import for_text
from fstseg.segmenter.segmenter import Segmenter
from fstseg.theory.alphabet import Alphabet


def narrowed_lattice(segmenter: Segmenter, text: str, kept: Lexicon, unit: str) -> Lattice:
    """`kept` holds those of the segmenter's words that stay. A lone symbol always does."""
    lattice, (lexicon, _) = segmenter.lattice(text), for_text(segmenter, text)
    alphabet = Alphabet(unit, lexicon, text)
    inner = alphabet.inner_positions(text) if unit == "token" else set()
    dropped = set(lexicon.spans(text)).difference(kept.spans(text))
    dropped.difference_update(Alphabet("token", lexicon, text).spans(text, kept)[1])

    def stays(edge: Edge) -> bool:
        return inner.isdisjoint(edge.cuts) and dropped.isdisjoint(
            pairwise((edge.start, *edge.cuts))
        )

    try:
        return sublattice(lattice, filter(stays, lattice.edges))
    except FstsegError:
        raise FstsegError(
            "no path of this lattice is left; lower --min-count, or choose another --unit"
        ) from None

"""A MeCab dictionary's lattice. It defines the results of `runtime/mecab/search.pyx`."""

from collections.abc import Iterable

import pynini

from fstseg.decoding.trellis import edges_by
from fstseg.errors import FstsegError
from fstseg.lattice.graph import Edge
from fstseg.lattice.machine import text_machine
from fstseg.models.mecab.decoder import MecabDecoder
from fstseg.models.mecab.model import MecabModel
from fstseg.models.protocol import ReferenceModel
from fstseg.rules.constraints import Constraints


class Reference(ReferenceModel):
    def __init__(self, model: MecabModel) -> None:
        self._decoder = MecabDecoder(model.dictionary)

    def edges(self, text: str, constraints: Constraints) -> Iterable[Edge]:
        return edges_by(self._decoder, text, constraints)

    def machine(self, text: str | None, boundary: str | None) -> pynini.Fst:
        if text is None:
            raise FstsegError(
                "a MeCab dictionary joins every two of its ids, which is too many arcs for one "
                "machine; give the text, or compose a lattice"
            )
        edges = self.edges(text, Constraints.of_characters(text)) if text else ()
        return text_machine(text, edges, boundary)

    def decoder(self) -> MecabDecoder:
        return self._decoder

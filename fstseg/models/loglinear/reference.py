"""The log-linear model's lattice. It defines the results of `runtime/searches/loglinear.pyx`."""

from dataclasses import dataclass

import pynini

from fstseg.decoding.trellis import Decoder, edges_by
from fstseg.errors import FstsegError
from fstseg.lattice.graph import Edge
from fstseg.lattice.machine import text_machine
from fstseg.models.loglinear.decoder import LogLinearDecoder
from fstseg.models.loglinear.model import LogLinear
from fstseg.models.protocol import ReferenceModel
from fstseg.rules.constraints import Constraints


@dataclass(frozen=True)
class Reference(ReferenceModel):
    model: LogLinear

    def edges(self, text: str, constraints: Constraints) -> list[Edge]:
        decoder = LogLinearDecoder(self.model, self.model.characters.tag_costs)
        return edges_by(decoder, text, constraints)

    def decoder(self) -> Decoder:
        return LogLinearDecoder(self.model, self.model.characters.scorer.tag_costs)

    def machine(self, text: str | None, boundary: str | None) -> pynini.Fst:
        if text is None:
            raise FstsegError(
                "a log-linear model weighs each character by its neighbours, so its machine is "
                "built for one text; give the text"
            )
        return text_machine(text, self.edges(text, Constraints.of_characters(text)), boundary)

"""The word classifier's lattice. It defines the results of `runtime/searches/wordclass.pyx`."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import pynini

from fstseg.decoding.trellis import Decoder
from fstseg.errors import FstsegError
from fstseg.lattice.graph import Edge, trimmed, word_edge
from fstseg.lattice.listed_words import listed_words
from fstseg.lattice.machine import acceptor_of
from fstseg.machines.acceptors import accept
from fstseg.models.protocol import ReferenceModel
from fstseg.models.wordclass import searches
from fstseg.models.wordclass.decoder import WordClassDecoder, token_costs
from fstseg.models.wordclass.model import WordClassModel
from fstseg.rules.constraints import Constraints
from fstseg.runtime.searches.wordclass import BREAK


@dataclass(frozen=True)
class Reference(ReferenceModel):
    model: WordClassModel

    def edges(self, text: str, constraints: Constraints) -> Iterable[Edge]:
        settings, classifier = self.model.settings, self.model.classifier
        listed = listed_words(self.model.dictionary, text)
        costs = token_costs(self.model, text, constraints, listed, range(len(text) + 1))
        spans: Iterable[tuple[int, int]] = costs
        if settings.algorithm == "windowed":
            spans = pairwise(searches.windowed(costs, constraints, settings.window))
        elif settings.algorithm == "random":
            breaks = [symbol == BREAK for symbol in classifier.symbols(text)]
            ranks = classifier.tables["length_ranks"]
            spans = pairwise(searches.drawn(costs, constraints, breaks, ranks))
        return (word_edge(*span, costs.get(span, 0)) for span in spans)

    def machine(self, text: str | None, boundary: str | None) -> pynini.Fst:
        if text is None:
            raise FstsegError("a word classifier scores the spans of one text; give the text")
        edges = self.edges(text, Constraints.of_characters(text)) if text else ()
        return pynini.cross(accept(text), acceptor_of(text, trimmed(edges, len(text)), boundary))

    def decoder(self) -> Decoder:
        if (algorithm := self.model.settings.algorithm) != "exact":
            raise FstsegError(
                f"the {algorithm} search picks one path of one text, and gives no weights to "
                "compose with; use the algorithm exact"
            )
        return WordClassDecoder(self.model)

"""The phrase model's lattices and machines, which define `runtime/searches/phrase.pyx`."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

import pynini
from pywrapfst import Arc

from fstseg import limits
from fstseg.decoding.spaces import spaces_fit
from fstseg.decoding.trellis import Decoder, edges_by
from fstseg.errors import FstsegError
from fstseg.lattice.graph import Edge, Node, trimmed
from fstseg.lattice.machine import add_step, edges_of, text_machine
from fstseg.lexicon.lexicon import Lexicon
from fstseg.machines.acceptors import accept
from fstseg.machines.any_text import reading_any_text
from fstseg.machines.transducers import MachineWords
from fstseg.models.phrase.decoders import DependencyDecoder, HubDecoder
from fstseg.models.phrase.machine import HUB_LABELS, cut_hubs, table_machine, too_large
from fstseg.models.phrase.model import PhraseModel
from fstseg.models.phrase.table import Counts
from fstseg.models.protocol import ReferenceModel
from fstseg.rules.constraints import Constraints
from fstseg.runtime.searches.phrase import CLOSED
from fstseg.text.folding import Folding
from fstseg.text.labels import EPSILON, labels

_WITH_HUBS = ("simple", "compatible")


@dataclass(frozen=True)
class Reference(ReferenceModel):
    model: PhraseModel

    def edges(self, text: str, constraints: Constraints) -> Iterable[Edge]:
        if self.model.algorithm in _WITH_HUBS:
            edges = self._composed_edges(text, constraints, self.model.algorithm)
        else:
            edges = edges_by(self.decoder(), text, constraints)
        # Where no hypothesis survives the compatibility check, back off to Algorithm 1.
        return edges or self._composed_edges(text, constraints, "simple")

    def decoder(self) -> Decoder:
        model = self.model
        if model.algorithm in _WITH_HUBS:
            return HubDecoder(model.table, model.algorithm, model.spaces)
        return DependencyDecoder(
            model.table, model.algorithm, model.spaces, model.beam, model.margin
        )

    def machine(self, text: str | None, boundary: str | None) -> pynini.Fst:
        table = self.model.table
        if self.model.spaces and text is None:
            raise FstsegError(
                "this model's words may hold spaces, so its machine is built for one text; "
                "give the text"
            )
        if self.model.spaces or self.model.algorithm not in _WITH_HUBS:
            if text is None:
                raise FstsegError(
                    "Algorithm 2 prunes as it goes, so its machine is built for one text; give the "
                    "text, or choose the algorithm compatible or simple"
                )
            return text_machine(text, self.edges(text, Constraints.of_characters(text)), boundary)
        if text is not None:
            folding = Folding.of({ord(each): ord(table.folding.apply(each)) for each in set(text)})
            return self._tokenizer(table.restrict(text), folding, boundary)
        if 4 * len(table) > limits.MACHINE_ARCS:
            raise too_large(table)
        phrases = dict(table)
        return reading_any_text(
            lambda more: self._tokenizer(
                {each: {} for each in table.folding.apply(more)} | phrases, table.folding, boundary
            ),
            set(phrases),
            table.folding,
        )

    def _tokenizer(
        self, phrases: dict[str, Counts], folding: Folding, boundary: str | None
    ) -> pynini.Fst:
        fst = table_machine(self.model.table, phrases.items(), self.model.algorithm)
        fst.relabel_pairs(opairs=[(each, EPSILON) for each in HUB_LABELS])
        fst.project("output")
        words = MachineWords.of(Lexicon(fold=folding), True, "".join(phrases), boundary)
        return words.tokenizer(fst)

    def _composed_edges(self, text: str, constraints: Constraints, algorithm: str) -> list[Edge]:
        """Algorithm 1, or the compatibility check alone: the text composed with the table."""
        table = self.model.table
        machine = table_machine(table, table.restrict(text).items(), algorithm)
        # An offer may bridge a place that no phrase can. So each character gets a free way through,
        # which keeps every phrase in the composition. No real phrase is free.
        folded = table.folding.apply(text)
        for hub, character in product(HUB_LABELS.values(), labels("".join(set(folded)))):
            through = add_step(machine, hub, character, character)
            machine.add_arc(through, Arc(EPSILON, min(HUB_LABELS), 0, CLOSED))
        guesses = (edge for edge in edges_of(accept(folded) @ machine, HUB_LABELS) if edge.cost)
        if spaces := self.model.spaces:
            constraints = constraints._replace(gaps=spaces.opened(text, constraints.gaps))
            gaps, hubs = constraints.gaps, cut_hubs(algorithm)
            guesses = (
                edge
                for edge in guesses
                if spaces_fit(
                    gaps, edge.start, edge.end, edge.cuts, after_cut=edge.source.state in hubs
                )
            )
        offers = (
            Edge(Node(start, hub), Node(end, CLOSED), (end,), cost)
            for start, end, cost in constraints.offers
            for hub in cut_hubs(algorithm)
        )
        return trimmed(constraints.obeyed(guesses, offers), len(text))

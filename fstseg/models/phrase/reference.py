"""The phrase model's lattices and machines. These define the results of `runtime/phrase.pyx`."""

from collections.abc import Iterable
from dataclasses import dataclass

import pynini

from fstseg import limits
from fstseg.errors import FstsegError
from fstseg.lattice.graph import Edge
from fstseg.lexicon.lexicon import Lexicon
from fstseg.machines.transducers import MachineWords
from fstseg.models.phrase.decoders import composed_edges, dependency_edges
from fstseg.models.phrase.machine import HUB_LABELS, table_machine, too_large
from fstseg.models.phrase.model import PhraseModel
from fstseg.models.protocol import ReferenceModel
from fstseg.rules.constraints import Constraints
from fstseg.text.folding import Folding


@dataclass(frozen=True)
class Reference(ReferenceModel):
    model: PhraseModel

    def edges(self, text: str, constraints: Constraints) -> Iterable[Edge]:
        model = self.model
        if model.algorithm == "dependency":
            edges = dependency_edges(model.table, text, constraints, model.beam, model.margin)
        else:
            edges = composed_edges(model.table, text, constraints, model.algorithm)
        # Where no hypothesis survives the compatibility check, back off to Algorithm 1.
        return edges or composed_edges(model.table, text, constraints, "simple")

    def machine(self, text: str | None, boundary: str | None) -> pynini.Fst:
        table, algorithm = self.model.table, self.model.algorithm
        if algorithm == "dependency":
            raise FstsegError(
                "Algorithm 2 prunes as it goes, so it has no machine of its own; choose the "
                "algorithm compatible or simple, or take one text's lattice"
            )
        if text is None and 4 * len(table) > limits.MACHINE_ARCS:
            raise too_large(table)
        phrases = dict(table) if text is None else table.restrict(text)
        fst = table_machine(table, phrases.items(), algorithm)
        fst.relabel_pairs(opairs=[(each, 0) for each in HUB_LABELS])
        fst.project("output")
        folding = table.folding
        if text is not None:
            folding = Folding.of({ord(each): ord(folding.apply(each)) for each in set(text)})
        words = MachineWords.of(Lexicon(fold=folding), True, "".join(phrases), boundary)
        return words.tokenizer(fst)

"""The word classifier's lattice. It defines the results of `runtime/wordclass.pyx`."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import pynini

from fstseg.errors import FstsegError
from fstseg.lattice.graph import Edge, trimmed, word_edge
from fstseg.lattice.listed_words import listed_words
from fstseg.lattice.machine import acceptor_of
from fstseg.machines.labels import accept
from fstseg.models.protocol import ReferenceModel
from fstseg.models.wordclass import searches
from fstseg.models.wordclass.classifier import grade_of
from fstseg.models.wordclass.model import WordClassModel
from fstseg.rules.constraints import Constraints
from fstseg.runtime.wordclass import BREAK, CERTAIN


@dataclass(frozen=True)
class Reference(ReferenceModel):
    model: WordClassModel

    def edges(self, text: str, constraints: Constraints) -> Iterable[Edge]:
        settings, classifier = self.model.settings, self.model.classifier
        costs = self._costs(text, constraints)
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

    def _costs(self, text: str, constraints: Constraints) -> dict[tuple[int, int], int]:
        """Each possible token's -length^α h, where h is 1 if it is listed, or the classifier's."""
        dictionary, gain = self.model.dictionary, self.model.gain
        grades = {
            span: grade_of(cost, dictionary.unknown_cost)
            for span, cost in listed_words(dictionary, text).items()
        }
        # Whatever cannot be cut may be a token with no gain, so that every text has a path.
        costs = dict.fromkeys(pairwise(constraints.open_gaps()), 0)
        for start, end, confidence in self.model.classifier.guesses(text, grades):
            costs[start, end] = -(gain(end - start) * confidence // CERTAIN)
        costs |= {(start, end): -gain(end - start) for start, end in grades}
        for start, end, cost in constraints.offers:
            costs[start, end] = min(cost, -gain(end - start), costs.get((start, end), 0))
        return {span: costs[span] for span in constraints.possible_tokens(costs)}

"""A dictionary's lattice and machine, which define `runtime/searches/unigram.pyx`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, pairwise

import pynini

from fstseg import machines
from fstseg.cascade.scope import Scope
from fstseg.cascade.word_stages import (
    dictionary_stage,
    folding_stage,
    spelling_stage,
    unfolding_stage,
)
from fstseg.errors import FstsegError
from fstseg.lattice.graph import Edge, word_edge
from fstseg.lattice.listed_words import listed_words
from fstseg.lattice.machine import text_machine
from fstseg.lexicon.lexicon import Lexicon, lexicon_of, table_of
from fstseg.machines.any_text import reading_any_text
from fstseg.models.protocol import ReferenceModel
from fstseg.models.unigram.model import Unigram
from fstseg.rules.constraints import Constraints
from fstseg.theory.machine_shapes import MachineShape


@dataclass(frozen=True)
class Reference(ReferenceModel):
    model: Unigram

    def edges(self, text: str, constraints: Constraints) -> Iterable[Edge]:
        lexicon, method = self.model.lexicon, self.model.method
        # Whatever cannot be cut may be an unknown word, so that every text has a path.
        costs = dict.fromkeys(pairwise(constraints.open_gaps()), lexicon.unknown_cost)
        listed = (
            (start, end, cost)
            for (start, end), cost in listed_words(lexicon, text).items()
            if self._is_in_use(text[start:end])
        )
        spelled = self.model.spelling_model.words_in(text) if self.model.spelling_model else ()
        for start, end, cost in chain(listed, constraints.offers, spelled):
            costs[start, end] = min(cost, costs.get((start, end), cost))
        spans = constraints.possible_tokens(costs)
        if method == "best":
            return (word_edge(*span, costs[span]) for span in spans)
        if method != "shortest":
            spans = list(pairwise(_maximum_tokenization(spans, method)))
        return (word_edge(*span, 1) for span in spans)

    def machine(self, text: str | None, boundary: str | None) -> pynini.Fst:
        lexicon, method = self.model.lexicon, self.model.method
        if text and self.model.spelling_model:
            return text_machine(text, self.edges(text, Constraints.of_characters(text)), boundary)
        if self.model.splits_compounds:
            lexicon = self._words_in_use(lexicon if text is None else lexicon.restrict(text))
        build = machines.unigram if method == "best" else getattr(machines, method)
        if text is not None:
            return build(lexicon.restrict(text), alphabet=text, boundary=boundary)
        return reading_any_text(
            lambda more: build(lexicon, alphabet=more, boundary=boundary),
            lexicon.alphabet,
            lexicon.folding,
        )

    def stages(self, scope: Scope) -> dict[str, pynini.Fst]:
        if (method := self.model.method) != "best":
            raise FstsegError(
                f"a segmenter composes by its costs, with the method best; machines.{method} "
                "is that method's own machine, and takes a lattice as its alphabet"
            )
        words = table_of(self.model.lexicon)
        stages = {"folding": folding_stage(words.folding, scope)}
        if self.model.spelling_model:
            stages["spelling"] = spelling_stage(self.model.spelling_model, words.folding, scope)
        listed = filter(self._is_in_use, scope.words(words))
        stages["dictionary"] = dictionary_stage(words, listed, scope)
        return stages | {"unfolding": unfolding_stage(words.folding, scope)}

    def _is_in_use(self, word: str) -> bool:
        return not (self.model.splits_compounds and table_of(self.model.lexicon).is_compound(word))

    def _words_in_use(self, lexicon: Lexicon) -> Lexicon:
        counts = {word: count for word, count in lexicon.counts.items() if self._is_in_use(word)}
        return lexicon_of(table_of(lexicon).with_counts(counts))


def _maximum_tokenization(spans: Iterable[tuple[int, int]], method: str) -> Iterator[int]:
    """The boundaries of FT or BT, by the theory's machines, one block at a time."""
    blocks: list[list[tuple[int, int]]] = []
    reach = 0
    for start, end in sorted(spans):
        if start >= reach:
            blocks.append([])
        blocks[-1].append((start, end))
        reach = max(reach, end)
    yield 0
    for block in blocks:
        origin = block[0][0]
        moved = [(start - origin, end - origin) for start, end in block]
        shape = MachineShape.of(max(end for _, end in moved), moved)
        [ends] = shape.forward if method == "forward" else shape.backward
        yield from (origin + end for end in ends)

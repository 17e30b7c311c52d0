"""Guo's sets for one shape, by the machines that define them.

They are built over positions: the character that ends at position p has the label p.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import pynini
from pywrapfst import Arc

from fstseg.lazy import cached_property
from fstseg.machines import languages
from fstseg.machines.acceptors import FREE, chain
from fstseg.machines.paths import Paths
from fstseg.machines.transducers import without_spaces
from fstseg.text.labels import BOUNDARY, EPSILON, label
from fstseg.theory.shapes import Ends, Shape, Span


@dataclass(frozen=True)
class MachineCuts:
    paths: Paths
    length: int

    @property
    def count(self) -> int:
        return self.paths.count

    @cached_property
    def first(self) -> Ends | None:
        return next(iter(self), None)

    def __iter__(self) -> Iterator[Ends]:
        for string in self.paths:
            yield tuple(end for end, following in pairwise(string) if following == BOUNDARY)

    def __contains__(self, ends: Ends) -> bool:
        return self.paths.accepts(
            each for span in pairwise((0, *ends)) for each in (*_word(span), BOUNDARY)
        )

    def common_boundaries(self) -> tuple[int, ...]:
        spanned = self.paths.labels_inside_words()
        return tuple(position for position in range(self.length + 1) if position not in spanned)


class MachineShape(Shape):
    @cached_property
    def exhaustive(self) -> MachineCuts:
        return self._cuts(self._candidates)

    @cached_property
    def critical(self) -> MachineCuts:
        return self._cuts(languages.critical_only(self._candidates, self._words))

    @cached_property
    def forward(self) -> MachineCuts:
        return self._cuts(languages.forward_only(self._candidates, self._words))

    @cached_property
    def backward(self) -> MachineCuts:
        return self._cuts(languages.backward_only(self._candidates, self._words))

    @cached_property
    def shortest(self) -> MachineCuts:
        costs = {_word(span): int(span not in self.spaces) for span in self.spans}
        weighted = self._lattice(languages.word_strings(costs, costs))
        return self._cuts(languages.cheapest_only(weighted))

    @property
    def _words(self) -> list[languages.Word]:
        return [_word(span) for span in self.spans]

    @cached_property
    def _candidates(self) -> pynini.Fst:
        return self._lattice(languages.word_strings(self._words))

    def _lattice(self, strings: pynini.Fst) -> pynini.Fst:
        text = chain(_word((0, self.length)))
        lattice = text @ languages.inverse_generation(strings)
        lattice.project("output")
        return lattice

    def _cuts(self, acceptor: pynini.Fst) -> MachineCuts:
        return MachineCuts(Paths.read(acceptor), self.length)


def tokenizer_of(blocks: Iterable[tuple[str, Shape]], operation: str) -> pynini.Fst:
    """From some texts in a row to their tokenizations in the set that `operation` names."""
    strings, characters = pynini.Fst(), set[str]()
    last = strings.add_state()
    strings.set_start(last)
    for text, shape in blocks:
        if not isinstance(shape, MachineShape):
            shape = MachineShape.of(shape.length, shape.spans, shape.spaces)
        if not (cuts := getattr(shape, operation)).count:
            return pynini.Fst()
        last = _append(strings, last, text, cuts.paths)
        characters.update(text)
    strings.set_final(last).rmepsilon()
    return languages.inverse_generation(without_spaces(strings, characters))


def _append(fst: pynini.Fst, last: int, text: str, paths: Paths) -> int:
    """Add a block's tokenizations after the state `last`, and return the state where they end."""
    first = fst.num_states()
    fst.add_states(len(paths.arcs))
    end: int = fst.add_state()
    fst.add_arc(last, Arc(EPSILON, EPSILON, FREE, first))
    for state, arcs in enumerate(paths.arcs):
        for position, following in arcs:
            each = BOUNDARY if position == BOUNDARY else label(text[position - 1])
            fst.add_arc(first + state, Arc(each, each, FREE, first + following))
    for state in paths.finals:
        fst.add_arc(first + state, Arc(EPSILON, EPSILON, FREE, end))
    return end


def _word(span: Span) -> languages.Word:
    return tuple(range(span[0] + 1, span[1] + 1))

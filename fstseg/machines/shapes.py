"""Guo's operations on one stretch of text, whatever its characters are.

Which tokenizations a text has depends only on where its words lie. So the machines are built over
positions: the character that ends at position p has the label p. A corpus has few such shapes,
and each is worked out once.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import pynini

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.lazy import cached_property
from fstseg.machines import languages
from fstseg.machines.acceptors import chain
from fstseg.machines.paths import Paths
from fstseg.text.labels import BOUNDARY

Span = tuple[int, int]

Ends = tuple[int, ...]
"""A tokenization, as the position at which each of its words ends."""

# Longer shapes hardly ever recur, and would let the cache take any amount of memory.
_LONGEST_SHARED = 40


@dataclass(frozen=True)
class Cuts:
    """A set of tokenizations of one shape: longest first word first, then longest second word."""

    paths: Paths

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


@dataclass(frozen=True)
class Shape:
    """A text's length and the spans of it that are words. Make one with `Shape.of`."""

    length: int
    spans: frozenset[Span]
    spaces: frozenset[Span]
    """The spans that are whitespace, and so do not count towards the number of words."""

    @staticmethod
    def of(length: int, spans: Iterable[Span], spaces: Iterable[Span] = ()) -> "Shape":
        if length > limits.LATTICE_LENGTH:
            raise LimitError(
                f"{length:,} characters in a row have no critical point, and the limit is "
                f"{limits.LATTICE_LENGTH:,}; cut the text into shorter lines"
            )
        free = frozenset(spaces)
        make = _shared_shape if length <= _LONGEST_SHARED else Shape
        return make(length, free.union(spans), free)

    def between(self, start: int, end: int) -> "Shape":
        """The shape of a part of the text."""
        if (start, end) == (0, self.length):
            return self
        inside = {
            (left, right): (left - start, right - start)
            for left in range(start, end)
            for right in self.ends_from[left]
            if right <= end
        }
        spaces = (moved for span, moved in inside.items() if span in self.spaces)
        return Shape.of(end - start, inside.values(), spaces)

    @cached_property
    def ends_from(self) -> list[list[int]]:
        """For each position, where the words that start there end, nearest first."""
        ends: list[list[int]] = [[] for _ in range(self.length + 1)]
        for start, end in sorted(self.spans):
            ends[start].append(end)
        return ends

    @cached_property
    def exhaustive(self) -> Cuts:
        return _cuts(self._candidates)

    @cached_property
    def critical(self) -> Cuts:
        return _cuts(languages.critical_only(self._candidates, self._words))

    @cached_property
    def forward(self) -> Cuts:
        return _cuts(languages.forward_only(self._candidates, self._words))

    @cached_property
    def backward(self) -> Cuts:
        return _cuts(languages.backward_only(self._candidates, self._words))

    @cached_property
    def shortest(self) -> Cuts:
        costs = {_word(span): int(span not in self.spaces) for span in self.spans}
        return _cuts(languages.cheapest_only(self._lattice(languages.word_strings(costs, costs))))

    @cached_property
    def critical_points(self) -> tuple[int, ...]:
        """Definition 8: the positions at which every tokenization has a boundary."""
        spanned = self.exhaustive.paths.labels_inside_words()
        return tuple(position for position in range(self.length + 1) if position not in spanned)

    @property
    def has_critical_ambiguity(self) -> bool:
        """Definition 12."""
        return self.exhaustive.count > 1 and self.critical.count > 1

    @property
    def has_hidden_ambiguity(self) -> bool:
        """Definition 13. C_D is a subset of T_D, so their sizes tell whether they differ."""
        return self.exhaustive.count > 1 and self.exhaustive.count != self.critical.count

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


_shared_shape = lru_cache(maxsize=16_384)(Shape)


def _word(span: Span) -> languages.Word:
    return tuple(range(span[0] + 1, span[1] + 1))


def _cuts(acceptor: pynini.Fst) -> Cuts:
    return Cuts(Paths.read(acceptor))

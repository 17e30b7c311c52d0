"""Guo's operations on one stretch of text, whatever its characters are.

Which tokenizations a text has depends only on where its words lie. A corpus has few such shapes,
and each is worked out once. `Shape` does it natively, and `MachineShape` by the definitions.
"""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import Any, Protocol, Self, cast

from fstseg import limits
from fstseg.errors import LimitError, require_choice
from fstseg.extras import has_pynini, require_pynini
from fstseg.lazy import cached_property
from fstseg.runtime import tokenization_sets

Span = tuple[int, int]

Ends = tuple[int, ...]
"""A tokenization, as the position at which each of its words ends."""

ENGINES = ("native", "fst")

# Longer shapes hardly ever recur, and would let the cache take any amount of memory.
_LONGEST_SHARED = 40


class Cuts(Protocol):
    """A set of tokenizations of one shape: longest first word first, then longest second word."""

    @property
    def count(self) -> int: ...

    @property
    def first(self) -> Ends | None: ...

    def __iter__(self) -> Iterator[Ends]: ...

    def __contains__(self, ends: Ends) -> bool: ...

    def common_boundaries(self) -> tuple[int, ...]:
        """The positions that no word of any of them spans."""


@dataclass(frozen=True)
class Shape:
    """A text's length and the spans of it that are words. Make one with `Shape.of`."""

    length: int
    spans: frozenset[Span]
    spaces: frozenset[Span]
    """The spans that are whitespace, and so do not count towards the number of words."""

    @classmethod
    def of(cls, length: int, spans: Iterable[Span], spaces: Iterable[Span] = ()) -> Self:
        if length > limits.LATTICE_LENGTH:
            raise LimitError(
                f"{length:,} characters in a row have no critical point, and the limit is "
                f"{limits.LATTICE_LENGTH:,}; cut the text into shorter lines"
            )
        free = frozenset(spaces)
        if length > _LONGEST_SHARED:
            return cls(length, free.union(spans), free)
        return cast(Self, _shared_shape(cast(Hashable, cls), length, free.union(spans), free))

    def between(self, start: int, end: int) -> Self:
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
        return self.of(end - start, inside.values(), spaces)

    @cached_property
    def ends_from(self) -> list[list[int]]:
        """For each position, where the words that start there end, nearest first."""
        ends: list[list[int]] = [[] for _ in range(self.length + 1)]
        for start, end in sorted(self.spans):
            ends[start].append(end)
        return ends

    @cached_property
    def exhaustive(self) -> Cuts:
        return tokenization_sets.exhaustive(self.ends_from)

    @cached_property
    def critical(self) -> Cuts:
        return tokenization_sets.critical(self.ends_from)

    @cached_property
    def forward(self) -> Cuts:
        return tokenization_sets.forward(self.ends_from)

    @cached_property
    def backward(self) -> Cuts:
        return tokenization_sets.backward(self.ends_from)

    @cached_property
    def shortest(self) -> Cuts:
        return tokenization_sets.shortest(self.ends_from, self.spaces)

    @cached_property
    def critical_points(self) -> tuple[int, ...]:
        """Definition 8: the positions at which every tokenization has a boundary."""
        return self.exhaustive.common_boundaries()

    @property
    def has_critical_ambiguity(self) -> bool:
        """Definition 12."""
        return self.exhaustive.count > 1 and self.critical.count > 1

    @property
    def has_hidden_ambiguity(self) -> bool:
        """Definition 13. C_D is a subset of T_D, so their sizes tell whether they differ."""
        return self.exhaustive.count > 1 and self.exhaustive.count != self.critical.count

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Earlier releases stored the sets too, which are worked out again."""
        vars(self).update({field.name: state[field.name] for field in fields(self)})


@lru_cache(maxsize=16_384)
def _shared_shape(
    kind: type[Shape], length: int, spans: frozenset[Span], spaces: frozenset[Span]
) -> Shape:
    return kind(length, spans, spaces)


def chosen_engine(engine: str | None) -> str:
    """By default the machines, which are the definition, wherever pynini is installed."""
    if engine is None:
        return "fst" if has_pynini() else "native"
    require_choice("engine", engine, ENGINES)
    if engine == "fst":
        require_pynini("the fst engine")
    return engine

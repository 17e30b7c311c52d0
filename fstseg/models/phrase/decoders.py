"""The moves that each decoder makes over a phrase table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fstseg.decoding.spaces import InnerSpaces
from fstseg.decoding.trellis import Beam, Column, Decoder, Move, Moves
from fstseg.models.phrase.machine import cut_hubs, routes
from fstseg.models.phrase.table import PhraseTable, phrase_cost
from fstseg.rules.constraints import Constraints
from fstseg.runtime.searches.phrase import CLOSED


@dataclass(frozen=True)
class _PhraseDecoder(Decoder):
    table: PhraseTable
    algorithm: str
    inner_spaces: InnerSpaces | None
    start = CLOSED

    @property
    def spaces(self) -> InnerSpaces | None:
        return self.inner_spaces

    @property
    def fallback(self) -> Decoder | None:
        """Where no hypothesis survives the compatibility check, back off to Algorithm 1."""
        return None if self.algorithm == "simple" else HubDecoder(self.table, "simple", self.spaces)

    def lookahead(self, text: str) -> int:
        return 0

    def history(self, text: str, end: int, earliest: int) -> int:
        """The beginning of a phrase is a phrase too, so none reaches further back than this."""
        return end - len(self.table.ending_at(text, end))


@dataclass(frozen=True)
class HubDecoder(_PhraseDecoder):
    """Algorithm 1, or the compatibility check alone. A state is a hub of the table's machine."""

    def is_cut(self, state: int) -> bool:
        return state in cut_hubs(self.algorithm)

    def moves_over(self, text: str, constraints: Constraints) -> Moves:
        def moves(
            end: int, columns: Sequence[Column], offers: Sequence[tuple[int, int]]
        ) -> Iterator[Move]:
            for start, cost in offers:
                for before in columns[start]:
                    if self.is_cut(before.state):
                        yield Move(start, before, CLOSED, (end,), cost, is_listed=True)
            for length, counts in enumerate(self.table.ending_at(text, end), 1):
                start = end - length
                for source, target, cuts, cost in routes(
                    self.table, counts, length, self.algorithm
                ):
                    for before in columns[start]:
                        if before.state == source:
                            yield Move(start, before, target, _positions(cuts, start, end), cost)

        return moves


@dataclass(frozen=True)
class DependencyDecoder(_PhraseDecoder):
    """Algorithm 2: k-best search with the backward dependency match.

    A state is a path's latest gaps, 1 for `$`: as many as a later backward match can reach.
    """

    width: int
    margin: int

    @property
    def beam(self) -> Beam:
        return Beam(self.width, self.margin)

    def is_cut(self, state: int) -> bool:
        return not state & 1

    def moves_over(self, text: str, constraints: Constraints) -> Moves:
        table = self.table
        is_paper = self.algorithm == "paper"
        in_context = table.in_longest_context if is_paper else table.in_context
        unseen = 0 if is_paper else table.smoothing / 4

        def moves(
            end: int, columns: Sequence[Column], offers: Sequence[tuple[int, int]]
        ) -> Iterator[Move]:
            found = table.ending_at(text, end)
            reach = 2 ** len(found)
            for start, cost in offers:
                for before in columns[start]:
                    if self.is_cut(before.state):
                        history = (~before.state << (end - start)) | 1
                        yield Move(start, before, ~history % reach, (end,), cost, is_listed=True)
            for length, counts in enumerate(found, 1):
                start = end - length
                for pattern, alone in table.likelihoods(counts, length, unseen).items():
                    junction, own = divmod(pattern, 2**length)
                    cuts = _positions(own, start, end)
                    for before in columns[start]:
                        history = (~before.state << length) | own  # with 1 for `#`
                        is_compatible = ~before.state & 1 == junction
                        if is_compatible and (p := in_context(found, length, history, alone)):
                            yield Move(start, before, ~history % reach, cuts, phrase_cost(p))

        return moves


def _positions(cuts: int, start: int, end: int) -> tuple[int, ...]:
    return tuple(at for at in range(start + 1, end + 1) if (cuts >> (end - at)) & 1)

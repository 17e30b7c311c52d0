"""The search that models with context share, a position at a time. It defines the native one."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from fstseg.decoding.spaces import InnerSpaces, spaces_fit
from fstseg.lattice.graph import START, Edge, Node, trimmed
from fstseg.lattice.path_filter import NO_WORD, PathFilter
from fstseg.rules.constraints import Constraints

_NOT_WATCHING = -(1 << 30)


class Hypothesis(NamedTuple):
    """What the rest of the search needs to know of a path. It is the same in any window."""

    state: Any
    watched: int = _NOT_WATCHING
    """Where its unfinished word starts, counted from here, while that could become a banned one."""


Column = Mapping[Hypothesis, float]
"""The hypotheses at one position, each with the cost of its cheapest path."""


class Move(NamedTuple):
    """An edge that a model proposes, into the position that is being decided."""

    start: int
    source: Hypothesis
    state: Hashable
    cuts: tuple[int, ...]
    cost: float
    is_listed: bool = False
    """A listed or offered word may span whitespace; the model's own guesses may not."""


Moves = Callable[[int, Sequence[Column], Sequence[tuple[int, int]]], Iterable[Move]]
"""From a position, the columns before it and the (start, cost) of the offers that end there."""


class Beam(NamedTuple):
    width: int
    margin: int


class Decoder(Protocol):
    """A model, as the moves that it proposes, and how much of a text each depends on."""

    @property
    def start(self) -> Hashable: ...

    @property
    def beam(self) -> Beam | None:
        """The pruning that is part of the model's definition."""
        return None

    @property
    def fallback(self) -> "Decoder | None":
        """For a text on which no hypothesis survives."""
        return None

    @property
    def spaces(self) -> InnerSpaces | None:
        """The spaces that its own words may span."""
        return None

    def is_cut(self, state: Any) -> bool:
        """Whether a path in this state has just ended a word."""
        return True

    def moves_over(self, text: str, constraints: Constraints) -> Moves: ...

    def lookahead(self, text: str) -> int:
        """How many of the last characters cannot be decided until more of the text is known."""

    def history(self, text: str, end: int, earliest: int) -> int:
        """The first character that moves after `end` depend on. Offers start from `earliest` on."""


class Trellis:
    """`columns` are those already decided; by default, only the text's start."""

    def __init__(
        self, decoder: Decoder, text: str, constraints: Constraints, columns: Iterable[Column] = ()
    ) -> None:
        if decoder.spaces:
            constraints = constraints._replace(gaps=decoder.spaces.opened(text, constraints.gaps))
        self._decoder, self._gaps = decoder, constraints.gaps
        self._beam, self._moves = decoder.beam, decoder.moves_over(text, constraints)
        self._guessed, self._listed = constraints.for_guesses(), PathFilter(constraints.gaps)
        self._has_bans = bool(constraints.bans)
        self._offers = defaultdict(list)
        for start, end, cost in constraints.offers:
            self._offers[end].append((start, cost))
        first = Hypothesis(decoder.start, _relative(self._guessed.watched_from(0), 0))
        self.columns = list(columns) or [{first: 0}]

    def advance(self) -> dict[Hypothesis, list[Move]]:
        """Decide the next position. Returns the moves into each hypothesis that is kept there."""
        end = len(self.columns)
        totals: dict[Hypothesis, float] = {}
        arrivals = defaultdict(list)
        for move in self._moves(end, self.columns, self._offers.get(end, ())):
            start, source, state, cuts, cost, is_listed = move
            if not (self._listed if is_listed else self._guessed).fits(start, end, cuts):
                continue
            if self._decoder.spaces and not is_listed:
                after_cut = self._decoder.is_cut(source.state)
                if not spaces_fit(self._gaps, start, end, cuts, after_cut=after_cut):
                    continue
            after = Hypothesis(state)
            if self._has_bans:
                before = NO_WORD if source.watched == _NOT_WATCHING else start + source.watched
                if (watched := self._guessed.watched_after(before, end, cuts)) is None:
                    continue
                after = Hypothesis(state, _relative(watched, end))
            total = self.columns[start][source] + cost
            totals[after] = min(total, totals.get(after, total))
            arrivals[after].append(move)
        if self._beam:
            ranked = sorted(totals, key=lambda after: (totals[after], after))[: self._beam.width]
            totals = {
                after: totals[after]
                for after in ranked
                if totals[after] <= totals[ranked[0]] + self._beam.margin
            }
        self.columns.append(totals)
        return {after: arrivals[after] for after in totals}


def edges_by(decoder: Decoder, text: str, constraints: Constraints) -> list[Edge]:
    """The lattice of one text. It is empty if no hypothesis survives."""
    trellis = Trellis(decoder, text, constraints)
    nodes = [dict.fromkeys(trellis.columns[0], START)]
    edges: list[Edge] = []
    for end in range(1, len(text) + 1):
        arrivals = trellis.advance()
        nodes.append({after: Node(end, number) for number, after in enumerate(arrivals)})
        edges += (
            Edge(nodes[move.start][move.source], nodes[end][after], move.cuts, move.cost)
            for after, moves in arrivals.items()
            for move in moves
        )
    return trimmed(edges, len(text))


def _relative(watched: int, position: int) -> int:
    return _NOT_WATCHING if watched == NO_WORD else watched - position

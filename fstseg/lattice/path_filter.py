"""What a path may not do: go against a known gap, or make a token of a removed word."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import accumulate

from fstseg.lattice.graph import START, Edge, Node
from fstseg.text.boundary import Boundary

NO_WORD = -1


class PathFilter:
    """`gaps` has a Boundary for each position. `bans` are the spans that may not be tokens."""

    def __init__(self, gaps: bytes | bytearray, bans: Collection[tuple[int, int]] = ()) -> None:
        self._gaps, self._bans = gaps, bans
        self._required_so_far = list(accumulate(int(gap == Boundary.YES) for gap in gaps))
        self._last_banned_end = dict(sorted(bans))

    def fits(self, start: int, end: int, cuts: Iterable[int]) -> bool:
        at_cuts = [self._gaps[cut] for cut in cuts]
        required = self._required_so_far[end] - self._required_so_far[start]
        return Boundary.NO not in at_cuts and at_cuts.count(Boundary.YES) == required

    def watched_from(self, position: int) -> int:
        """A path watches the start of its unfinished word while that could become a banned one."""
        return position if position in self._last_banned_end else NO_WORD

    def watched_after(self, watched: int, end: int, cuts: Iterable[int]) -> int | None:
        """What a path watches after an edge, or None if the edge finishes a banned word."""
        for cut in cuts:
            if (watched, cut) in self._bans:
                return None
            watched = self.watched_from(cut)
        return watched if self._last_banned_end.get(watched, 0) > end else NO_WORD

    def apply(self, edges: Iterable[Edge]) -> Iterator[Edge]:
        """The edges of the paths that obey. A node splits where bans tell its paths apart."""
        fitting = (edge for edge in edges if self.fits(edge.start, edge.end, edge.cuts))
        if not self._bans:
            yield from fitting
            return
        copies: dict[Node, dict[int, Node]] = defaultdict(dict)
        copies[START][self.watched_from(0)] = START
        nodes_at: dict[int, int] = defaultdict(int)
        for edge in sorted(fitting, key=lambda edge: edge.end):
            for watched, source in copies[edge.source].items():
                if (after := self.watched_after(watched, edge.end, edge.cuts)) is None:
                    continue
                if after not in copies[edge.target]:
                    copies[edge.target][after] = Node(edge.end, nodes_at[edge.end])
                    nodes_at[edge.end] += 1
                yield Edge(source, copies[edge.target][after], edge.cuts, edge.cost)

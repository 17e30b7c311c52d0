"""The geometry of a lattice: positions on a line, and longer edges arching over and under it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from rich.cells import cell_len

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.lattice.graph import START, Edge
from fstseg.lattice.lattice import Lattice
from fstseg.machines.shapes import Span
from fstseg.runtime.constants import SCALE
from fstseg.theory.tokenizations import written
from fstseg.views.escaping import visible

# In points.
RADIUS = 11
_STEP, _RISE, _CELL = 58, 34, 8

Point = tuple[float, float]


@dataclass(frozen=True)
class Arc:
    start: int
    end: int
    label: str
    note: str = ""
    bold: bool = False


@dataclass(frozen=True)
class Curve:
    arc: Arc
    points: tuple[Point, Point, Point, Point]
    """A cubic Bézier curve, with y rising upwards."""
    middle: Point


@dataclass(frozen=True)
class Diagram:
    nodes: dict[int, float]
    """The x of each position that an edge starts or ends at."""
    critical: Collection[int]
    curves: list[Curve]

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Left, top, width and height, with y falling downwards as in SVG."""
        heights = [0, *(curve.middle[1] for curve in self.curves)]
        margin = RADIUS + 5
        width, height = max(self.nodes.values()), max(heights) - min(heights)
        return -margin, -max(heights) - margin, width + 2 * margin, height + 2 * margin


def word_diagram(text: str, spans: Iterable[Span], critical: Collection[int]) -> Diagram:
    """The lattice of `text` with an edge for each span."""
    return _laid_out([Arc(start, end, _shown(text[start:end])) for start, end in spans], critical)


def lattice_diagram(lattice: Lattice) -> Diagram:
    """A model's lattice. Edges that differ only in the model's state are drawn once."""
    _check_size(len({edge.end for edge in lattice.edges}) + 1, 0)
    best = _best_path(lattice)
    arcs: dict[tuple[int, int, tuple[int, ...]], Arc] = {}
    for edge in sorted(lattice.edges, key=lambda edge: (edge not in best, edge.cost)):
        cuts = dict.fromkeys((edge.start, *edge.cuts, edge.end))
        label = written([lattice.text[start:end] for start, end in pairwise(cuts)])
        # A phrase can stop in the middle of a word.
        label = _shown(label) + ("" if edge.end in edge.cuts else "…")
        arc = Arc(edge.start, edge.end, label, f"{edge.cost / SCALE:.2f}", edge in best)
        arcs.setdefault((edge.start, edge.end, edge.cuts), arc)
    passed = {at for start, end, cuts in arcs for at in range(start + 1, end + 1) if at not in cuts}
    return _laid_out(list(arcs.values()), set(range(len(lattice.text) + 1)) - passed)


def _best_path(lattice: Lattice) -> set[Edge]:
    """The cheapest edges that spell the best tokenization, whose ties the lattice decides."""
    ends = {token.end for token in lattice.nbest(1, keep_whitespace=True)[0].tokens}
    paths: dict[object, tuple[int, tuple[Edge, ...]]] = {START: (0, ())}
    for edge in lattice.edges:
        wanted = ends.intersection(range(edge.start + 1, edge.end + 1))
        if edge.source in paths and set(edge.cuts) == wanted:
            cost, path = paths[edge.source]
            found = cost + edge.cost, (*path, edge)
            paths[edge.target] = min(found, paths.get(edge.target, found))
    whole = [each for each in paths.values() if each[1] and each[1][-1].end == len(lattice.text)]
    return set(min(whole)[1]) if whole else set()


def _laid_out(arcs: Sequence[Arc], critical: Collection[int]) -> Diagram:
    positions = sorted({0, *(arc.end for arc in arcs)})
    _check_size(len(positions), len(arcs))
    rank = {position: place for place, position in enumerate(positions)}
    steps = [float(_STEP)] * (len(positions) - 1)
    for arc in arcs:
        gaps = range(rank[arc.start], rank[arc.end])
        for gap in gaps:
            steps[gap] = max(steps[gap], (_CELL * cell_len(arc.label) + 4 * RADIUS) / len(gaps))
    nodes = dict(zip(positions, accumulate(steps, initial=0.0), strict=True))
    # How far the arcs over each gap reach, above and below the line. The line is level 0 of both.
    reach = {side: [-1] * len(steps) for side in (1, -1)}
    curves = []
    for arc in sorted(arcs, key=lambda arc: (arc.end - arc.start, arc.start, not arc.bold)):
        gaps = range(rank[arc.start], rank[arc.end])
        levels = {side: 1 + max(reach[side][gap] for gap in gaps) for side in reach}
        side = min(levels, key=levels.__getitem__)
        level = max(levels[side], len(gaps) > 1)
        for gap in gaps:
            reach[side][gap] = level
            reach[-side][gap] = max(reach[-side][gap], 0)
        curves.append(_curve(arc, nodes[arc.start], nodes[arc.end], side * level * _RISE))
    return Diagram(nodes, critical, curves)


def _curve(arc: Arc, left: float, right: float, height: float) -> Curve:
    # A cubic curve rises three quarters of the way to its control points.
    control, inset = height * 4 / 3, (right - left) / 12
    points = (left, 0.0), (left + inset, control), (right - inset, control), (right, 0.0)
    return Curve(arc, points, ((left + right) / 2, height))


def _shown(text: str) -> str:
    return "␣" * len(text) if text.isspace() else visible(text)


def _check_size(nodes: int, edges: int) -> None:
    for count, limit, noun in (
        (nodes, limits.PICTURE_NODES, "positions"),
        (edges, limits.PICTURE_EDGES, "edges"),
    ):
        if count > limit:
            raise LimitError(
                f"a lattice of {count:,} {noun} is too large to read (the limit is {limit}); "
                "draw a part of the text, cut where `fstseg fragments` cuts it"
            )

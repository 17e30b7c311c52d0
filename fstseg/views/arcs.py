"""The geometry of a lattice: positions on a line, and longer edges arching over and under it."""

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import inf
from typing import NamedTuple

from rich.cells import cell_len

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.lattice.graph import Edge, Node
from fstseg.lattice.lattice import Lattice
from fstseg.lattice.scores import best_path, edge_probabilities, excess_costs
from fstseg.runtime.constants import SCALE
from fstseg.text.tokens import Token, Word, tokens_of
from fstseg.theory.shapes import Span
from fstseg.theory.tokenizations import written
from fstseg.views.escaping import visible

# In points.
RADIUS = 11
_STEP, _RISE, _CELL, _BETWEEN_ROWS = 58, 34, 8, 62
_TAG_CELL, _TAG_LINE = 4.5, 16

_ROW_STEPS = 14
"""A row ends at the last critical point within this many positions, so as to fit a page."""

_FEW_EDGES, _EDGES_A_NODE = 40, 4
"""A lattice with more than both, as a spelling model makes of Thai, is pruned to be legible."""

_BEAMS = (10.0, 5.0, 2.0, 0.0)
"""In nats. A long lattice is pruned to the first that lets it wrap."""

Point = tuple[float, float]

Tags = Callable[[str, Sequence[Token]], Iterable[Word]]
"""Tags some tokenization of a text."""


@dataclass(frozen=True)
class Arc:
    start: int
    end: int
    label: str
    note: str = ""
    bold: bool = False
    probability: float | None = None
    tag: str = ""


@dataclass(frozen=True)
class Curve:
    arc: Arc
    points: tuple[Point, Point, Point, Point]
    """A cubic Bézier curve, with y rising upwards."""
    middle: Point
    row: int


class Place(NamedTuple):
    """A position that an edge starts or ends at. One that ends a row starts the next too."""

    position: int
    row: int
    x: float
    y: float


@dataclass(frozen=True)
class Diagram:
    nodes: list[Place]
    critical: Collection[int]
    curves: list[Curve]
    beam: float | None = None
    """What it was pruned to, if that left any edge out."""

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Left, top, width and height, with y falling downwards as in SVG."""
        heights = [0, *(node.y for node in self.nodes), *(curve.middle[1] for curve in self.curves)]
        margin = RADIUS + 5
        width, height = max(node.x for node in self.nodes), max(heights) - min(heights)
        return -margin, -max(heights) - margin, width + 2 * margin, height + 2 * margin


def word_diagram(text: str, spans: Iterable[Span], critical: Collection[int]) -> Diagram:
    """The lattice of `text` with an edge for each span."""
    return _laid_out([Arc(start, end, _shown(text[start:end])) for start, end in spans], critical)


def lattice_diagram(
    lattice: Lattice, beam: float | None = None, tags: Tags | None = None
) -> Diagram:
    """A model's lattice. With no `beam`, it is whole if it is short and has few edges."""
    if len(lattice.text) > limits.PICTURE_LENGTH:
        raise LimitError(
            f"a picture holds at most {limits.PICTURE_LENGTH:,} characters, and this text has "
            f"{len(lattice.text):,}; draw a sentence or a paragraph at a time"
        )
    every = _arcs(lattice, tags)
    passed = {
        at for start, end, cuts in every for at in range(start + 1, end + 1) if at not in cuts
    }
    critical = set(range(len(lattice.text) + 1)) - passed

    def within(nats: float) -> list[Arc]:
        return [arc for excess, arc in every.values() if excess <= nats * SCALE]

    if beam is not None:
        arcs = within(beam)
    else:
        nodes = len({end for _, end, _ in every})
        most = min(limits.PICTURE_EDGES, max(_FEW_EDGES, _EDGES_A_NODE * nodes))
        is_small = nodes < limits.PICTURE_NODES and len(every) <= most
        for beam in (inf, *_BEAMS) if is_small else _BEAMS:
            arcs = within(beam)
            if beam == inf or all(len(_positions(row)) <= 2 * _ROW_STEPS for row in _rows(arcs)):
                break
        else:
            arcs = [arc for arc in arcs if arc.bold]
    return replace(_laid_out(arcs, critical), beam=beam if len(arcs) < len(every) else None)


def _arcs(
    lattice: Lattice, tags: Tags | None
) -> dict[tuple[int, int, tuple[int, ...]], tuple[float, Arc]]:
    """Each arc, with how much more than the best path its own best path costs.

    Edges that differ only in the model's state are one arc, and their probabilities add up.
    """
    best, excess = set(best_path(lattice)), excess_costs(lattice)
    probabilities = edge_probabilities(lattice)
    tag_of = _tagging(lattice, excess, tags) if tags else lambda _: ""
    twins = defaultdict(list)
    for edge in sorted(lattice.edges, key=lambda edge: (edge not in best, edge.cost)):
        twins[edge.start, edge.end, edge.cuts].append(edge)
    arcs = {}
    for key, edges in twins.items():
        # A tag and the cost beside it must be those of one entry.
        edge = min(edges, key=excess.__getitem__) if tags and edges[0] not in best else edges[0]
        cuts = dict.fromkeys((edge.start, *edge.cuts, edge.end))
        label = written([lattice.text[start:end] for start, end in pairwise(cuts)])
        # A phrase can stop in the middle of a word.
        label = _shown(label) + ("" if edge.end in edge.cuts else "…")
        probability = min(sum(probabilities[each] for each in edges), 1.0)
        cost, tag = f"{edge.cost / SCALE:.2f}", tag_of(edge)
        arc = Arc(edge.start, edge.end, label, cost, edge in best, probability, tag)
        arcs[key] = min(excess[each] for each in edges), arc
    return arcs


def _tagging(lattice: Lattice, excess: dict[Edge, float], tags: Tags) -> Callable[[Edge], str]:
    """An edge has the tags that its words have on the best path through it."""
    into: dict[Node, Edge] = {}
    out_of: dict[Node, Edge] = {}
    for edge in sorted(lattice.edges, key=excess.__getitem__):
        into.setdefault(edge.target, edge)
        out_of.setdefault(edge.source, edge)

    def tag_of(edge: Edge) -> str:
        path = deque([edge])
        while path[0].source in into:
            path.appendleft(into[path[0].source])
        while path[-1].target in out_of:
            path.append(out_of[path[-1].target])
        ends = (cut for each in path for cut in each.cuts)
        words = tags(lattice.text, tokens_of(lattice.text, ends, keep_whitespace=True))
        own = (word.tag for word in words if edge.start <= word.start and word.end <= edge.end)
        # Two levels of a Japanese tag are enough to tell its arcs apart.
        return visible(" ".join("-".join(tag.split("-")[:2]) for tag in own))

    return tag_of


def _positions(arcs: Iterable[Arc]) -> list[int]:
    return sorted({at for arc in arcs for at in (arc.start, arc.end)})


def _rows(arcs: Iterable[Arc]) -> list[list[Arc]]:
    """Cut only where no arc passes."""
    stretches: list[list[Arc]] = []
    reach = 0
    for arc in sorted(arcs, key=lambda arc: arc.start):
        if arc.start >= reach:
            stretches.append([])
        stretches[-1].append(arc)
        reach = max(reach, arc.end)
    rows = stretches[:1]
    for stretch in stretches[1:]:
        if len(_positions(rows[-1] + stretch)) > _ROW_STEPS + 1:
            rows.append([])
        rows[-1] += stretch
    return rows


def _laid_out(arcs: Sequence[Arc], critical: Collection[int]) -> Diagram:
    nodes: list[Place] = []
    curves: list[Curve] = []
    floor = 0.0
    for row, own in enumerate(_rows(arcs)):
        places, heights = _row_layout(own)
        y = floor - _BETWEEN_ROWS - max(0, *heights.values()) if row else 0.0
        floor = y + min(0, *heights.values())
        nodes += [Place(position, row, x, y) for position, x in places.items()]
        curves += [
            _curve(arc, places[arc.start], places[arc.end], y, height, row)
            for arc, height in heights.items()
        ]
    return Diagram(nodes or [Place(0, 0, 0.0, 0.0)], critical, curves)


def _row_layout(arcs: Sequence[Arc]) -> tuple[dict[int, float], dict[Arc, float]]:
    """The x of each position, and how high each arc rises."""
    positions = _positions(arcs)
    _check_size(len(positions), len(arcs))
    rank = {position: place for place, position in enumerate(positions)}
    steps = [float(_STEP)] * (len(positions) - 1)
    for arc in arcs:
        gaps = range(rank[arc.start], rank[arc.end])
        width = max(_CELL * cell_len(arc.label), _TAG_CELL * cell_len(arc.tag)) + 4 * RADIUS
        for gap in gaps:
            steps[gap] = max(steps[gap], width / len(gaps))
    nodes = dict(zip(positions, accumulate(steps, initial=0.0), strict=True))
    # How far the arcs over each gap reach, above and below the line. The line is level 0 of both.
    reach = {side: [-1] * len(steps) for side in (1, -1)}
    heights: dict[Arc, float] = {}
    rise = _RISE + _TAG_LINE * any(arc.tag for arc in arcs)
    for arc in sorted(arcs, key=lambda arc: (arc.end - arc.start, arc.start, not arc.bold)):
        gaps = range(rank[arc.start], rank[arc.end])
        levels = {side: 1 + max(reach[side][gap] for gap in gaps) for side in reach}
        side = min(levels, key=levels.__getitem__)
        level = max(levels[side], len(gaps) > 1)
        for gap in gaps:
            reach[side][gap] = level
            reach[-side][gap] = max(reach[-side][gap], 0)
        heights[arc] = side * level * rise
    return nodes, heights


def _curve(arc: Arc, left: float, right: float, y: float, height: float, row: int) -> Curve:
    # A cubic curve rises three quarters of the way to its control points.
    control, inset = y + height * 4 / 3, (right - left) / 12
    points = (left, y), (left + inset, control), (right - inset, control), (right, y)
    return Curve(arc, points, ((left + right) / 2, y + height), row)


def _shown(text: str) -> str:
    return "␣" * len(text) if text.isspace() else visible(text)


def _check_size(nodes: int, edges: int) -> None:
    for count, limit, noun in (
        (nodes, limits.PICTURE_NODES, "positions"),
        (edges, limits.PICTURE_EDGES, "edges"),
    ):
        if count > limit:
            raise LimitError(
                f"a stretch of {count:,} {noun} with no critical point is too large to read (the "
                f"limit is {limit}); narrow the beam"
            )

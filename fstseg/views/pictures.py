"""Lattices, Hasse diagrams and machines in Graphviz's DOT language, and their rendering."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from typing import TYPE_CHECKING

import regex

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.extras import require_pygraphviz
from fstseg.text.labels import BOUNDARY, EPSILON, MARK_NAMES, spell
from fstseg.theory.analysis import Analysis, require
from fstseg.theory.cover import direct_covers
from fstseg.theory.tokenizations import approximately, written
from fstseg.views.arcs import RADIUS, Diagram
from fstseg.views.escaping import visible
from fstseg.views.tikz import tikz

if TYPE_CHECKING:
    import pynini

FORMATS = ("svg", "png", "pdf", "dot", "tex")

_HANGING = regex.compile(r"\p{Mn}")  # marks and subscript letters may reach far below the line
_FONT = "sans-serif"
_INK, _FAINT, _ACCENT, _TINT = "#1f2933", "#7b8794", "#0b5cad", "#e3effb"


def rendered(dot: str, format: str) -> bytes:
    if format == "dot":
        return dot.encode()
    require_pygraphviz()
    import pygraphviz

    graph = pygraphviz.AGraph(string=dot)
    if format == "tex":
        graph.layout(prog=graph.graph_attr["layout"])
        return tikz(graph).encode()
    if format == "png":
        graph.graph_attr["dpi"] = 144
    return bytes(graph.draw(format=format, prog=graph.graph_attr["layout"]))


def lattice_dot(diagram: Diagram) -> str:
    """Filled positions are critical points. The best path is blue, and likelier edges heavier."""
    names: dict[tuple[int, int], str] = {}

    def statements() -> Iterator[str]:
        for position, row, x, y in diagram.nodes:
            name = f"again{position}" if (position, row - 1) in names else str(position)
            names[position, row] = name
            fill, ink = (_INK, "white") if position in diagram.critical else ("white", _INK)
            look = {"fillcolor": fill, "fontcolor": ink, "fontsize": 10, "fixedsize": "true"}
            yield _statement(name, label=position, pos=f"{x:.0f},{y:.0f}", **look)
        plain = {"shape": "box", "penwidth": 0, "width": 0, "height": 0, "margin": "0.03,0"}
        for number, curve in enumerate(diagram.curves):
            arc, (x, y) = curve.arc, curve.middle
            colour = _ACCENT if arc.bold else _FAINT
            path = " ".join(f"{x:.0f},{y:.0f}" for x, y in curve.points)
            weight = 1 if arc.probability is None else round(0.4 + 2.6 * arc.probability, 2)
            ends = f"{names[arc.start, curve.row]} -> {names[arc.end, curve.row]}"
            yield _statement(ends, pos=path, color=colour, penwidth=weight)
            ink = _ACCENT if arc.bold else _INK
            yield _statement(
                f"word{number}", label=arc.label, pos=f"{x:.0f},{y:.0f}", fontcolor=ink, **plain
            )
            if arc.tag:
                look = {
                    "pos": f"{x:.0f},{y + 17:.0f}",
                    "fontsize": 9,
                    "fontcolor": ink,
                    "style": "",
                }
                yield _statement(f"tag{number}", label=arc.tag, **look, **plain)
            if arc.note:
                drop = 21 if _HANGING.search(arc.label) else 15
                place = f"{x:.0f},{y - drop:.0f}"
                yield _statement(
                    f"cost{number}", label=arc.note, pos=place, fontsize=8, style="", **plain
                )

    size = f"{2 * RADIUS / 72:.2f}"
    return _graph(
        [
            # nop2 keeps the positions that it is given.
            _statement("graph", layout="nop2", outputorder="edgesfirst"),
            _statement("node", shape="circle", width=size, margin=0, style="filled"),
            _statement("edge", dir="none"),
            *statements(),
        ]
    )


def hasse_dot(analysis: Analysis) -> str:
    """Guo's Figure 1: an arrow leads from a tokenization up to each that it directly covers."""
    require(analysis, "exhaustive")
    if (count := analysis.exhaustive.count()) > limits.PICTURE_NODES:
        raise LimitError(
            f"a diagram of {approximately(count)} tokenizations is too large to read (the limit is "
            f"{limits.PICTURE_NODES}); draw one of the pieces that `fstseg fragments` prints"
        )
    number = {words: place for place, words in enumerate(analysis.exhaustive)}
    marked = {"FT": analysis.forward, "BT": analysis.backward, "ST": analysis.shortest}
    statements = [
        _statement("graph", layout="dot", rankdir="BT", ranksep=0.45),
        _statement("node", shape="box", style="rounded", color=_FAINT, height=0.4),
        _statement("edge", color=_FAINT, arrowsize=0.6),
    ]
    minimal = {"style": "rounded,filled", "fillcolor": _TINT, "color": _ACCENT, "penwidth": 2.5}
    for words, place in number.items():
        marks = [mark for mark, found in marked.items() if words in found]
        if words in analysis.critical:
            label = [written(words), " ".join(["CT", *marks])]
            statements.append(_statement(place, label=label, **minimal))
        else:
            statements.append(_statement(place, label=written(words)))
    statements += [f"{number[x]} -> {number[y]}" for x, y in direct_covers(list(number))]
    return _graph(statements)


def machine_dot(
    machine: "pynini.Fst", *, variants: Container[int] = (), as_built: bool = False
) -> str:
    """Arcs for `variants`, the characters that fold to others, are left out."""
    if not as_built and machine.num_states() <= limits.PICTURE_NODES**2:
        machine = machine.copy().optimize()
    _check_machine(machine.num_states(), limits.PICTURE_NODES, "states")
    arcs = defaultdict(list)
    for state in machine.states():
        for arc in machine.arcs(state):
            if arc.ilabel not in variants and arc.olabel not in variants:
                pair = dict.fromkeys(map(_symbol, (arc.ilabel, arc.olabel)))
                arcs[state, arc.nextstate].append(":".join(pair) + _weight(float(arc.weight)))
    _check_machine(sum(map(len, arcs.values())), limits.PICTURE_EDGES, "arcs")
    statements = [
        _statement("graph", layout="dot", rankdir="LR"),
        _statement("node", shape="circle", width=0.35, margin=0, fontsize=11),
        _statement("edge", color=_FAINT, arrowsize=0.6, fontsize=12),
    ]
    for state in machine.states():
        stop = float(machine.final(state))
        look = {"label": state, "penwidth": 2.5 if state == machine.start() else 1}
        if stop != float("inf"):
            look |= {"shape": "doublecircle", "label": f"{state}{_weight(stop)}"}
        statements.append(_statement(state, **look))
    statements += [
        _statement(f"{source} -> {target}", label=", ".join(labels))
        for (source, target), labels in arcs.items()
    ]
    return _graph(statements)


def _check_machine(count: int, limit: int, noun: str) -> None:
    if count > limit:
        raise LimitError(
            f"a machine of {count:,} {noun} is too large to read (the limit is {limit}); give a "
            "short TEXT to keep only its words, or a few --words"
        )


def _symbol(label: int) -> str:
    symbol = {**MARK_NAMES, EPSILON: "ε", BOUNDARY: "|"}.get(label)
    if symbol is None:
        character = spell([label])
        symbol = f"‘{character}’" if character in "ε|:,/" or character.isspace() else character
    return symbol


def _weight(weight: float) -> str:
    return f"/{weight:g}" if weight else ""


def _graph(statements: Iterable[str]) -> str:
    defaults = [
        _statement("graph", bgcolor="white", pad=0.15),
        _statement("node", fontname=_FONT, fontcolor=_INK, color=_INK, fillcolor="white"),
        _statement("edge", fontname=_FONT, fontcolor=_INK),
    ]
    return "digraph {\n" + "".join(f"  {each};\n" for each in (*defaults, *statements)) + "}\n"


def _statement(subject: object, **attributes: object) -> str:
    """A list is a label of several lines."""
    pairs = (
        f'{name}="' + "\\n".join(map(_escaped, value if isinstance(value, list) else [value])) + '"'
        for name, value in attributes.items()
    )
    return f"{subject} [{', '.join(pairs)}]"


def _escaped(value: object) -> str:
    """Graphviz reads backslash codes and HTML entities even inside quotes."""
    return visible(str(value)).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")

"""Any picture that Graphviz has laid out, as a TikZ document for XeLaTeX."""

import html
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from fstseg.languages.detection import guessed
from fstseg.languages.registry import LANGUAGES
from fstseg.text.scripts import HAN, KANA, SCRIPTS, character_class

if TYPE_CHECKING:
    import pygraphviz

_PLAIN = ("DejaVu Sans", "Noto Sans", "Arial")
_WIDE_MARKS = ((0x3000, 0x30FF), (0xFF00, 0xFFEF))

# Each font command, with the script that needs it.
_SCRIPTS = {
    "fstsegCJK": HAN + KANA + _WIDE_MARKS,
    **{
        f"fstseg{each.scripts[0]}": SCRIPTS[each.scripts[0]]
        for each in LANGUAGES
        if each.fonts and "Han" not in each.scripts
    },
}
_RUNS = re.compile("|".join(f"(?P<{n}>{character_class(each)}+)" for n, each in _SCRIPTS.items()))

_Attributes = Mapping[str, str]


def tikz(graph: "pygraphviz.AGraph") -> str:
    """`graph` holds its layout. Lengths are PostScript points, as Graphviz has them."""
    picture = [line for edge in graph.edges() for line in _edge(edge.attr)]
    picture += [_node(node.attr) for node in graph.nodes()]
    body = "".join(f"  {line}\n" for line in picture)
    used = [_font("fstsegText", _PLAIN)]
    used += [_font(name, _fonts_for(name, body)) for name in _SCRIPTS if name in body]
    return (
        "% Compile with xelatex. For a paper, copy the font lines and the tikzpicture.\n"
        "\\documentclass[tikz,border=4pt]{standalone}\n\\usepackage{fontspec}\n"
        f"{''.join(used)}\\begin{{document}}\n{{\\fstsegText\n"
        "\\begin{tikzpicture}[x=1bp, y=1bp, inner sep=1bp, align=center]\n"
        f"{body}\\end{{tikzpicture}}}}\n\\end{{document}}\n"
    )


def _fonts_for(command: str, body: str) -> Sequence[str]:
    """Languages that share a script may want different fonts."""
    letters = "".join(filter(str.isalpha, re.findall(character_class(_SCRIPTS[command]), body)))
    language = guessed(letters).language if letters else None
    return (language or LANGUAGES[0]).fonts


def _font(command: str, names: Sequence[str]) -> str:
    choice = rf"\let\{command}\relax"
    for name in reversed(names):
        choice = (
            rf"\IfFontExistsTF{{{name}}}{{\newfontfamily\{command}{{{name}}}}}" f"{{%\n  {choice}}}"
        )
    return choice + "\n"


def _edge(look: _Attributes) -> Iterator[str]:
    points = look["pos"].split()
    tip = points.pop(0)[2:] if points[0].startswith("e,") else None
    path = f"({points[0]})" + "".join(
        " .. controls ({}) and ({}) .. ({})".format(*points[at : at + 3])
        for at in range(1, len(points), 3)
    )
    options = f"draw={_colour(look['color'])}, line width={look.get('penwidth') or 1}bp"
    yield rf"\draw[{options}, -latex] {path} -- ({tip});" if tip else rf"\draw[{options}] {path};"
    if look.get("lp"):
        yield rf"\node[{_lettering(look)}] at ({look['lp']}) {{{_label(look['label'])}}};"


def _node(look: _Attributes) -> str:
    style, shape, pen = look.get("style") or "", look["shape"], float(look.get("penwidth") or 1)
    options = [_lettering(look)]
    if pen:
        width, height = (72 * float(look[side]) for side in ("width", "height"))
        options += [
            f"draw={_colour(look['color'])}, line width={pen:g}bp",
            f"minimum width={width:.0f}bp, minimum height={height:.0f}bp",
        ]
    options += [f"fill={_colour(look['fillcolor'])}"] * ("filled" in style)
    options += ["circle, inner sep=0bp"] * ("circle" in shape) + ["double"] * ("double" in shape)
    options += ["rounded corners"] * ("rounded" in style)
    return rf"\node[{', '.join(options)}] at ({look['pos']}) {{{_label(look['label'])}}};"


def _lettering(look: _Attributes) -> str:
    size = float(look.get("fontsize") or 14)
    font = rf"\fontsize{{{size:g}}}{{{1.2 * size:g}}}\selectfont"
    return f"text={_colour(look['fontcolor'])}, font={font}"


def _colour(name: str) -> str:
    if not name.startswith("#"):
        return name
    return "{{rgb,255:red,{};green,{};blue,{}}}".format(*bytes.fromhex(name[1:]))


def _label(escaped: str) -> str:
    """From DOT's escapes to TeX's. No character of a user's text can start a command."""
    lines = re.sub(r"\\(.)", lambda code: "\n" if code[1] == "n" else code[1], escaped).split("\n")

    def literal(line: str) -> str:
        safe = re.sub(r"[^\w\s/.,\x80-\U0010ffff]|_", lambda m: rf"{{\char{ord(m[0])}}}", line)
        return _RUNS.sub(lambda run: rf"{{\{run.lastgroup} {run[0]}}}", safe)

    return r"\\".join(literal(html.unescape(line)) for line in lines)

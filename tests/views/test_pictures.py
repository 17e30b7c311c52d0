import shutil
import subprocess
from xml.etree import ElementTree

import pygraphviz
import pytest
from command import run

import fstseg
from fstseg.lattice.graph import Edge, Node
from fstseg.lattice.lattice import Lattice
from fstseg.views.arcs import lattice_diagram, word_diagram

MARKUP = ["<b>x</b>", '"];x[', "\\N\\l", "&amp;", "x\\"]


def drawn(*arguments):
    return pygraphviz.AGraph(string=run("draw", *arguments).out)


def texts_in(svg):
    return {each.text for each in ElementTree.fromstring(svg).iterfind(".//{*}text")}


def test_figure_1():
    graph = drawn("hasse", "abcd")
    name = {node: node.attr["label"].split("\\n")[0] for node in graph}
    assert {(name[x], name[y]) for x, y in graph.edges()} == {
        ("abc/d", "ab/c/d"),
        ("abc/d", "a/bc/d"),
        ("ab/cd", "ab/c/d"),
        ("ab/cd", "a/b/cd"),
        ("a/bcd", "a/bc/d"),
        ("a/bcd", "a/b/cd"),
        ("ab/c/d", "a/b/c/d"),
        ("a/bc/d", "a/b/c/d"),
        ("a/b/cd", "a/b/c/d"),
    }
    marked = [name[node] for node in graph if "CT" in node.attr["label"]]
    assert marked == ["abc/d", "ab/cd", "a/bcd"]


def test_a_lattice_shows_its_best_path_and_critical_points():
    graph = drawn("lattice", "研究生命起源", "-d", "zh-jieba")
    weights = {tuple(edge): float(edge.attr["penwidth"]) for edge in graph.edges()}
    assert weights["4", "6"] > weights["0", "2"] > weights["0", "3"] > weights["4", "5"]
    bold = [tuple(edge) for edge in graph.edges() if edge.attr["color"] == "#0b5cad"]
    assert bold == [("0", "2"), ("2", "4"), ("4", "6")]
    assert [node for node in graph if node.attr["fontcolor"] == "white"] == ["0", "4", "6"]


def test_a_phrase_shows_its_inner_boundaries_and_its_open_end():
    inside = Node(3, 1)
    edges = [
        Edge(Node(0), inside, (1,), 1),
        Edge(inside, Node(4), (4,), 1),
        Edge(Node(0), Node(1), (1,), 5),
        Edge(Node(1), Node(4), (2, 4), 5),
    ]
    diagram = lattice_diagram(Lattice("abcd", edges))
    labels = {curve.arc.label: curve.arc.bold for curve in diagram.curves}
    assert labels == {"a/bc…": True, "d": True, "a": False, "b/cd": False}
    assert diagram.critical == {0, 1, 4}


def test_no_two_labels_share_a_place():
    spans = [(start, end) for end in range(7) for start in range(end)]
    middles = [curve.middle for curve in word_diagram("abcdef", spans, {0, 6}).curves]
    assert len(set(middles)) == len(spans)


def test_a_machine_shows_each_arc_once_however_it_folds():
    graph = drawn("machine", "--words", "ab", "--fold", "--no-complete")
    assert sorted(edge.attr["label"] for edge in graph.edges()) == ["a", "b", "ε:|"]


@pytest.mark.parametrize(
    ("suffix", "start"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF"), ("dot", b"di")]
)
def test_the_name_chooses_the_format(tmp_path, suffix, start):
    assert run("draw", "lattice", "abcd", "-o", tmp_path / f"x.{suffix}").code == 0
    assert (tmp_path / f"x.{suffix}").read_bytes().startswith(start)


def test_text_stays_text():
    svg = fstseg.analyze("".join(MARKUP) + "\x1b\ud800", MARKUP)._repr_svg_()
    assert texts_in(svg) >= {*MARKUP, "\\x1b", "\\ud800"}


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["hasse", "abcd" * 3], 2, "343 tokenizations is too large to read"),
        (["lattice", "abcd" * 300], 2, "a paragraph at a time"),
        (["machine", "-d", "zh"], 2, "give a short TEXT"),
        (["machine", "--words", "abcdefghij" * 7], 2, "states is too large to read"),
        (["hasse", "ab", "cd"], 2, "one line of text"),
        (["hasse", "ab", "-o", "x.gif"], 2, "must end in .svg"),
        (["hasse", "ax", "--words", "a", "--no-complete"], 1, "stuck at offset 1"),
    ],
)
def test_refusals(arguments, code, message):
    finished = run("draw", *arguments)
    assert (finished.code, finished.out) == (code, "")
    assert message in finished.err


def test_notebooks_get_a_picture_unless_it_is_too_large():
    segmenter = fstseg.load("demo")
    assert texts_in(segmenter.lattice("abcd")._repr_svg_()) >= {"abc", "bcd"}
    assert texts_in(fstseg.analyze("abcd", "demo")._repr_svg_()) >= {"abc", "bcd"}
    assert segmenter.lattice("abcd" * 300)._repr_svg_() is None
    assert fstseg.analyze("abcd" * 300, "demo")._repr_svg_() is None
    assert fstseg.analyze("x", "demo", complete=False)._repr_svg_() is None


def test_a_long_lattice_wraps_at_critical_points_and_keeps_its_best_path():
    lattice = fstseg.load("zh-jieba").lattice("他们在南京市长江大桥附近研究生命的起源。" * 6)
    diagram = lattice_diagram(lattice)
    rows = [{node.position for node in diagram.nodes if node.row == row} for row in range(3)]
    assert max(rows[0]) == min(rows[1]) < max(rows[1]) == min(rows[2])
    assert {min(row) for row in rows} <= diagram.critical
    best = sorted((curve.arc.start, curve.arc.label) for curve in diagram.curves if curve.arc.bold)
    assert [label for _, label in best] == lattice.best()


def test_a_lattice_with_no_critical_point_is_pruned():
    finished = run("draw", "lattice", "ab" * 60 + "a", "--words", "ab,ba")
    assert (finished.code, "--beam" in finished.err) == (0, True)
    assert len(drawn("lattice", "研究生命起源", "--beam", 0).edges()) == 3


@pytest.mark.skipif(not shutil.which("xelatex"), reason="XeLaTeX is not installed")
@pytest.mark.parametrize(
    "arguments",
    [["lattice", "研究生命น้ำ_{\\%$#&^^5c~"], ["hasse", "abcd"], ["machine", "--words", "ab"]],
)
def test_tikz_compiles(tmp_path, arguments):
    assert run("draw", *arguments, "-o", tmp_path / "x.tex").code == 0
    command = ["xelatex", "-interaction=nonstopmode", "-halt-on-error", "x.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout

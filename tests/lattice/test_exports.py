"""Each format is read back, by OpenFst where it applies."""

import ast
import json
from collections import defaultdict
from html import unescape
from math import exp, fsum, inf

import pynini
import pytest
import pywrapfst
from command import run
from hypothesis import given
from hypothesis import strategies as st

import fstseg
from fstseg import machines
from fstseg.lattice.graph import Edge, Node
from fstseg.lattice.lattice import Lattice, flat_of
from fstseg.lattice.words import word_lattice

WORDS = ["研究", "研究生", "生命", "it's", "a\\b", "San José", "<eps>", "x|y"]
TEXT = "研究生命 生命 it's a\\b San José<eps>x|y "
OPTIONS = ["--words", ",".join(WORDS)]


def costs_of(lattice):
    return {tuple(each.words): each.cost for each in lattice.nbest(10_000)}


@pytest.fixture(scope="module")
def expected():
    return costs_of(fstseg.load(fstseg.Lexicon(WORDS)).lattice(TEXT))


def paths(arcs, final):
    """Each word string's least cost, from (source, target, word, cost) arcs that lead forward."""
    into = defaultdict(dict, {0: {(): 0.0}})
    for source, target, word, cost in sorted(arcs):
        for words, so_far in into[source].items():
            longer = (*words, word)
            into[target][longer] = min(so_far + cost, into[target].get(longer, inf))
    return into[final]


def paths_of_fst(fst):
    def word(label):
        return fst.input_symbols().find(label).replace("<U+0020>", " ").replace("<U+003C>", "<")

    fst = fst.copy().topsort()
    arcs = [
        (state, arc.nextstate, word(arc.ilabel), float(arc.weight))
        for state in fst.states()
        for arc in fst.arcs(state)
    ]
    return paths(arcs, fst.num_states() - 1)


def compiled(att, symbols):
    table = pywrapfst.SymbolTable.read_text(str(symbols))
    compiler = pywrapfst.Compiler(
        isymbols=table, osymbols=table, keep_isymbols=True, keep_osymbols=True
    )
    compiler.write(att.read_text("utf-8"))
    return pynini.Fst.from_pywrapfst(compiler.compile())


def test_a_lattice_as_openfst_binary_and_text(tmp_path, expected):
    assert len(expected) > 100
    run("export", "lattice", TEXT, *OPTIONS, "-o", tmp_path / "x.fst")
    assert paths_of_fst(pynini.Fst.read(tmp_path / "x.fst")) == pytest.approx(expected)
    run("export", TEXT, *OPTIONS, "-o", tmp_path / "x.att", "--symbols", tmp_path / "x.syms")
    read = compiled(tmp_path / "x.att", tmp_path / "x.syms")
    assert paths_of_fst(read) == pytest.approx(expected, rel=1e-5)


def test_an_archive_keeps_every_line_and_one_numbering(tmp_path):
    lines = ["ab", "", *["ba"] * 10]
    options = ["--words", "a,b", "--no-grammar", "all", "-o", tmp_path / "x.far"]
    assert run("export", *options, stdin="\n".join(lines)).code == 0
    entries = list(pywrapfst.FarReader.open(tmp_path / "x.far"))
    assert [int(key) for key, _ in entries] == list(range(1, 13))
    read = [pynini.Fst.from_pywrapfst(fst) for _, fst in entries]
    assert [list(paths_of_fst(fst)) for fst in read] == [[tuple(line)] for line in lines]
    assert read[0].input_symbols().find("a") == read[-1].input_symbols().find("a")


@pytest.mark.parametrize("decoder", ["moses", "cdec"])
def test_plf_gives_each_tokenization_its_probability(decoder, expected):
    line = run("export", TEXT, *OPTIONS, "--format", "plf", "--decoder", decoder).out
    assert '"' not in line
    assert ("|" in line) == (decoder == "cdec")
    nodes = ast.literal_eval(line)
    found = defaultdict(dict, {0: {(): 1.0}})
    for source, arcs in enumerate(nodes):
        for word, score, jump in arcs:
            word, factor = (unescape(word), score) if decoder == "moses" else (word, exp(score))
            for words, probability in found[source].items():
                found[source + jump][*words, word] = probability * factor
    total = fsum(exp(-cost) for cost in expected.values())
    probabilities = {words: exp(-cost) / total for words, cost in expected.items()}
    assert found[len(nodes)] == pytest.approx(probabilities, rel=1e-4, abs=0)


def test_a_lattice_as_json(expected):
    record = json.loads(run("export", TEXT, *OPTIONS).out)
    arcs = [(arc["source"], arc["target"], arc["word"], arc["cost"]) for arc in record["arcs"]]
    assert paths(arcs, record["final"]) == pytest.approx(expected)
    assert all(TEXT[arc["start"] : arc["end"]] == arc["word"] for arc in record["arcs"])
    assert expected[tuple(record["best"])] == min(expected.values())


@st.composite
def phrase_lattices(draw):
    """Edges hold several words or parts of words, and a node knows if it is a boundary."""
    text = draw(st.text("ab", min_size=1, max_size=5))
    edges = [Edge(Node(at), Node(at + 1), (at + 1,), 300) for at in range(len(text))]
    for _ in range(draw(st.integers(0, 8))):
        start = draw(st.integers(0, len(text) - 1))
        end = draw(st.integers(start + 1, len(text)))
        cuts = draw(st.sets(st.integers(start + 1, end))) | ({end} & {len(text)})
        source, target = Node(start, start and draw(st.integers(0, 1))), Node(end, end not in cuts)
        edges.append(Edge(source, target, tuple(sorted(cuts)), draw(st.integers(-200, 900))))
    return Lattice(text, edges)


@given(phrase_lattices())
def test_words_are_gathered_across_phrases(lattice):
    words = word_lattice(lattice.text, flat_of(lattice), None)
    assert all(arc.source < arc.target for arc in words.arcs)
    assert len({(arc.source, arc.word) for arc in words.arcs}) == len(words.arcs)
    arcs = [(arc.source, arc.target, arc.word, arc.cost) for arc in words.arcs]
    assert paths(arcs, words.final) == pytest.approx(costs_of(lattice))


def through(machine):
    return list(machines.tokenizations(machines.accept("ab c") @ machine))


def test_a_machine_in_each_format(tmp_path):
    words = ["ab", "b c"]
    options = ["export", "machine", "--words", ",".join(words), "--machine", "critical"]
    critical = [("ab", "c"), ("a", "b c")]
    run(*options, "-o", tmp_path / "m.fst")
    binary = pynini.Fst.read(tmp_path / "m.fst")
    assert through(binary) == critical
    assert binary.output_symbols().find("<w>") == machines.BOUNDARY

    run(*options, "-o", tmp_path / "m.att", "--symbols", tmp_path / "m.syms")
    assert through(compiled(tmp_path / "m.att", tmp_path / "m.syms")) == critical

    run(*options, "--machine", "backward", "-o", tmp_path / "m.far")
    archive = pynini.Far(str(tmp_path / "m.far"))
    assert (through(archive["backward"]), through(archive["critical"])) == (critical[1:], critical)

    record, rebuilt = json.loads(run(*options).out), pynini.Fst()
    rebuilt.add_states(binary.num_states())
    rebuilt.set_start(record["start"])
    for final in record["finals"]:
        rebuilt.set_final(final["state"], final["weight"])
    for arc in record["arcs"]:
        labels = (binary.input_symbols().find(arc[side]) for side in ("input", "output"))
        rebuilt.add_arc(arc["source"], pynini.Arc(*labels, arc["weight"], arc["target"]))
    assert through(rebuilt) == critical


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("ab ba --format att", "--format far holds any number"),
        ("machine --format plf", "plf holds lattices"),
        ("ab --format xml", "no format 'xml'"),
        ("machine --machine longest", "no machine 'longest'"),
        ("machine --force ab", "from a dictionary alone"),
        ("lattice ab --no-complete", "for `export machine`"),
    ],
)
def test_bad_calls(arguments, message):
    finished = run("export", *arguments.split(), "--words", "ab")
    assert (finished.code, finished.out) == (2, "")
    assert message in finished.err

"""Whatever needs pynini or pygraphviz says so, and how to get it."""

from importlib.util import find_spec

import pytest
from command import run
from joint.tiny import write_corpus
from samples import CORPUS

import fstseg
from fstseg.errors import MissingExtraError
from fstseg.extras import require_pygraphviz


def can_draw():
    try:
        require_pygraphviz()
    except MissingExtraError:
        return False
    return True


without_pynini = pytest.mark.skipif(bool(find_spec("pynini")), reason="pynini is installed")
without_pictures = pytest.mark.skipif(can_draw(), reason="pygraphviz works")

MACHINES = {
    "machines": lambda _: fstseg.machines,
    "engine": lambda it: it.using(engine="fst").segment("研究"),
    "engine's lattice": lambda it: it.using(engine="fst").lattice("研究"),
    "fst": lambda it: it.fst(),
    "fst of a text": lambda it: it.fst("研究"),
    "cascade": lambda it: it.cascade(),
    "compose": lambda it: it.compose(None),
    "lattice": lambda it: it.lattice("研究").fst(),
    "word lattice": lambda it: it.lattice("研究").word_fst(),
    "grammar": lambda it: it.using(grammars=[__file__]),
    "analysis": lambda it: fstseg.analyze("研究", it.lexicon, engine="fst"),
    "tokenizations": lambda it: fstseg.analyze("研究", it.lexicon).critical.fst(),
}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def refusal(call):
    done = run(*call.split())
    assert (done.code, done.out) == (2, "")
    return done.err.splitlines()[-1]


@without_pynini
@pytest.mark.parametrize("name", MACHINES)
def test_a_function_that_needs_pynini(name):
    with pytest.raises(MissingExtraError, match=r"needs pynini.*install"):
        MACHINES[name](fstseg.train(CORPUS, method="unigram"))


@without_pynini
@pytest.mark.parametrize(
    "call",
    [
        "segment abcd --engine fst",
        "critical abcd --engine fst",
        "export machine --words ab",
        "export lattice abcd --format att",
        "export cascade abcd -o stages.far",
        "draw machine --words ab",
        "draw stage dictionary abcd",
    ],
)
def test_a_command_that_needs_pynini(call):
    assert "needs pynini" in refusal(call)


@without_pynini
def test_a_joint_model_exports_its_rules_but_no_machine(tmp_path):
    write_corpus(tmp_path)
    assert run(*["joint", "train", "pairs.tsv", "--alignments", "links.txt", "-o", "m"]).code == 0
    assert run("joint", "export", "-m", "m", "--format", "moses").out
    assert "needs pynini" in refusal("joint export -m m -o m.far")


@without_pictures
def test_a_picture_needs_pygraphviz():
    assert "drawing needs pygraphviz" in refusal("draw lattice abcd -o lattice.svg")


@without_pictures
def test_a_notebook_does_without_pictures():
    assert fstseg.load("demo").lattice("abcd")._repr_svg_() is None
    assert fstseg.analyze("abcd", "demo")._repr_svg_() is None

"""Beams, the cascade, and what other programs need of `export`."""

import json
from functools import reduce

import pynini
import pytest
from command import run
from samples import CORPUS, LINES

import fstseg
from fstseg import machines

TEXT = "".join(LINES.split())


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    fstseg.train(CORPUS * 3).save(path := tmp_path_factory.mktemp("model") / "news.fstseg")
    return path


def exported(*arguments):
    return json.loads(run("export", "lattice", *arguments).out)


def test_a_lattice_of_unknown_words_grows_in_proportion(model):
    once, thrice = (len(exported(TEXT * n, "-m", model)["arcs"]) for n in (1, 3))
    assert thrice < 3.3 * once
    assert len(exported(TEXT, "-m", model, "--beam", "inf")["arcs"]) > len(TEXT) ** 2 / 3 > once


@pytest.mark.parametrize("beam", [0, 2, 6])
def test_a_beam_keeps_the_words_of_the_paths_within_it(model, beam):
    text = "老师研究海洋的起源"
    candidates = fstseg.load(model).lattice(text).nbest(1000)
    within = [each for each in candidates if each.cost <= candidates[0].cost + beam]
    arcs = exported(text, "-m", model, "--beam", beam)["arcs"]
    assert {(arc["word"], arc["start"], arc["end"]) for arc in arcs} == {
        token for each in within for token in each.tokens
    }


def test_too_large_a_lattice_is_refused_before_its_words_are_made(model, monkeypatch):
    monkeypatch.setattr("fstseg.lattice.words._costs_to_end", pytest.fail)
    finished = run("export", "lattice", TEXT * 40, "-m", model, "--beam", "inf")
    assert (finished.code, finished.out) == (2, "")
    assert "smaller beam" in finished.err


def test_the_stages_of_an_archive_compose_in_the_order_of_their_keys(tmp_path):
    text, path = "研究生命 3.5%", tmp_path / "x.far"
    options = ["--words", "研究,研究生,生命", "--force", "命", "-o", path]
    assert run("export", "cascade", text, *options).code == 0
    keys, stages = zip(*pynini.Far(str(path)), strict=True)
    assert keys[:2] == ("01-clusters", "02-forced")
    assert stages[0].output_symbols().find("<join>") == machines.JOIN
    tokenized = reduce(pynini.compose, stages, machines.accept(text))
    assert list(machines.tokenizations(tokenized)) == [("研究生", "命", "3.5%")]


def test_the_entries_of_an_archive_combine(tmp_path):
    run("export", "--words", "ab,cd", "-o", tmp_path / "x.far", stdin="ab\ncd\n")
    first, second = (fst for _, fst in pynini.Far(str(tmp_path / "x.far")))
    assert first.input_symbols().labeled_checksum() == second.input_symbols().labeled_checksum()
    assert {"ab", "cd"} <= set(
        (first | second).paths(output_token_type=first.output_symbols()).ostrings()
    )


@pytest.mark.parametrize(("decoder", "empty"), [("moses", "((('*EPS*',1.0,1),),)"), ("cdec", "")])
def test_an_empty_line_is_what_each_decoder_takes_for_one(decoder, empty):
    options = ["--words", "a", "--format", "plf", "--decoder", decoder]
    assert run("export", *options, stdin="\n \na\n").out.split("\n")[:2] == [empty, empty]


def test_the_unigram_machine_in_nats():
    options = ["export", "machine", "--machine", "unigram", "--words", "a,b"]
    for more, weight in ([], 177), (["--nats"], 177 / 256):
        assert max(arc["weight"] for arc in json.loads(run(*options, *more).out)["arcs"]) == weight


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("cascade", "name the dictionary"),
        ("cascade --words ab --format json", "give a TEXT"),
        ("cascade ab --beam 3", "for `export lattice`"),
        ("lattice ab --beam -1", "beam must be"),
        ("lattice ab --nats", "for `export machine`"),
    ],
)
def test_bad_calls(arguments, message):
    finished = run("export", *arguments.split())
    assert (finished.code, finished.out) == (2, "")
    assert message in finished.err


def test_each_stage_of_a_toy_can_be_drawn(tmp_path):
    (mine := tmp_path / "mine.txt").write_text("cb\n")
    options = ["abc", "--words", "ab,bc", "--user-dict", mine, "--force", "ca", "--remove", "bc"]
    stages = "clusters forced grammars boundaries removed preferred folding dictionary unfolding"
    pictures = {name: run("draw", "stage", name, *options) for name in stages.split()}
    assert [each.err for each in pictures.values() if each.code] == []
    assert "<priced>" in pictures["preferred"].out
    assert "choose from clusters" in run("draw", "stage", "words", *options).err


@pytest.mark.parametrize("dialect", ["openfst", "hfst", "foma"])
def test_att_text_starts_in_state_0(dialect):
    options = ["--machine", "critical", "--words", "ab,bc,cd", "--dialect", dialect]
    text = run("export", "machine", *options, "--format", "att").out
    assert text.startswith("0\t")
    assert ("<eps>" in text, "@0@" in text) == (dialect == "openfst", dialect != "openfst")


def test_a_dialect_is_for_att_text_alone():
    assert "--format att" in run("export", "machine", "--words", "ab", "--dialect", "hfst").err

import json
import re

import pytest
from command import finished, run, started
from samples import CORPUS, LINES

import fstseg
from fstseg.machines.acceptors import accept
from fstseg.models import registry
from fstseg.storage import table_file

TEXT = "他在图书馆研究海洋生命的起源"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "corpus.txt").write_text(LINES, "utf-8")
    (tmp_path / "words.txt").write_text("研究 5\n生命 3\n起源 3\n海洋 3\n", "utf-8")
    (tmp_path / "mine.txt").write_text("海洋生命\n蓝莓派\n图书\n", "utf-8")
    accept("他在").write("mine.fst")


def facts(path):
    return json.loads(run("info", path, "--json").out)


@pytest.mark.parametrize("method", registry.KINDS)
def test_train_then_segment_and_describe(tmp_path, method):
    result = run("train", "-", "--method", method, "-o", "model", stdin=LINES)
    assert (result.code, result.out) == (0, "")
    assert f"wrote model: {method} model" in result.err
    trained = fstseg.train(CORPUS, method=method)
    assert run("segment", TEXT, "-m", "model").out.split() == trained.segment(TEXT)
    fstseg.load("model").save("again")
    assert (tmp_path / "again").read_bytes() == (tmp_path / "model").read_bytes()
    expected = {
        "kind": method,
        "sentences": len(CORPUS),
        "words": len({word for words in CORPUS for word in words}),
        "bytes": (tmp_path / "model").stat().st_size,
    }
    assert facts("model").items() >= expected.items()
    assert run("info", "model").out.split()[:2] == ["kind", method]


@pytest.mark.parametrize("method", ["unigram", "phrase"])
def test_an_update_in_place_equals_training_on_both(tmp_path, method):
    (tmp_path / "more.txt").write_text("蓝莓派 很 甜\n", "utf-8")
    run("train", "corpus.txt", "more.txt", "--method", method, "-o", "both")
    run("train", "corpus.txt", "--method", method, "-o", "model")
    run("train", "more.txt", "--update", "model", "-o", "model")
    assert (tmp_path / "model").read_bytes() == (tmp_path / "both").read_bytes()


def test_an_update_keeps_the_users_choices():
    run("train", "corpus.txt", "--method", "phrase", "-o", "model")
    run("compile", "-m", "model", "--algorithm", "simple", "--force", "洋生", "-o", "model")
    run("train", "corpus.txt", "--update", "model", "-o", "model")
    kept = {"algorithm": "simple", "user_words": {"forced": 1}, "sentences": 2 * len(CORPUS)}
    assert facts("model").items() >= kept.items()


YOURS = [
    *("--user-dict", "mine.txt", "--force-dict", "words.txt", "--grammar", "mine.fst"),
    *("--split", "书/馆", "--remove", "的起", "--remove", "在图", "--method", "backward"),
]


def test_compile_keeps_every_option():
    assert run("compile", "words.txt", *YOURS, "-o", "model").code == 0
    assert run("segment", TEXT, "-m", "model") == run("segment", TEXT, "-d", "words.txt", *YOURS)
    assert facts("model")["user_words"] == {"preferred": 3, "forced": 4, "split": 1, "removed": 2}
    assert (facts("model")["grammars"][0], facts("model")["method"]) == ("mine.fst", "backward")


@pytest.mark.parametrize(
    "command",
    [
        ["compile", "words.txt", "demo", *YOURS],
        *(["train", "corpus.txt", "--method", kind] for kind in registry.KINDS),
    ],
    ids=["compile", *registry.KINDS],
)
def test_the_same_inputs_give_the_same_bytes_under_any_hash_seed(tmp_path, command):
    """This process has a random seed, unless one is set for it."""
    run(*command, "-o", "here")
    assert finished(started(*command, "-o", "there", env={"PYTHONHASHSEED": 7})).code == 0
    assert (tmp_path / "here").read_bytes() == (tmp_path / "there").read_bytes()


def with_description(data, **changes):
    description, tables = table_file.decode(data)
    return table_file.encode(table_file.Contents({**description, **changes}, tables))


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: b"", "does not begin as a model file"),
        (lambda data: data[:100], "truncated; copy or train it again"),
        (lambda data: data[:-1], "truncated; copy or train it again"),
        (lambda data: data[:-1] + b"\xff", "checksum is wrong"),
        (lambda data: re.sub(rb'(?<=format\\": )\d', b"9", data), "upgrade fstseg"),
        (lambda data: with_description(data, kind="neural"), "upgrade fstseg"),
        (lambda data: with_description(data, lexicon=None), "missing or malformed"),
    ],
)
def test_a_bad_model_file_gets_one_clear_message(tmp_path, damage, message):
    run("compile", "words.txt", "-o", "good")
    (tmp_path / "bad.fstseg").write_bytes(damage((tmp_path / "good").read_bytes()))
    for command in (
        ["info"],
        ["segment", "a", "-m"],
        ["train", "corpus.txt", "-o", "new", "--update"],
    ):
        result = run(*command, "bad.fstseg")
        [line] = result.err.splitlines()
        assert (result.code, result.out) == (2, "")
        assert "bad.fstseg" in line and message in line


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("train corpus.txt -o corpus.txt", "one of the inputs"),
        ("compile words.txt -o ./words.txt", "one of the inputs"),
        ("compile words.txt --grammar mine.fst -o mine.fst", "one of the inputs"),
        ("train corpus.txt -o missing/model", "folder does not exist"),
        ("train missing.txt -o model --method phrase", "no such file"),
        ("train - -o model --method phrase", "no words"),
        ("train corpus.txt -o model --method neural", "choose from"),
        ("train corpus.txt -o model --method unigram --prune 2", "no setting prune"),
        ("compile -o model", "name a dictionary"),
        ("info words.txt --arpa words.arpa", "not a sound model file"),
        ("info missing", "No such file"),
    ],
)
def test_a_bad_call_changes_no_file(tmp_path, command, message):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    result = run(*command.split())
    assert result.code == 2 and message in result.err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before

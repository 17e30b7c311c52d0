"""What must work on every system, with pynini or without."""

import doctest
import json
import lzma
import os
import re
import shlex
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from command import finished, run, started
from samples import CORPUS, LINES
from segmenter.model_files.write import FOLDER, output_of
from serving import CHINESE, Server

import fstseg
from fstseg.extras import has_pynini

README = (Path(__file__).parents[2] / "README.md").read_text("utf-8")


def examples(kind):
    blocks = re.findall(rf"^```{kind}\n(.*?)^```", README, re.M | re.S)
    return "".join(block for block in blocks if has_pynini() or "pynini" not in block)


@pytest.fixture(autouse=True)
def in_a_folder_with_a_chinese_name(tmp_path, monkeypatch):
    (folder := tmp_path / "语料 1").mkdir()
    monkeypatch.chdir(folder)
    Path("corpus.txt").write_text(LINES, "utf-8")


@pytest.mark.parametrize("example", examples("console").split("$ fstseg ")[1:])
def test_the_readmes_commands(example):
    call, _, expected = example.partition("\n")
    done = finished(started(*shlex.split(call)), timeout=600)
    assert (done.code, done.out) == (0, expected), done.err


def test_the_readmes_python():
    example = doctest.DocTestParser().get_doctest(examples("pycon"), {}, "README", None, 0)
    results = doctest.DocTestRunner().run(example)
    assert results.attempted and not results.failed


@pytest.mark.parametrize("kept", sorted(FOLDER.glob("*.xz")), ids=lambda path: path.stem)
def test_a_model_file_of_any_release_gives_the_same_words(kept):
    Path(kept.stem).write_bytes(lzma.decompress(kept.read_bytes()))
    expected = json.loads(kept.with_suffix(".json").read_text("utf-8"))
    segmenter = fstseg.load(kept.stem)
    assert {text: output_of(segmenter, text) for text in expected} == expected


def test_a_model_in_use_is_updated_in_place():
    fstseg.train(CORPUS[:1]).save("model.fstseg")
    in_use = fstseg.load("model.fstseg")
    done = run("train", "corpus.txt", "--update", "model.fstseg", "-o", "model.fstseg")
    assert done.code == 0, done.err
    assert "图书馆" in fstseg.load("model.fstseg").lexicon
    assert "图书馆" not in in_use.lexicon


def test_help_and_errors_are_piped_as_utf8():
    western = {"PYTHONIOENCODING": "cp1252"}
    assert "研究" in finished(started("segment", "--help", env=western)).out
    assert "没有.txt: no such" in finished(started("segment", "-i", "没有.txt", env=western)).err


@pytest.mark.parametrize(("name", "cause"), [(".", "this is a folder"), ("*.txt", "no such file")])
def test_a_file_that_cannot_be_read(name, cause):
    assert cause in run("segment", "-i", name).err


def test_output_can_be_thrown_away():
    assert run("train", "corpus.txt", "--method", "unigram", "-o", os.devnull).code == 0


@pytest.mark.parametrize(
    "command", [["fstseg", "segment", "-d", "demo", "-i"], ["fstseg.integrations.jieba", "-Ddemo"]]
)
def test_a_reader_that_stops_early_is_no_error(command):
    Path("long.txt").write_text("thisishisbook\n" * 100_000)
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-m", *command, "long.txt"], **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_port_in_use_is_named_as_such():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = finished(started("serve", "--no-browser", "--port", taken.getsockname()[1]))
    assert done.code == 2 and "already in use" in done.err


def test_the_page_explains_settles_and_trains():
    folder = Path.cwd()
    options = "-d", CHINESE.dictionary(folder), "-i", CHINESE.corpus(folder)
    # Where there are no fonts, Graphviz warns enough to fill a pipe.
    with Server(folder, *options, stderr=subprocess.DEVNULL) as server:
        assert server.request("").status == 200
        assert "才能" in json.dumps(server.call("explain", text="他很有才能"), ensure_ascii=False)
        assert server.finished("survey")["status"] == "done"
        server.call("settle", words=["才", "能"], all=True)
        server.call("train")
        assert server.finished("training")["status"] == "done"
        picture = server.request("picture/lattice.svg?text=abc")
        assert b"<svg" in picture.body or "drawing needs pygraphviz" in picture.json["error"]

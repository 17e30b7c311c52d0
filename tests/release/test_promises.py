"""A program written against a release keeps working, and what it stored still opens."""

import json
import lzma
import os
import pickle
import subprocess
import sys
import tarfile

import pytest
from release import decisions, stored, surface
from release.promises import RELEASES, breaks, broken_names, modules_pinned, pinned, stored_files

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


@pytest.mark.parametrize(("release", "module"), modules_pinned(surface.MODULES))
def test_public_names_take_the_same_arguments(release, module):
    assert broken_names(release, module) == []


@each_release
def test_commands_take_the_same_flags(release):
    then, now = pinned(release, "commands"), surface.commands()
    assert list(breaks(then, now, "")) == []
    added = [(name, flag) for name in then for flag in now[name].keys() - then[name].keys()]
    assert [(name, flag) for name, flag in added if now[name][flag]["required"]] == []


@each_release
def test_calls_give_the_same_exit_codes_output_and_keys(release, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    surface.lay_out_files(tmp_path)
    for call, then in pinned(release, "calls").items():
        now = surface.outcome(call)
        if "keys" in then:
            now["keys"] = [key for key in now["keys"] if key in then["keys"]]
        assert now == then, call


@pytest.mark.parametrize(
    "path", [each for name in stored.PICKLES for each in stored_files(f"{name}.pickle.xz")]
)
def test_a_pickle_opens_and_gives_the_same(path):
    name = path.name.removesuffix(".pickle.xz")
    _, use = stored.PICKLES[name]
    opened = pickle.loads(lzma.decompress(path.read_bytes()))
    for each in opened, pickle.loads(pickle.dumps(opened)):
        assert json.loads(json.dumps(use(each))) == pinned(path.parent, "stored")[name]


@pytest.mark.parametrize("path", stored_files("decisions.tar.xz"))
def test_the_pages_folder_opens_with_every_decision(path, tmp_path):
    with tarfile.open(path) as archive:
        archive.extractall(tmp_path, filter="data")
    assert decisions.reopened(tmp_path) == pinned(path.parent, "stored")["decisions"]


@each_release
@pytest.mark.parametrize("name", ["segmenter", "evaluation", "new-words"])
def test_a_pickle_opens_before_fstseg_is_imported(release, name):
    opened = subprocess.run(
        [sys.executable, "-c", "import pickle, sys; print(pickle.load(sys.stdin.buffer))"],
        input=lzma.decompress((release / f"{name}.pickle.xz").read_bytes()),
        env={**os.environ, "PYTHONUTF8": "1"},
        capture_output=True,
    )
    expected = {"segmenter": b"<Segmenter", "evaluation": b"[Evaluation", "new-words": b"[NewWord"}
    assert opened.stdout.startswith(expected[name]), opened.stderr.decode()


TEXT, JOBS = ["text", "POSITIONAL_OR_KEYWORD", None], ["jobs", "KEYWORD_ONLY", "1"]


@pytest.mark.parametrize(
    ("parameters", "is_break"),
    [
        ([TEXT, JOBS, ["beam", "KEYWORD_ONLY", "None"]], False),
        ([TEXT, ["beam", "POSITIONAL_OR_KEYWORD", "None"], JOBS], False),
        ([TEXT], True),
        ([TEXT, ["jobs", "KEYWORD_ONLY", "2"]], True),
        ([["line", *TEXT[1:]], JOBS], True),
        ([["beam", "POSITIONAL_OR_KEYWORD", "None"], TEXT, JOBS], True),
        ([TEXT, JOBS, ["beam", "KEYWORD_ONLY", None]], True),
    ],
)
def test_a_break_is_told_from_an_addition(parameters, is_break):
    found = breaks({"f": {"parameters": [TEXT, JOBS]}}, {"f": {"parameters": parameters}}, "")
    assert bool(list(found)) == is_break

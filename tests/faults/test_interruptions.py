"""Ctrl-C, a killed process, a full disk and closed streams."""

import os
import signal
import sys
import time
from itertools import repeat
from operator import length_hint

import pytest
from command import Finished, finished, run, started

import fstseg
from fstseg import Lexicon
from fstseg.cli import main
from fstseg.cli.output.streams import note

ENDLESS = b"abcd\n" * 100_000


@pytest.fixture(scope="module", autouse=True)
def warm_cache():
    fstseg.load("demo").segment("abcd")


@pytest.fixture(scope="module")
def slow_model(tmp_path_factory):
    """A thousand of its words end at each "!", so a long line of them takes minutes."""
    path = tmp_path_factory.mktemp("slow") / "slow.fstseg"
    fstseg.load(Lexicon("!" * length for length in range(1, 1001))).save(path)
    return path


@pytest.fixture
def old_file(tmp_path):
    (path := tmp_path / "out.fstseg").write_text("old")
    yield path
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text() == "old"


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_stops_one_long_line(slow_model, old_file, jobs):
    process = started("segment", "-m", slow_model, "--jobs", jobs, "-o", old_file)
    process.stdin.write(b"!" * 49_000_000 + b"\n")
    process.stdin.flush()
    time.sleep(0.5)  # lets it get from reading to the search
    process.send_signal(signal.SIGINT)
    assert finished(process, timeout=15) == Finished(130, "", "")


@pytest.mark.parametrize("options", [[], ["--jobs", 2], ["--jobs", 2, "--engine", "fst"]])
def test_ctrl_c_stops_many_short_lines(old_file, options):
    process = started("segment", "-d", "demo", "-o", old_file, *options)
    process.stdin.write(ENDLESS[:100_000])
    process.stdin.flush()
    process.send_signal(signal.SIGINT)
    assert finished(process, timeout=15) == Finished(130, "", "")


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_stops_a_batch_between_its_texts(slow_model, jobs):
    segmenter, texts = fstseg.load(slow_model), repeat("!" * 30_000, 256)
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
            segmenter.segment_batch(texts, jobs=jobs)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
    assert length_hint(texts) > 200


def test_ctrl_c_while_a_command_is_imported(monkeypatch):
    monkeypatch.setattr(main, "import_module", lambda _: signal.default_int_handler(0, None))
    assert run("segment", "a") == Finished(130, "", "")


@pytest.mark.skipif(not hasattr(os, "O_TMPFILE"), reason="a draft with a name is left behind")
@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_a_killed_write_leaves_the_old_file_alone(old_file, how):
    process = started("segment", "-d", "demo", "-o", old_file)
    process.stdin.write(ENDLESS)  # far more than a pipe holds, so some output is written by now
    process.stdin.flush()
    process.send_signal(how)
    assert finished(process).code == -how


@pytest.mark.parametrize("command", [["segment", "abcd" * 100], ["compile"]])
def test_a_full_disk_leaves_the_old_file_alone(old_file, command):
    result = finished(started(*command, "-d", "demo", "-o", old_file, file_bytes=100))
    assert result == Finished(2, "", f"fstseg: error: cannot write {old_file}: File too large\n")


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_full_disk_under_standard_output_is_reported(tmp_path, unbuffered):
    with (tmp_path / "out").open("wb") as out:
        settings = {"stdout": out, "file_bytes": 100, "env": {"PYTHONUNBUFFERED": unbuffered}}
        result = finished(started("segment", "abcd" * 100, "-d", "demo", **settings))
    assert result == Finished(2, "", "fstseg: error: cannot write the output: File too large\n")


def test_bad_input_part_way_leaves_the_old_file_alone(old_file):
    assert run("segment", "abcd", "-i", "missing.txt", "-o", old_file).code == 2


def test_standard_output_by_name_keeps_what_its_file_held(tmp_path):
    (log := tmp_path / "log").write_text("old\n")
    with log.open("ab") as out:
        finished(started("segment", "ab", "-d", "demo", "-o", "/dev/stdout", stdout=out))
    assert log.read_text() == "old\nab\n"


def test_closed_streams(capsys, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", None)
        note("never among the results")
    assert capsys.readouterr().out == ""
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="2"):
        patch.setattr(sys, "stdout", None)
        main.main(["segment", "ab", "-d", "demo"])
    assert "standard output is closed" in capsys.readouterr().err

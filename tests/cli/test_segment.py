import json
import subprocess
import sys

import pytest
from command import Finished, run, started

from fstseg.machines.acceptors import accept


@pytest.mark.parametrize("options", [[], ["--engine", "fst"], ["--jobs", "2"]])
def test_one_line_out_for_each_line_in(options):
    result = run("segment", *options, stdin="研究生命起源\r\n\n \n𠮷 é\0好")
    assert (result.code, result.out) == (0, "研究 生命 起源\n\n\n𠮷 é \0 好\n")
    assert "dictionary zh" in result.err


@pytest.mark.parametrize(
    ("text", "name"),
    [("abcd", "demo"), ("thecatsat", "en"), ("これは本です", "ja"), ("เรารัก", "th")],
)
def test_the_script_chooses_the_dictionary(text, name):
    assert f"dictionary {name};" in run("segment", text).err


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ([], "a bc d"),
        (["--method", "forward", "--sep", " | "], "ab | c | d"),
        (["--force", "cd"], "ab cd"),
        (["--remove", "bc"], "ab c d"),
        (["--split", "b/c"], "ab c d"),
        (["--nbest", "2"], "1\t4.074\ta bc d\n1\t4.074\tab c d"),
        (["--format", "bmes"], "a\tS\nb\tB\nc\tE\nd\tS\n"),
    ],
)
def test_options(options, expected):
    assert run("segment", "abcd", "--words", "ab,bc", *options) == Finished(0, expected + "\n", "")


def test_jsonl():
    assert json.loads(run("segment", " ab", "-d", "demo", "--format", "jsonl").out) == {
        "text": " ab",
        "tokens": [{"text": "ab", "start": 1, "end": 3}],
    }


def test_files_in_and_out(tmp_path):
    (tmp_path / "in.txt").write_text("我爱蓝莓派12\n", "utf-8")
    (tmp_path / "mine.txt").write_text("蓝莓派\n", "utf-8")
    accept("我爱").write(tmp_path / "mine.fst")
    run(
        *(
            "segment",
            "-i",
            tmp_path / "in.txt",
            "-i",
            tmp_path / "in.txt",
            "-o",
            tmp_path / "in.txt",
        ),
        *("--user-dict", tmp_path / "mine.txt", "--grammar", tmp_path / "mine.fst"),
        *("--no-grammar", "numbers"),
    )
    assert (tmp_path / "in.txt").read_text("utf-8") == "我爱 蓝莓派 1 2\n" * 2


def test_an_argument_that_names_a_file_gets_a_hint():
    assert f"use -i {__file__}" in run("segment", __file__, "-d", "demo").err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-i", "missing.txt"], "missing.txt"),
        (["a", "-m", "missing.fstseg"], "missing.fstseg"),
        (["a", "-m", __file__], "not a sound model file"),
        (["a", "-o", "/missing/out.txt"], "cannot write"),
        (["a", "--format", "xml"], "choose from text"),
        (["a", "--no-grammar", "dats"], "choose from all"),
        (["a", "--split", "ab"], "/ between"),
        (["a", "--words", ","], "lists no word"),
        (["a", "--nbest", "2", "--format", "bmes"], "one tokenization a sentence"),
        (["\udcff"], "terminal's encoding"),
        (["a", "--sep", "\udcff"], "terminal's encoding"),
    ],
)
def test_a_bad_call_exits_2_with_one_message(arguments, message):
    result = run("segment", *arguments)
    assert (result.code, result.out) == (2, "")
    assert message in result.err.splitlines()[-1]


def test_a_line_is_answered_before_the_input_ends():
    with started("segment", "-d", "demo") as process:
        process.stdin.write(b"thisishisbook\n")
        process.stdin.flush()
        assert process.stdout.readline() == b"this is his book\n"


def test_a_closed_pipe_ends_the_command_quietly(tmp_path):
    (tmp_path / "long.txt").write_text("abcd\n" * 400_000)
    with started("segment", "-d", "demo", "-i", tmp_path / "long.txt") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_segmenting_imports_no_heavy_library():
    run("segment", "研究")
    command = [sys.executable, "-X", "importtime", "-m", "fstseg", "segment", "研究"]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in report.splitlines()}
    assert "typer" in imported
    assert imported.isdisjoint({"pynini", "numpy", "jinja2", "regex", "rich", "wordfreq"})

import json
from itertools import chain, product

import pytest
from command import finished, run, started


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("all abcd", "abc/d ab/cd ab/c/d a/bcd a/bc/d a/b/cd a/b/c/d"),
        ("critical abcd", "abc/d ab/cd a/bcd"),
        ("forward fundsand", "funds/and"),
        ("backward fundsand", "fund/sand"),
        ("shortest abcd --words ab,bc,cd", "ab/cd"),
        ("fragments thisishisbook", "this/is/his/book"),
        ("critical 研究生命起源", "研究生/命/起源 研究/生命/起源"),
        ("critical AbC --words ab,bc --fold", "Ab/C A/bC"),
        ("critical AbC --words ab,bc", "A/b/C"),
        ("all abcd --count", "7"),
        (r"forward a/b\c --words a/b", r"a\/b/\\/c"),
    ],
)
def test_prints_a_tokenization_a_line(command, expected):
    finished = run(*command.split())
    assert (finished.code, finished.out.splitlines()) == (0, expected.split())


def test_json():
    assert run("critical", "abcd", "--words", "ab,bc,cd", "--json").out == (
        '{"text": "abcd", "count": 2, "tokenizations": [["ab", "cd"], ["a", "bc", "d"]]}\n'
    )
    assert json.loads(run("all", "abcd", "--count", "--json").out) == {"text": "abcd", "count": 7}
    assert json.loads(run("fragments", "abc d", "--words", "ab,bc", "--json").out) == {
        "text": "abc d",
        "points": [0, 3, 4, 5],
        "fragments": [
            {"text": "abc", "start": 0, "end": 3, "critical": True, "hidden": True},
            {"text": "d", "start": 4, "end": 5, "critical": False, "hidden": False},
        ],
    }


def test_lists_for_several_lines_are_set_apart():
    assert run("critical", stdin="abc\nfundsand\n").out == "abc\n\nfunds/and\nfund/sand\n"
    assert run("forward", stdin="abc\n\nfundsand\n").out == "abc\n\nfunds/and\n"


def test_a_cut_list_says_so():
    finished = run("all", "abcd" * 3)
    assert len(finished.out.splitlines()) == 100
    assert "listed 100 of 343" in finished.err
    everything = run("all", "abcd" * 3, "--limit", 0)
    assert len(set(everything.out.splitlines())) == 343
    assert "listed" not in everything.err


def test_a_huge_set_is_counted_but_not_listed():
    text = "abc" * 15_000
    assert run("critical", text, "--words", "ab,bc", "--count").out.endswith(
        f"{pow(2, 15_000, 10**9):09}\n"
    )
    refused = run("all", "abcd" * 20, "--limit", 0)
    assert (refused.code, refused.out) == (2, "")
    assert "use --count" in refused.err


@pytest.mark.parametrize("command", ["all", "critical", "forward", "shortest", "fragments"])
def test_ill_formed_text_exits_1_after_the_other_lines(command):
    finished = run(command, "--words", "ab", "--no-complete", stdin="abxab\nabab\n")
    assert (finished.code, finished.out.split()) == (1, ["ab/ab"])
    assert "line 1: no tokenization: stuck at offset 2, between 'ab' and 'xab'" in finished.err


def test_maximum_matching_can_get_stuck_on_well_formed_text():
    forward = run("forward", "abcd", "--words", "a,abc,bcd", "--no-complete")
    assert forward.code == 1
    assert "no forward tokenization: stuck at offset 3" in forward.err
    backward = run("backward", "abcd", "--words", "d,abc,bcd", "--no-complete", "--json")
    assert (backward.code, json.loads(backward.out)["tokenizations"]) == (1, [])
    assert "stuck at offset 1, between 'a' and 'bcd', where no word ends" in backward.err


def test_control_characters_never_reach_the_terminal():
    assert run("forward", "a\x1b[0m", "--words", "[0m").out == "a/\\x1b/[0m\n"
    printed = run("forward", "a\x9b", "--words", "a", "--json").out
    assert "\x9b" not in printed
    assert json.loads(printed)["text"] == "a\x9b"


def test_files(tmp_path):
    (tmp_path / "in.txt").write_text("fundsand\n", encoding="utf-16")
    assert run("critical", "-i", tmp_path / "in.txt", "-o", tmp_path / "out.txt").out == ""
    assert (tmp_path / "out.txt").read_text() == "funds/and\nfund/sand\n"


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("critical xabcyabc", "x/{ab/c | a/bc}/y/{ab/c | a/bc}"),
        ("all abx", "{ab | a/b}/x"),
        ("shortest abc{|", r"{ab/c | a/bc}/\{/\|"),
        ("all abc --limit 1", "{ab/c | …}"),
        ("all abcabc --count", "9"),
    ],
)
def test_factored(command, expected):
    assert run(*command.split(), "--words", "ab,bc", "--factored").out == f"{expected}\n"


@pytest.mark.parametrize("command", ["all", "critical", "shortest"])
@pytest.mark.parametrize("completion", ["--complete", "--no-complete"])
def test_the_factors_multiply_to_the_whole_list(command, completion):
    call = [command, "abcd abcabcd", "--words", "a,c,d,ab,bc,cd,dx", completion, "--json"]
    factors = json.loads(run(*call, "--factored").out)["factors"]
    choices = product(*(each["tokenizations"] for each in factors))
    assert [list(chain(*each)) for each in choices] == json.loads(run(*call).out)["tokenizations"]


def test_a_cut_list_points_to_factored():
    assert "--factored" in run("all", "abcd", "--limit", 1).err


def test_thai_marks_stay_on_their_letters():
    assert run("all", "น้ำ", "--words", "น").out == "น้ำ\n"
    assert run("all", "น้ำ", "--words", "น", "--unit", "codepoint").out == "น/้/ำ\n"


def test_the_theory_commands_start_without_numpy():
    finished(started("critical", "abcd"))  # compiling the cache does need it
    process = started("critical", "abcd", env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in finished(process).err.splitlines()}
    assert "pynini" in imported
    assert "numpy" not in imported

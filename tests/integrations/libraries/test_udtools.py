"""The scorer and the validator of Universal Dependencies take the CoNLL-U that we write."""

import json
import subprocess
import sys

import pytest
from command import run
from udtools import udeval

TEXT = (
    "他在2024年买了iPhone 15，花了5,999元🙂\n\n"
    "  研究\u3000生命  起源\t的 \u0301问题 \u200d呢\xa0\n"
    "東京で3.5kmを走った。 ไปตลาด ๒ ครั้ง\n"
)


def written(path, *options):
    call = ["segment", "--format", "conllu", "--placeholder-heads", "-o", path, *options]
    assert run(*call, stdin=TEXT).code == 0
    return path


def test_the_validator_passes_it_at_level_2(tmp_path):
    path = written(tmp_path / "ours.conllu", "-d", "zh")
    code = "import sys; from udtools.cli import main; sys.exit(main())"
    result = subprocess.run(
        [sys.executable, "-c", code, "--lang", "ud", "--level", "2", path],
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0 and "PASSED" in result.stdout + result.stderr, result.stderr


def test_the_scorer_gives_our_f(tmp_path):
    gold = written(tmp_path / "gold.conllu", "-d", "zh")
    guess = written(tmp_path / "guess.conllu", "--words", "研究,问题")
    theirs = udeval.evaluate(*(udeval.load_conllu_file(str(path)) for path in (gold, guess)))
    ours = json.loads(run("eval", gold, "--predicted", guess, "--json").out)
    assert theirs["Words"].f1 == pytest.approx(ours["f"]) and ours["f"] < 1

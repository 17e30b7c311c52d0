import json

import pytest
from command import run
from samples import CORPUS

import fstseg


def explained(*arguments):
    return json.loads(run("explain", *arguments, "--json").out)


@pytest.mark.parametrize(
    ("text", "word", "options", "reason"),
    [
        ("生命起源", "命起", [], "生命/起源 is cheaper by"),
        ("生命起源", "命起", ["--method", "forward"], "the search took 生命/起源"),
        ("发email", "ai", [], "the grammar latin"),
        ("蓝莓派", "蓝莓", ["--force", "莓派"], "a forced word or split"),
        ("蓝莓派", "蓝莓派", ["--split", "蓝/莓"], "a forced word or split"),
        ("葛\U000e0100", "葛", [], "grapheme cluster"),
    ],
)
def test_explain_says_why_a_users_word_lost(tmp_path, text, word, options, reason):
    (tmp_path / "mine.txt").write_text(f"{word}\n", "utf-8")
    [lost] = explained(text, "-d", "zh", "--user-dict", tmp_path / "mine.txt", *options)[
        "lost_words"
    ]
    assert lost["text"] == text[lost["start"] : lost["end"]] == word
    assert reason in lost["reason"]


def test_a_word_that_won_needs_no_reason():
    assert explained("我爱蓝莓派", "--force", "蓝莓派")["lost_words"] == []


@pytest.mark.parametrize("options", [{"fast": True}, {}, {"dictionary": ["究生"]}, {"order": 2}])
def test_the_features_of_a_decision_add_up_to_its_margin(tmp_path, options):
    segmenter, text = fstseg.train(CORPUS, **options), "他 研究生命"
    segmenter.save(tmp_path / "tiny.fstseg")
    [decision] = explained(text, "-m", tmp_path / "tiny.fstseg", "--at", 4)["decisions"]
    lattice = segmenter.lattice(text)
    cut, joined = (lattice.constrain(**{side: [4]}).nbest(1)[0].cost for side in ("yes", "no"))
    assert sum(decision["features"].values()) == pytest.approx(joined - cut)
    assert decision["features"]["word 生命"] > 0
    assert ("word features" in decision["features"]) == ("order" in options)
    assert run("explain", text, "-m", tmp_path / "tiny.fstseg").out.count("A boundary at") == 3


def test_at_needs_a_log_linear_model():
    assert run("explain", "abcd", "--at", 1).code == 2

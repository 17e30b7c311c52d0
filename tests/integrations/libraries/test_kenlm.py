"""kenlm reads the ARPA files that we write, and scores sentences as we do.

A translation's features hold our own costs under both language models: the target's, and the
tokenizer's. A translator from each word to itself therefore scores any sentence twice.
"""

import subprocess
import sys
from itertools import product
from math import log

import kenlm
import pytest

import fstseg
from fstseg import joint

# No digits or Latin letters, which the tokenizer would fold before its language model saw them.
CORPUS = [
    "有 人 质疑 他",
    "他 研究 生命 的 起源",
    "研究生 在 图书馆 读书",
    "我们 在 去年 研究 海洋 生命",
    "老师 问 学生 一个 问题",
    "学生 们 喜欢 这个 图书馆",
    "他们 的 老师 喜欢 读书",
    "这个 问题 的 起源 很 早",
    "有 人 在 海洋 研究所 工作",
    "我们 的 研究生 很 喜欢 工作",
    "他 在 前年 问 我们 这个 问题",
    "图书馆 有 三百 个 学生",
]
# Most of these back off, and 新词 is unknown.
UNSEEN = [" ".join(words) for words in product(["有", "人", "研究", "新词"], repeat=3)]


def command(*arguments):
    subprocess.run([sys.executable, "-m", "fstseg", *map(str, arguments)], check=True)


@pytest.mark.parametrize("order", [2, 3, 5])
def test_kenlm_scores_our_files_as_we_do(order, tmp_path):
    sentences = [line.split() for line in CORPUS]
    tokenizer = fstseg.train(sentences, order=order)
    tokenizer.save(tmp_path / "tokenizer.fstseg")
    command("info", tmp_path / "tokenizer.fstseg", "--arpa", tmp_path / "source.arpa")

    links = tmp_path / "links.txt"
    diagonals = (" ".join(f"{at}-{at}" for at in range(len(words))) for words in sentences)
    links.write_text("".join(f"{line}\n" for line in diagonals), "utf-8")
    translator = joint.train(
        [(line, line) for line in CORPUS],
        tokenizer=tokenizer,
        units="split",
        alignments=[links],
        order=order,
        gaps=False,
    ).using(mode="separate")
    translator.save(tmp_path / "joint.fstseg")
    export = ["joint", "export", "-m", tmp_path / "joint.fstseg", "--format", "arpa"]
    command(*export, "-o", tmp_path / "target.arpa")

    source, target = (kenlm.Model(str(tmp_path / f"{side}.arpa")) for side in ("source", "target"))
    assert source.order == target.order == order
    for line in CORPUS + UNSEEN:
        ours = translator.translate(line)
        assert " ".join(ours.tokens) == ours.text == line
        theirs = [-log(10) * model.score(line) for model in (source, target)]
        costs = [ours.features.source_language, ours.features.target_language]
        assert costs == pytest.approx(theirs, abs=1e-3), line


def test_folded_words_are_written_in_their_commonest_spelling(tmp_path):
    lines = [*CORPUS, "他 在 1998年 读书 ， 我们 在 2003年 工作", "1998年 ， 有 WTO 问题"]
    fstseg.train([line.split() for line in lines]).save(tmp_path / "model.fstseg")
    command("info", tmp_path / "model.fstseg", "--arpa", tmp_path / "words.arpa")
    model = kenlm.Model(str(tmp_path / "words.arpa"))
    assert {word for line in lines for word in line.split() if word not in model} == {"2003年"}

"""Segmenting beside the peers: a call a line, then whole processes."""

import compileall
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path
from unittest.mock import patch

import fstseg
from benchmarks import corpora, peers
from benchmarks.chart import draw_chart
from benchmarks.measure import FSTSEG, line_by_line, process, race, race_processes, table

SENTENCE = "他在研究生命的起源。"
FLOOR = "`str.split` (the floor)"
RIVALS = {
    "`zh`": "rjieba",
    "unigram": "vibrato",
    "`loglinear --fast`": "Vaporetto",
    "`loglinear`": "Vaporetto",
    "`loglinear -d zh`": "Vaporetto",
    "`loglinear --order 2`": "jieba",
    "`phrase`": "jieba",
}


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        calls(Path(folder))
        one_sentence()
        files(Path(folder))


def calls(folder: Path) -> None:
    training = corpora.sentences(corpora.PEOPLES_DAILY)
    counts = Counter(word for sentence in training for word in sentence.words)

    def from_file(name: str, segmenter: fstseg.Segmenter) -> peers.Segment:
        segmenter.save(folder / name)
        return fstseg.load(folder / name).segment

    segmenters = {
        "jieba": peers.jieba(),
        "rjieba": peers.rjieba(),
        "vibrato": peers.vibrato(counts),
        "Vaporetto": peers.vaporetto(),
        "`zh`": fstseg.load("zh").segment,
        "unigram": from_file("unigram", fstseg.load(fstseg.Lexicon(counts))),
        "`loglinear --fast`": from_file("fast", fstseg.train(training, fast=True)),
        "`loglinear`": from_file("default", fstseg.train(training)),
        "`loglinear -d zh`": from_file("zh", fstseg.train(training, dictionary="zh")),
        "`loglinear --order 2`": from_file("full", fstseg.train(training, order=2)),
        "`phrase`": from_file("phrase", fstseg.train(training, method="phrase")),
    }
    f_scores = {name: corpora.score(each, corpora.PKU).f for name, each in segmenters.items()}
    pku, news = (_speeds(segmenters, name) for name in (corpora.PKU, corpora.PEOPLES_DAILY))

    def cells(name: str, speeds: dict[str, float]) -> list[str]:
        ratio = f"{speeds[name] / speeds[RIVALS[name]]:.2f}" if name in RIVALS else ""
        return [f"{speeds[name]:.2f}", f"{speeds[name] / speeds[FLOOR]:.0%}", ratio]

    columns = ["M characters/s", "Of the floor", "Times the peer"]
    table(
        "A call a line: the PKU test text, then People's Daily",
        ["Segmenter", "F on PKU", "Peer", *columns, *columns],
        (
            [
                name,
                f_scores.get(name, ""),
                RIVALS.get(name, ""),
                *cells(name, pku),
                *cells(name, news),
            ]
            for name in pku
        ),
    )
    draw_chart({name: (pku[name], f) for name, f in f_scores.items()}, ours=RIVALS)


def _speeds(segmenters: dict[str, peers.Segment], corpus: str) -> dict[str, float]:
    """In millions of characters a second."""
    lines = corpora.raw_lines(corpus)
    spaced = [" ".join(sentence.words) for sentence in corpora.sentences(corpus)]
    work = {name: line_by_line(each, lines) for name, each in segmenters.items()}
    times = race(work | {FLOOR: line_by_line(str.split, spaced)}, passes=11)
    return {name: sum(map(len, lines)) / time / 1e6 for name, time in times.items()}


def one_sentence() -> None:
    # Installing a package compiles its modules, so a checkout's are compiled too.
    compileall.compile_dir(Path(fstseg.__file__).parent, quiet=1)
    commands = {
        "jieba": [sys.executable, "-c", f"import jieba; print(jieba.lcut({SENTENCE!r}))"],
        "rjieba": [sys.executable, "-c", f"import rjieba; print(rjieba.cut({SENTENCE!r}))"],
        "`fstseg segment`": [*FSTSEG, "segment", SENTENCE],
        "`fstseg.load`": [
            sys.executable,
            "-c",
            f"import fstseg; print(fstseg.load('zh').segment({SENTENCE!r}))",
        ],
    }
    with tempfile.TemporaryDirectory() as empty, patch.dict(os.environ, FSTSEG_CACHE=empty):
        first_use = process(*commands["`fstseg segment`"])
        usage = race_processes(commands, passes=7)
    usage["`fstseg segment`, with an empty cache"] = first_use
    rows = (
        [name, time, f"{time / usage['jieba'].seconds:.2f}", f"{memory:.0f}"]
        for name, (time, memory) in usage.items()
    )
    table("A whole process for one sentence", ["", "Seconds", "Share of jieba's", "MB"], rows)


def files(folder: Path) -> None:
    text = "".join(f"{line}\n" for line in corpora.raw_lines(corpora.PEOPLES_DAILY))
    rows = []
    for copies in (1, 40):
        (folder / "in.txt").write_text(text * copies, "utf-8")
        command = [
            *FSTSEG,
            "segment",
            "-d",
            "zh",
            "-i",
            folder / "in.txt",
            "-o",
            folder / "out.txt",
        ]
        one, two = race_processes(
            {jobs: [*command, "--jobs", jobs] for jobs in "12"}, passes=3
        ).values()
        lines = text.count("\n") * copies
        rows.append(
            [
                f"{lines:,}",
                one.seconds,
                f"{one.megabytes:.0f}",
                two.seconds,
                f"{one.seconds / two.seconds:.2f}",
            ]
        )
    table(
        "`segment`, file to file", ["Lines", "Seconds", "MB", "With `--jobs 2`", "Speed-up"], rows
    )

    counting = process(
        *FSTSEG, "critical", "--count", "-i", corpora.path("sighan2005/pku.raw.utf8")
    )
    rows = [[f"{counting.seconds:.1f}", f"{counting.megabytes:.0f}"]]
    table("`critical --count` on the PKU test text", ["Seconds", "MB"], rows)

"""Apertium's Swedish analyser as the dictionary. It needs Debian's apertium-swe-dan."""

import subprocess
import tempfile
from itertools import islice
from pathlib import Path
from random import Random

import fstseg
from benchmarks.measure import FSTSEG, line_by_line, race, race_processes, seconds, table

SWEDISH = "/usr/share/apertium/apertium-swe-dan/swe-dan.automorf.bin"
SENTENCE = "hanköpteenbilochkördelängsflodbankarnatillettlitethusvidsjön"


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "swedish.att")
        path.write_bytes(subprocess.check_output(["lt-print", "-H", SWEDISH]))
        compiling = seconds(lambda: fstseg.Lexicon.load(path))
        explaining = race_processes({"": [*FSTSEG, "explain", "-d", path, SENTENCE]})[""].seconds
        rows = [["Compiling", compiling], ["`fstseg explain`, once it is compiled", explaining]]
        table("An analyser's start", ["Work", "Seconds"], rows)
        _segment(path)


def _segment(path: Path) -> None:
    """On lines of ten words, each drawn by its count from the commonest 50,000 of `sv`."""
    counts, random = dict(islice(fstseg.Lexicon.load("sv").counts.items(), 50_000)), Random(0)
    words = [
        word for word in random.choices([*counts], [*counts.values()], k=50_000) if word.isalpha()
    ]
    gold = [words[at : at + 10] for at in range(0, len(words), 10)]
    lines = list(map("".join, gold))
    segmenters = {
        "The analyser": fstseg.load(path),
        "The analyser and `sv`": fstseg.load(fstseg.Lexicon.load(path, "sv")),
        "`sv`": fstseg.load("sv"),
    }
    times = race({name: line_by_line(each.segment, lines) for name, each in segmenters.items()})
    millions = sum(map(len, lines)) / 1e6
    rows = (
        [name, fstseg.evaluate(gold, each.segment_batch(lines)).f, f"{millions / times[name]:.1f}"]
        for name, each in segmenters.items()
    )
    table("Swedish without spaces", ["Dictionary", "F", "M characters/s"], rows)

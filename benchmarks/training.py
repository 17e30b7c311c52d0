"""Training time and memory, beside python-crfsuite."""

import os
import signal
import sys
import tempfile
from pathlib import Path

import fstseg
from benchmarks import corpora
from benchmarks.measure import FSTSEG, process, table

METHODS = {
    "loglinear": [],
    "loglinear `-d zh`": ["-d", "zh"],
    "loglinear `--order 2`": ["--order", "2"],
    "loglinear `--fast`": ["--fast"],
    "phrase": ["--method", "phrase"],
    "unigram": ["--method", "unigram"],
}

# Seconds. The peer needs ten minutes or more; stopping it makes its time a lower bound.
PATIENCE = 360


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        methods(Path(folder))
        phrase_growth(Path(folder))
        crfsuite(Path(folder))


def methods(folder: Path) -> None:
    corpus, model = corpora.path(corpora.PEOPLES_DAILY), folder / "model"
    fstseg.load("zh")  # so that compiling it is no part of a training's time
    rows = []
    for name, options in METHODS.items():
        time, memory = process(*FSTSEG, "train", corpus, "-o", model, *options)
        rows.append([name, f"{time:.1f}", f"{memory:.0f}", f"{model.stat().st_size / 2**20:.0f}"])
    table("Training on People's Daily", ["Model", "Seconds", "MB", "File, MB"], rows)


def phrase_growth(folder: Path) -> None:
    lines = corpora.path(corpora.PEOPLES_DAILY).read_text("utf-8").splitlines(keepends=True)
    part, rows = folder / "part.txt", []
    for tenths in (1, 5, 10):
        part.write_text("".join(lines[: len(lines) * tenths // 10]), "utf-8")
        usage = process(*FSTSEG, "train", part, "-o", folder / "model", *METHODS["phrase"])
        rows.append([f"{tenths}/10", f"{usage.seconds:.1f}", f"{usage.megabytes:.0f}"])
    table("The phrase model on part of the corpus", ["Share", "Seconds", "MB"], rows)


def crfsuite(folder: Path) -> None:
    corpus = corpora.path(corpora.PEOPLES_DAILY)
    time, memory = process(sys.executable, "-m", "benchmarks.training", corpus, folder / "model")
    over = "over " if time >= PATIENCE else ""
    table("python-crfsuite on it", ["Seconds", "MB"], [[f"{over}{time:.0f}", f"{memory:.0f}"]])


def train_crfsuite(corpus: str, model: str) -> None:
    """Four tags, 12 templates in a window of five, and 200 iterations of L-BFGS."""
    import pycrfsuite

    templates = [
        (-2,),
        (-1,),
        (0,),
        (1,),
        (2,),
        (-2, -1),
        (-1, 0),
        (0, 1),
        (1, 2),
        (-1, 1),
        (-1, 0, 1),
        (),
    ]
    trainer = pycrfsuite.Trainer(verbose=False)
    for line in Path(corpus).read_text("utf-8").splitlines():
        words = line.split()
        text = f"^^{''.join(words)}$$"
        features = [
            [
                f"{n}:{''.join(text[at + step] for step in steps)}"
                for n, steps in enumerate(templates)
            ]
            for at in range(2, len(text) - 2)
        ]
        tags = "".join("S" if len(word) == 1 else f"B{'M' * (len(word) - 2)}E" for word in words)
        trainer.append(features, list(tags))
    trainer.set_params({"max_iterations": 200})
    trainer.train(model)


if __name__ == "__main__":
    signal.signal(signal.SIGALRM, lambda *_: os._exit(0))
    signal.alarm(PATIENCE)
    train_crfsuite(*sys.argv[1:])

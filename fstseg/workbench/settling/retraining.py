"""A model from the decisions, made by the very command that the user is shown.

It runs as a process of its own, so that it can be stopped at any moment.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryFile
from threading import Thread

from fstseg.errors import FstsegError
from fstseg.learning.progress import EVENTS_VARIABLE, Reporter, unreported
from fstseg.segmenter.loading import load
from fstseg.shell import command_line
from fstseg.storage.atomic import replacing
from fstseg.workbench.settling.exports import training_corpus
from fstseg.workbench.settling.segmenter_setup import SegmenterSetup
from fstseg.workbench.settling.surveyed_corpus import SurveyedCorpus

_POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Training:
    """The files of one run. They are numbered, so that no earlier model is written over."""

    setup: SegmenterSetup
    folder: Path
    number: int

    @classmethod
    def next_in(cls, folder: Path, setup: SegmenterSetup) -> "Training":
        return next(each for n in count(1) if not (each := cls(setup, folder, n)).model.exists())

    @property
    def model(self) -> Path:
        return self.folder / f"model-{self.number}.fstseg"

    @property
    def corpus(self) -> Path:
        return self.folder / f"training-{self.number}.txt"

    @property
    def command(self) -> str:
        return command_line("fstseg", *self._arguments)

    def run(self, surveyed: SurveyedCorpus, report: Reporter = unreported) -> None:
        """Update a trained model. A dictionary becomes the features of a new one."""
        report("Writing the training corpus", None)
        if not (surveyed.annotation.decided_lines or surveyed.annotation.journal.word_edits):
            raise FstsegError("there is nothing to learn from yet; settle a fragment first")
        with replacing(self.corpus) as stream:
            stream.writelines(line.encode() for line in training_corpus(surveyed))
        if self._named_base is None:
            setup = self.setup
            (setup.segmenter if setup.is_trained else load(setup.lexicon)).save(self._saved_base)
        _run(self._arguments, report)

    @property
    def _named_base(self) -> str | None:
        if not self.setup.is_trained:
            return self.setup.built_in
        path = self.setup.model_file
        return path if path and Path(path).is_file() else None

    @property
    def _saved_base(self) -> Path:
        return self.folder / f"base-{self.number}.fstseg"

    @property
    def _arguments(self) -> list[str]:
        # A new model's corpus is mostly the dictionary's cuts, which cannot say how often it errs.
        flags = ["--update"] if self.setup.is_trained else ["--no-calibrate", "-d"]
        base = [*flags, self._named_base or self._saved_base]
        return list(
            map(str, ["train", self.corpus, "--corpus-format", "partial", *base, "-o", self.model])
        )


def _run(arguments: list[str], report: Reporter) -> None:
    with (
        TemporaryFile() as messages,
        subprocess.Popen(
            [sys.executable, "-P", "-m", "fstseg", *arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=messages,
            env=os.environ | {EVENTS_VARIABLE: "1", "PYTHONIOENCODING": "utf-8"},
        ) as process,
    ):
        try:
            _relay_events(process.stdout or (), report)
            process.wait()
        finally:
            process.kill()
        if code := process.wait():
            messages.seek(0)
            _, said, cause = messages.read().decode(errors="replace").rpartition("fstseg: error: ")
            raise FstsegError(cause.strip() if said else f"training stopped with code {code}")


def _relay_events(lines: Iterable[bytes], report: Reporter) -> None:
    """The last event is repeated during a long step, since a report is where work is cancelled."""
    events: SimpleQueue[bytes | None] = SimpleQueue()

    def read() -> None:
        with suppress(ValueError):  # cancelling closes the pipe
            for line in lines:
                events.put(line)
        events.put(None)

    Thread(target=read, daemon=True).start()
    stage, share = "Training", None
    while True:
        report(stage, share)
        with suppress(Empty):
            if (line := events.get(timeout=_POLL_SECONDS)) is None:
                return
            stage, share = json.loads(line)

"""A model from the decisions, made by the very command that the user is shown.

It runs as a process of its own, so that it can be stopped at any moment.
"""

import os
import re
import shlex
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from fstseg.errors import FstsegError
from fstseg.segmenter.loading import load
from fstseg.storage.atomic import replacing
from fstseg.workbench.settling.desk import Desk, Reporter, unreported
from fstseg.workbench.settling.exports import training_corpus
from fstseg.workbench.settling.toolset import Toolset

_POLL_SECONDS = 0.1
# The command draws its progress bar only for a terminal.
_AS_TERMINAL = {"TTY_COMPATIBLE": "1", "TTY_INTERACTIVE": "1", "FORCE_COLOR": "1", "TERM": "xterm"}
_ESCAPES = re.compile(r"\x1b\[[\d;?]*[A-Za-z]")
_BAR = re.compile(r"([A-Z][\w -]*\w) [^\w\r\n]+(\d+)%")


@dataclass(frozen=True)
class Training:
    """The files of one run. They are numbered, so that no earlier model is written over."""

    tools: Toolset
    folder: Path
    number: int

    @classmethod
    def next_in(cls, folder: Path, tools: Toolset) -> "Training":
        return next(each for n in count(1) if not (each := cls(tools, folder, n)).model.exists())

    @property
    def model(self) -> Path:
        return self.folder / f"model-{self.number}.fstseg"

    @property
    def corpus(self) -> Path:
        return self.folder / f"training-{self.number}.txt"

    @property
    def command(self) -> str:
        return shlex.join(["fstseg", *self._arguments])

    def run(self, desk: Desk, report: Reporter = unreported) -> None:
        """Update a trained model. A dictionary becomes the features of a new one."""
        report("Writing the training corpus", None)
        if not (desk.annotation.decided_lines or desk.annotation.journal.word_edits):
            raise FstsegError("there is nothing to learn from yet; settle a fragment first")
        with replacing(self.corpus) as stream:
            stream.writelines(line.encode() for line in training_corpus(desk))
        if self._named_base is None:
            tools = self.tools
            (tools.segmenter if tools.is_trained else load(tools.lexicon)).save(self._saved_base)
        _run(self._arguments, report)

    @property
    def _named_base(self) -> str | None:
        if not self.tools.is_trained:
            return self.tools.built_in
        path = self.tools.model_file
        return path if path and Path(path).is_file() else None

    @property
    def _saved_base(self) -> Path:
        return self.folder / f"base-{self.number}.fstseg"

    @property
    def _arguments(self) -> list[str]:
        base = ["--update" if self.tools.is_trained else "-d", self._named_base or self._saved_base]
        return list(
            map(str, ["train", self.corpus, "--corpus-format", "partial", *base, "-o", self.model])
        )


def _run(arguments: list[str], report: Reporter) -> None:
    with TemporaryDirectory() as folder, (log := Path(folder, "log")).open("wb") as stream:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "fstseg", *arguments],
            stdin=subprocess.DEVNULL,
            stdout=stream,
            stderr=stream,
            env=os.environ | _AS_TERMINAL,
        )
        try:
            while process.poll() is None:
                stage, percent = (_BAR.findall(_text_of(log)[-500:]) or [("", "100")])[-1]
                if percent == "100":
                    report("Training", None)
                else:
                    report(stage, int(percent) / 100)
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_POLL_SECONDS)
        finally:
            process.kill()
            process.wait()
        if process.returncode:
            _, said, cause = _text_of(log).rpartition("fstseg: error: ")
            raise FstsegError(
                cause.strip() if said else f"training stopped with code {process.returncode}"
            )


def _text_of(log: Path) -> str:
    return _ESCAPES.sub("", log.read_text("utf-8", "replace"))

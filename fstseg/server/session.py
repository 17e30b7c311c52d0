"""What one server holds: the selection, the corpus, the journal and the jobs."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from threading import RLock
from typing import NamedTuple

from fstseg.errors import FstsegError
from fstseg.learning.progress import Reporter, reported
from fstseg.server import corpora
from fstseg.server.catalogue import BY_SCRIPT, MODELS_OWN, NO_MODEL, Catalogue, Selection
from fstseg.server.corpora import Corpus
from fstseg.server.jobs import Job
from fstseg.workbench.settling.annotation import Annotation
from fstseg.workbench.settling.changes import Change, changes_in
from fstseg.workbench.settling.journal import Entry, Journal
from fstseg.workbench.settling.retraining import Training
from fstseg.workbench.settling.segmenter_setup import SegmenterSetup
from fstseg.workbench.settling.surveyed_corpus import SurveyedCorpus

_STOPPING_SECONDS = 1


class Outcome(NamedTuple):
    training: Training
    changes: list[Change]


class Session:
    def __init__(self, catalogue: Catalogue, folder: Path, unit: str) -> None:
        self.catalogue, self.folder = catalogue, folder
        self.journal = Journal(folder / "decisions.jsonl")
        self.selection = catalogue.first_selection(unit)
        self.corpus: Corpus | None = None
        self.surveyed: SurveyedCorpus | None = None
        """None until the corpus is surveyed."""
        self.surveys = 0
        """How many have been begun, which tells the page one survey from the next."""
        self.outcome: Outcome | None = None
        self.jobs: dict[str, Job] = {}
        """The latest `survey`, and the latest `training`."""
        self.lock = RLock()
        """Held to change any of these, or to decide."""

    def setup_for(self, text: str, built_in: str = "") -> SegmenterSetup:
        """With the user's words. A text with no letters goes by the corpus's script."""
        corpus = self.corpus
        sample = corpus.sample if corpus and not any(map(str.isalpha, text)) else text
        selection = replace(self.selection, dictionary=built_in) if built_in else self.selection
        return self.catalogue.setup(selection, sample).edited(self.journal)

    def require_surveyed(self) -> SurveyedCorpus:
        if (surveyed := self.surveyed) is None:
            raise FstsegError("no corpus is open yet; open one under Settle")
        return surveyed

    def select(self, selection: Selection) -> None:
        if (selection.model, selection.dictionary) == (NO_MODEL, MODELS_OWN):
            selection = replace(selection, dictionary=BY_SCRIPT)
        self.catalogue.setup(selection, self.corpus.sample if self.corpus else "")
        with self.lock:
            self.selection = selection
            if self.corpus:
                self.open(self.corpus)

    def upload(self, name: str, data: bytes, encoding: str | None) -> None:
        corpus = corpora.uploaded(name, data, encoding)
        with self.lock:
            corpora.keep(corpus, self.folder)
            self.open(corpus)

    def open(self, corpus: Corpus) -> None:
        def survey(report: Reporter) -> None:
            report("Loading the dictionary", None)
            setup = self.catalogue.setup(self.selection, corpus.sample)
            surveyed = SurveyedCorpus(Annotation(corpus.lines, self.journal), setup, report)
            with self.lock:
                report("Surveying", 1)
                self.surveyed = surveyed

        with self.lock:
            self.corpus, self.surveyed = corpus, None
            self.surveys += 1
            self._start("survey", survey)

    def train(self) -> None:
        def work(report: Reporter) -> None:
            training.run(surveyed, report)
            selected = replace(selection, model=training.model.stem)
            new = self.catalogue.setup(selected, sample)
            lines = reported(surveyed.lines, "Comparing the cuts", report)
            changes = changes_in(
                lines, surveyed.setup.segmenter, new.edited(self.journal).segmenter
            )
            self.outcome = Outcome(training, changes)

        with self.lock:
            surveyed, selection = self.require_surveyed(), self.selection
            sample = self.corpus.sample if self.corpus else ""
            if (earlier := self.jobs.get("training")) and earlier.status == "running":
                raise FstsegError("a model is being trained already; wait for it, or cancel it")
            if earlier:
                earlier.wait(_STOPPING_SECONDS)
            training = Training.next_in(self.folder, surveyed.unedited)
            self._start("training", work)

    def bears_on(self, entry: Entry) -> bool:
        """Undo must not reach into the decisions on some other corpus."""
        return not entry.places or bool(self.surveyed and self.surveyed.annotation.places_of(entry))

    def history(self) -> list[Entry]:
        return list(filter(self.bears_on, self.journal.in_force))

    def redoable(self) -> list[Entry]:
        return list(filter(self.bears_on, self.journal.redoable))

    def close(self) -> None:
        for job in self.jobs.values():
            job.cancel()
        if training := self.jobs.get("training"):
            training.wait(_STOPPING_SECONDS)

    def _start(self, kind: str, work: Callable[[Reporter], None]) -> None:
        if earlier := self.jobs.get(kind):
            earlier.cancel()
        self.jobs = self.jobs | {kind: Job(work)}

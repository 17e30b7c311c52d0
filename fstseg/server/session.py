"""What one server holds: the selection, the corpus, the journal and the jobs."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from threading import RLock
from typing import NamedTuple

from fstseg.errors import FstsegError
from fstseg.languages.registry import BUILT_INS
from fstseg.learning.progress import Reporter, reported
from fstseg.server import corpora
from fstseg.server.catalogue import BY_SCRIPT, MODELS_OWN, NO_MODEL, Catalogue, Selection
from fstseg.server.corpora import Corpus
from fstseg.server.jobs import Job
from fstseg.server.opened_files import Reading
from fstseg.workbench.discovery.new_words import NewWord, proposals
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
        self.proposals: list[NewWord] | None = None
        self.jobs: dict[str, Job] = {}
        """The latest `survey`, `search` for words, and `training`."""
        self.lock = RLock()
        """Held to change any of these, or to decide."""

    def setup_for(
        self, text: str, dictionary: str = "", *, is_example: bool = False
    ) -> SegmenterSetup:
        """With the user's words. A text with no letters goes by the corpus's script."""
        corpus, selection = self.corpus, self.selection
        sample = corpus.sample if corpus and not any(map(str.isalpha, text)) else text
        if dictionary:
            selection = replace(selection, dictionary=dictionary)
        if is_example and selection.model not in BUILT_INS:
            selection = replace(selection, model=NO_MODEL)
        return self._setup(selection, sample).edited(self.journal)

    @property
    def added_words(self) -> tuple[str, ...]:
        return tuple(word for word, each in self.journal.word_edits.items() if each.action == "add")

    @property
    def is_survey_outdated(self) -> bool:
        """Whether the user's words make the dictionary, and have changed since."""
        surveyed = self.surveyed
        return bool(surveyed and surveyed.unedited.made_of not in (None, self.added_words))

    def require_surveyed(self) -> SurveyedCorpus:
        if (surveyed := self.surveyed) is None:
            raise FstsegError("no corpus is open yet; open one under Settle")
        return surveyed

    def select(self, selection: Selection) -> None:
        if (selection.model, selection.dictionary) == (NO_MODEL, MODELS_OWN):
            selection = replace(selection, dictionary=BY_SCRIPT)
        self._setup(selection, self.corpus.sample if self.corpus else "")
        with self.lock:
            self.catalogue.own.remember(selection.dictionary, selection.model)
            if selection != self.selection:
                self._forget_proposals()
            self.selection = selection
            if self.corpus:
                self.open(self.corpus)

    def open_file(self, name: str, data: bytes, reading: Reading) -> None:
        self.select(self.catalogue.add(name, data, reading, self.selection.unit))

    def upload(self, name: str, data: bytes, encoding: str | None) -> None:
        corpus = corpora.uploaded(name, data, encoding)
        with self.lock:
            corpora.keep(corpus, self.folder)
            self._forget_proposals()
            self.open(corpus)

    def open(self, corpus: Corpus) -> None:
        def survey(report: Reporter) -> None:
            report("Loading the dictionary", None)
            setup = self._setup(self.selection, corpus.sample)
            surveyed = SurveyedCorpus(Annotation(corpus.lines, self.journal), setup, report)
            with self.lock:
                report("Surveying", 1)
                self.surveyed = surveyed

        with self.lock:
            self.corpus, self.surveyed = corpus, None
            self.surveys += 1
            self._start("survey", survey)

    def discover(self, text: str) -> None:
        def work(report: Reporter) -> None:
            report("Looking for words", None)
            found = proposals(corpus.lines, self._setup(self.selection, corpus.sample).lexicon)
            with self.lock:
                report("Looking for words", 1)
                self.proposals = found

        if not (self.corpus or text.strip()):
            raise FstsegError("open a corpus first, or paste a text under Explore")
        with self.lock:
            corpus = self.corpus or Corpus.of("the text", text.split("\n"))
            self._start("search", work)

    def train(self) -> None:
        def work(report: Reporter) -> None:
            training.run(surveyed, report)
            selected = replace(selection, model=training.model.stem)
            new = self._setup(selected, sample)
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

    def _setup(self, selection: Selection, sample: str) -> SegmenterSetup:
        return self.catalogue.setup(selection, sample, self.added_words)

    def _forget_proposals(self) -> None:
        if search := self.jobs.get("search"):
            search.cancel()
        self.proposals = None

    def _start(self, kind: str, work: Callable[[Reporter], None]) -> None:
        if earlier := self.jobs.get(kind):
            earlier.cancel()
        self.jobs = self.jobs | {kind: Job(work)}

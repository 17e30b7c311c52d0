"""How quickly the page's server answers, and whether its order of questions is worth following."""

import json
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from random import Random
from statistics import mean, median
from urllib.parse import urlsplit

import fstseg
from benchmarks import corpora
from benchmarks.measure import FSTSEG, process, race, seconds, table
from fstseg.text.sentence import Sentence
from fstseg.workbench.settling.annotation import Annotation
from fstseg.workbench.settling.gaps import cut_at
from fstseg.workbench.settling.journal import Journal
from fstseg.workbench.settling.retraining import Training
from fstseg.workbench.settling.segmenter_setup import SegmenterSetup
from fstseg.workbench.settling.surveyed_corpus import Occurrence, SurveyedCorpus

MSR = "sighan2005/msr.train-sample.utf8"
DECISIONS = 300
SEEDS = range(3)
TEXT_LENGTH = 500
TEXTS = 15

Fragment = tuple[str, Occurrence]


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "news.fstseg")
        fstseg.train(corpora.sentences(corpora.PEOPLES_DAILY)).save(model)
        answering(model)
        opening(model)
        simulation(model, corpora.sentences(MSR))


def answering(model: Path) -> None:
    """Each text is new to the server, and is one line, so that no cache helps."""
    setups = [
        ("`zh`", ["-d", "zh"], MSR),
        ("`th`", ["-d", "th"], corpora.TREEBANKS["th_tud"][0]),
        ("A log-linear model", ["-m", model], MSR),
    ]
    rows = []
    for name, options, corpus in setups:
        whole = "".join(corpora.raw_lines(corpus))
        texts = [whole[n * TEXT_LENGTH :][:TEXT_LENGTH] for n in range(TEXTS + 1)]
        with _server(*options) as call:
            times = [seconds(lambda text=text: call("explain", text=text)) for text in texts][1:]
        rows.append([name, median(times), max(times)])
    table(f"Seconds to explain {TEXT_LENGTH} characters", ["", "Median", "Slowest"], rows)


def opening(model: Path) -> None:
    """From starting the process to having the first concordance."""

    def served(*options: object) -> None:
        with _server(*options) as call:
            while call("state")["jobs"]["survey"]["status"] == "running":
                time.sleep(0.2)
            call("concordance", text=call("questions")["rows"][0]["text"])

    rows = []
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
        print(*corpora.raw_lines(corpora.PEOPLES_DAILY), sep="\n", file=file, flush=True)
        for name, chosen in (("`zh`", []), ("A log-linear model, with `zh`", ["-m", model])):
            options = [*chosen, "-d", "zh", "-i", file.name]
            work = {
                "serve": lambda options=options: served(*options),
                "survey": lambda options=options: process(*FSTSEG, "survey", *options),
            }
            ours, survey = race(work, passes=3).values()
            rows.append([name, f"{ours:.1f}", f"{survey:.1f}", f"{ours / survey:.2f}"])
    table("Seconds to open People's Daily", ["", "`serve`", "`survey`", "Ratio"], rows)


def simulation(model: Path, gold: Sequence[Sentence]) -> None:
    """Nine tenths of `gold` are settled from their own cuts, and the last tenth is scored."""
    split = len(gold) * 9 // 10
    setup = SegmenterSetup(
        fstseg.load(model), fstseg.Lexicon.load("zh"), model_file=str(model), built_in="zh"
    )
    linguist = Linguist(setup, gold[:split], gold[split:])
    rows = []
    for name, whole in (("All of a type", True), ("One occurrence", False)):
        ours = linguist.gain(None, whole=whole)
        chance = [linguist.gain(Random(seed), whole=whole) for seed in SEEDS]
        spread = f"{mean(chance):+.4f} ({min(chance):+.4f} to {max(chance):+.4f})"
        rows.append([name, f"{ours:+.4f}", spread])
    title = f"Gain in F from {DECISIONS} decisions, over {linguist.score(setup.segmenter):.4f}"
    table(title, ["A decision settles", "In our order", "At random fragments"], rows)


class Linguist:
    """Answers from a gold corpus, through the code with which the page settles and trains."""

    def __init__(
        self, setup: SegmenterSetup, gold: Sequence[Sentence], held_out: Sequence[Sentence]
    ):
        self.setup, self.gold, self.held_out = setup, gold, held_out

    def gain(self, random: Random | None, *, whole: bool) -> float:
        with tempfile.TemporaryDirectory() as folder:
            journal = Journal(Path(folder, "decisions.jsonl"))
            surveyed = SurveyedCorpus(
                Annotation([each.text for each in self.gold], journal), self.setup
            )
            for text, place in (
                _at_random(surveyed, random, whole) if random else _in_order(surveyed)
            ):
                if whole:
                    surveyed.settle_all(
                        self._commonest_reading(text, surveyed.occurrences(text, False))
                    )
                else:
                    surveyed.settle(self._commonest_reading(text, [place]), place)
            training = Training.next_in(Path(folder), self.setup)
            training.run(surveyed)
            return self.score(fstseg.load(training.model)) - self.score(self.setup.segmenter)

    def score(self, segmenter: fstseg.Segmenter) -> float:
        texts = (each.text for each in self.held_out)
        return fstseg.evaluate(self.held_out, map(segmenter.segment, texts)).f

    def _commonest_reading(self, text: str, places: Sequence[Occurrence]) -> tuple[str, ...]:
        cuts = Counter(self.gold[line].boundaries[at + 1 : at + len(text)] for line, at in places)
        return cut_at(text, cuts.most_common(1)[0][0])


def _in_order(surveyed: SurveyedCorpus) -> list[Fragment]:
    return [
        (q.text, surveyed.occurrences(q.text, False)[0]) for q in surveyed.questions[:DECISIONS]
    ]


def _at_random(surveyed: SurveyedCorpus, random: Random, distinct: bool) -> list[Fragment]:
    """Drawn from the running text, so commoner types come oftener. Each has a gap to settle."""
    fragments = [
        (text, Occurrence(line, start))
        for line in range(len(surveyed.lines))
        for start, text in surveyed.fragments(line)
        if len(text) > 1
    ]
    random.shuffle(fragments)
    return list(dict(fragments).items() if distinct else fragments)[:DECISIONS]


@contextmanager
def _server(*options: object) -> Iterator:
    with tempfile.TemporaryDirectory() as folder:
        command = [*FSTSEG, "serve", "--no-browser", "--folder", folder, *map(str, options)]
        server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        try:
            address = urlsplit(server.stdout.readline().decode().strip())
            connection = HTTPConnection(address.netloc)

            def call(name: str, **fields: object) -> dict:
                connection.request("POST", f"{address.path}api/{name}", json.dumps(fields).encode())
                response = connection.getresponse()
                answer = json.load(response)
                if response.status != 200:
                    raise RuntimeError(answer)
                return answer

            yield call
        finally:
            server.kill()
            server.wait()

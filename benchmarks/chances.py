"""Whether a reading is right as often as its chance says, and what the threshold of doubt finds."""

import logging
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from statistics import mean
from typing import NamedTuple

import fstseg
from benchmarks import corpora
from benchmarks.measure import table
from fstseg.lexicon.calibration import Calibration
from fstseg.text.boundary import Boundary
from fstseg.text.corpus import Sentence
from fstseg.views.explanations import explanation_text

BANDS = {"Under 60%": 0.0, "60% to 80%": 0.6, "80% to 99%": 0.8, "99% and over": 0.99}

_THAI, _JAPANESE = corpora.TREEBANKS["th_tud"], corpora.TREEBANKS["ja_gsd"]
TEST_TEXTS = {
    "zh": corpora.PKU,
    "zh-jieba": corpora.PKU,
    "zh-news": corpora.PKU,
    "th": _THAI[1],
    "ja": _JAPANESE[1],
    "ja-unidic": _JAPANESE[1],
    "ja-ipadic": _JAPANESE[1],
    "vi": "ud/vi_vtb.dev.conllu",
}
WITH_ONE_FILE = ("km", "lo", "my")
"""The last tenth of it is their test text."""

PARAGRAPH = 200  # characters
WIDTH = 80


class Outcome(NamedTuple):
    """Of a fragment's first reading."""

    chance: float
    is_right: bool
    is_in_doubt: bool


def run() -> None:
    logging.getLogger("fstseg").setLevel(logging.ERROR)
    headings = ["Segmenter", "Temperature", *BANDS, "In doubt", "Errors held"]
    rows = (row(*each) for each in cases())
    table("Chance shown / share right, of the first readings", headings, rows)
    screens()


def cases() -> Iterator[tuple[str, fstseg.Segmenter, Sequence[Sentence]]]:
    for name, test in TEST_TEXTS.items():
        yield f"`{name}`", fstseg.load(name), corpora.sentences(test)
    unseen = corpora.sentences("ud/zh_gsdsimp.dev.conllu")  # it had no part in any choice
    yield "`zh-news`, on GSDSimp", fstseg.load("zh-news"), unseen
    for name in WITH_ONE_FILE:
        corpus = corpora.sentences(f"languages/{name}.train.txt")
        yield f"`{name}`", fstseg.load(name), corpus[len(corpus) * 9 // 10 :]
    for name, (training, test) in corpora.TREEBANKS.items():
        model = fstseg.train(corpora.sentences(training))
        yield f"Trained on `{name}`", model, corpora.sentences(test)


def row(label: str, segmenter: fstseg.Segmenter, test: Sequence[Sentence]) -> list[object]:
    calibration: Calibration = fstseg.explain(test[0].text, segmenter).calibration
    found = [each for sentence in test for each in outcomes(segmenter, sentence)]
    floors, bands = list(BANDS.values()), [[] for _ in BANDS]
    for each in found:
        bands[bisect_right(floors, each.chance) - 1].append(each)
    in_doubt = mean(each.is_in_doubt for each in found)
    caught = mean(each.is_in_doubt for each in found if not each.is_right)
    cells = map(_shown_and_right, bands)
    return [label, f"{calibration.temperature:g}", *cells, f"{in_doubt:.0%}", f"{caught:.0%}"]


def outcomes(segmenter: fstseg.Segmenter, gold: Sentence) -> Iterator[Outcome]:
    """Of the fragments that have several readings. A right one has the gold cuts inside it."""
    explanation = fstseg.explain(gold.text, segmenter, limit=3)
    doubtful = {each.start for each in explanation.doubtful}
    for fragment in (each for each in explanation.fragments if len(each.readings) > 1):
        first, inside = fragment.readings[0], slice(fragment.start + 1, fragment.end)
        gaps = [Boundary.NO if at else Boundary.YES for x in first.words for at in range(len(x))]
        is_right = bytes(gaps[1:]) == gold.boundaries[inside]
        yield Outcome(first.probability, is_right, fragment.start in doubtful)


def screens() -> None:
    text, zh = "".join(corpora.raw_lines(corpora.PKU)), fstseg.Lexicon.load("zh")
    paragraphs = (text[at : at + PARAGRAPH] for at in range(0, len(text), PARAGRAPH))
    lines = [explanation_text(fstseg.explain(each, zh), WIDTH).count("\n") for each in paragraphs]
    title = f"Lines of `explain -d zh`, for each {PARAGRAPH} characters of PKU"
    table(title, ["Mean", "Most"], [[f"{mean(lines):.0f}", max(lines)]])


def _shown_and_right(band: Sequence[Outcome]) -> str:
    if not band:
        return ""
    shown, right = mean(each.chance for each in band), mean(each.is_right for each in band)
    return f"{100 * shown:.1f} / {100 * right:.1f}"

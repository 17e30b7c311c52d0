"""How many of the words that `discover` finds are right, and what guessing names gives `zh`."""

from typing import Any

import fstseg
from benchmarks import corpora
from benchmarks.measure import table
from fstseg.text.corpus import Sentence
from fstseg.text.files import read_lines

_LIMITS = (50, 200, 500)
_TSHEG = "\u0f0b"


def run() -> None:
    daily = corpora.sentences(corpora.PEOPLES_DAILY)
    rest, tenth = daily[: -(len(daily) // 10)], daily[-(len(daily) // 10) :]
    _discovery(rest, tenth)
    _names(tenth)


def _discovery(rest: list[Sentence], tenth: list[Sentence]) -> None:
    msr = "sighan2005/msr.gold.utf8"
    trials: dict[tuple[str, str], tuple[list[str], Any, set[str]]] = {
        ("People's Daily, last tenth (development)", "The words of the rest"): (
            [sentence.text for sentence in tenth],
            fstseg.Lexicon(word for sentence in rest for word in sentence.words),
            {word for sentence in tenth for word in sentence.words},
        ),
        ("PKU test", "PKU's training words"): (
            list(read_lines(corpora.path("sighan2005/pku.raw.utf8"))),
            corpora.path("sighan2005/pku.words.utf8"),
            corpora.vocabulary_of(corpora.PKU),
        ),
        ("PKU test", "`zh`"): (
            corpora.raw_lines(corpora.PKU),
            "zh",
            corpora.vocabulary_of(corpora.PKU),
        ),
        ("MSR test", "`zh`"): (corpora.raw_lines(msr), "zh", corpora.vocabulary_of(msr)),
    }
    for name, tag in {"Khmer": "km", "Lao": "lo", "Burmese": "my", "Tibetan": "bo"}.items():
        whole = corpora.sentences(f"languages/{tag}.train.txt")
        lines = ["".join(sentence.words) for sentence in whole[-(len(whole) // 10) :]]
        words = {word.rstrip(_TSHEG) for sentence in whole for word in sentence.words}
        trials[f"{name}, last tenth", "None"] = lines, None, words
    rows = []
    for names, (lines, lexicon, gold) in trials.items():
        found = fstseg.discover(lines, lexicon, limit=max(_LIMITS))
        right = [each.word.rstrip(_TSHEG) in gold for each in found]
        rows.append([*names, *(f"{sum(right[:limit]) / limit:.1%}" for limit in _LIMITS)])
    header = ["Text", "Dictionary", *(f"First {limit}" for limit in _LIMITS)]
    table("Discovered words that the gold file has", header, rows)


def _names(tenth: list[Sentence]) -> None:
    golds = {
        "People's Daily, last tenth": tenth,
        "MSR training sample": corpora.sentences("sighan2005/msr.train-sample.utf8"),
        "Chinese GSD, training set": corpora.sentences(corpora.TREEBANKS["zh_gsd"][0]),
    }
    zh, both = fstseg.load("zh"), ["names", "transliterations"]
    others = [name for name in zh.grammars if name not in both]
    choices = {"Neither": [], **{f"`{name}`": [name] for name in both}, "Both": both}
    segmenters = {name: zh.using(grammars=others + added) for name, added in choices.items()}

    def f(segmenter: fstseg.Segmenter, gold: list[Sentence]) -> str:
        return f"{fstseg.evaluate(gold, segmenter.segment_batch(each.text for each in gold)).f:.4f}"

    rows = (
        [name, *(f(each, gold) for gold in golds.values())] for name, each in segmenters.items()
    )
    table("F of `zh` as it guesses names", ["Shapes", *golds], rows)

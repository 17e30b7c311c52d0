"""The corpora in the folder that FSTSEG_CORPORA names."""

import os
from collections.abc import Callable
from functools import cache
from pathlib import Path

import fstseg
from fstseg.learning.evaluation import Evaluation
from fstseg.text.corpus import Sentence, read_corpus

BAKEOFF = {"PKU": "pku", "MSR": "msr", "CityU": "cityu", "AS": "as"}
PEOPLES_DAILY = "peoples-daily/199801.utf8"
PKU = "sighan2005/pku.gold.utf8"
TREEBANKS = {
    "ja_gsd": ("ud/ja_gsd.train.txt", "ud/ja_gsd.dev.conllu"),
    "zh_gsd": ("ud/zh_gsd.train.conllu", "ud/zh_gsd.dev.conllu"),
    "th_tud": ("ud/th_tud.train.conllu", "ud/th_tud.dev.conllu"),
}
TRAINING_CORPORA = {
    "People's Daily": PEOPLES_DAILY,
    "MSR sample": "sighan2005/msr.train-sample.utf8",
    "Chinese GSD": "ud/zh_gsd.train.conllu",
    "Japanese GSD": "ud/ja_gsd.train.txt",
    "Thai TUD": "ud/th_tud.train.conllu",
    "Lao": "languages/lo.train.txt",
    "Khmer": "languages/km.train.txt",
    "Burmese": "languages/my.train.txt",
    "Tibetan": "languages/bo.train.txt",
    "Vietnamese VTB": "ud/vi_vtb.train.conllu",
}


def path(name: str) -> Path:
    return Path(os.environ["FSTSEG_CORPORA"]) / name


@cache
def sentences(name: str) -> list[Sentence]:
    return list(read_corpus(path(name), keep_tags=True))


def raw_lines(name: str) -> list[str]:
    return [sentence.text for sentence in sentences(name)]


def score(
    segment: Callable[[str], list[str]], name: str, vocabulary: set[str] | None = None
) -> Evaluation:
    return fstseg.evaluate(sentences(name), map(segment, raw_lines(name)), vocabulary=vocabulary)


@cache
def vocabulary_of(name: str) -> set[str]:
    return {word for sentence in sentences(name) for word in sentence.words}

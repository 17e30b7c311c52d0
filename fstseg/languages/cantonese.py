"""Cantonese. Nothing takes a text for it, so it is used only by name."""

import re
from collections.abc import Iterator
from pathlib import Path

from fstseg.languages import chinese
from fstseg.languages.record import BuiltIn, Language, Training

_UTTERANCE = r"^\*\w+:\t(.*)\n%mor:\t(.*)"
_AS_WRITTEN = {".": "。", ",": "，", "?": "？", "!": "！"}


def _corpus(*files: Path) -> Iterator[list[tuple[str, str]]]:
    """HKCanCor is in the CHAT format: an utterance's words, then a line with the tag of each."""
    for path in files:
        unwrapped = path.read_text("utf-8").replace("\n\t", " ")
        for words, analyses in re.findall(_UTTERANCE, unwrapped, re.MULTILINE):
            pairs = zip(words.split(), analyses.split(), strict=False)
            yield [(_AS_WRITTEN.get(word, word), _tag(analysis)) for word, analysis in pairs]


def _tag(analysis: str) -> str:
    """The corpus refines Peking University's tags: `v1` is a verb, and `xnr` a foreign name."""
    tag, bar, _reading = analysis.lower().partition("|")
    if not bar:
        return "w"
    tag = tag.removeprefix("x") or tag
    return tag if tag in ("nr", "ns", "nt", "nz", "vn") else tag[0]


LANGUAGE = Language(
    "yue",
    "Cantonese",
    scripts=["Han"],
    is_spaced=False,
    near_misses=["粵語", "粤语"],
    folding=chinese.LANGUAGE.folding,
    built_ins=[
        BuiltIn(
            "yue",
            ["pycantonese/data/hkcancor/*.cha"],
            "The Hong Kong Cantonese Corpus, by K. K. Luke and May L. Y. Wong: CC BY",
            training=Training(_corpus, dictionary="zh", duration="a few seconds"),
            extra="yue",
            yields_to_files=True,
        )
    ],
)

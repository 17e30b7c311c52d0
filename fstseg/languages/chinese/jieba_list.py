"""jieba's word list, which wordfreq ships."""

from pathlib import Path
from string import ascii_letters, ascii_lowercase
from typing import NamedTuple

from fstseg.languages.chinese.forms import either_script
from fstseg.languages.recipes.word_lists import folded_counts
from fstseg.languages.record import Vocabulary, installed_file
from fstseg.text.folding import NO_FOLDING, Folding

SOURCE = "wordfreq/data/jieba_zh_orig.txt"
TERMS = "jieba's list, by Sun Junyi: MIT"

JIEBA_TAGS = frozenset(
    [
        *ascii_lowercase,
        *(f"{letter}g" for letter in ascii_letters),
        *("ad", "an", "df", "mq", "nr", "ns", "nt", "nx", "nz", "nw", "nrt", "nrfg", "rr", "rz"),
        *("ud", "uj", "ul", "uv", "uz", "vd", "vi", "vn", "vq", "eng", "PER", "LOC", "ORG"),
    ]
)
"""The part-of-speech tags of the ICTCLAS family, which its users write in their lists."""


class Columns(NamedTuple):
    words: list[str]
    counts: list[int]
    tags: list[str]


def path() -> Path:
    return installed_file(SOURCE)


def columns(file: Path | None = None, folding: Folding = NO_FOLDING) -> Columns:
    """A line has a word, its count and its tag."""
    fields = folding.apply((file or path()).read_text("utf-8")).split()
    return Columns(fields[0::3], list(map(int, fields[1::3])), fields[2::3])


def vocabulary(file: Path | None = None) -> Vocabulary:
    words, counts, _ = columns(file)
    listed = dict(zip(words, counts, strict=True))  # one word is there twice
    folding = either_script()
    return Vocabulary(folded_counts(listed.items(), folding), folding, is_original=True)

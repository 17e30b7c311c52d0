"""The text of an ARPA language model: base-10 logarithms, a line an n-gram."""

import os
import re
from math import isnan
from typing import NamedTuple

from fstseg.errors import FstsegError
from fstseg.runtime.tables.ngram import MARKERS
from fstseg.text.files import read_lines

FIELD = re.compile(r"[^ \t]+")

_NEVER = -99.0
_HIGHEST_ORDER = 10
_DECLARED = re.compile(r"ngram\s+(\d{1,2})\s*=\s*(\d{1,12})")


class Entry(NamedTuple):
    words: list[str]
    log_probability: float
    log_backoff: float


def read_sections(path: str | os.PathLike[str], encoding: str | None) -> list[list[Entry]]:
    """The entries of each order. The first has every marker."""
    sections = _listed_sections(path, encoding)
    listed = {words[0] for words, _, _ in sections[0]}
    # A closed vocabulary has no <unk>. It gets the rarest word's probability, as text may hold any.
    rarest = min((p for _, p, _ in sections[0] if p > _NEVER), default=0.0)
    sections[0] += (Entry([marker], rarest, 0.0) for marker in MARKERS if marker not in listed)
    return sections


def _listed_sections(path: str | os.PathLike[str], encoding: str | None) -> list[list[Entry]]:
    name = os.fspath(path)
    lines = enumerate((line.strip(" \t") for line in read_lines(path, encoding=encoding)), 1)
    if not any(line.strip() == "\\data\\" for _, line in lines):
        raise FstsegError(f"{name} is not an ARPA file: it has no \\data\\ line")
    declared: list[int] = []
    sections: list[list[Entry]] = []
    for number, line in lines:
        if line.strip() == "\\end\\":
            break
        if not sections and (count := _DECLARED.fullmatch(line.strip())):
            declared.append(int(count[2]))
        elif line.strip() == f"\\{len(sections) + 1}-grams:" and len(sections) < _HIGHEST_ORDER:
            sections.append([])
        elif line.strip():
            if not sections or (entry := _entry(line, len(sections))) is None:
                raise FstsegError(
                    f"{name}, line {number}: expected a log probability, "
                    f"{len(sections) or 1} word(s) and perhaps a backoff, not {line[:60]!r}"
                )
            sections[-1].append(entry)
    else:
        raise FstsegError(f"{name} is truncated: it has no \\end\\ line")
    if not sections or declared != (found := [len(entries) for entries in sections]):
        raise FstsegError(f"{name} declares {declared} n-grams but has {found if sections else 0}")
    return sections


def _entry(line: str, order: int) -> Entry | None:
    probability, *words = FIELD.findall(line)
    try:
        backoff = float(words.pop()) if len(words) == order + 1 else 0.0
        sound = len(words) == order and float(probability) <= 0 and not isnan(backoff)
    except ValueError:
        return None
    return Entry(words, float(probability), backoff) if sound else None

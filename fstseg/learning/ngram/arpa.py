"""ARPA files: base-10 logarithms, a line an n-gram."""

import os
import re
from collections.abc import Iterator, Mapping
from math import isnan, log

import numpy as np

from fstseg.errors import FstsegError
from fstseg.learning.ngram.model import LanguageModel
from fstseg.learning.ngram.packing import Level, packed, unpacked
from fstseg.runtime.ngram import MARKERS
from fstseg.storage.atomic import replacing
from fstseg.text.files import read_lines
from fstseg.text.folding import Folding

_NEVER = -99.0
_HIGHEST_ORDER = 10
_DECLARED = re.compile(r"ngram\s+(\d{1,2})\s*=\s*(\d{1,12})")
_FIELDS = re.compile(r"[^ \t]+")

_Entry = tuple[list[str], float, float]


def read_arpa(path: str | os.PathLike[str], *, encoding: str | None = None) -> LanguageModel:
    sections = _sections(path, encoding)
    listed = {words[0] for words, _, _ in sections[0]}
    # A closed vocabulary has no <unk>. It gets the rarest word's probability, as text may hold any.
    rarest = min((p for _, p, _ in sections[0] if p > _NEVER), default=0.0)
    sections[0] += (([marker], rarest, 0.0) for marker in MARKERS if marker not in listed)
    vocabulary = list(dict.fromkeys([*MARKERS, *(words[0] for words, _, _ in sections[0])]))
    numbers = {word: number for number, word in enumerate(vocabulary)}
    try:
        levels = [
            Level(
                np.array(
                    [numbers[word] for words, _, _ in entries for word in words], np.int64
                ).reshape(-1, n),
                -log(10) * np.array([probability for _, probability, _ in entries]),
                -log(10) * np.array([backoff for _, _, backoff in entries]),
            )
            for n, entries in enumerate(sections, 1)
        ]
        return packed(vocabulary, levels)
    except KeyError as error:
        raise FstsegError(f"{os.fspath(path)}: the word {error} is not among the 1-grams") from None
    except FstsegError as error:
        raise FstsegError(f"{os.fspath(path)}: {error}") from None


def write_arpa(
    model: LanguageModel, path: str | os.PathLike[str], spellings: Mapping[str, str] | None = None
) -> None:
    """`spellings` has what to write for the words that the model holds folded."""
    words = [(spellings or {}).get(word, word) for word in model.vocabulary[len(MARKERS) :]]
    if unfit := next((w for w in words if w in MARKERS or not _FIELDS.fullmatch(w)), None):
        raise FstsegError(f"an ARPA file cannot hold the word {unfit!r}")
    lines = _lines(model, [*model.vocabulary[: len(MARKERS)], *words])
    with replacing(path) as stream:
        stream.writelines(line.encode("utf-8", "backslashreplace") for line in lines)


def commonest_spellings(
    model: LanguageModel, counts: Mapping[str, float], folding: Folding
) -> dict[str, str]:
    """For each folded word, how a corpus with these counts most often writes it."""
    spellings: dict[str, str] = {}
    for word in sorted(counts, key=lambda word: (-counts[word], word)):
        folded = folding.apply(word)
        # A model that came from a file is not folded, and may list several spellings itself.
        if (word == folded or word not in model.numbers) and _FIELDS.fullmatch(word):
            spellings.setdefault(folded, word)
    return spellings


def _lines(model: LanguageModel, vocabulary: list[str]) -> Iterator[str]:
    levels = unpacked(model)
    yield "\\data\\\n"
    yield from (f"ngram {n}={len(level.costs)}\n" for n, level in enumerate(levels, 1))
    for n, (ngrams, costs, backoffs) in enumerate(levels, 1):
        yield f"\n\\{n}-grams:\n"
        for ngram, cost, backoff in zip(
            ngrams.tolist(), costs.tolist(), backoffs.tolist(), strict=True
        ):
            tail = f"\t{-backoff / log(10):.7f}" if backoff else ""
            yield f"{-cost / log(10):.7f}\t{' '.join(vocabulary[w] for w in ngram)}{tail}\n"
    yield "\n\\end\\\n"


def _sections(path: str | os.PathLike[str], encoding: str | None) -> list[list[_Entry]]:
    name = os.fspath(path)
    lines = enumerate((line.strip(" \t") for line in read_lines(path, encoding=encoding)), 1)
    if not any(line.strip() == "\\data\\" for _, line in lines):
        raise FstsegError(f"{name} is not an ARPA file: it has no \\data\\ line")
    declared: list[int] = []
    sections: list[list[_Entry]] = []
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


def _entry(line: str, order: int) -> _Entry | None:
    probability, *words = _FIELDS.findall(line)
    try:
        backoff = float(words.pop()) if len(words) == order + 1 else 0.0
        sound = len(words) == order and float(probability) <= 0 and not isnan(backoff)
    except ValueError:
        return None
    return (words, float(probability), backoff) if sound else None

"""ARPA files: base-10 logarithms, a line an n-gram."""

import os
from collections.abc import Iterator, Mapping
from math import log

import numpy as np

from fstseg.errors import FstsegError
from fstseg.learning.ngram.model import LanguageModel
from fstseg.learning.ngram.packing import Level, packed, unpacked
from fstseg.runtime.tables.ngram import MARKERS
from fstseg.storage.atomic import replacing
from fstseg.text.arpa import FIELD, read_sections
from fstseg.text.folding import Folding


def read_arpa(path: str | os.PathLike[str], *, encoding: str | None = None) -> LanguageModel:
    sections = read_sections(path, encoding)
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
    if unfit := next((w for w in words if w in MARKERS or not FIELD.fullmatch(w)), None):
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
        if (word == folded or word not in model.numbers) and FIELD.fullmatch(word):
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

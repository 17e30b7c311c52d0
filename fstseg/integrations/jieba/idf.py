"""Inverse document frequencies: derived from word counts, or read from a user's file."""

from collections.abc import Iterator, MutableMapping
from math import expm1, isfinite, log

from fstseg.errors import FstsegError
from fstseg.integrations.jieba import builtin
from fstseg.integrations.jieba.refusals import reading
from fstseg.lazy import cached_property
from fstseg.lexicon.lexicon import table_of
from fstseg.text.files import read_lines
from fstseg.text.streams import StrPath, excerpt, line_error, name_of

# At this length the values are on the scale of jieba's own table, and of the files made to match.
_WORDS_IN_A_DOCUMENT = 30


class DerivedIdf(MutableMapping[str, float]):
    """-log of the chance that a document holds a word of jieba's list, if words fall at random."""

    def __init__(self) -> None:
        self._changed: dict[str, float | None] = {}

    def __getitem__(self, word: str) -> float:
        table = table_of(builtin.lexicon())
        if word in self._changed:
            if (idf := self._changed[word]) is not None:
                return idf
        elif isinstance(word, str) and (number := table.automaton.number(word)):
            return self._idf(table.contents.tables["counts"][number - 1])
        raise KeyError(word)

    def __setitem__(self, word: str, idf: float) -> None:
        self._changed[word] = idf

    def __delitem__(self, word: str) -> None:
        if word not in self:
            raise KeyError(word)
        self._changed[word] = None

    def __iter__(self) -> Iterator[str]:
        words = dict.fromkeys([*builtin.lexicon(), *self._changed])
        return (word for word in words if self._changed.get(word, 0) is not None)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    @cached_property
    def median(self) -> float:
        counts = table_of(builtin.lexicon()).contents.tables["counts"]  # which are in order
        return self._idf(counts[len(counts) // 2])

    @staticmethod
    def _idf(count: float) -> float:
        return -log(-expm1(-_WORDS_IN_A_DOCUMENT * count / table_of(builtin.lexicon()).total))


def read_idf(path: StrPath) -> dict[str, float]:
    """A word and its IDF on each line."""
    with reading(path):
        lines = list(read_lines(path))
    table = {}
    for number, line in enumerate(lines, 1):
        if fields := line.strip().rsplit(None, 1):
            try:
                word, idf = fields[0], float(fields[1])
            except (IndexError, ValueError):
                idf = None
            if idf is None or not isfinite(idf):
                problem = f"{excerpt(line)} is not a word and its IDF; write it as `生命 6.5`"
                raise line_error(name_of(path), number, problem)
            table[word] = idf
    if not table:
        raise FstsegError(
            f"{name_of(path)}: it holds no words; put a word and its IDF on each line"
        )
    return table

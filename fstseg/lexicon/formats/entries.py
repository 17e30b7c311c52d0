"""What the reader of a dictionary format is given, and what it gives back."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from math import isinf, nan
from operator import itemgetter
from typing import NamedTuple

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.lazy import cached_property
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.text.streams import excerpt, line_error

Counts = dict[str, float | None]

Entry = tuple[int, str, float | None, str]
"""A line, a word, its count, and its tag or an empty string."""
Entries = Iterable[Entry]

REJECTED = nan
"""Stands for the count of a line that `reject` has dealt with. Compare it with `is`."""

_SAMPLE_LINES = 500
_COMPRESSED = (".gz", ".bz2", ".xz")


class MecabRow(NamedTuple):
    """An entry of a MeCab user dictionary. None stands for a number that is left blank."""

    line: int
    surface: str
    left: int | None
    right: int | None
    cost: int | None
    features: str


@dataclass
class Findings:
    """A file's words, and all that was learned on the way to them."""

    counts: Counts = field(default_factory=dict)
    tags: dict[str, str] = field(default_factory=dict)
    """Each word's first tag, if `keep_tags` asks for them."""
    rows: list[MecabRow] = field(default_factory=list)
    """If `keep_features` asks for them, and the format has any."""
    format: str | None = None
    encoding: str | None = None
    columns: dict[str, int] = field(default_factory=dict)
    """In a table, the columns of the `word`, the `count` and the `tag`, from 1."""
    header: list[str] = field(default_factory=list)
    comments: int = 0
    bad_lines: dict[tuple[str, int], str] = field(default_factory=dict)
    """What is wrong with each line that was skipped, by its file or sheet and its number."""
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class DictionaryFile:
    """A file, or a sheet of a workbook, which has no lines and shares its book's findings."""

    name: str
    lines: list[str]
    options: ReadingOptions
    findings: Findings

    def numbered(self) -> Iterator[tuple[int, str]]:
        """The lines that hold text, trimmed, with their numbers."""
        return filter(itemgetter(1), enumerate(map(str.strip, self.lines), 1))

    @cached_property
    def sample(self) -> list[str]:
        """The first lines that hold text and could not be comments."""
        lines = (line for _, line in self.numbered() if not line.startswith("#"))
        return [line[: 2 * limits.WORD_LENGTH] for line in islice(lines, _SAMPLE_LINES)]

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Whether more than half of the sample passes the test."""
        return 2 * sum(bool(test(line)) for line in self.sample) > len(self.sample)

    def has_suffix(self, *suffixes: str) -> bool:
        name = self.name.lower()
        return (name.rpartition(".")[0] if name.endswith(_COMPRESSED) else name).endswith(suffixes)

    def error(self, line: int, problem: str) -> FstsegError:
        """A fault of the whole file, which skipping the line would not cure."""
        return line_error(self.name, line, problem)

    def reject(self, line: int, problem: str, kind: type[FstsegError] = FstsegError) -> None:
        """Stop at a bad line, unless such lines are to be skipped."""
        if not (self.options.skip_bad_lines or self.options.lenient):
            raise kind(f"{self.name}, line {line}: {problem}, or pass --skip-bad-lines")
        self.findings.bad_lines.setdefault((self.name, line), problem)

    def miscounted(self, line: int, problem: str) -> float | None:
        """The count to give a word whose own cannot be read."""
        if self.options.lenient:
            self.findings.notes.append(
                f"{self.name}, line {line}: {problem}. The word is kept, with no count"
            )
            return None
        self.reject(line, problem)
        return REJECTED

    def note(self, message: str) -> None:
        """Say what was left out, or taken on trust."""
        self.findings.notes.append(f"{self.name}: {message}")


def collect(entries: Entries, file: DictionaryFile) -> None:
    """Gather the entries. A repeated word's counts add up, and a 0 cancels those before it."""
    counts, tags, keep_tags = file.findings.counts, file.findings.tags, file.options.keep_tags
    longest = limits.WORD_LENGTH
    for line, word, count, tag in entries:
        if count is REJECTED:
            continue
        if not word or len(word) > longest or "\n" in word:
            _reject_word(word, line, file)
            continue
        if word in counts and file.options.lenient:  # in jieba, the last line holds
            if count is None:
                count = counts[word] or None
            if tag:
                tags.pop(word, None)
        elif word in counts and count != 0 and (earlier := counts[word]):
            count = earlier + (count or 0)
            if isinf(count):
                raise file.error(line, "the counts are too large to add; scale them down")
        counts[word] = count
        if keep_tags and tag:
            tags.setdefault(word, tag)


def _reject_word(word: str, line: int, file: DictionaryFile) -> None:
    if not word:
        file.reject(line, "the word is missing; add it")
    elif len(word) > limits.WORD_LENGTH:
        problem = f"{excerpt(word)} is longer than {limits.WORD_LENGTH:,} characters"
        file.reject(line, f"{problem}; put one word on a line", LimitError)
    else:
        file.reject(line, f"{excerpt(word)} holds a line break; remove it")

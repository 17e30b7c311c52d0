"""A word on each line, with any columns after it: what MeCab, ChaSen and many taggers write.

`EOS` or an empty line ends a sentence. In a file that has neither, a full stop does.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from fstseg.languages.registry import universal_tag
from fstseg.text.corpora.lines import Lines, share
from fstseg.text.feature_schemes import Scheme
from fstseg.text.features import split_features
from fstseg.text.sentence import Sentence
from fstseg.text.streams import excerpt
from fstseg.text.word_check import LONGER_THAN_ANY_WORDS, LONGER_THAN_USUAL_WORDS, mean_length

# A spreadsheet pads each row to the width of the widest, and may put quotes around a cell.
_EOS = re.compile(r'\s*"?EOS"?(?:,""|;""|\t""|[\s,;])*')
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
# A comment, CaboCha's line for a phrase, or the start of a document in CoNLL's files.
_NO_WORD = re.compile(r"# [^\t]*\w[^\t]*[ =:][^\t]*$|\* \d+ -?\d+[A-Z]|-DOCSTART-")
_FULL_STOP = re.compile(r"[。．.！!？?។။།]+")
_FEATURES = re.compile(r"[^,\d]+,.")
_CODE = re.compile(r"[A-Za-z][A-Za-z0-9$+_-]{0,11}")
_PLACE_IN_WORD = re.compile(r"[BIMES](?:[-_]\w+)?")
_INNER_SPACE = re.compile(r"\S\s+\S")
_INNER_PUNCTUATION = re.compile(r"\w[/|]\w|\w[。！？，]")
_CSV_ROW = re.compile(r"\D[,;].")
_HEADER = re.compile(r"(?:words?|tokens?|form|surface)\t", re.IGNORECASE)

_MOST_COLUMNS = 30
_MOST_WITH_SPACES = 0.4  # in Vietnamese, about a fifth of the words have one


class _Columns(NamedTuple):
    """Which column holds what, counted from 0."""

    splits_at_spaces: bool
    """Whether spaces part the columns, where they could also be inside words."""
    word: int
    tag: int | None
    lemma: int | None = None
    scheme: Scheme | None = None
    """If the column of the tag is a list of features, what they mean."""
    marks_starts: bool = False
    """Whether a B before the word starts each sentence, as in ChaMame's output."""


def fits_mecab(lines: Lines) -> bool:
    if not any(map(_EOS.fullmatch, lines.sample)):
        return _marks_starts(_rows(lines, splits_at_spaces=False))
    columns = _find_columns(lines)
    words = [row[0] for row in _rows(lines, splits_at_spaces=columns.splits_at_spaces)]
    # Otherwise the lines are sentences, and one of them happens to be the word EOS.
    return share(_INNER_SPACE.search, words) < _MOST_WITH_SPACES


def fits(lines: Lines) -> bool:
    columns = _find_columns(lines)
    rows = _rows(lines, splits_at_spaces=columns.splits_at_spaces)
    words = [_cell(row, columns.word).strip() for row in rows]
    full_stops = sum(bool(_FULL_STOP.fullmatch(word)) for word in words)
    ends = _empty_lines_between(lines) or full_stops
    # With no tags and no marks on lines of their own, it could as well be verse or subtitles.
    is_plain = columns.tag is None and not full_stops
    longest = LONGER_THAN_USUAL_WORDS if is_plain else LONGER_THAN_ANY_WORDS
    if not ends or len(words) < 1.5 * ends + 1 or mean_length(words) > longest:
        return False
    are_sentences = share(_INNER_SPACE.search, words) >= _MOST_WITH_SPACES
    if are_sentences or share(_INNER_PUNCTUATION.search, words) > 0.3:
        return False
    # With tabs between its words, a sentence would be a row of any width.
    return columns.tag is not None or len({len(row) for row in rows}) == 1


def read(lines: Lines) -> Iterator[Sentence]:
    columns = _find_columns(lines)
    _refuse_misreading(lines, columns)
    has_eos = any(map(_EOS.fullmatch, lines.sample))
    has_ends = has_eos or columns.marks_starts or _empty_lines_between(lines) > 0
    rows: list[list[str]] = []
    start = 0
    for number, line in lines.numbered:
        if _NO_WORD.match(line) or (number == 1 and _HEADER.match(line)):
            continue
        cells = (
            [] if _EOS.fullmatch(line) else _cells(line, splits_at_spaces=columns.splits_at_spaces)
        )
        if has_eos and not line.strip():
            continue
        is_word = any(map(str.strip, cells))
        if rows and (not is_word or (columns.marks_starts and cells[0] == "B")):
            yield _sentence(rows, columns, start, keep_tags=lines.keep_tags)
            rows = []
        if is_word:
            if not _cell(cells, columns.word):
                raise lines.error(number, f"{excerpt(line)} has no word")
            if columns.tag is not None and not any(cells[columns.word + 1 :]):
                raise lines.error(number, f"{excerpt(line)} lacks the columns of the other lines")
            start = start if rows else number
            rows.append(cells)
            if not has_ends and _FULL_STOP.fullmatch(cells[columns.word]):
                yield _sentence(rows, columns, start, keep_tags=lines.keep_tags)
                rows = []
    yield _sentence(rows, columns, start, keep_tags=lines.keep_tags)


def _sentence(rows: list[list[str]], columns: _Columns, line: int, *, keep_tags: bool) -> Sentence:
    words = [row[columns.word] for row in rows]
    # Japanese has a word for the full-width space. ASCII spaces around a cell are only layout.
    sentence = Sentence.of((word.strip(" ") or word for word in words), line)
    if not keep_tags:
        return sentence
    labels = [_tag_and_lemma(row, columns) for row in rows if row[columns.word].strip()]
    return sentence.annotated((tag for tag, _ in labels), (lemma for _, lemma in labels))


def _tag_and_lemma(row: list[str], columns: _Columns) -> tuple[str, str]:
    tag = _cell(row, columns.tag).strip()
    if columns.scheme is None or not tag:
        return tag, _cell(row, columns.lemma).strip()
    features = split_features(tag)
    return columns.scheme.tag(features), columns.scheme.lemma(features) or row[columns.word].strip()


def _find_columns(lines: Lines) -> _Columns:
    if share(lambda line: "\t" in line, _word_lines(lines)) < 0.5:
        between_spaces = _columns_of(_rows(lines, splits_at_spaces=True), splits_at_spaces=True)
        if between_spaces.tag is not None:
            return between_spaces
    return _columns_of(_rows(lines, splits_at_spaces=False), splits_at_spaces=False)


def _columns_of(rows: list[list[str]], *, splits_at_spaces: bool) -> _Columns:
    marks_starts = _marks_starts(rows)
    numbers = [row[0] for row in rows if len(row) > 1 and row[0].isdecimal()]
    is_numbered = len(numbers) == len(rows) and numbers[:2] in (["0", "1"], ["1", "2"])
    word = 1 if marks_starts or is_numbered else 0
    words = [_cell(row, word) for row in rows]
    later = {
        column: [_cell(row, column).strip() for row in rows]
        for column in range(word + 1, min(max(map(len, rows), default=0), _MOST_COLUMNS))
    }
    found = _Columns(splits_at_spaces, word, None, marks_starts=marks_starts)
    if share(_FEATURES.match, features := later.get(word + 1, [])) > 0.7:
        return found._replace(tag=word + 1, scheme=_scheme(features, words))
    tag = _tag_column(later, words, splits_at_spaces=splits_at_spaces)
    # ChaSen's columns are the word, its readings, its lemma and its tag.
    if tag is not None and tag - word > 2:
        return found._replace(tag=tag, lemma=tag - 1)
    return found._replace(tag=tag)


def _scheme(features: list[str], words: list[str]) -> Scheme:
    rows = list(map(split_features, features))
    is_tag_and_lemma = all(len(row) == 2 for row in rows) and any(
        row[1] == word for row, word in zip(rows, words, strict=True)
    )
    if is_tag_and_lemma:  # as fstseg prints the words of a model that has no features
        return Scheme({"pos": 0, "lemma": 1}, 1)
    # An unknown word has fewer features than the others.
    widths = sorted({len(row) for row in rows}, reverse=True)
    return Scheme.of(next(filter(Scheme.is_known, widths), widths[0]))


def _tag_column(
    later: dict[int, list[str]], words: list[str], *, splits_at_spaces: bool
) -> int | None:
    """The one with the most well-known tags, or else the first that holds short codes."""
    if splits_at_spaces and share(str.isascii, words) > 0.3:
        # After a Latin word, what is in lower case is more likely the sentence's next word.
        later = {at: cells for at, cells in later.items() if share(str.isupper, cells) > 0.6}
    known = {column: share(universal_tag, cells) for column, cells in later.items()}
    if known and max(known.values()) > 0.6:
        return max(known, key=known.__getitem__)
    coded = (column for column, cells in later.items() if share(_CODE.fullmatch, cells) > 0.6)
    is_only_other = len(later) == 1 and not splits_at_spaces
    return next(coded, min(later) if is_only_other else None)


def _refuse_misreading(lines: Lines, columns: _Columns) -> None:
    rows = _rows(lines, splits_at_spaces=columns.splits_at_spaces)
    first = next((n for n, line in enumerate(lines.start, 1) if line.strip()), 1)
    if share(_CSV_ROW.search, [row[0] for row in rows]) > 0.5:
        raise lines.error(first, "commas or semicolons part the columns, where tabs should")
    words = [_cell(row, columns.word) for row in rows]
    if share(universal_tag, words) > 0.9 and not all(map(str.isascii, lines.sample)):
        raise lines.error(first, "the first column holds tags, where it should hold the words")
    tags = [_cell(row, columns.tag).strip() for row in rows]
    if share(_PLACE_IN_WORD.fullmatch, tags) == 1 and {"B", "I"} <= {tag[0] for tag in tags}:
        raise lines.error(first, "the tags B and I mark pieces of words, but a line holds a word")


def _word_lines(lines: Lines) -> list[str]:
    texts = (line for line in lines.start if line.strip())
    return [line for line in texts if not _EOS.fullmatch(line) and not _NO_WORD.match(line)]


def _rows(lines: Lines, *, splits_at_spaces: bool) -> list[list[str]]:
    return [_cells(line, splits_at_spaces=splits_at_spaces) for line in _word_lines(lines)]


def _cells(line: str, *, splits_at_spaces: bool) -> list[str]:
    cells = re.split("[ \t]+", line.strip(" ")) if splits_at_spaces else line.split("\t")
    if '"' not in line:
        return cells
    return [match[1].replace('""', '"') if (match := _QUOTED.fullmatch(x)) else x for x in cells]


def _cell(row: list[str], column: int | None) -> str:
    return row[column] if column is not None and column < len(row) else ""


def _marks_starts(rows: list[list[str]]) -> bool:
    are_wide = all(len(row) > 4 and row[0].lstrip("B") in ("", "I") for row in rows)
    return bool(rows) and are_wide and rows[0][0].startswith("B")


def _empty_lines_between(lines: Lines) -> int:
    """How many runs of them follow a line with text."""
    filled = [bool(line.strip()) for line in lines.start]
    return sum(before and not after for before, after in pairwise(filled))

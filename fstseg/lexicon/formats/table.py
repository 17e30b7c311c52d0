"""Words and counts in columns: TSV, CSV and the output of `uniq -c`."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from math import isclose
from statistics import mode

from fstseg.lexicon.formats.columns import (
    TOTAL,
    Row,
    find_layout,
    names_word,
    names_word_and_count,
    note_title,
    title_length,
)
from fstseg.lexicon.formats.delimited import SEPARATOR_HINT, split_line, split_rows
from fstseg.lexicon.formats.entries import DictionaryFile, Entries, note
from fstseg.lexicon.formats.numbers import NUMBER, Notation
from fstseg.lexicon.formats.uniform_lines import read_if_uniform
from fstseg.text.streams import excerpt, line_error
from fstseg.text.unspaced import UNSPACED

# The comma comes late, since it also stands inside numbers.
_SEPARATORS = "\t;|,，:=："
_COUNT_FIRST = re.compile(r"\d+ +\S")
_COUNT_LAST = re.compile(r"\s\d+(?:\s+[a-z]+)?$")
_GROUPED_NUMBER = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?![\d,])")
_OTHER_SEPARATOR = re.compile(r"\D[\t ,;，]\d+$")
_TOP_ROWS = 1000


def fits(file: DictionaryFile) -> bool:
    return _separator(file) is not None or (
        file.has_suffix(".csv", ".tsv") and not file.mostly(_COUNT_LAST.search)
    )


def read(file: DictionaryFile) -> Entries:
    separator = _separator(file) or _rare_separator(file)
    # With a space between them the count comes first, and a first column of numbers may be ids.
    is_word_first = separator != " " and not any(NUMBER.match(line) for line in file.sample[:1])
    uniform = read_if_uniform(file, separator) if is_word_first else None
    return uniform or read_rows(lambda: split_rows(file, separator), file.name)


def read_rows(rows: Callable[[], Iterable[Row]], name: str) -> Entries:
    """The entries of a table, without its title, header, comments and total.

    Each call of `rows` starts at the top, which is cheaper than holding a million of them.
    """
    top = list(islice((row for row in rows() if not _is_comment(row[1])), _TOP_ROWS))
    layout = find_layout(top, name)
    if layout.header is not None:
        skipped, names = layout.header, top[layout.header][1]
    else:
        skipped, names = title_length(top) if layout.count is not None else 0, []
    first_line = top[skipped][0] if top else 0
    note_title(name, [line for line, _ in top[:skipped]], first_line)

    def body() -> Iterator[Row]:
        for line, cells in rows():
            # Files that were joined repeat the header.
            if line >= first_line and cells != names and (len(cells) > 1 or not _is_comment(cells)):
                yield line, cells

    if layout.count is None:
        if not names:
            _check_unnamed_columns(top, layout.word, name)
        return ((line, _cell(cells, layout.word), None) for line, cells in body())
    width = len(names) or mode(len(cells) for _, cells in top[skipped:])
    return _read_counts(body, layout.word, layout.count, width, name)


def _separator(file: DictionaryFile) -> str | None:
    if file.lines and (hint := SEPARATOR_HINT.fullmatch(file.lines[0])) and hint[1] != '"':
        return hint[1]
    tables = {
        separator: [split_line(line, separator) or [] for line in file.sample]
        for separator in _SEPARATORS
        if any(separator in line for line in file.sample)
    }
    for separator, rows in tables.items():
        if any(map(names_word_and_count, rows[:30])):
            return separator
    for separator, rows in tables.items():
        if _is_table(rows, separator, file):
            return separator
    if len(file.sample) > 1 and all(map(_COUNT_FIRST.match, file.sample)):
        return None if file.mostly(_COUNT_LAST.search) else " "
    # No word holds a tab, so one is enough, unless it strayed into a file of jieba's.
    has_tab = any("\t" in line.strip() for line in file.lines if "\t" in line)
    spaced = any("\t" not in line and _COUNT_LAST.search(line) for line in file.sample)
    return "\t" if has_tab and not spaced else None


def _is_table(rows: list[list[str]], separator: str, file: DictionaryFile) -> bool:
    wide = [cells for cells in rows if len(cells) > 1]
    if len(rows[0]) > 1 and names_word(rows[0]):
        return True
    if 2 * len(wide) <= len(rows):
        return False
    if separator in "，:=：":  # these stand inside proverbs, times and addresses too
        return all(len(cells) == 2 and _is_word_and_number(*cells) for cells in wide)
    if separator == "\t" or file.has_suffix(".csv"):
        return True
    if file.mostly(lambda line: _COUNT_LAST.search(line) and f"{separator} " not in line):
        return False  # jieba's format, with commas in its counts
    if file.mostly(_GROUPED_NUMBER.match):
        return False  # words such as 4,200
    return len(wide) > 1 or any(map(NUMBER.fullmatch, wide[0]))


def _is_word_and_number(first: str, second: str) -> bool:
    return not NUMBER.fullmatch(first) and NUMBER.fullmatch(second) is not None


def _rare_separator(file: DictionaryFile) -> str:
    """The separator of a table in which few rows, or none, have a second cell."""
    for _, line in file.numbered():
        if (match := _OTHER_SEPARATOR.search(line)) and match[0][1] != " ":
            return match[0][1]
    return "," if file.has_suffix(".csv") else "\t"


def _is_comment(cells: list[str]) -> bool:
    return len(cells) == 1 and cells[0].startswith("# ")


def _check_unnamed_columns(rows: list[Row], word: int, name: str) -> None:
    widest = max((len(cells) for _, cells in rows), default=0)
    if len(rows) == 1 and widest > 2:
        raise line_error(name, rows[0][0], "there is one row only; put each word on a line")
    if widest > word + 1:
        note(f"{name}: no header names the columns, so only column {word + 1} is read")


def _read_counts(
    rows: Callable[[], Iterator[Row]], word: int, count: int, width: int, name: str
) -> Entries:
    notation = Notation(name, (_cell(cells, count) for _, cells in rows()))
    width, total = max(width, word + 1, count + 1), 0.0
    for index, (line, cells) in enumerate(rows()):
        if len(cells) > width and cells[count + 1].isdecimal():
            raise line_error(
                name, line, "the row has an extra cell; remove it, or quote a count such as 1,234"
            )
        if len(cells) < width:
            cells = cells + [""] * (width - len(cells))
        text, number = cells[word], cells[count]
        if not number:
            if not any(cells[1:]) and _is_unsplit(text):
                raise line_error(
                    name, line, f"{excerpt(text)} lacks the separator of the other rows; add it"
                )
            yield line, text, None
            continue
        value = notation.count(number, line)
        if isclose(value, total) and index > 1 and TOTAL.fullmatch(text):
            note(f"{name}: skipped line {line}, the total")
        else:
            total += value
            yield line, text, value


def _is_unsplit(text: str) -> bool:
    """Whether a lone cell is a word and a count. `iPhone 15` may well be a word."""
    match = _OTHER_SEPARATOR.search(text)
    return match is not None and (match[0][1] != " " or UNSPACED.match(match[0]) is not None)


def _cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""

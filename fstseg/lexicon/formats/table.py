"""Words and counts in columns: TSV, CSV and the output of `uniq -c`."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from math import isclose
from statistics import mode

from fstseg.lexicon.formats.columns import (
    TITLE_ROWS,
    TOTAL,
    Row,
    cell_at,
    header_with,
    names_columns,
    names_word,
    names_word_and_count,
    note_title,
    title_length,
)
from fstseg.lexicon.formats.delimited import SEPARATOR_HINT, split_line, split_rows
from fstseg.lexicon.formats.entries import REJECTED, DictionaryFile, Entries, Entry
from fstseg.lexicon.formats.fields import is_certain, note_spaced_words, split_fields, summed_pairs
from fstseg.lexicon.formats.layout import Layout, find_layout
from fstseg.lexicon.formats.numbers import NUMBER, Notation
from fstseg.lexicon.formats.uniform_lines import read_if_uniform
from fstseg.text.streams import excerpt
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


def has_word_column(file: DictionaryFile) -> bool:
    """Whether a header has the name that the user gave. Other files may be plain lists."""
    return _named_separator(file) is not None


def read(file: DictionaryFile) -> Entries:
    separator = _separator(file) or _rare_separator(file)
    # With a space between them the count comes first, and a first column of numbers may be ids.
    is_word_first = separator != " " and not any(NUMBER.match(line) for line in file.sample[:1])
    is_plain = is_word_first and file.options.word_column is None
    uniform = read_if_uniform(file, separator) if is_plain else None
    return uniform or read_rows(lambda: split_rows(file, separator), file)


def read_rows(rows: Callable[[], Iterable[Row]], file: DictionaryFile) -> Entries:
    """The entries of a table, without its title, header, comments and total.

    Each call of `rows` starts at the top, which is cheaper than holding a million of them.
    """
    top = list(islice((row for row in rows() if not _is_comment(row[1])), _TOP_ROWS))
    has_pairs = not any(names_word(cells) for _, cells in top[:1])
    if has_pairs:
        top = [(line, summed_pairs(cells)) for line, cells in top]
    layout = find_layout(top, file)
    if layout.header is not None:
        skipped, names = layout.header, top[layout.header][1]
    elif layout.count is not None:
        skipped, names = title_length(top), []
    else:
        skipped, names = 0, []
    first_line = top[skipped][0] if top else 0
    note_title(file, [line for line, _ in top[:skipped]], first_line)
    roles = {"word": layout.word, "count": layout.count, "tag": layout.tag}
    file.findings.columns = {role: at + 1 for role, at in roles.items() if at is not None}
    file.findings.header = names

    def body() -> Iterator[Row]:
        for line, cells in rows():
            repeats_header = cells == names  # as in files that were joined
            if line >= first_line and not repeats_header and not _is_comment(cells):
                yield line, summed_pairs(cells) if has_pairs and len(cells) > 4 else cells

    width = len(names) or mode([len(cells) for _, cells in top[skipped:]] or [1])
    if layout.count is None:
        if not names and file.options.word_column is None and not layout.has_scores:
            _check_unnamed_columns(top, layout, file)
        return _read_words(body(), layout, width, file)
    return _read_counts(body, layout, layout.count, width, file)


def _named_separator(file: DictionaryFile) -> str | None:
    if file.options.word_column is not None:
        top = list(islice(file.numbered(), TITLE_ROWS))
        for separator in _SEPARATORS:
            rows = [(n, split_line(line, separator) or []) for n, line in top if separator in line]
            if header_with(file.options.word_column, rows):
                return separator
    return None


def _separator(file: DictionaryFile) -> str | None:
    if file.lines and (hint := SEPARATOR_HINT.fullmatch(file.lines[0])) and hint[1] != '"':
        return hint[1]
    if separator := _named_separator(file):
        return separator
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
    is_header_alone = len(rows) == 1 and names_columns(rows[0])
    if len(rows[0]) > 1 and (names_word(rows[0]) or is_header_alone):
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


def _check_unnamed_columns(rows: list[Row], layout: Layout, file: DictionaryFile) -> None:
    widest = max((len(cells) for _, cells in rows), default=0)
    if len(rows) == 1 and widest > 2:
        raise file.error(rows[0][0], "there is one row only; put each word on a line")
    if widest > layout.word + 1:
        file.note(
            f"no header names the columns, so only column {layout.word + 1} is read for words; "
            "--word-column chooses another"
        )


def _read_words(rows: Iterator[Row], layout: Layout, width: int, file: DictionaryFile) -> Entries:
    notation, lone = Notation(file, ()), []
    is_headed_list = width == 1 and bool(file.findings.header)  # so each cell is one word
    for line, cells in rows:
        if len(cells) == 1 and layout.word == 0 and not is_headed_list:
            if entry := _spaced_entry(line, cells, notation):
                yield entry
                continue
            lone.append(cells[0])
        yield line, cell_at(cells, layout.word), None, cell_at(cells, layout.tag)
    note_spaced_words(file, lone)


def _read_counts(
    rows: Callable[[], Iterator[Row]], layout: Layout, count: int, width: int, file: DictionaryFile
) -> Entries:
    notation = Notation(file, (cell_at(cells, count) for _, cells in rows()))
    word, tag = layout.word, layout.tag if file.options.keep_tags else None
    width, total, uncounted = max(width, word + 1, count + 1), 0.0, []
    for index, (line, cells) in enumerate(rows()):
        if len(cells) > width and cells[count + 1].isdecimal():
            file.reject(
                line, "the row has an extra cell; remove it, or quote a count such as 1,234"
            )
            continue
        if len(cells) < width:
            if word == 0 and not cell_at(cells, count):
                if entry := _spaced_entry(line, cells, notation):
                    yield entry
                    continue
                if len(cells) == 2 and layout.tag == 1 and NUMBER.fullmatch(cells[1]):
                    yield line, cells[0], notation.count(cells[1], line), ""  # the tag is left out
                    continue
            cells = cells + [""] * (width - len(cells))
        text, number = cells[word], cells[count]
        if not number and not any(cells[1:]):
            if _is_unsplit(text):
                file.reject(line, f"{excerpt(text)} lacks the separator of the other rows; add it")
                continue
            uncounted.append(text)
        value = notation.count(number, line) if number else None
        if value is not None and value is not REJECTED:
            if isclose(value, total) and index > 1 and TOTAL.fullmatch(text):
                file.note(f"skipped line {line}, the total")
                continue
            total += value
        yield line, text, value, "" if tag is None else cell_at(cells, tag)
    note_spaced_words(file, uncounted)


def _spaced_entry(line: int, cells: list[str], notation: Notation) -> Entry | None:
    """A short row that was typed with spaces for separators, if it can be nothing else."""
    if len(cells[0].split()) < 2:
        return None
    word, count, tag = split_fields(" ".join(cells))
    if len(word.split()) > 1 or not (count or UNSPACED.search(word)):
        return None
    if not is_certain(word, count, tag):
        return None
    return line, word, notation.count(count, line) if count else None, tag


def _is_unsplit(text: str) -> bool:
    """Whether a lone cell is a word and a count. `iPhone 15` may well be a word."""
    if not (match := _OTHER_SEPARATOR.search(text)):
        return False
    last_letter, separator = match[0][0], match[0][1]
    return separator != " " or UNSPACED.match(last_letter) is not None

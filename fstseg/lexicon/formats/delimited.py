"""Split the lines of a CSV or TSV file into cells."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from fstseg.lexicon.formats.columns import Row
from fstseg.lexicon.formats.entries import DictionaryFile

SEPARATOR_HINT = re.compile(r'"?sep=(.)"?')
"""The first line that tells Excel which separator to use."""

_QUOTED = re.compile(r'"((?:[^"]|"")++)"')
_OPEN_CELL = re.compile(r'"(?:[^"]|"")++')
_COUNTED_ROW = re.compile(r"[,;|，]\s*+\d+(?:$|[,;|，])")
_CELL_LINES = 20


def split_rows(file: DictionaryFile, separator: str) -> Iterator[Row]:
    """Yield the rows that hold anything. A quoted cell may run over several lines."""
    lines = enumerate(file.lines, 1)
    for number, line in lines:
        if number == 1 and SEPARATOR_HINT.fullmatch(line):
            continue
        if '"' in line:
            for _, following in islice(lines, _continuation(file.lines, number, separator)):
                line += "\n" + following
        cells = split_line(line, separator)
        if cells is None:
            file.reject(
                number, 'a quotation mark is not closed; inside quotes write it twice, as in """"'
            )
            continue
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def commonest_separator(file: DictionaryFile, fewest: int) -> str:
    """A spreadsheet may have saved a CSV file with another separator than the comma."""
    return max(",;\t|", key=lambda mark: sum(line.count(mark) >= fewest for line in file.sample))


def split_line(line: str, separator: str) -> list[str] | None:
    """The trimmed cells, or None if a quotation mark is left open."""
    if separator == " ":
        return [cell.strip() for cell in line.split(None, 1)]
    if '"' not in line:
        return list(map(str.strip, line.split(separator)))
    if separator == "\t":
        # Most TSV has no quoting, and `"` is a word; spreadsheets quote whole cells only.
        return [_unquote(cell.strip()) for cell in line.split(separator)]
    try:
        reader = csv.reader([line.strip()], delimiter=separator, skipinitialspace=True, strict=True)
        return [cell.strip() for cell in next(reader)]
    except csv.Error:
        return None


def _unquote(cell: str) -> str:
    if cell == '""':
        return ""
    quoted = _QUOTED.fullmatch(cell)
    return quoted[1].replace('""', '"').strip() if quoted else cell


def _continuation(lines: list[str], number: int, separator: str) -> int:
    """How many lines after this one belong to a cell that it leaves open."""
    line = lines[number - 1]
    if separator == "\t":
        is_open = _OPEN_CELL.fullmatch(line.rpartition("\t")[2]) is not None
    else:
        is_open = split_line(line, separator) is None
    if is_open:
        for length, following in enumerate(lines[number : number + _CELL_LINES], 1):
            inside, quote, _ = following.replace('""', "").partition('"')
            # Reading on from a stray quotation mark would swallow rows.
            if _COUNTED_ROW.search(inside) or (separator == "\t" and "\t" in inside):
                break
            if quote:
                return length
    return 0

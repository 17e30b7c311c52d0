"""The CSV sources of MeCab and Sudachi dictionaries: `surface,left id,right id,cost,...`."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain, islice, takewhile
from math import exp

from fstseg.languages.registry import universal_tag
from fstseg.lexicon.formats.columns import (
    TOTAL,
    Row,
    cell_at,
    names_word_and_count,
    note_title,
)
from fstseg.lexicon.formats.delimited import commonest_separator, split_line, split_rows
from fstseg.lexicon.formats.entries import DictionaryFile, Entries, MecabRow
from fstseg.text.feature_schemes import IPADIC
from fstseg.text.features import joined_features
from fstseg.text.streams import excerpt

# A spreadsheet may have written 1293 as 1,293, 1293.0 or 1.293E+03.
_INTEGER = re.compile(
    r"(?:\*|[-+−]?(?:\d{1,6}(?:\.0{1,2})?|\d{1,2}[,.\s]\d{3}|\d(?:\.\d{1,15})?[eE]\+?0?\d))?"
)
_THOUSANDS_MARK = re.compile(r"[,.\s](?=\d{3}$)")
_SPLIT_COST = re.compile(r"-?[0-9]{1,2},[0-9]{3}")
_DIGIT = re.compile(r"\d")
_COST_NAME = re.compile(r"cost|コスト", re.IGNORECASE)
# The names that Sudachi's header may give to the columns that we read, in any order.
_COLUMN_NAMES = (
    *(("indexform", "surface"), ("leftid",), ("rightid",), ("cost",), ("headword", "writing")),
    *((f"pos{level}",) for level in range(1, 7)),
    *(("readingform",), ("normalizedform",)),
)
_SUDACHI_FEATURES = ("pos1", "pos2", "pos3", "pos4", "cType", "cForm", "reading", "lemma")
_SUDACHI_NAMES = {"indexform", "headword", "writing", "posid", "readingform", "normalizedform"}
_ESCAPE = re.compile(r"\\u(?:([0-9a-fA-F]{4})|\{(10[0-9a-fA-F]{4}|[0-9a-fA-F]{1,5})\})")

_COST_PER_NAT = 800  # MeCab's usual cost-factor
_COST_OF_ONE = 10_000  # a rare word's cost, which becomes a count of 1
_COST_RANGE = (-10_000, 20_000)  # further out, one word's count would swamp all the others
_TITLE_ROWS = 3
_SPACE_TAGS = frozenset({"空白", "SP"})
_SUDACHI_WIDTHS = (18, 19)
_SUDACHI_AUTOMATIC_COST = -32768


def fits(file: DictionaryFile) -> bool:
    return format_of(_sample_rows(file, _separator(file))) == "mecab"


def fits_sudachi(file: DictionaryFile) -> bool:
    return format_of(_sample_rows(file, _separator(file))) == "sudachi"


def format_of(rows: list[list[str]]) -> str | None:
    """Whether the rows are "mecab", "sudachi" or neither."""
    for cells in rows[:30]:
        if _named_columns(cells):
            return "mecab" if _SUDACHI_NAMES.isdisjoint(_plain_names(cells)) else "sudachi"
    entries = [cells for cells in rows if _is_entry(cells) and (len(cells) > 4 or cells[3])]
    wide = [cells for cells in rows[:_TITLE_ROWS] if any(cells[1:])] + rows[_TITLE_ROWS:]
    if 2 * len(entries) < len(wide) or not entries or any(map(names_word_and_count, rows[:30])):
        return None
    has_fifth_number = any(cell_at(cells, 4).isdecimal() for cells in entries)
    if has_fifth_number and all(cells[-1].isdecimal() for cells in entries):
        return None  # a table of numbers
    return "sudachi" if 2 * sum(map(_is_sudachis, entries)) > len(entries) else "mecab"


def _is_sudachis(cells: list[str]) -> bool:
    """Its fifth column has the word again, where MeCab's has the part of speech."""
    repeats_word = _folded(cell_at(cells, 4)) == _folded(cells[0])
    has_tag_after = universal_tag(cell_at(cells, 5)) is not None
    has_tag_there = universal_tag(cell_at(cells, 4)) is not None and not has_tag_after
    return (len(cells) in _SUDACHI_WIDTHS and not has_tag_there) or (repeats_word and has_tag_after)


def read(file: DictionaryFile) -> Entries:
    return read_rows(split_rows(file, _separator(file)), file, sudachi=False)


def read_sudachi(file: DictionaryFile) -> Entries:
    return read_rows(split_rows(file, _separator(file)), file, sudachi=True)


def read_rows(rows: Iterable[Row], file: DictionaryFile, *, sudachi: bool) -> Entries:
    tag_column = 5 if sudachi else 4
    file.findings.columns = {"word": 1, "cost": 4, "tag": tag_column + 1}
    for line, cells in _below_header(iter(rows), file, sudachi=sudachi):
        if not _is_usable(line, cells, file):
            continue
        try:
            words = _sudachi_spellings(cells) if sudachi else [cells[0]]
        except UnicodeDecodeError:
            file.reject(line, "a \\u escape is half a character; mend it")
            continue
        cost = _integer(cells[3])
        if sudachi and cost == _SUDACHI_AUTOMATIC_COST:
            cost = None
        for word in words:
            if file.options.keep_features:
                features = _sudachi_features(cells) if sudachi else joined_features(cells[4:])
                row = MecabRow(line, word, _id(cells[1]), _id(cells[2]), cost, features)
                file.findings.rows.append(row)
            yield line, word, _count(cost), cell_at(cells, tag_column)


def _is_usable(line: int, cells: list[str], file: DictionaryFile) -> bool:
    """Whether the row is an entry. One that should be and is not gets rejected."""
    if not _is_entry(cells):
        if not (cells[0].startswith("#") and len(cells) < 4):
            file.reject(
                line,
                f"{excerpt(','.join(cells))} is not `surface,left id,right id,cost,...`; "
                "write the ids and the cost as numbers, and quote a surface that holds a comma",
            )
        return False
    first_feature = cell_at(cells, 4)
    if not first_feature and TOTAL.fullmatch(cells[0]):
        file.note(f"skipped line {line}, the total")
        return False
    if first_feature.isdecimal() and _SPLIT_COST.fullmatch(cost := f"{cells[3]},{first_feature}"):
        file.reject(line, f"the comma in the cost {cost} ends its column; remove the comma")
        return False
    return bool(cells[0]) or _SPACE_TAGS.isdisjoint(cells)  # the space is listed, but is no word


def _separator(file: DictionaryFile) -> str:
    return commonest_separator(file, 3)


def _sample_rows(file: DictionaryFile, separator: str) -> list[list[str]]:
    return [split_line(line, separator) or [] for line in file.sample]


def _is_entry(cells: list[str]) -> bool:
    return len(cells) > 3 and all(map(_INTEGER.fullmatch, cells[1:4]))


def _integer(cell: str) -> int | None:
    return (
        round(float(_THOUSANDS_MARK.sub("", cell).replace("−", "-"))) if cell.strip("*") else None
    )


def _id(cell: str) -> int | None:
    """To MeCab, -1 asks for the id to be chosen."""
    return None if (number := _integer(cell)) == -1 else number


def _plain_names(cells: list[str]) -> list[str]:
    return [cell.lower().replace("_", "").replace(" ", "") for cell in cells]


def _named_columns(cells: list[str]) -> list[int | None] | None:
    """If this is a header, where it puts each of `_COLUMN_NAMES`."""
    names = _plain_names(cells)
    columns = [
        next((names.index(name) for name in choices if name in names), None)
        for choices in _COLUMN_NAMES
    ]
    return None if None in columns[:4] else columns


def _below_header(rows: Iterator[Row], file: DictionaryFile, *, sudachi: bool) -> Iterator[Row]:
    """The entries' rows, with their cells in the usual order."""
    top = list(islice(rows, 30))
    headers = (
        index
        for index, (_, cells) in enumerate(top)
        if _named_columns(cells) or _COST_NAME.search("".join(cells[3:4]))
    )
    header = next(headers, None)
    above = _title_length(top) if header is None else header
    if above:
        note_title(file, [line for line, _ in top[:above]], top[above][0])
    if header is None:
        return chain(top[above:], rows)
    names = file.findings.header = top[header][1]
    body = (row for row in chain(top[header + 1 :], rows) if row[1] != names)
    columns = _named_columns(names)
    if columns is None or (not sudachi and columns[:4] == [0, 1, 2, 3]):
        return body
    roles = {"word": columns[0], "cost": columns[3], "tag": columns[5]}
    file.findings.columns = {role: at + 1 for role, at in roles.items() if at is not None}
    if not sudachi:  # its features are all the other columns, in their order
        columns[4:] = [at for at in range(len(names)) if at not in columns[:4]]
    width = max(column or 0 for column in columns[:4]) + 1
    return (
        (line, [cell_at(cells, at) for at in columns] if len(cells) >= width else cells[:3])
        for line, cells in body
    )


def _title_length(top: list[Row]) -> int:
    """How many rows above the first entry have no number, and so are no faulty entries."""
    titles = takewhile(lambda row: not any(map(_DIGIT.search, row[1][1:4])), top[:_TITLE_ROWS])
    length = len(list(takewhile(lambda row: not _is_entry(row[1]), titles)))
    return length if length < len(top) else 0


def _sudachi_spellings(cells: list[str]) -> list[str]:
    """The headword is normalised for look-up; the fifth column has it as it is written."""
    if _integer(cells[1]) == -1:  # only a component of longer words
        return []
    headword, written = _unescape(cells[0]), _unescape(cell_at(cells, 4))
    return [headword, written] if _folded(written) == headword != written else [headword]


def _sudachi_features(cells: list[str]) -> str:
    named = dict(zip(_SUDACHI_FEATURES, cells[5:], strict=False))
    return IPADIC.line(named | {"pron": named.get("reading", "")})


def _folded(word: str) -> str:
    return unicodedata.normalize("NFKC", word).lower()


def _unescape(cell: str) -> str:
    text = _ESCAPE.sub(lambda match: chr(int(match[1] or match[2], 16)), cell)
    # Two escapes may spell one character as a surrogate pair.
    return text.encode("utf-16", "surrogatepass").decode("utf-16").strip()


def _count(cost: int | None) -> float | None:
    if cost is None:
        return None
    lowest, highest = _COST_RANGE
    return exp((_COST_OF_ONE - min(max(cost, lowest), highest)) / _COST_PER_NAT)

"""A dictionary in source form: CSV files, `matrix.def`, `char.def` and `unk.def`."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from fstseg import limits
from fstseg.errors import FstsegError
from fstseg.lexicon.mecab.folders import word_files
from fstseg.lexicon.mecab.parts import (
    COSTS,
    CUT_CHARACTER,
    MOST_CUT_WORDS,
    Characters,
    Entry,
    Parts,
    WordFile,
    word_file,
)
from fstseg.runtime.mecab import search as layout
from fstseg.text.files import read_lines
from fstseg.text.streams import excerpt, line_error, read_chunks

# A spreadsheet may have written 1293 as 1293.0 or 1.293E+03.
_NUMBER = r'\s*"?([-+]?[0-9]{1,9}(?:\.0+|(?:\.[0-9]+)?[eE]\+?0?[0-9])?)?"?\s*'
_ROW = re.compile(rf'(?:"((?:[^"]|"")*)"|([^,]*)),{_NUMBER},{_NUMBER},{_NUMBER}(?:,(.*))?', re.S)
_RANGE = re.compile(r"0[xX]([0-9a-fA-F]{1,6})(?:\.\.0[xX]([0-9a-fA-F]{1,6}))?")
_CATEGORY = re.compile(r"(\S+) ([01]) ([01]) ([0-9]{1,2})(?: .*)?")
_INTEGER = re.compile(r"[-+]?[0-9]{1,9}")
_MOST_IDS = 0xFFFF
_MOST_CELLS = 1 << 30


def read_parts(folder: Path, charset: str | None) -> Parts:
    matrix = _read_matrix(folder / "matrix.def")
    return Parts(
        read_words(decoded(word_files(folder), charset), matrix.shape),
        read_words(decoded([folder / "unk.def"], charset), matrix.shape),
        _read_characters(folder / "char.def"),
        matrix,
    )


def read_words(
    files: Iterable[tuple[Path, Iterable[str]]], matrix_shape: tuple[int, ...]
) -> WordFile:
    def rows() -> Iterator[tuple[str, Entry]]:
        for path, lines in files:
            for number, line in enumerate(lines, 1):
                is_comment = line.startswith("#") and not _ROW.fullmatch(line)
                if line.strip(" \t,") and not is_comment:
                    try:
                        yield _parsed(line, matrix_shape)
                    except ValueError as problem:
                        raise line_error(str(path), number, str(problem)) from None

    return word_file(rows()).with_usable_surfaces()


def decoded(paths: Iterable[Path], charset: str | None) -> Iterator[tuple[Path, list[str]]]:
    return ((path, _lines(path, charset)) for path in paths)


def _lines(path: Path, charset: str | None) -> list[str]:
    """A dicrc often outlives its files' conversion to UTF-8, so its charset is the second try."""
    for encoding in ("utf-8", charset, None):
        with suppress(FstsegError):
            return list(read_lines(path, encoding=encoding))
        if encoding == "utf-8" and (lines := _nearly_utf8(path)):
            return lines
    raise FstsegError(
        f"{path} cannot be read as text; name its encoding in {path.parent / 'dicrc'}, as "
        "`config-charset = EUC-JP`, or copy it again"
    )


def _nearly_utf8(path: Path) -> list[str] | None:
    """Its lines, if only a few have a cut character. MeCab reads bytes, and does not notice."""
    rows = b"".join(read_chunks(path)).splitlines()
    lines = [row.decode("utf-8-sig", "replace") for row in rows]
    are_cut = [CUT_CHARACTER in line for line in lines if not line.isascii()]
    return lines if sum(are_cut) < MOST_CUT_WORDS * len(are_cut) else None


def _parsed(line: str, matrix_shape: Sequence[int]) -> tuple[str, Entry]:
    match = _ROW.fullmatch(line)
    if not match or "\0" in line:
        raise ValueError(
            f"{excerpt(line)} is not `surface,left id,right id,cost,features`; mend or remove it"
        )
    quoted, plain, *cells, features = match.groups()
    surface = plain if quoted is None else quoted.replace('""', '"')
    if len(surface) > limits.WORD_LENGTH:
        raise ValueError(f"the word is longer than {limits.WORD_LENGTH:,} characters; remove it")
    left, right, cost = (None if cell is None else round(float(cell)) for cell in cells)
    if left is None or right is None or cost is None or -1 in (left, right):
        raise ValueError("a connection id or the cost is missing; fill it in")
    if not (0 <= left < matrix_shape[0] and 0 <= right < matrix_shape[1]):
        raise ValueError(
            f"the dictionary's left ids go up to {matrix_shape[0] - 1} and its right ids to "
            f"{matrix_shape[1] - 1}, and this entry has {left} and {right}; mend it, or matrix.def"
        )
    if cost not in COSTS:
        raise ValueError(f"the cost {cost} is too far from 0; keep it within ±{COSTS[-1]}")
    return surface, Entry(left, right, cost, (features or "").lstrip(" \t"))


def _read_matrix(path: Path) -> NDArray[np.int16]:
    """Its first line has the sizes; each other line a right id, the next left id, and a cost."""
    sizes = next(_numbered_fields(path), (1, []))[1]
    rights, lefts = map(int, sizes) if _are_integers(sizes, 2) else (0, 0)
    if not (0 < rights <= _MOST_IDS and 0 < lefts <= _MOST_IDS and rights * lefts <= _MOST_CELLS):
        raise line_error(str(path), 1, "expected the numbers of right ids and left ids, as `3 3`")
    try:
        with warnings.catch_warnings(action="ignore"):  # of a file with no more lines
            cells = np.loadtxt(path, np.int32, skiprows=1, ndmin=2, encoding="latin-1")
    except ValueError:
        cells = np.empty((0, 0), np.int32)
    lowest, bounds = (0, 0, COSTS.start), (rights, lefts, COSTS.stop)
    if cells.shape[1] != 3 or (cells < lowest).any() or (cells >= bounds).any():
        cells = np.array(list(_checked_cells(path, rights, lefts)), np.int32).reshape(-1, 3)
    # Costs that are left out are 0. But a list with no gaps that stops early was cut short.
    if not len(cells) or (1 < len(cells) < rights * lefts and _has_no_gaps(cells, rights, lefts)):
        raise FstsegError(
            f"{path} stops after {len(cells):,} of its {rights * lefts:,} costs; copy it again, "
            f"or, if the rest are 0, end it with the line `{rights - 1} {lefts - 1} 0`"
        )
    matrix = np.zeros((lefts, rights), np.int16)
    matrix[cells[:, 1], cells[:, 0]] = cells[:, 2]
    return matrix


def _has_no_gaps(cells: NDArray[np.int32], rights: int, lefts: int) -> bool:
    """Whether the last cell is where a full list, by rows or by columns, would have it."""
    right, left, _ = cells[-1].tolist()
    return len(cells) - 1 in (right * lefts + left, left * rights + right)


def _checked_cells(path: Path, rights: int, lefts: int) -> Iterator[tuple[int, int, int]]:
    """The slow way, which can name a bad line."""
    rows = _numbered_fields(path)
    next(rows)
    for number, fields in rows:
        right, left, cost = map(int, fields) if _are_integers(fields, 3) else (-1, -1, 0)
        if not (0 <= right < rights and 0 <= left < lefts and cost in COSTS):
            raise line_error(
                str(path),
                number,
                f"{excerpt(' '.join(fields))} is not a right id under {rights}, a left id under "
                f"{lefts} and a cost within ±{COSTS[-1]}; mend it, or copy the file again",
            )
        yield right, left, cost


def _read_characters(path: Path) -> Characters:
    """Lines that define a category, `NAME INVOKE GROUP LENGTH`, and lines that assign them."""
    rules: dict[str, int] = {}
    ranges = []
    for number, fields in _numbered_fields(path):
        category = _CATEGORY.fullmatch(" ".join(fields))
        if (span := _RANGE.fullmatch(fields[0])) and fields[1:]:
            ranges.append((number, int(span[1], 16), int(span[2] or span[1], 16), fields[1:]))
        elif category and int(category[4]) <= layout.LONGEST_PREFIX and fields[0] not in rules:
            rules[fields[0]] = (
                (len(rules) << layout.CATEGORY_BITS)
                | (int(category[4]) << layout.LENGTH_SHIFT)
                | (int(category[3]) << layout.GROUP_SHIFT)
                | (int(category[2]) << layout.INVOKE_SHIFT)
            )
        else:
            problem = "is neither a new category, as `KANJI 0 0 2`, nor `0x4E00..0x9FFF KANJI`"
            raise line_error(str(path), number, f"{excerpt(' '.join(fields))} {problem}; mend it")
    names = list(rules)
    if not {"DEFAULT", "SPACE"} <= rules.keys() or len(rules) > layout.CATEGORY_BITS:
        raise FstsegError(
            f"{path} must define DEFAULT and SPACE, among at most {layout.CATEGORY_BITS} "
            "categories; mend it, or copy it again"
        )

    def class_of(categories: list[str]) -> int:
        return rules[categories[0]] | sum(1 << names.index(each) for each in set(categories))

    classes = np.full(layout.CLASSED_CHARACTERS, class_of(["DEFAULT"]), np.uint32)
    for number, first, last, categories in ranges:
        if undefined := [each for each in categories if each not in rules]:
            raise line_error(str(path), number, f"there is no category {undefined[0]}; define it")
        classes[first : last + 1] = class_of(categories)
    return Characters(names, classes)


def _numbered_fields(path: Path) -> Iterator[tuple[int, list[str]]]:
    """Only comments are not ASCII, so the encoding does not matter."""
    try:
        with path.open("rb") as stream:
            for number, line in enumerate(stream, 1):
                if fields := line.removeprefix(b"\xef\xbb\xbf").partition(b"#")[0].split():
                    yield number, [each.decode("latin-1") for each in fields]
    except OSError as error:
        raise FstsegError(f"cannot open {path}: {error.strerror}") from error


def _are_integers(fields: list[str], count: int) -> bool:
    return len(fields) == count and all(map(_INTEGER.fullmatch, fields))

"""A dictionary in source form: CSV files, `matrix.def`, `char.def` and `unk.def`."""

import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg import limits
from fstseg.errors import FstsegError
from fstseg.lexicon.mecab.folders import word_files
from fstseg.lexicon.mecab.parts import Characters, Parts, WordFile
from fstseg.runtime.mecab import search as layout
from fstseg.text.files import read_lines
from fstseg.text.streams import excerpt, line_error

# A spreadsheet may have written 1293 as 1293.0 or 1.293E+03.
_NUMBER = r'\s*"?([-+]?[0-9]{1,9}(?:\.0+|(?:\.[0-9]+)?[eE]\+?0?[0-9])?)?"?\s*'
_ROW = re.compile(rf'(?:"((?:[^"]|"")*)"|([^,]*)),{_NUMBER},{_NUMBER},{_NUMBER}(?:,(.*))?', re.S)
_RANGE = re.compile(r"0[xX]([0-9a-fA-F]{1,6})(?:\.\.0[xX]([0-9a-fA-F]{1,6}))?")
_CATEGORY = re.compile(r"(\S+) ([01]) ([01]) ([0-9]{1,2})(?: .*)?")
_INTEGER = re.compile(r"[-+]?[0-9]{1,9}")
_COSTS = range(-(1 << 15), 1 << 15)
_MOST_IDS = 0xFFFF
_MOST_CELLS = 1 << 30

Guess = Callable[[str], tuple[int, int, int]]
"""From an entry's features to the ids and the cost that its line leaves out."""


class _Entry(NamedTuple):
    left: int
    right: int
    cost: int
    features: str


def read_parts(folder: Path, charset: str | None) -> Parts:
    matrix = _read_matrix(folder / "matrix.def")
    return Parts(
        read_words(decoded(word_files(folder), charset), matrix.shape),
        read_words(decoded([folder / "unk.def"], charset), matrix.shape),
        _read_characters(folder / "char.def"),
        matrix,
    )


def is_entry(line: str) -> bool:
    """Whether it has the numbers or the blanks of one, and features after them."""
    match = _ROW.fullmatch(line)
    return bool(match and match[6] and not match[6].replace(",", "").isdecimal())


def read_words(
    files: Iterable[tuple[Path, Iterable[str]]],
    matrix_shape: tuple[int, ...],
    guess: Guess | None = None,
) -> WordFile:
    homographs: dict[str, list[_Entry]] = defaultdict(list)
    for path, lines in files:
        for number, line in enumerate(lines, 1):
            if not line.strip(" \t,") or (line.startswith("#") and not _ROW.fullmatch(line)):
                continue
            try:
                surface, entry = _parsed(line, matrix_shape, guess)
            except ValueError as problem:
                raise line_error(str(path), number, str(problem)) from None
            if surface:  # MeCab too passes over an entry with no word
                homographs[surface].append(entry)
    entries = [entry for each in homographs.values() for entry in each]
    counts = np.array([len(each) for each in homographs.values()], np.int64)
    features = [entry.features.encode() + b"\0" for entry in entries]
    sizes = np.array([len(each) for each in features], np.int64)
    return WordFile(
        list(homographs),
        np.cumsum(counts) - counts,
        counts,
        np.array([entry[:3] for entry in entries], np.int64).reshape(-1, 3),
        np.cumsum(sizes) - sizes,
        memoryview(b"".join(features)),
    )


def decoded(paths: Iterable[Path], charset: str | None) -> Iterator[tuple[Path, list[str]]]:
    """A dicrc often outlives its files' conversion to UTF-8, so its charset is the second try."""
    for path in paths:
        for encoding in ("utf-8", charset, None):
            with suppress(FstsegError):
                lines = list(read_lines(path, encoding=encoding))
                break
        else:
            raise FstsegError(
                f"{path} cannot be read as text; name its encoding in {path.parent / 'dicrc'}, as "
                "`config-charset = EUC-JP`, or copy it again"
            )
        yield path, lines


def _parsed(line: str, matrix_shape: Sequence[int], guess: Guess | None) -> tuple[str, _Entry]:
    match = _ROW.fullmatch(line)
    if not match or "\0" in line:
        raise ValueError(
            f"{excerpt(line)} is not `surface,left id,right id,cost,features`; mend or remove it"
        )
    quoted, plain, *cells, features = match.groups()
    surface, features = plain if quoted is None else quoted.replace('""', '"'), features or ""
    if len(surface) > limits.WORD_LENGTH:
        raise ValueError(f"the word is longer than {limits.WORD_LENGTH:,} characters; remove it")
    left, right, cost = (None if cell is None else round(float(cell)) for cell in cells)
    if left in (None, -1) or right in (None, -1) or cost is None:
        if guess is None:
            raise ValueError("a connection id or the cost is missing; fill it in")
        usual = guess(features)
        left = usual[0] if left in (None, -1) else left
        right = usual[1] if right in (None, -1) else right
        cost = usual[2] if cost is None else cost
    assert left is not None and right is not None
    if not (0 <= left < matrix_shape[0] and 0 <= right < matrix_shape[1]):
        raise ValueError(
            f"the dictionary's left ids go up to {matrix_shape[0] - 1} and its right ids to "
            f"{matrix_shape[1] - 1}, and this entry has {left} and {right}; "
            + ("leave both blank, to have them chosen" if guess else "mend it, or matrix.def")
        )
    if cost not in _COSTS:
        raise ValueError(f"the cost {cost} is too far from 0; keep it within ±{_COSTS[-1]}")
    return surface, _Entry(left, right, cost, features)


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
    lowest, bounds = (0, 0, _COSTS.start), (rights, lefts, _COSTS.stop)
    if cells.shape[1] != 3 or (cells < lowest).any() or (cells >= bounds).any():
        cells = np.array(list(_checked_cells(path, rights, lefts)), np.int32).reshape(-1, 3)
    # Costs that are left out are 0. But a list with no gaps that stops early was cut short.
    places = [
        (right * lefts + left, left * rights + right) for right, left, _ in cells[-1:].tolist()
    ]
    if not places or (1 < len(cells) < rights * lefts and len(cells) - 1 in places[0]):
        raise FstsegError(
            f"{path} stops after {len(cells):,} of its {rights * lefts:,} costs; copy it again, "
            f"or, if the rest are 0, end it with the line `{rights - 1} {lefts - 1} 0`"
        )
    matrix = np.zeros((lefts, rights), np.int16)
    matrix[cells[:, 1], cells[:, 0]] = cells[:, 2]
    return matrix


def _checked_cells(path: Path, rights: int, lefts: int) -> Iterator[tuple[int, int, int]]:
    """The slow way, which can name a bad line."""
    rows = _numbered_fields(path)
    next(rows)
    for number, fields in rows:
        right, left, cost = map(int, fields) if _are_integers(fields, 3) else (-1, -1, 0)
        if not (0 <= right < rights and 0 <= left < lefts and cost in _COSTS):
            raise line_error(
                str(path),
                number,
                f"{excerpt(' '.join(fields))} is not a right id under {rights}, a left id under "
                f"{lefts} and a cost within ±{_COSTS[-1]}; mend it, or copy the file again",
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

"""Find the header of a table, and which columns hold the words, the counts and the tags."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from fstseg.errors import FstsegError
from fstseg.languages.registry import universal_tag
from fstseg.lexicon.formats.columns import (
    COUNT_NAME,
    GLOSS_NAME,
    OTHER_NUMBER_NAME,
    TAG_NAME,
    TITLE_ROWS,
    WORD_NAME,
    Row,
    cell_at,
    header_with,
    known_names,
    named,
    names_columns,
    names_word_and_count,
)
from fstseg.lexicon.formats.entries import DictionaryFile
from fstseg.lexicon.formats.fields import is_tag
from fstseg.lexicon.formats.numbers import NUMBER
from fstseg.text.scripts import is_latin
from fstseg.text.streams import excerpt

_NO_NAME = re.compile(r"\d|^#|^(?:n/?a|nan|null|none|inf|infinity|\W+)$", re.IGNORECASE)
_SCRIPT_NAME = re.compile(
    r"hanzi|kanji|hanja|hangul|characters?|simplified|traditional|chinese|mandarin|cantonese"
    r"|japanese|korean|thai|lao|khmer|burmese|myanmar|tibetan|vietnamese|vocab(?:ulary)?|lexeme"
    r"|[汉漢]字|[简簡繁][体體]|中文|日本語|ไทย"
)
_SCORE = re.compile(r"0\.0+|-[0-9.]+")
_JUDGED_ROWS = 100


@dataclass(frozen=True)
class Layout:
    word: int
    count: int | None
    tag: int | None
    header: int | None
    """The header's index among the rows."""
    has_scores: bool = False
    """Whether its numbers are left out, since they are no counts."""


def find_layout(rows: list[Row], file: DictionaryFile) -> Layout:
    """From the first rows: by the names in a header, or else by what the columns hold."""
    header, word = header_with(file.options.word_column, rows) or (_named_header(rows), None)
    names = [] if header is None else rows[header][1]
    body = rows[0 if header is None else header + 1 :]
    numeric = _numeric_columns(body)
    count = next(iter(named(COUNT_NAME, names)), None)
    text = [column for column in _filled(body) if column not in (*numeric, count)]
    if names:
        tags = named(TAG_NAME, names)
    else:
        tags = [column for column in text[1:] if _mostly(_is_known_tag, column, body)]
    if word is None and file.options.word_column is not None:
        word = _numbered_column(rows, names, file)
    if word is None:
        word = _word_column([c for c in text if c not in tags], count, names, body, file)
    if not names and _are_scores(numeric, tags, body):
        file.note(f"column {numeric[0] + 1} is not read, as it holds scores, such as Kiwi's")
        return Layout(word, None, tags[0], None, has_scores=True)
    if count is None or count == word:
        candidates = [
            column
            for column in numeric
            if column not in (word, *named(WORD_NAME, names))
            and not named(OTHER_NUMBER_NAME, names[column : column + 1])
            and not (names and _numbers_rows(column, body) and column < word)
        ]
        count = _count_column(candidates, word, body, file)
    if header is None and count is not None:
        header = _unnamed_header(rows, count, file)
    elif header == 0 and count is None and _could_be_entry(names, word, body, file):
        file.note(
            f"took line {rows[0][0]} for a header; if {excerpt(cell_at(names, word))} is an entry, "
            "put a line with the name `word` in its column above it"
        )
    return Layout(word, count, next((column for column in tags if column != word), None), header)


def _are_scores(numeric: list[int], tags: list[int], rows: list[Row]) -> bool:
    """Kiwi's `word TAG score` has a logarithm, so that 0 is the usual value and removes nothing."""
    if not (numeric == [2] and tags == [1] and _mostly(str.isupper, 1, rows)):
        return False
    cells = [cell_at(cells, 2) for _, cells in rows if cell_at(cells, 2)]
    return set(cells) == {"0"} or any(map(_SCORE.fullmatch, cells))


def _could_be_entry(names: list[str], word: int, rows: list[Row], file: DictionaryFile) -> bool:
    """A glossary may begin with 词汇 or `term`. Only a second name, or a script, rules that out."""
    if file.options.word_column is not None or not rows:
        return False
    scripts = [not is_latin(name) for name in names]
    is_like_rows = scripts == [_is_other_script(column, rows) for column in range(len(names))]
    is_in_one_script = len(set(scripts)) == 1
    is_plain_header = is_in_one_script and (known_names(names) > 1 or names[0][:1].isupper())
    return is_like_rows and not is_plain_header and cell_at(names, word) != "word"


def _filled(rows: list[Row]) -> list[int]:
    return sorted({column for _, cells in rows for column, cell in enumerate(cells) if cell})


def _mostly(test: Callable[[str], bool], column: int, rows: list[Row]) -> bool:
    cells = [cell for _, row in rows[:_JUDGED_ROWS] if (cell := cell_at(row, column))]
    return 2 * sum(map(test, cells)) > len(cells)


def _is_known_tag(cell: str) -> bool:
    return is_tag(cell) or universal_tag(cell) is not None


def _is_other_script(column: int, rows: list[Row]) -> bool:
    return _mostly(lambda cell: not is_latin(cell), column, rows)


def _word_column(
    text: list[int], count: int | None, names: list[str], rows: list[Row], file: DictionaryFile
) -> int:
    """Among the columns of `text`, the one that is named for words, or else is plainly theirs."""
    if by_name := named(WORD_NAME, names):
        return next((column for column in by_name if column in text), by_name[0])
    if not text:
        unnamed = [c for c in _filled(rows) if c not in (count, *named(OTHER_NUMBER_NAME, names))]
        # Words may all be numbers, in the first column or in one that is named for nothing else.
        may_be_words = set(unnamed) - set(named(TAG_NAME, names)) if names else 0 in unnamed
        if rows and not may_be_words:
            raise file.error(rows[0][0], "no column holds words; add one, or give --word-column")
        return min(unnamed, default=0)
    glosses = named(GLOSS_NAME, names)
    choices = [column for column in text if column not in glosses] or text
    native = [column for column in choices if _is_other_script(column, rows)]
    if names:
        choices = native or choices
        choices = [column for column in named(_SCRIPT_NAME, names) if column in choices] or choices
    elif native and native[0] != choices[0]:
        choices = [choices[0], *native]
    else:
        return choices[0]
    if len(choices) > 1:
        shown = names or max((cells for _, cells in rows[:TITLE_ROWS]), key=len)
        raise file.error(
            rows[0][0],
            "it is unclear which column holds the words; choose one with --word-column: "
            + _listed(choices, shown),
        )
    return choices[0]


def _numbered_column(rows: list[Row], names: list[str], file: DictionaryFile) -> int:
    wanted = str(file.options.word_column)
    widest = names or max((cells for _, cells in rows), key=len, default=[""])
    width = max((len(cells) for _, cells in rows), default=1)
    if wanted.isdecimal() and len(wanted) < 9 and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    raise FstsegError(
        f"{file.name}: there is no column {excerpt(wanted)}; give --word-column one of "
        + _listed(list(range(len(widest))), widest)
    )


def _listed(columns: list[int], cells: list[str]) -> str:
    return " or ".join(f"{at + 1} ({excerpt(cell_at(cells, at))})" for at in columns[:8])


def _named_header(rows: list[Row]) -> int | None:
    top = rows[:TITLE_ROWS]
    for index, (_, cells) in enumerate(top):
        if names_word_and_count(cells):
            return index
    # One name alone may be an entry, so only a title may stand above it.
    for index, (line, cells) in enumerate(top):
        follows_empty_line = 0 < index < 3 and top[index - 1][0] < line - 1
        is_set_apart = index == 0 or len(cells) > 1 or follows_empty_line
        if is_set_apart and (names_columns(cells) or _names_scripts(cells, rows[index + 1 :])):
            return index
        if len(cells) > 1:
            break
    return None


def _names_scripts(cells: list[str], below: list[Row]) -> bool:
    """Whether the row is such as `Hanzi,Remark`, or `Front,Back` above words of another script."""
    if any(NUMBER.fullmatch(cell) for cell in cells):
        return False
    scripts = named(_SCRIPT_NAME, cells)
    if any(cells[at].isascii() and _is_other_script(at, below) for at in scripts):
        return True
    are_titles = len(cells) > 1 and all(cell.isascii() and cell.istitle() for cell in cells)
    has_other_script = any(_is_other_script(column, below) for column in range(len(cells)))
    has_two_names = len(scripts) > 1 or bool(scripts and named(GLOSS_NAME, cells))
    return has_two_names or (are_titles and has_other_script)


def _unnamed_header(rows: list[Row], count: int, file: DictionaryFile) -> int | None:
    """The first row to reach the count column, if it has text there."""
    for index, (line, cells) in enumerate(rows[:TITLE_ROWS]):
        if count < len(cells) and cells[count] and len(cells) > 1:
            # Names are in one script, whereas `研究,unknown` is an entry with a bad count.
            if _NO_NAME.search(cells[count]) or len({cell.isascii() for cell in cells if cell}) > 1:
                break
            file.note(f"took line {line} for a header")
            return index
    return None


def _numeric_columns(rows: list[Row]) -> list[int]:
    """The columns in which at least half of the filled cells are numbers."""
    balance: dict[int, int] = {}
    for _, cells in rows:
        for column, cell in enumerate(cells):
            if cell:
                balance[column] = balance.get(column, 0) + (1 if NUMBER.fullmatch(cell) else -1)
    return sorted(column for column, lead in balance.items() if lead >= 0)


def _count_column(
    candidates: list[int], word: int, rows: list[Row], file: DictionaryFile
) -> int | None:
    counts = [column for column in candidates if column > word or not _numbers_rows(column, rows)]
    # A column that few rows reach is a fault in those rows, which reading them reports.
    full = [c for c in counts if 2 * sum(c < len(cells) for _, cells in rows) > len(rows)]
    if len(full) > 1 or (candidates and not counts):
        columns = " or ".join(str(column + 1) for column in candidates[:5])
        raise file.error(
            rows[0][0],
            f"it is unclear whether column {columns} holds counts; "
            "add a header row that names the `word` column and any `count` column",
        )
    return next(iter(full or counts), None)


def _numbers_rows(column: int, rows: list[Row]) -> bool:
    """Whether the column runs 1, 2, 3 or 0, 1, 2."""
    cells = [row[column] for _, row in rows if column < len(row) and row[column].isdecimal()]
    runs = ([str(first + step) for step in range(len(cells))] for first in (0, 1))
    return len(cells) > 2 and cells in runs

"""Words and counts in the sheets of an .xlsx workbook."""

from dataclasses import replace

from fstseg.errors import FstsegError
from fstseg.lexicon.formats import janome, mecab, table
from fstseg.lexicon.formats.columns import Row, header_with
from fstseg.lexicon.formats.entries import DictionaryFile, Entries, Findings, collect
from fstseg.lexicon.formats.layout import find_layout


def read(data: bytes, book: DictionaryFile) -> None:
    """Merge the sheets. Among several, one with no header and no counts is taken for notes."""
    from fstseg.text.spreadsheet import read_sheets

    name, format = book.name, book.options.format
    if format not in (None, "words", "counts", "mecab", "sudachi", "janome"):
        raise FstsegError(f"{name}: a workbook cannot be in the format {format}; save it as text")
    sheets = {
        f"{name}, sheet {title!r}": _rows(rows) for title, rows in read_sheets(data, name).items()
    }
    if len(sheets) > 1 and format is None:
        sheets = _dictionary_sheets(sheets, book)
    for place, rows in sheets.items():
        sheet = replace(book, name=place)
        collect(_entries(rows, sheet), sheet)


def _rows(sheet: list[list[str]]) -> list[Row]:
    rows = ((line, [cell.strip() for cell in cells]) for line, cells in enumerate(sheet, 1))
    return [row for row in rows if any(row[1])]


def _dictionary_sheets(sheets: dict[str, list[Row]], book: DictionaryFile) -> dict[str, list[Row]]:
    wanted = book.options.word_column
    if for_mecab := [place for place, rows in sheets.items() if _format_of(rows, book)]:
        return _only(for_mecab, sheets, book, "its columns are not a user dictionary's")
    named = {place for place, rows in sheets.items() if header_with(wanted, rows) is not None}
    layouts = {
        place: find_layout(rows[:1000], replace(book, name=place, findings=Findings()))
        for place, rows in sheets.items()
        if place in named or not named
    }
    tables = [place for place, layout in layouts.items() if layout.header is not None] or [
        place for place, layout in layouts.items() if layout.count is not None
    ]
    if not tables:
        raise FstsegError(
            f"{book.name}: it is unclear which of the {len(sheets)} sheets hold words; "
            "put the header `word` above them, or pass --dict-format words to read every cell"
        )
    return _only(tables, sheets, book, "it has no `word` header")


def _only(
    kept: list[str], sheets: dict[str, list[Row]], book: DictionaryFile, reason: str
) -> dict[str, list[Row]]:
    for place in sheets:
        if place not in kept:
            replace(book, name=place).note(f"skipped, as {reason}")
    return {place: sheets[place] for place in kept}


def _entries(rows: list[Row], sheet: DictionaryFile) -> Entries:
    format = sheet.options.format or _format_of(rows, sheet)
    sheet.findings.format = format or "counts"
    if format == "words":
        return ((line, cell, None, "") for line, cells in rows for cell in cells if cell)
    if format in ("mecab", "sudachi"):
        return mecab.read_rows(rows, sheet, sudachi=format == "sudachi")
    if format == "janome":
        return janome.read_rows(rows, sheet)
    return table.read_rows(lambda: rows, sheet)


def _format_of(rows: list[Row], sheet: DictionaryFile) -> str | None:
    """None for a table of any other kind."""
    if sheet.options.word_column is not None:
        return None
    sample = [cells for _, cells in rows[:500]]
    return mecab.format_of(sample) or ("janome" if janome.are_rows(sample) else None)

"""The cells of an .xlsx workbook, as text."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from io import BytesIO
from itertools import islice

from fstseg import limits
from fstseg.errors import FstsegError, LimitError

_MOST_ROWS = 1 << 20


def read_sheets(data: bytes, name: str) -> dict[str, list[list[str]]]:
    """The rows of each visible sheet that is not empty, by the sheet's title."""
    try:
        _check_archive(data, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles and extensions it skips
            sheets = dict(_visible_sheets(data))
    except FstsegError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in zipfile or openpyxl
        raise FstsegError(
            f"{name}: the workbook is damaged ({error}); save it again, or as CSV"
        ) from None
    return {title: rows for title, rows in sheets.items() if any(rows)}


def read_as_text(data: bytes, name: str) -> Iterator[bytes]:
    """Each sheet in UTF-8, with a row on a line and tabs between its cells."""
    for rows in read_sheets(data, name).values():
        yield "".join("\t".join(row) + "\n" for row in rows).encode("utf-8", "surrogatepass")


def _check_archive(data: bytes, name: str) -> None:
    with zipfile.ZipFile(BytesIO(data)) as archive:
        members = archive.infolist()
    if not any(member.filename.startswith("xl/") for member in members):
        raise FstsegError(
            f"{name}: this is a zip archive or a document, not text or an .xlsx workbook; "
            "unpack it, or save it as one of those"
        )
    if sum(member.file_size for member in members) > limits.WORKBOOK_BYTES:
        raise LimitError(
            f"{name}: the workbook expands to more than {limits.WORKBOOK_BYTES:,} bytes; "
            "save it as CSV"
        )


def _visible_sheets(data: bytes) -> Iterator[tuple[str, list[list[str]]]]:
    from openpyxl import load_workbook

    with closing(load_workbook(BytesIO(data), read_only=True, data_only=True)) as workbook:
        for sheet in workbook.worksheets:
            if sheet.sheet_state == "visible":
                # Some programs state a wrong size, which would cut the sheet short.
                sheet.reset_dimensions()
                rows = sheet.iter_rows(values_only=True)
                yield sheet.title, [_cells(row) for row in islice(rows, _MOST_ROWS)]
                # openpyxl makes up every row before a wrongly numbered one, without end.
                if next(rows, None) is not None:
                    raise ValueError("it has more rows than a sheet can hold")


def _cells(row: tuple[object, ...]) -> list[str]:
    cells = [_as_text(value) for value in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        # A fourth decimal keeps 1.234 from looking like a thousand.
        text = repr(value).removesuffix(".0")
        has_three_decimals = text[-4:-3] == "." and "e" not in text
        return text + "0" if has_three_decimals else text
    return "" if value is None else str(value)

"""The short form of a user dictionary: Janome's and Lindera's `word,tag,reading`.

Kuromoji's `compound,its parts,their readings,tag` is read too. There, the parts are the words.
"""

import re
from collections.abc import Iterable, Iterator

from fstseg.lexicon.formats.columns import Row, names_columns, note_title, title_length
from fstseg.lexicon.formats.delimited import commonest_separator, split_line, split_rows
from fstseg.lexicon.formats.entries import DictionaryFile, Entries, MecabRow
from fstseg.text.feature_schemes import IPADIC, ends_in_known_tag, tag_levels
from fstseg.text.scripts import KANA, SCRIPTS, character_class
from fstseg.text.streams import excerpt

_READING = re.compile(rf"(?:{character_class(KANA + SCRIPTS['Hangul'])}|[ ・*])+")


def fits(file: DictionaryFile) -> bool:
    separator = commonest_separator(file, 2)
    return are_rows([split_line(line, separator) or [] for line in file.sample])


def are_rows(rows: list[list[str]]) -> bool:
    """A table with a header says for itself what its columns are."""
    entries = [cells for cells in rows if _is_entry(cells)]
    has_header = any(names_columns(cells) and not _is_entry(cells) for cells in rows[:3] if cells)
    return bool(entries) and 2 * len(entries) >= len(rows) and not has_header


def read(file: DictionaryFile) -> Entries:
    return read_rows(split_rows(file, commonest_separator(file, 2)), file)


def read_rows(rows: Iterable[Row], file: DictionaryFile) -> Entries:
    rows = list(rows)
    if title := title_length(rows):
        note_title(file, [line for line, _ in rows[:title]], rows[title][0])
    for line, cells in rows[title:]:
        if len(cells) not in (2, 3) and not _lists_parts(cells):
            file.reject(line, f"{excerpt(','.join(cells))} is not `word,tag,reading`; mend it")
            continue
        for word, tag, reading in _words(cells):
            if file.options.keep_features:
                named = tag_levels(tag) | {"lemma": word, "reading": reading, "pron": reading}
                file.findings.rows.append(
                    MecabRow(line, word, None, None, None, IPADIC.line(named))
                )
            yield line, word, None, tag


def _is_entry(cells: list[str]) -> bool:
    cells = list(filter(None, cells))
    if len(cells) != 3:
        return _lists_parts(cells)
    word, tag, reading = cells
    return ends_in_known_tag(tag) and (reading == word or _READING.fullmatch(reading) is not None)


def _lists_parts(cells: list[str]) -> bool:
    if len(cells) != 4 or "".join(cells[1].split()) != "".join(cells[0].split()):
        return False
    return len(cells[1].split()) == len(cells[2].split()) and ends_in_known_tag(cells[3])


def _words(cells: list[str]) -> Iterator[tuple[str, str, str]]:
    """Each with its tag and its reading."""
    if len(cells) == 4:
        _, parts, readings, tag = cells
        for part, reading in zip(parts.split(), readings.split(), strict=True):
            yield part, tag, reading
    else:
        yield cells[0], cells[1], "".join(cells[2:])

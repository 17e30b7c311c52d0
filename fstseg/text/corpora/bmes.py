"""A character and its BMES or BI tag on each line, and a blank line after each sentence."""

import csv
import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from fstseg.text.corpora.lines import Lines, share
from fstseg.text.sentence import Sentence
from fstseg.text.streams import excerpt

# B2 and B3 are the second and third characters in the six-tag scheme. O is here only so that
# a named-entity file is refused, rather than read as sentences of two words.
_TAG = re.compile(r"([BMESIO]|B[23])(?:[-_](\S+))?", re.IGNORECASE)
_INNER_TAG = re.compile(r"[MI](?:[-_]\S+)?")
_NO_PART_OF_SPEECH = ("SEG", "CWS", "WORD", "W")  # as in B-SEG
_HEADER = re.compile(r"\b(?:tags?|labels?)\b", re.IGNORECASE)
_CSV_ROW = re.compile(r'(?:"(?:.|"")"|[^"\s])([,;])\S')
_TAG_COLUMNS = (-1, 1, 0)


class _Row(NamedTuple):
    character: str
    place: str
    """Its place in its word: B, M, E and so on."""
    part_of_speech: str


def fits(lines: Lines) -> bool:
    # For a space inside a word, only its tag is left of the trimmed line.
    sample = [line for line in lines.sample if not _INNER_TAG.fullmatch(line)]
    column = _tag_column(sample)
    rows = [row for line in sample if (row := _row(column, line)) and len(row.character) == 1]
    tags = {row.place for row in rows}
    # In Latin text "a b" and "I am" are two words, so it takes the tags of a real word.
    is_latin = all(line.isascii() for line in sample)
    has_whole_word = tags == {"S"} or ("B" in tags and not tags.isdisjoint("EI"))
    filled_lines = sum(1 for line in sample if _cells(line))
    return len(rows) > 0.7 * filled_lines and (has_whole_word or not is_latin)


def read(lines: Lines) -> Iterator[Sentence]:
    column = _tag_column(lines.sample)
    words: list[list[_Row]] = []
    start, is_open, after_blank = 0, False, True
    for number, line in lines.numbered:
        row = _row(column, line)
        if row is None:
            is_heading = not words and (_HEADER.search(line) or line.startswith("#"))
            if _cells(line) and not is_heading:
                raise lines.error(number, f"{excerpt(line)} is not a character and its BMES tag")
            after_blank = True
            continue
        tag = row.place.upper()
        if tag == "O":
            raise lines.error(number, "the tag O marks named entities, not word boundaries")
        if tag in ("B", "S"):
            if after_blank:
                yield _sentence(words, start, keep_tags=lines.keep_tags)
                start, words = number, []
            words.append([row])
        elif is_open and not (after_blank and tag == "I"):
            words[-1].append(row)
        else:
            raise lines.error(number, f"the tag {tag} continues a word, but no B began one")
        is_open, after_blank = tag not in ("E", "S"), False
    yield _sentence(words, start, keep_tags=lines.keep_tags)


def _sentence(words: list[list[_Row]], line: int, *, keep_tags: bool) -> Sentence:
    texts = ["".join([row.character for row in word]) for word in words]
    sentence = Sentence.of(texts, line)
    if not keep_tags:
        return sentence
    tags = (word[0].part_of_speech for word, text in zip(words, texts, strict=True) if text.strip())
    return sentence.annotated("" if tag in _NO_PART_OF_SPEECH else tag for tag in tags)


def _tag_column(sample: list[str]) -> int:
    return max(_TAG_COLUMNS, key=lambda column: share(partial(_row, column), sample[:200]))


def _row(column: int, line: str) -> _Row | None:
    cells = _cells(line)
    tag = _TAG.fullmatch(cells[column]) if len(cells) > 1 else None
    return _Row(cells[1 if column == 0 else 0], tag[1], tag[2] or "") if tag else None


def _cells(line: str) -> list[str]:
    cells = line.split()
    if len(cells) > 1:
        return [cell[1:-1].replace('""', '"') if _is_quoted(cell) else cell for cell in cells]
    if match := _CSV_ROW.match(line):
        return next(csv.reader([line.strip()[:1000]], delimiter=match[1]))
    if cells and line[0].isspace():  # the character is itself a space
        return [line[0], *cells]
    return [] if line.strip() in (",", ";") else cells


def _is_quoted(cell: str) -> bool:
    return len(cell) > 2 and cell[0] == cell[-1] == '"'

"""Dictionary files, in whichever format they come."""

from collections.abc import Callable
from itertools import chain

from fstseg.errors import require_choice
from fstseg.lexicon.formats import (
    cedict,
    hunspell,
    jieba,
    mecab,
    non_dictionaries,
    rime,
    table,
    words,
    workbook,
)
from fstseg.lexicon.formats.entries import Counts, DictionaryFile, Entries, collect, note
from fstseg.text.files import decode_blocks, lines_of
from fstseg.text.signatures import ZIP
from fstseg.text.streams import StrPath, name_of, read_chunks

__all__ = ["FORMATS", "read_dictionary"]

_READERS: dict[str, Callable[[DictionaryFile], Entries]] = {
    "words": words.read,
    "counts": table.read,
    "jieba": jieba.read,
    "mecab": mecab.read,
    "sudachi": mecab.read_sudachi,
    "cedict": cedict.read,
    "rime": rime.read,
    "hunspell": hunspell.read,
}
FORMATS = tuple(_READERS)

# The stricter formats come first, since their lines would pass for the looser ones.
_TESTS: dict[str, Callable[[DictionaryFile], bool]] = {
    "rime": rime.fits,
    "cedict": cedict.fits,
    "sudachi": mecab.fits_sudachi,
    "mecab": mecab.fits,
    "hunspell": hunspell.fits,
    "counts": table.fits,
    "jieba": jieba.fits,
}


def read_dictionary(
    path: StrPath, *, format: str | None = None, encoding: str | None = None
) -> Counts:
    """Map each word of a file to its count: None if it has none, 0 if it is to be removed."""
    if format is not None:
        require_choice("dictionary format", format, FORMATS)
    name, chunks = name_of(path), read_chunks(path)
    head = next(chunks, b"")
    if head.startswith(ZIP):
        counts = workbook.read(b"".join([head, *chunks]), name, format)
    else:
        blocks = decode_blocks(chain([head], chunks), name, encoding)
        file = DictionaryFile(name, _unfenced(list(lines_of(blocks))))
        counts = collect(_READERS[format or _detect(file)](file), name)
    if not counts:
        note(f"{name}: it holds no words")
    return counts


def _unfenced(lines: list[str]) -> list[str]:
    """Blank the Markdown fence around a list that was pasted from a page."""
    if len(lines) > 2 and lines[0].startswith("```") and lines[-1].strip() == "```":
        lines[0] = lines[-1] = ""
    return lines


def _detect(file: DictionaryFile) -> str:
    non_dictionaries.refuse_other_files(file)
    for format, fits in _TESTS.items():
        if fits(file):
            return format
    non_dictionaries.refuse_other_lists(file)
    return "words"

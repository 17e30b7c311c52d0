"""Dictionary files, in whichever format they come."""

from collections.abc import Callable, Iterator
from itertools import chain

from fstseg.errors import FstsegError, require_choice
from fstseg.lexicon.formats import (
    cedict,
    comments,
    hunspell,
    janome,
    jieba,
    lift,
    mecab,
    non_dictionaries,
    remarks,
    rime,
    table,
    toolbox,
    words,
    workbook,
)
from fstseg.lexicon.formats.entries import Counts, DictionaryFile, Entries, Findings, collect
from fstseg.lexicon.formats.spellings import add_composed_spellings, restore_inner_spaces
from fstseg.lexicon.reading_options import DETECT, ReadingOptions
from fstseg.text.files import decode_blocks, lines_of
from fstseg.text.signatures import ZIP
from fstseg.text.streams import StrPath, name_of, read_chunks
from fstseg.text.word_check import doubt_about_entries

__all__ = ["FORMATS", "examine", "read_dictionary", "read_entries"]

_READERS: dict[str, Callable[[DictionaryFile], Entries]] = {
    "words": words.read,
    "counts": table.read,
    "jieba": jieba.read,
    "mecab": mecab.read,
    "sudachi": mecab.read_sudachi,
    "janome": janome.read,
    "cedict": cedict.read,
    "rime": rime.read,
    "hunspell": hunspell.read,
    "toolbox": toolbox.read,
    "lift": lift.read,
}
FORMATS = tuple(_READERS)

# The formats whose lines have a shape of their own. They would pass for the looser ones too.
_TESTS: dict[str, Callable[[DictionaryFile], bool]] = {
    "cedict": cedict.fits,
    "sudachi": mecab.fits_sudachi,
    "mecab": mecab.fits,
    "janome": janome.fits,
    "hunspell": hunspell.fits,
}


def read_dictionary(
    path: StrPath, *, format: str | None = None, encoding: str | None = None
) -> Counts:
    """Map each word of a file to its count: None if it has none, 0 if it is to be removed."""
    return read_entries(read_chunks(path), name_of(path), ReadingOptions(format, encoding)).counts


def read_entries(chunks: Iterator[bytes], name: str, options: ReadingOptions = DETECT) -> Findings:
    """Read the bytes of the file called `name`, and tell the user of whatever is doubtful."""
    findings = Findings()
    try:
        examine(chunks, name, options, findings)
    except FstsegError as error:
        if findings.encoding is None:  # not even text, so there is no more to be shown
            raise
        raise type(error)(remarks.with_help(str(error), name, options)) from None
    remarks.report(findings, name, options)
    return findings


def examine(
    chunks: Iterator[bytes], name: str, options: ReadingOptions, findings: Findings
) -> None:
    """Fill in `findings`, in silence. After an error they hold what was learned before it."""
    if options.format is not None:
        require_choice("dictionary format", options.format, FORMATS)
    head = next(chunks, b"")
    if head.startswith(ZIP):
        findings.encoding = "xlsx"
        workbook.read(b"".join([head, *chunks]), DictionaryFile(name, [], options, findings))
    else:
        if options.format is None:
            non_dictionaries.refuse_skk(head, name)
        encoding = options.encoding or hunspell.declared_encoding(name, head)
        used: list[str] = []
        blocks = list(decode_blocks(chain([head], chunks), name, encoding, used.append))
        findings.encoding = used[-1]
        file = DictionaryFile(name, _unfenced(list(lines_of(iter(blocks)))), options, findings)
        findings.format = options.format or ("rime" if rime.fits(file) else None)
        if findings.format not in ("words", "rime") and any("#" in block for block in blocks):
            comments.blank(file)
        findings.format = findings.format or _detect(file)
        collect(_READERS[findings.format](file), file)
    if options.format != "words":
        restore_inner_spaces(findings)
        _check_words(findings, name, options)
    add_composed_spellings(findings, name)
    if not findings.counts and options.needs_words:
        cause = "only bad lines" if findings.bad_lines else "no words"
        raise FstsegError(f"{name}: it holds {cause}; give a list with a word on each line")


def _check_words(findings: Findings, name: str, options: ReadingOptions) -> None:
    if doubt := doubt_about_entries(list(findings.counts)):
        message = f"{doubt.problem}, or pass --dict-format words if each line is a word"
        if doubt.is_fatal and options.format is None:
            raise FstsegError(f"{name}, from its first lines on: {message}")
        findings.notes.append(f"{name}: {message}")


def _unfenced(lines: list[str]) -> list[str]:
    """Blank the Markdown fence around a list that was pasted from a page."""
    if len(lines) > 2 and lines[0].startswith("```") and lines[-1].strip() == "```":
        lines[0] = lines[-1] = ""
    return lines


def _detect(file: DictionaryFile) -> str:
    if lift.fits(file):
        return "lift"
    if toolbox.fits(file):
        return "toolbox"
    if file.options.word_column is not None and table.has_word_column(file):
        return "counts"
    non_dictionaries.refuse_other_files(file)
    for format, fits in _TESTS.items():
        if fits(file):
            return format
    non_dictionaries.refuse_sentences(file)
    if table.fits(file):
        return "counts"
    if jieba.fits(file):
        return "jieba"
    non_dictionaries.refuse_other_lists(file)
    return "words"

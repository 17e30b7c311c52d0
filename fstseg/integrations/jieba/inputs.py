"""Texts, words and files, in each of the forms that jieba takes."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from fstseg.errors import FstsegError, MissingExtraError
from fstseg.integrations.jieba.refusals import missing_file, reading
from fstseg.integrations.model_source import ModelSource, segmenter_of
from fstseg.languages.registry import BUILT_INS
from fstseg.lexicon.lexicon import Lexicon
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.lexicon.word_lists import checked_entries
from fstseg.segmenter.segmenter import Segmenter
from fstseg.storage.table_file import is_table_file
from fstseg.text.streams import line_error, name_of, read_chunks

if TYPE_CHECKING:
    from fstseg.lexicon.formats.entries import Findings

Text = str | bytes
UserDictionary = str | os.PathLike[str] | Iterable[str] | Iterable[bytes]


class WordList(NamedTuple):
    """A main dictionary that is cut as jieba would cut it."""

    lexicon: Lexicon
    tags: dict[str, str] | None
    """None where it has none, and borrows those of jieba's list."""


def decoded(text: Text) -> str:
    if isinstance(text, str):
        return text
    if not isinstance(text, bytes | bytearray):
        raise FstsegError(f"expected str or bytes, not {type(text).__name__}")
    for encoding in "utf-8", "gb18030":
        with suppress(UnicodeDecodeError):
            return text.decode(encoding)
    raise FstsegError("these bytes are neither UTF-8 nor GBK; decode them first")


def entry_of(word: Text, count: float | str | None) -> tuple[str, float | None] | None:
    """A word and a count as they may come from a line of a file. None if the word is blank."""
    if not (word := decoded(word).strip()):
        return None
    if isinstance(count, str | bytes):
        with suppress(ValueError):
            count = float(count)
    return next(checked_entries({word: count}))


def main_dictionary(source: ModelSource) -> WordList | Segmenter:
    if not isinstance(source, str | os.PathLike) or source in BUILT_INS:
        return segmenter_of(source)
    if not os.path.exists(source):  # noqa: PTH110
        try:
            return segmenter_of(source)
        except MissingExtraError:
            raise
        except FstsegError as error:
            raise missing_file(str(error)) from None
    if os.path.isdir(source) or is_table_file(source):  # noqa: PTH112
        return segmenter_of(source)
    with reading(source):
        findings = _read(read_chunks(source), name_of(source), format=None)
    return WordList(Lexicon(findings.counts), findings.tags or None)


def user_dictionary(source: UserDictionary) -> "Findings":
    if isinstance(source, str | os.PathLike):
        with reading(source):
            return _read(read_chunks(source), name_of(source))
    if hasattr(source, "read"):
        name, content = str(getattr(source, "name", "the user dictionary")), source.read()
    elif isinstance(source, Iterable) and not isinstance(source, bytes):
        name, content = "the user dictionary", "".join(_lines(source))
    else:
        raise FstsegError(f"expected a path, an open file or lines, not {type(source).__name__}")
    data = content.encode("utf-8", "surrogatepass") if isinstance(content, str) else content
    return _read(iter([data]), name)


def _lines(lines: Iterable[Text]) -> Iterator[str]:
    for number, line in enumerate(lines, 1):
        try:
            yield decoded(line).rstrip("\r\n") + "\n"
        except FstsegError as error:
            raise line_error("the user dictionary", number, str(error)) from None


def _read(chunks: Iterator[bytes], name: str, format: str | None = "jieba") -> "Findings":
    from fstseg.lexicon.formats import read_entries

    return read_entries(chunks, name, ReadingOptions(format, lenient=True, keep_tags=True))

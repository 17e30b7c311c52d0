"""Segmented corpora, in whichever format they come."""

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any

from fstseg.errors import FstsegError, require_choice
from fstseg.text.corpora import bmes, conllu, jsonl, nbest, partial, separated, tagged, tokens
from fstseg.text.corpora.inner_marks import without_inner_marks
from fstseg.text.corpora.lines import Lines
from fstseg.text.files import read_lines
from fstseg.text.other_formats import other_format
from fstseg.text.sentence import Sentence
from fstseg.text.streams import StrPath, excerpt, name_of, with_info_hint
from fstseg.text.tokens import Word
from fstseg.text.word_check import doubt_about_sentences

__all__ = [
    "FORMATS",
    "Sentence",
    "Source",
    "detect_format",
    "read_corpus",
    "read_sentences",
    "sentences_of",
    "with_sample",
]

Tagged = tuple[str, str] | Word
"""Stands for a word, where tags are asked for."""

Source = StrPath | Iterable[StrPath | Sentence | Iterable[str] | Iterable[Tagged]]
"""A corpus file, several of them, or sentences as lists of words."""

_READERS: dict[str, Callable[[Lines], Iterator[Sentence]]] = {
    "spaces": separated.read_spaces,
    "bars": separated.read_bars,
    "slashes": separated.read_slashes,
    "tagged": tagged.read,
    "conllu": conllu.read,
    "bmes": bmes.read,
    "partial": partial.read,
    "jsonl": jsonl.read,
    "mecab": tokens.read,
    "tokens": tokens.read,
}
FORMATS = tuple(_READERS)

# The stricter formats come first, since their lines would pass for the looser ones.
_TESTS: dict[str, Callable[[Lines], bool]] = {
    "jsonl": jsonl.fits,
    "conllu": conllu.fits,
    "mecab": tokens.fits_mecab,
    "bmes": bmes.fits,
    "partial": partial.fits,
    "tagged": tagged.fits,
    "tokens": tokens.fits,
    "bars": separated.fits_bars,
    "slashes": separated.fits_slashes,
    "spaces": separated.fits_spaces,
}

_SAMPLE_CHARACTERS = 50_000
_JUDGED_SENTENCES = 200


def read_corpus(
    path: StrPath,
    *,
    format: str | None = None,
    encoding: str | None = None,
    keep_tags: bool = False,
    on_start: Callable[[str, str, Sentence], object] | None = None,
) -> Iterator[Sentence]:
    """Stream the sentences of a corpus file, leaving out empty ones.

    `on_start` is told the file's name, its format and its first sentence.
    """
    name = name_of(path)
    lines = with_sample(name, read_lines(path, encoding=encoding), keep_tags=keep_tags)
    try:
        found = format or detect_format(lines)
        sentences = read_sentences(lines, found, is_named=format is not None)
        _report(lines)
        for first in islice(sentences, 1):
            if on_start:
                on_start(name, found, first)
            yield first
        yield from sentences
    except FstsegError as error:
        raise type(error)(with_info_hint(str(error), name)) from None


def read_sentences(lines: Lines, format: str, *, is_named: bool = False) -> Iterator[Sentence]:
    """Judge the first sentences at once. A format that the user named is never refused for them."""
    require_choice("corpus format", format, FORMATS)
    sentences: Iterator[Sentence] = filter(_has_text, _READERS[format](lines))
    start, problem = _start_of(sentences)
    as_written = without_inner_marks(start, format, lines.notes)
    start = list(map(as_written, start))
    doubt = doubt_about_sentences([each.words for each in start if not each.is_partial])
    if doubt and doubt.is_fatal and not is_named:
        raise FstsegError(
            f"{lines.name}: {doubt.problem}. To read it as it is, pass --corpus-format {format}"
        )
    if doubt:
        lines.notes.append(doubt.problem)

    def in_order() -> Iterator[Sentence]:
        yield from start
        if problem:
            raise problem
        yield from map(as_written, sentences)

    return in_order()


def _start_of(sentences: Iterator[Sentence]) -> tuple[list[Sentence], FstsegError | None]:
    """The first sentences, and any error among them, which must wait for its turn."""
    start: list[Sentence] = []
    try:
        start += islice(sentences, _JUDGED_SENTENCES)
    except FstsegError as error:
        return start, error
    return start, None


def _report(lines: Lines) -> None:
    """With logging not set up, the notes go to standard error."""
    for note in lines.notes:
        import logging

        message = with_info_hint(f"{lines.name}: {note}", lines.name)
        logging.getLogger("fstseg").warning("fstseg: %s", message)


def sentences_of(
    source: Source,
    *,
    format: str | None = None,
    encoding: str | None = None,
    keep_tags: bool = False,
) -> Iterator[Sentence]:
    """Stream the sentences of a path, several paths, or lists of words.

    With `keep_tags`, a list may hold (word, tag) pairs too.
    """

    def read(path: StrPath) -> Iterator[Sentence]:
        return read_corpus(path, format=format, encoding=encoding, keep_tags=keep_tags)

    if isinstance(source, str | os.PathLike):
        yield from read(source)
        return
    if not isinstance(source, Iterable):
        raise FstsegError(f"a corpus is a path or lists of words, not {type(source).__name__}")
    for number, item in enumerate(source, 1):
        if isinstance(item, str) and item != "-" and not os.path.exists(item):  # noqa: PTH110
            raise FstsegError(
                f"{excerpt(item)}: no such file. If it is text, give each sentence as a list of "
                "words, as in [['研究', '生命'], ['起源']]"
            )
        if isinstance(item, str | os.PathLike):
            yield from read(item)
        elif _has_text(sentence := _as_sentence(item, number, keep_tags=keep_tags)):
            yield sentence


def _as_sentence(item: Sentence | Iterable[Any], number: int, *, keep_tags: bool) -> Sentence:
    if isinstance(item, Sentence):
        return item
    try:
        return _tagged(list(item), number) if keep_tags else Sentence.of(item, number)
    except (TypeError, ValueError):
        expected = "(word, tag) pairs" if keep_tags else "strings"
        raise FstsegError(f"sentence {number} is not a list of {expected}: {item!r:.60}") from None


def _tagged(words: list[Any], number: int) -> Sentence:
    def labelled(word: Any) -> tuple[str, str, str]:
        if isinstance(word, Word):
            return word.text, word.tag, word.lemma
        text, tag = (word, "") if isinstance(word, str) else word
        if not isinstance(tag, str):
            raise TypeError
        return text, tag, ""

    rows = list(map(labelled, words))
    sentence = Sentence.of((text for text, _, _ in rows), number)
    rows = [row for row in rows if row[0].strip()]
    return sentence.annotated((tag for _, tag, _ in rows), (lemma for _, _, lemma in rows))


def _has_text(sentence: Sentence) -> bool:
    return bool(sentence.text.strip())


def with_sample(name: str, lines: Iterator[str], *, keep_tags: bool) -> Lines:
    start, size = [], 0
    for line in lines:
        start.append(line)
        size += len(line) + 1
        if size >= _SAMPLE_CHARACTERS and line.strip():
            break
    numbered: Iterator[tuple[int, str]] = enumerate(chain(start, lines), 1)
    if nbest.fits(start):
        start = [line for _, line in nbest.best_of_each(enumerate(start))]
        numbered = nbest.best_of_each(numbered)
    sample = [line.strip()[:_SAMPLE_CHARACTERS] for line in start if line.strip()]
    return Lines(name, [line[:_SAMPLE_CHARACTERS] for line in start], sample, numbered, keep_tags)


def detect_format(lines: Lines) -> str:
    if not lines.sample:
        return "spaces"
    if kind := other_format("\n".join(lines.sample)):
        raise FstsegError(
            f"{lines.name}: this is {kind}, which cannot be read as a corpus; convert it to "
            "CoNLL-U, or to a sentence a line with spaces between its words"
        )
    for format, fits in _TESTS.items():
        if fits(lines):
            return format
    raise FstsegError(
        f"{lines.name}: this does not look like segmented text, but like a table; give a sentence "
        "a line with spaces between its words, or a word a line with an empty line after each "
        f"sentence, or name the format with --corpus-format ({', '.join(FORMATS)})"
    )

"""What a dictionary or a corpus holds, as fstseg reads it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from typing import Any

from fstseg.errors import FstsegError
from fstseg.lexicon import formats
from fstseg.lexicon.formats.entries import Findings
from fstseg.lexicon.formats.fields import is_tag
from fstseg.lexicon.formats.numbers import NUMBER
from fstseg.lexicon.machine_files import machine_format
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.text import corpus
from fstseg.text.corpora.lines import Lines
from fstseg.text.files import decode_blocks, lines_of
from fstseg.text.streams import StrPath, name_of, read_chunks
from fstseg.text.unspaced import UNSPACED

Facts = dict[str, Any]
"""If the file cannot be used, `problem` says why, and the rest is what was read before that."""

_FIRST_ENTRIES, _FIRST_SENTENCES, _FIRST_LINES, _LISTED = 5, 3, 5, 20
_JUDGED_SENTENCES = 200
_LOOSE_DICTIONARIES = (None, "words", "counts", "jieba")
_STRICT_CORPORA = ("conllu", "jsonl", "bmes", "partial", "mecab")
_SENTENCE_WORDS = 4


def facts_of(path: StrPath, options: ReadingOptions, corpus_format: str | None) -> Facts:
    """An option of either kind of file says which this is; otherwise its content does."""
    chunks = read_chunks(path)
    chunks = chain([head := next(chunks, b"")], chunks)
    if corpus_format is None and (format := machine_format(head, name_of(path), options.format)):
        from fstseg.lexicon.regular.loading import read_machine

        [analyser] = read_machine(path, chunks, format, options).analysers
        return {"kind": "analyser", "format": format, **analyser.facts()}
    file = _File(name_of(path), list(filter(None, chunks)), options.encoding)
    if corpus_format is not None:
        return _corpus_facts(file, corpus_format)
    dictionary = _dictionary_facts(file, options)
    is_named = options.format is not None or options.word_column is not None
    return dictionary if is_named or not _is_corpus(file, dictionary) else _corpus_facts(file, None)


class _File:
    """The bytes are kept, since a pipe can be read only once."""

    def __init__(self, name: str, chunks: list[bytes], encoding: str | None) -> None:
        self.name, self.chunks, self._stated = name, chunks, encoding
        self.encodings: list[str] = []

    def lines(self) -> Iterator[str]:
        blocks = decode_blocks(iter(self.chunks), self.name, self._stated, self.encodings.append)
        return lines_of(blocks)

    def corpus_lines(self) -> Lines:
        return corpus.with_sample(self.name, self.lines(), keep_tags=True)

    def first_lines(self) -> list[str]:
        with suppress(FstsegError):
            return [line[:200] for line in islice(filter(str.strip, self.lines()), _FIRST_LINES)]
        return []


def _is_corpus(file: _File, dictionary: Facts) -> bool:
    if dictionary["format"] not in _LOOSE_DICTIONARIES:
        return False
    try:
        lines = file.corpus_lines()
        format = corpus.detect_format(lines)
    except FstsegError:
        return False
    if format in _STRICT_CORPORA:
        return True
    if format == "tokens":  # a list may have empty lines too, but no marks and few repeats
        words = [line.split()[0] for line in lines.sample]
        return len(set(words)) < 0.9 * len(words) or any(word in "。.!?！？" for word in words)
    is_tabular = (
        dictionary["format"] == "counts" and format == "spaces" and not dictionary["problem"]
    )
    most_have_counts = 2 * dictionary["with_counts"] > dictionary["entries"]
    if is_tabular or dictionary["header"] or most_have_counts:
        return False
    sentences: list[corpus.Sentence] = []
    with suppress(FstsegError):
        sentences += islice(corpus.read_sentences(lines, format, is_named=True), _JUDGED_SENTENCES)
    if format == "tagged":
        return not sentences or any(len(each.words) > 1 for each in sentences)
    return 2 * sum(_is_sentence(each.words) for each in sentences) > len(sentences)


def _is_sentence(fields: list[str]) -> bool:
    words = [field for field in fields if not NUMBER.fullmatch(field) and not is_tag(field)]
    return len(words) >= _SENTENCE_WORDS or sum(bool(UNSPACED.match(w)) for w in words) > 1


def _dictionary_facts(file: _File, options: ReadingOptions) -> Facts:
    found, problem = Findings(), None
    reading = replace(options, skip_bad_lines=True, keep_tags=True, needs_words=True)
    try:
        formats.examine(iter(file.chunks), file.name, reading, found)
    except FstsegError as error:
        if found.encoding is None:
            raise
        problem = str(error)
    kept = {word: count for word, count in found.counts.items() if count != 0}
    removed = [word for word, count in found.counts.items() if count == 0]
    return {
        "kind": "dictionary",
        "format": found.format,
        "encoding": found.encoding,
        "header": found.header,
        "columns": found.columns,
        "entries": len(kept),
        "with_counts": sum(count is not None for count in kept.values()),
        "with_tags": sum(word in found.tags for word in kept),
        "with_spaces": sum(len(word.split()) > 1 for word in kept),
        "comments": found.comments,
        "removed": len(removed),
        "removed_words": removed[:_LISTED],
        "skipped": len(found.bad_lines),
        "skipped_lines": [
            {"file": place, "line": line, "problem": fault}
            for (place, line), fault in sorted(found.bad_lines.items())[:_LISTED]
        ],
        "notes": [note.removeprefix(f"{file.name}: ") for note in found.notes],
        "first": [
            {"word": word, "count": count, "tag": found.tags.get(word)}
            for word, count in islice(kept.items(), _FIRST_ENTRIES)
        ],
        "first_lines": file.first_lines(),
        "problem": problem,
    }


def _corpus_facts(file: _File, format: str | None) -> Facts:
    totals = dict.fromkeys(("sentences", "words", "characters", "partial"), 0)
    totals |= dict.fromkeys(("with_tags", "with_lemmas", "with_spaces"), 0)
    vocabulary: set[str] = set()
    first: list[Facts] = []
    lines, problem = file.corpus_lines(), None
    is_named = format is not None
    try:
        format = format or corpus.detect_format(lines)
        for sentence in corpus.read_sentences(lines, format, is_named=is_named):
            words, tags, lemmas = sentence.words, sentence.tags, sentence.lemmas
            vocabulary.update(words)
            totals["sentences"] += 1
            totals["words"] += len(words)
            totals["characters"] += len(sentence.text)
            totals["partial"] += sentence.is_partial
            totals["with_tags"] += sum(map(bool, tags or ()))
            totals["with_lemmas"] += sum(map(bool, lemmas or ()))
            totals["with_spaces"] += sum(" " in word for word in words)
            if len(first) < _FIRST_SENTENCES:
                place = {"line": sentence.line, "text": sentence.text}
                first.append(place | {"words": words, "tags": tags, "lemmas": lemmas})
    except FstsegError as error:
        problem = str(error)
    if not first and problem is None:
        problem = f"{file.name}: it holds no sentences"
    return {
        "kind": "corpus",
        "format": format,
        "encoding": file.encodings[-1],
        **totals,
        "distinct_words": len(vocabulary),
        "notes": lines.notes,
        "first": first,
        "first_lines": file.first_lines(),
        "problem": problem,
    }

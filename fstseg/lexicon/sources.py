"""From the names and paths that a user gives to one dictionary."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING

from fstseg.errors import DamagedTablesError, FstsegError, require_choice
from fstseg.languages.record import BuiltIn
from fstseg.languages.registry import AUTO, BUILT_INS, NEEDS_ONE, named_by_tag, near_miss
from fstseg.lexicon import builtin
from fstseg.lexicon.mecab.folders import is_mecab_source
from fstseg.lexicon.reading_options import DETECT, ReadingOptions
from fstseg.lexicon.table import WordTable
from fstseg.lexicon.word_lists import checked_entries
from fstseg.storage import table_file
from fstseg.storage.table_file import Contents
from fstseg.text.folding import NO_FOLDING, Folding, width_and_case
from fstseg.text.streams import name_of, read_chunks

if TYPE_CHECKING:
    from fstseg.lexicon.mecab.user_files import UserFile
    from fstseg.lexicon.regular.analyser import Analyser

Source = str | os.PathLike[str]
Part = WordTable | Mapping[str, float | None]


class FileWords(dict[str, float | None]):
    """A dictionary file's words with their counts, and the tags that it gives them."""

    tags: Mapping[str, str]
    user_file: "UserFile | None" = None
    """All that a MeCab dictionary takes from the file, if `keep_features` asked for it."""


def read_parts(sources: Sequence[Source], options: ReadingOptions) -> list[Part]:
    """The parts of one dictionary. A file may be empty only beside another."""
    options = replace(options, needs_words=len(sources) == 1)
    return [read_part(source, options) for source in sources]


def builtin_named(source: Source) -> BuiltIn | None:
    """By its own name; or by a language tag, if no file has that name."""
    if not isinstance(source, str):
        return None
    named = BUILT_INS.get(source)
    if (named is None or named.yields_to_files) and os.path.isfile(source):  # noqa: PTH113
        return None
    found = named or named_by_tag(source)
    return None if found and found.is_mecab and not named else found


def names_auto(source: object) -> bool:
    return isinstance(source, str) and source == AUTO and not os.path.isfile(source)  # noqa: PTH113


def names_model(source: Source) -> bool:
    """Whether it names a whole model, whose costs cannot be merged with a dictionary's."""
    built_in = builtin_named(source)
    return names_auto(source) or is_mecab_source(source) or bool(built_in and built_in.training)


def read_part(source: Source, options: ReadingOptions = DETECT) -> Part:
    """A built-in's name wins over a file of that name, which `./zh` reaches."""
    if not isinstance(source, str | os.PathLike):
        raise FstsegError(f"expected a dictionary's name or a path, not {type(source).__name__}")
    if names_auto(source):
        raise FstsegError(NEEDS_ONE)
    if is_mecab_source(source):
        from fstseg.lexicon.mecab.dictionary import open_dictionary

        return open_dictionary(source).word_table()
    if built_in := builtin_named(source):
        return builtin.load(built_in.name)
    if source != "-" and not os.path.exists(source):  # noqa: PTH110
        meant = near_miss(source) if isinstance(source, str) else None
        remedy = f"; did you mean {meant}?" if meant else f" ({', '.join(BUILT_INS)})"
        raise FstsegError(
            f"{os.fspath(source)}: no such file, and no such built-in dictionary{remedy}"
        )
    if table_file.is_table_file(source):
        with opening_model(source) as contents:
            if contents.description.get(AUTO):
                raise FstsegError(NEEDS_ONE)
            # Every kind of model keeps its dictionary under this name.
            return table_from(contents.part("lexicon"))
    return _read(source, options)


def table_from(contents: Contents) -> WordTable:
    if "analysers" not in contents.description:
        return WordTable.from_contents(contents)
    from fstseg.lexicon.regular.table import RegularTable

    return RegularTable.from_contents(contents)


def read_file(path: Source, options: ReadingOptions) -> FileWords:
    """A file's words as a list. A machine must then have an end to them."""
    if isinstance(words := _read(path, options), WordTable):
        words = FileWords(dict.fromkeys(words.counts))
        words.tags = {}
    return words


def _read(path: Source, options: ReadingOptions) -> FileWords | WordTable:
    from fstseg.lexicon.machine_files import MACHINE_FORMATS, machine_format, note_vocabulary

    name, chunks = name_of(path), read_chunks(path)
    chunks = chain([head := next(chunks, b"")], chunks)
    if format := machine_format(head, name, options.format):
        from fstseg.lexicon.regular.loading import read_machine

        return read_machine(path, chunks, format, options)
    from fstseg.lexicon.formats import FORMATS
    from fstseg.lexicon.mecab.user_files import read_user_file

    if options.format is not None:
        require_choice("dictionary format", options.format, [*FORMATS, *MACHINE_FORMATS])
    file = read_user_file(chunks, name, replace(options, keep_tags=True))
    note_vocabulary(head, name)
    words = FileWords(file.found.counts)
    words.tags, words.user_file = file.found.tags, file if options.keep_features else None
    return words


def merged(parts: Sequence[Part], *, fold: bool = False) -> WordTable:
    """Counts add up, and a later count of 0 removes a word. If one part folds, all do."""
    is_regular = any(isinstance(part, WordTable) and part.analysers for part in parts)
    table = (_merged_with_analysers if is_regular else _merged_counts)(parts, fold=fold)
    table.tag_sources = tuple(source for part in parts for source in _tag_sources(part))
    return table


def _tag_sources(part: Part) -> Sequence[str | Mapping[str, str]]:
    if isinstance(part, WordTable):
        return part.tag_sources
    return [part.tags] if isinstance(part, FileWords) and part.tags else []


def _merged_with_analysers(parts: Sequence[Part], *, fold: bool) -> WordTable:
    from fstseg.lexicon.regular.table import RegularTable

    analysers: list[Analyser] = []
    lists: list[Part] = []
    removed: list[str] = []
    for part in parts:
        if isinstance(part, WordTable):
            analysers += part.analysers
            removed += part.removed_words
            # Leaving out an empty list spares a lone built-in from being compiled again.
            lists += [part.listed] if part.listed or part.folding else []
        else:
            removed += (word for word, count in part.items() if count == 0 and analysers)
            lists.append(part)
    listed = _merged_counts(lists or [{}], fold=fold)
    return RegularTable.of(listed, analysers, (word for word in removed if word not in listed))


def _merged_counts(parts: Sequence[Part], *, fold: bool) -> WordTable:
    foldings = [part.folding for part in parts if isinstance(part, WordTable) and part.folding]
    if len(parts) == 1:
        if not isinstance(parts[0], WordTable):
            return WordTable(checked_entries(parts[0]), width_and_case() if fold else NO_FOLDING)
        if foldings or not fold:
            return parts[0]
    if fold:
        foldings.append(width_and_case())
    folding = Folding.of(*(each.table for each in foldings))
    counts: dict[str, float] = {}
    for part in parts:
        for spelling, count in (part.counts if isinstance(part, WordTable) else part).items():
            word = folding.apply(spelling)
            if count is None:
                counts[word] = counts.get(word) or 1
            else:
                counts[word] = count and counts.get(word, 0) + count
    table = WordTable(checked_entries(counts), folding)
    own = (part for part in parts if not isinstance(part, WordTable))
    table.inherit([part for part in parts if isinstance(part, WordTable)], chain(*own))
    return table


@contextmanager
def opening_model(path: Source) -> Iterator[Contents]:
    """A model file's contents. Errors in the block come out with the file's name."""
    try:
        with table_file.interpreting():
            yield table_file.read(path)
    except DamagedTablesError as error:
        raise DamagedTablesError(
            f"{os.fspath(path)} is not a sound model file: {error}; copy or train it again"
        ) from error
    except FstsegError as error:
        raise FstsegError(f"cannot open {os.fspath(path)}: {error}") from error

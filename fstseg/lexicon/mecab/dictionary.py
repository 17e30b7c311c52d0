"""A MeCab dictionary, open. Its tables and its features are mapped, and read only where used."""

import os
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING

from fstseg.errors import DamagedTablesError, FstsegError
from fstseg.lazy import cached_property
from fstseg.lexicon.mecab.folders import files_of, folder_of
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.lexicon.table import WordTable
from fstseg.runtime.mecab.paths import STRIP
from fstseg.runtime.mecab.search import MecabSearch
from fstseg.runtime.mecab.trie import Trie
from fstseg.storage.cache import cached_in_place
from fstseg.storage.table_file import Contents
from fstseg.text.folding import NO_FOLDING
from fstseg.text.streams import read_chunks

if TYPE_CHECKING:
    from fstseg.lexicon.mecab.user_files import UserFile

_USUAL_FEATURE_BYTES = 512


class MecabDictionary:
    """Entries are numbered through its `parts`: unknown words, the system's, then each user's."""

    def __init__(
        self, shared: Contents, parts: Iterable[Contents], word_table: Callable[[], WordTable]
    ) -> None:
        self.shared, self.parts, self.word_table = shared, tuple(parts), cache(word_table)
        settings = shared.description
        self.cost_factor: int = settings["cost_factor"]
        self.longest_group: int = settings["longest_group"]
        self.noun: int = settings["noun"]
        """The entry of a user's word that is not listed."""
        self.width = int(settings["width"])
        # A model file of format 2 has one output type, with no name.
        types = settings.get("output_types", {"": settings.get("formats", {})})
        self.output_types = {
            str(name): {str(part): str(text) for part, text in formats.items()}
            for name, formats in types.items()
        }
        """For each name that `mecab -O` takes, the format of a node, of EOS and so on."""
        self.output_type = str(settings.get("output_type", ""))
        self.tries = [Trie(part.tables) for part in self.parts]
        self.first_numbers = [0, *accumulate(map(len, self.tries))]
        self.search = MecabSearch(
            self.tries, shared.tables, self.longest_group, self.cost_factor, self.noun
        )
        for part, trie in zip(self.parts, self.tries, strict=True):
            offsets, features = part.tables["feature_offsets"], part.tables["features"]
            if (len(offsets), offsets.format, features.format) != (len(trie), "I", "B"):
                raise DamagedTablesError("inconsistent features")

    @classmethod
    def from_contents(cls, contents: Contents, words: Callable[[], WordTable]) -> "MecabDictionary":
        parts = map(contents.part, _part_names(contents.description["user_count"]))
        return cls(contents.part("shared"), parts, words)

    def contents(self) -> Contents:
        users = len(self.parts) - 2
        parts = dict(zip(_part_names(users), self.parts, strict=True))
        return Contents.of({"user_count": users}, shared=self.shared, **parts)

    def with_entries(self, file: "UserFile") -> "MecabDictionary":
        from fstseg.lexicon.mecab.compiled import require_same_ids
        from fstseg.lexicon.mecab.compiling import word_contents, word_counts
        from fstseg.lexicon.mecab.user_entries import fitted_words

        if words := file.compiled:
            require_same_ids(file.name, words.matrix_shape, self.shape)
        else:
            words = fitted_words(file.found, self, file.name)
        counts = word_counts(words, self.cost_factor)
        return MecabDictionary(
            self.shared,
            [*self.parts, word_contents(words, self.shared.tables)],
            lambda: WordTable([*self.word_table().counts.items(), *counts.items()], NO_FOLDING),
        )

    @cached_property
    def shape(self) -> tuple[int, int]:
        """How many left ids it has, and how many right ids."""
        return len(self.shared.tables["left_ids"]), len(self.shared.tables["right_ids"])

    def connection(self, right: int, left: int) -> int:
        """The cost between a word with this right id and the next, with this left id."""
        strip, column = divmod(left, STRIP)
        cost: int = self.shared.tables["matrix"][(strip * self.shape[1] + right) * STRIP + column]
        return cost

    def space_penalty(self, number: int) -> int:
        """How much more an entry costs after a space."""
        part = bisect_right(self.first_numbers, number) - 1
        trie, own = self.tries[part], number - self.first_numbers[part]
        return trie.entry(own, after_space=True)[2] - trie.entry(own)[2]

    def twins(self, number: int) -> Iterator[tuple[int, int]]:
        """An entry's homographs with the same ids, each with how much more it costs.

        None can beat it, so they come after the system's other entries, where no search looks.
        """
        first, trie = self.first_numbers[1], self.tries[1]
        originals = self.parts[1].tables.get("twin_of", ())
        own = number - first
        for place in range(bisect_left(originals, own), bisect_right(originals, own)):
            twin = len(trie) - len(originals) + place
            yield first + twin, trie.entry(twin)[2] - trie.entry(own)[2]

    def is_unknown(self, number: int) -> bool:
        return number < self.first_numbers[1]

    def features(self, number: int) -> str:
        at = bisect_right(self.first_numbers, number) - 1
        tables = self.parts[at].tables
        start, size = tables["feature_offsets"][number - self.first_numbers[at]], 0
        while True:
            size = 2 * size or _USUAL_FEATURE_BYTES
            line, ended, _ = bytes(tables["features"][start : start + size]).partition(b"\0")
            if ended or len(line) < size:
                return line.decode(self._charsets[at], "replace")

    @cached_property
    def _charsets(self) -> list[str]:
        try:
            charsets = [part.description["charset"] for part in self.parts]
            for charset in charsets:
                b"\xff".decode(charset, "replace")
        except (LookupError, TypeError, ValueError):
            raise DamagedTablesError("the model file names no known charset") from None
        return charsets


def open_dictionary(source: str | os.PathLike[str]) -> MecabDictionary:
    """A built-in's name, or a folder. The first use compiles it into the cache."""
    folder = folder_of(source).absolute()  # its word list is read later
    try:
        files = [
            *files_of(folder),
            *(x for x in Path(__file__).parent.iterdir() if x.suffix == ".py"),
        ]
    except OSError as error:
        raise FstsegError(f"cannot open {error.filename}: {error.strerror}") from error
    opened = _stamps(files)

    def compile_tables() -> Contents:
        from fstseg.lexicon.mecab.compiling import compile_folder

        return compile_folder(folder)

    def interpret(contents: Contents) -> MecabDictionary:
        return MecabDictionary.from_contents(contents, word_table)

    def compile_word_table() -> Contents:
        from fstseg.lexicon.mecab.compiling import system_words, word_counts

        words = system_words(folder, system.shape)
        return WordTable(word_counts(words, system.cost_factor).items(), NO_FOLDING).contents

    def word_table() -> WordTable:
        if _stamps(files) != opened:
            raise FstsegError(f"the dictionary in {folder} has changed; load it again")
        sources = [*files, Path(__file__).parents[1] / "table.py"]
        build, interpret = compile_word_table, WordTable.from_contents
        return cached_in_place("mecab-words", folder, sources, build, interpret)

    dictionary = system = cached_in_place("mecab", folder, files, compile_tables, interpret)
    for name in system.shared.description["user_files"]:
        dictionary = dictionary.with_entries(_named_in_dicrc(folder, name))
    return dictionary


def _named_in_dicrc(folder: Path, name: str) -> "UserFile":
    from fstseg.lexicon.mecab.user_files import read_user_file

    path = folder / name
    naming = f"{folder / 'dicrc'} names the user dictionary {path}"
    if not path.is_file():
        raise FstsegError(f"{naming}, which is missing; mend or remove its userdic line")
    file = read_user_file(read_chunks(path), str(path), ReadingOptions(keep_features=True))
    if not file.has_entries:
        raise FstsegError(f"{naming}, which is a list of plain words; give it with --user-dict")
    return file


def _stamps(files: Iterable[Path]) -> list[tuple[int, int]]:
    try:
        return [(status.st_size, status.st_mtime_ns) for status in map(Path.stat, files)]
    except OSError as error:
        raise FstsegError(f"cannot open {error.filename}: {error.strerror}") from error


def _part_names(user_count: int) -> Iterable[str]:
    yield from ("unknown", "system")
    yield from (f"user{number}" for number in range(user_count))

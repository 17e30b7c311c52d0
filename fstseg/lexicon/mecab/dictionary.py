"""A MeCab dictionary, open. Its tables and its features are mapped, and read only where used."""

import os
from bisect import bisect_right
from collections.abc import Callable, Iterable
from functools import cache
from itertools import accumulate
from pathlib import Path

from fstseg.errors import DamagedTablesError, FstsegError
from fstseg.lazy import cached_property
from fstseg.lexicon.mecab.folders import files_of, folder_of
from fstseg.lexicon.table import WordTable
from fstseg.runtime.mecab.search import MecabSearch
from fstseg.runtime.mecab.trie import Trie
from fstseg.storage.cache import cached_in_place
from fstseg.storage.table_file import Contents, mapped
from fstseg.text.folding import NO_FOLDING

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
        self.formats = {str(part): str(text) for part, text in settings["formats"].items()}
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

    def with_user_file(self, path: Path, encoding: str | None = None) -> "MecabDictionary":
        from fstseg.lexicon.mecab.user_files import compile_user_file

        part, counts = compile_user_file(
            path,
            encoding,
            self.shared,
            self.parts[1].tables,
            lambda number: self.features(self.first_numbers[1] + number),
        )
        return MecabDictionary(
            self.shared,
            [*self.parts, part],
            lambda: WordTable([*self.word_table().counts.items(), *counts.items()], NO_FOLDING),
        )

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

    def compile_tables() -> Contents:
        from fstseg.lexicon.mecab.compiling import compile_folder

        return compile_folder(folder)

    def interpret(contents: Contents) -> MecabDictionary:
        system = contents.description["system"]
        if (start := system.get("features_start")) is not None:
            features = memoryview(mapped(folder / "sys.dic"))[start:]
            contents = Contents(
                {**contents.description, "system": {"charset": system["charset"]}},
                {**contents.tables, "system.features": features},
            )
        return MecabDictionary.from_contents(contents, word_table)

    def compile_word_table() -> Contents:
        from fstseg.lexicon.mecab.compiling import system_words, word_counts

        tables = system.shared.tables
        words = system_words(folder, (len(tables["left_ids"]), len(tables["right_ids"])))
        return WordTable(word_counts(words, system.cost_factor).items(), NO_FOLDING).contents

    def word_table() -> WordTable:
        sources = [*files, Path(__file__).parents[1] / "table.py"]
        build, interpret = compile_word_table, WordTable.from_contents
        return cached_in_place("mecab-words", folder, sources, build, interpret)

    dictionary = system = cached_in_place("mecab", folder, files, compile_tables, interpret)
    for name in system.shared.description["user_files"]:
        if not (folder / name).is_file():
            raise FstsegError(
                f"{folder / 'dicrc'} names the user dictionary {folder / name}, which is "
                "missing; mend or remove its userdic line"
            )
        dictionary = dictionary.with_user_file(folder / name)
    return dictionary


def _part_names(user_count: int) -> Iterable[str]:
    yield from ("unknown", "system")
    yield from (f"user{number}" for number in range(user_count))

"""The dictionary: Guo's D, with a count for each word."""

import os
from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from fstseg import limits
from fstseg.errors import FstsegError
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.lexicon.sources import merged, read_parts, table_from
from fstseg.lexicon.table import WordTable
from fstseg.lexicon.word_lists import Alphabet, Entries, characters_of, checked_entries
from fstseg.storage import table_file
from fstseg.storage.table_file import Contents
from fstseg.text.folding import NO_FOLDING, Folding, width_and_case
from fstseg.text.labels import is_machine

if TYPE_CHECKING:
    import pynini


class Lexicon:
    """A dictionary: an immutable set of words with counts.

    It has `in`, `len` and iteration, and can be pickled. One that is made from a machine may have
    no end of words; `len`, iteration and `counts` then raise `FstsegError`.

    Args:
        words: Words, or a mapping from word to count. A word with no count has count 1, and one
            with count 0 is left out. Or a pynini machine, whose strings are the words. In an
            acyclic acceptor a weight is -log of a count; in any other it is a cost in nats.
        fold: Match words whatever their width and case. The counts of words that fold alike add up.
        side: Which side of a transducer has the words as they are written, `input` or `output`.
            By default it is the one without tags. The other side gives their analyses.

    Raises:
        FstsegError: `words` is a single string or a path; a word is not a string, is empty or has
            whitespace at an end; a count is negative or not a finite number; or it is not plain
            which side of a transducer has the words.
        LimitError: A word is too long.
    """

    def __init__(
        self,
        words: "Entries | pynini.Fst" = (),
        *,
        fold: bool | Folding = False,
        side: str | None = None,
    ) -> None:
        if not isinstance(fold, Folding):
            fold = width_and_case() if fold else NO_FOLDING
        if is_machine(words):
            from fstseg.lexicon.regular.loading import table_of_machine

            self._table = table_of_machine(words, side, fold)
        else:
            self._table = WordTable(checked_entries(words), fold)
        self.folding = fold

    @classmethod
    def load(
        cls,
        *sources: str | os.PathLike[str],
        fold: bool = False,
        format: str | None = None,
        encoding: str | None = None,
        word_column: str | int | None = None,
        skip_bad_lines: bool = False,
        side: str | None = None,
    ) -> "Lexicon":
        """Read dictionaries and merge them.

        Args:
            *sources: Names of built-in dictionaries, or paths of dictionary files, model files or
                machines, in AT&T text or OpenFst's format. A name wins over a file of that name.
                Counts add up, and a later count of 0 removes a word.
            fold: Match words whatever their width and case. If one source folds, all do.
            format: The format of the dictionary files, as `--dict-format` names it. By default it
                is detected.
            encoding: Their encoding. By default it is detected.
            word_column: In a table, the column of the words: its name in the header, or its number
                from 1. In a Toolbox file, their marker. By default it is detected.
            skip_bad_lines: Leave out the lines that cannot be read, and log how many there were.
            side: Which side of a transducer has the words, as for `Lexicon`.

        Returns:
            One lexicon with the words of all the sources.

        Raises:
            FstsegError: There is no source, or one is missing, malformed or could be read in two
                ways; or the only one holds no words.
            DamagedTablesError: A model file is damaged.
            LimitError: A file, a line or a word is too large.
        """
        if not sources:
            raise FstsegError("name a built-in dictionary or a file to load")
        options = ReadingOptions(format, encoding, word_column, skip_bad_lines, side=side)
        return lexicon_of(merged(read_parts(sources, options), fold=fold))

    def __contains__(self, word: object) -> bool:
        return word in self._table

    def __iter__(self) -> Iterator[str]:
        return iter(self._table.counts)

    def __len__(self) -> int:
        return len(self._table)

    def __bool__(self) -> bool:
        return bool(self._table)

    def __repr__(self) -> str:
        return f"<Lexicon of {self._table.size}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (table_file.encode(self._table.contents),)

    @property
    def counts(self) -> Mapping[str, float]:
        """Each word, folded, with its count."""
        return MappingProxyType(self._table.counts)

    @property
    def alphabet(self) -> frozenset[str]:
        """The characters that the words use."""
        return self._table.alphabet

    def complete(self, alphabet: Alphabet = ()) -> "Lexicon":
        """Dictionary completion (Guo's Theorem 1): make each character a word.

        Args:
            alphabet: Characters to add besides those of the words, or a lattice that writes them.
                Whitespace is never added.

        Returns:
            A new lexicon, in which each added word has the count of the rarest. The words of a
            restricted lexicon keep their costs.
        """
        characters = self.alphabet.union(self.folding.apply(characters_of(alphabet)))
        return lexicon_of(self._table.completed(characters))

    def restrict(self, text: "str | pynini.Fst") -> "Lexicon":
        """Keep only the words that one text needs, so that a machine built on them is small.

        Args:
            text: The text, or an acyclic machine that writes many.

        Returns:
            A new lexicon of the words that occur in `text`. They keep their costs, so it tokenizes
            as before.

        Raises:
            FstsegError: `text` is neither a string nor an acyclic machine that writes characters.
        """
        if is_machine(text):
            from fstseg.text.character_lattice import CharacterLattice

            return lexicon_of(self._table.restricted_to(CharacterLattice(text)))
        limits.check_text(text)
        return lexicon_of(self._table.restricted([str(text)]))

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Find every occurrence of a word, overlapping ones included.

        Args:
            text: The text to search.

        Returns:
            The (start, end) of each in code points, ordered by end and then longest first.
        """
        limits.check_text(text)
        return self._table.spans(text)

    def blocks(self, text: str) -> list[str]:
        """Cut a text at every position that no word spans.

        Args:
            text: The text to cut.

        Returns:
            The pieces, which join back into `text`.
        """
        limits.check_text(text)
        return self._table.blocks(text)

    def cost(self, word: str) -> int:
        """The unigram cost of a word.

        Args:
            word: A string, listed or not.

        Returns:
            -log of its share of the counts, in 256ths of a nat; `unknown_cost` if it is not listed.
        """
        return self._table.cost(word)

    @property
    def unknown_cost(self) -> int:
        """The cost of a character that is not a word: one nat over the rarest word's."""
        return self._table.unknown_cost


Dictionary = Lexicon | Entries | str | os.PathLike[str]
"""A lexicon, its words, or the name or path that `Lexicon.load` takes."""


def as_lexicon(dictionary: Dictionary) -> Lexicon:
    if isinstance(dictionary, Lexicon):
        return dictionary
    if isinstance(dictionary, str | os.PathLike):
        return Lexicon.load(dictionary)
    return Lexicon(dictionary)


def table_of(lexicon: Lexicon) -> WordTable:
    return lexicon._table


def lexicon_of(table: WordTable) -> Lexicon:
    lexicon = Lexicon.__new__(Lexicon)
    lexicon._table, lexicon.folding = table, table.folding
    return lexicon


def lexicon_from(contents: Contents) -> Lexicon:
    return lexicon_of(table_from(contents))


def _unpickled(data: bytearray) -> Lexicon:
    """Users' pickles name this function."""
    return lexicon_from(table_file.decode(data))

"""The dictionary: Guo's D, with a count for each word."""

import os
from array import array
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import accumulate, pairwise
from math import fsum, inf
from types import MappingProxyType
from typing import Any

from fstseg import limits
from fstseg.errors import DamagedTablesError, FstsegError, LimitError
from fstseg.lexicon.costs import COST_LIMIT, SCALE, cost_of
from fstseg.runtime.arrays import Array, group_of, integers, nested
from fstseg.runtime.automaton import Automaton
from fstseg.storage import table_file
from fstseg.storage.table_file import Contents
from fstseg.text.folding import NO_FOLDING, Folding, width_and_case

Entries = Iterable[str] | Mapping[str, float | None]

_LARGEST_COUNT = 1e100


class Lexicon:
    """A dictionary: an immutable set of words with counts.

    It has `in`, `len` and iteration, and can be pickled.

    Args:
        words: Words, or a mapping from word to count. A word with no count has count 1, and one
            with count 0 is left out.
        fold: Match words whatever their width and case. The counts of words that fold alike add up.

    Raises:
        FstsegError: `words` is a single string or a path; a word is not a string, is empty or has
            whitespace at an end; or a count is negative or not a finite number.
        LimitError: A word is too long.
    """

    def __init__(self, words: Entries = (), *, fold: bool | Folding = False) -> None:
        if isinstance(fold, Folding):
            self.folding = fold
        else:
            self.folding = width_and_case() if fold else NO_FOLDING
        counts: dict[str, float] = {}
        for word, count in checked_entries(words):
            if count != 0:
                folded = self.folding.apply(word)
                counts[folded] = counts.get(folded, 0) + (count or 1)
        self._counts = counts

    @classmethod
    def load(
        cls,
        *sources: str | os.PathLike[str],
        fold: bool = False,
        format: str | None = None,
        encoding: str | None = None,
    ) -> "Lexicon":
        """Read dictionaries and merge them.

        Args:
            *sources: Names of built-in dictionaries, or paths of dictionary or model files. A name
                wins over a file of that name. Counts add up, and a later count of 0 removes a word.
            fold: Match words whatever their width and case. If one source folds, all do.
            format: The format of the dictionary files, as `--dict-format` names it. By default it
                is detected.
            encoding: Their encoding. By default it is detected.

        Returns:
            One lexicon with the words of all the sources.

        Raises:
            FstsegError: There is no source, or one is missing, malformed or could be read in two
                ways.
            DamagedTablesError: A model file is damaged.
            LimitError: A file, a line or a word is too large.
        """
        from fstseg.lexicon.sources import load_lexicon

        return load_lexicon(sources, fold=fold, format=format, encoding=encoding)

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self._automaton.number(word) > 0

    def __iter__(self) -> Iterator[str]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts) if "_counts" in vars(self) else self._automaton.word_count

    def __repr__(self) -> str:
        return f"<Lexicon of {len(self):,} words>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (table_file.encode(self._contents),)

    @property
    def counts(self) -> Mapping[str, float]:
        """Each word, folded, with its count."""
        return MappingProxyType(self._counts)

    @cached_property
    def alphabet(self) -> frozenset[str]:
        """The characters that the words use."""
        return frozenset("".join(self))

    def complete(self, alphabet: Iterable[str] = ()) -> "Lexicon":
        """Dictionary completion (Guo's Theorem 1): make each character a word.

        Args:
            alphabet: Characters to add besides those of the words. Whitespace is never added.

        Returns:
            A new lexicon, in which each added word has the count of the rarest.
        """
        characters = self.alphabet.union(self.folding.apply("".join(alphabet)))
        rarest = min(self._counts.values(), default=1)
        added = {character: rarest for character in sorted(characters) if not character.isspace()}
        return Lexicon(added | self._counts, fold=self.folding)

    def restrict(self, text: str) -> "Lexicon":
        """Keep only the words that one text needs, so that a machine built on them is small.

        Args:
            text: The text.

        Returns:
            A new lexicon of the words that occur in `text`. They keep their costs, so it tokenizes
            as before.
        """
        folded, tables = self.folding.apply(text), self._contents.tables
        found = {
            folded[end - tables["automaton.words"][3 * number] : end]: tables["counts"][number - 1]
            for number, end in self._automaton.first_matches(text).items()
        }
        restricted = Lexicon(found, fold=self.folding)
        restricted._total, restricted.unknown_cost = self._total, self.unknown_cost
        return restricted

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Find every occurrence of a word, overlapping ones included.

        Args:
            text: The text to search.

        Returns:
            The (start, end) of each in code points, ordered by end and then longest first.
        """
        return [(start, end) for start, end, _ in self._automaton.matches(text)]

    def blocks(self, text: str) -> list[str]:
        """Cut a text at every position that no word spans.

        Args:
            text: The text to cut.

        Returns:
            The pieces, which join back into `text`.
        """
        return self._automaton.blocks(text)

    def cost(self, word: str) -> int:
        """The unigram cost of a word.

        Args:
            word: A string, listed or not.

        Returns:
            -log of its share of the counts, in 256ths of a nat; `unknown_cost` if it is not listed.
        """
        number = self._automaton.number(word)
        return (
            self._contents.tables["automaton.words"][3 * number + 2]
            if number
            else self.unknown_cost
        )

    @cached_property
    def unknown_cost(self) -> int:
        """The cost of a character that is not a word: one nat over the rarest word's."""
        return cost_of(min(self._counts.values(), default=1), self._total) + SCALE

    @cached_property
    def _total(self) -> float:
        return fsum(self._counts.values()) or 1.0

    @cached_property
    def _automaton(self) -> Automaton:
        return Automaton(group_of("automaton", self._contents.tables))

    @cached_property
    def _counts(self) -> dict[str, float]:
        """Decoded on first use when the lexicon comes from tables: segmenting never needs it."""
        tables = self._contents.tables
        with table_file.interpreting():
            if not (min(tables["counts"], default=1) > 0 and sum(tables["counts"]) < inf):
                raise DamagedTablesError("the model file has impossible word counts")
            spelling = str(tables["spelling"], "utf-8", "surrogatepass")
            ends = accumulate(tables["automaton.words"][::3])
            words = (spelling[start:end] for start, end in pairwise(ends))
            return dict(zip(words, tables["counts"], strict=True))

    @cached_property
    def _contents(self) -> Contents:
        from fstseg.runtime.double_array import compile_words

        # Frequent words first keeps their rows together in the processor's cache.
        words = sorted(sorted(self._counts), key=self._counts.__getitem__, reverse=True)
        counts = array("d", map(self._counts.__getitem__, words))
        costs = {count: cost_of(count, self._total) for count in set(counts)}
        automaton = compile_words(
            words, integers(map(costs.__getitem__, counts)), self.folding.table
        )
        tables: dict[str, Array] = {
            "spelling": memoryview("".join(words).encode("utf-8", "surrogatepass")),
            "counts": memoryview(counts),
            "folding": self.folding.runs,
            **nested("automaton", automaton),
        }
        return Contents({"total": self._total, "unknown_cost": self.unknown_cost}, tables)


def contents_of(lexicon: Lexicon) -> Contents:
    return lexicon._contents


def automaton_of(lexicon: Lexicon) -> Automaton:
    return lexicon._automaton


def total_of(lexicon: Lexicon) -> float:
    return lexicon._total


def check_overlaps(automaton: Automaton, text: str) -> None:
    """Refuse before composing `text` with words: each beginning of one in it takes an arc."""
    if automaton.prefixes_exceed(text, limits.MACHINE_ARCS):
        raise LimitError(
            f"so many words overlap in this text that its lattice would pass the limit of "
            f"{limits.MACHINE_ARCS:,} arcs; cut it into lines, or use the native engine"
        )


def commonest_characters(lexicon: Lexicon) -> str:
    """The most frequent words run together, enough of them to tell the lexicon's script."""
    return str(lexicon._contents.tables["spelling"][:2_000], "utf-8", "ignore")


def lexicon_from(contents: Contents) -> Lexicon:
    """The inverse of `contents_of`."""
    lexicon = Lexicon.__new__(Lexicon)
    lexicon._contents = contents
    lexicon.folding = Folding(contents.tables["folding"])
    lexicon._total = float(contents.description["total"])
    lexicon.unknown_cost = int(contents.description["unknown_cost"])
    if len(contents.tables["counts"]) != len(lexicon) or not 0 < lexicon._total < inf:
        raise DamagedTablesError("inconsistent word counts")
    if not 0 <= lexicon.unknown_cost < COST_LIMIT:
        raise DamagedTablesError("inconsistent unknown word cost")
    return lexicon


def checked_entries(words: Entries) -> Iterator[tuple[str, float | None]]:
    """The (word, count) pairs of a caller's words, or an error that names the bad one."""
    if isinstance(words, str | bytes | os.PathLike) or not isinstance(words, Iterable):
        raise FstsegError(
            f"expected a list of words, not {words!r}; Lexicon.load reads a name or a file"
        )
    entries = words.items() if isinstance(words, Mapping) else ((word, None) for word in words)
    seen = set()
    for word, count in entries:
        if not isinstance(word, str) or not word or word != word.strip():
            raise FstsegError(
                f"{word!r} is not a word: it must be a non-empty string with no space at either end"
            )
        if len(word) > limits.WORD_LENGTH:
            raise LimitError(
                f"the word {word[:20]!r}… has {len(word):,} characters; "
                f"the limit is {limits.WORD_LENGTH:,}"
            )
        if count is not None:
            yield word, _checked_count(word, count)
        elif word not in seen:
            seen.add(word)
            yield word, None


def _checked_count(word: str, count: float) -> float:
    try:
        if 0 <= count <= _LARGEST_COUNT:
            return float(count)
    except TypeError:
        pass
    raise FstsegError(f"the count of {word!r} must be a finite number of 0 or more, not {count!r}")


def _unpickled(data: bytearray) -> Lexicon:
    return lexicon_from(table_file.decode(data))

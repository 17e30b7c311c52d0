"""The words and counts that a caller gives."""

import os
from collections.abc import Iterable, Iterator, Mapping
from math import exp, log
from typing import TYPE_CHECKING, TypeAlias

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.text.labels import is_machine

if TYPE_CHECKING:
    import pynini

Entries = Iterable[str] | Mapping[str, float | None]

Alphabet: TypeAlias = "Iterable[str] | pynini.Fst"

_LARGEST_COUNT = 1e100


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


def characters_of(alphabet: Alphabet) -> str:
    """Those of some strings, or those that a lattice writes."""
    if is_machine(alphabet):
        from fstseg.text.character_lattice import CharacterLattice

        return "".join(sorted(CharacterLattice(alphabet).characters))
    try:
        return "".join(alphabet)
    except TypeError:
        raise FstsegError(
            f"an alphabet is a string, some strings or a pynini lattice, not {alphabet!r}"
        ) from None


def entries_of(machine: "pynini.Fst") -> Entries | None:
    """None if it is not a list of words. A path's weight is taken as -log of its word's count."""
    from fstseg.text.character_lattice import CharacterLattice

    try:
        strings = CharacterLattice(machine).strings()
    except FstsegError:
        return None
    # Past this weight, a count would not be a positive, finite number.
    most = log(_LARGEST_COUNT) - 1
    return {word: exp(-min(max(weight, -most), most)) for word, weight in strings.items()}

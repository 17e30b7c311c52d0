"""The words and counts that a caller gives."""

import os
from collections.abc import Iterable, Iterator, Mapping

from fstseg import limits
from fstseg.errors import FstsegError, LimitError

Entries = Iterable[str] | Mapping[str, float | None]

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

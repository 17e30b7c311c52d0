"""What `train` takes as its `dictionary`."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from fstseg.errors import FstsegError
from fstseg.lexicon.lexicon import Lexicon
from fstseg.lexicon.sources import builtin_named
from fstseg.segmenter.segmenter import Segmenter
from fstseg.text.labels import is_machine

_MOST_NAMES = 20  # a longer list of strings is of words
_FILE_ENDINGS = (".txt", ".tsv", ".csv", ".dic", ".fstseg")


def lexicons_of(given: Any) -> list[Lexicon]:
    if isinstance(given, Lexicon):
        return [given]
    if isinstance(given, Segmenter):
        return [given.lexicon]
    if isinstance(given, str | os.PathLike):
        return [Lexicon.load(given)]
    if isinstance(given, Mapping) or is_machine(given):
        return [Lexicon(given)]
    if isinstance(given, bytes) or not isinstance(given, Iterable):
        raise FstsegError(
            "a dictionary is a name, a path, a Lexicon, a segmenter or words, "
            f"not {type(given).__name__}"
        )
    items = list(given)
    if _are_dictionaries(items):
        return [lexicon for item in items for lexicon in lexicons_of(item)]
    return [Lexicon(items)]


def _are_dictionaries(items: list[Any]) -> bool:
    """Rather than words. Half will do, so that a misspelled name among them is an error."""
    if any(isinstance(item, Lexicon | Segmenter | os.PathLike) for item in items):
        return True
    return len(items) <= _MOST_NAMES and 2 * sum(map(_names_dictionary, items)) >= len(items)


def _names_dictionary(item: Any) -> bool:
    if not isinstance(item, str):
        return False
    return item.endswith(_FILE_ENDINGS) or os.path.isfile(item) or bool(builtin_named(item))  # noqa: PTH113

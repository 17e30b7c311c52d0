"""A user's dictionary, read once for any model: a MeCab dictionary takes its entries whole."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from fstseg.lexicon import formats
from fstseg.lexicon.formats.entries import Findings
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.text.signatures import is_compiled_by_mecab

if TYPE_CHECKING:
    from fstseg.lexicon.mecab.parts import WordFile


class UserFile(NamedTuple):
    name: str
    found: Findings
    """Its words, as any other model takes them, and its rows if it has MeCab's features."""
    compiled: "WordFile | None" = None
    """In place of the rows, if `mecab-dict-index` wrote it."""

    @property
    def has_entries(self) -> bool:
        return self.compiled is not None or any(row.features for row in self.found.rows)


def read_user_file(chunks: Iterator[bytes], name: str, options: ReadingOptions) -> UserFile:
    """Only with `keep_features` are entries kept, and is a compiled file taken."""
    head = next(chunks, b"")
    if not (options.keep_features and is_compiled_by_mecab(head)):
        return UserFile(name, formats.read_entries(chain([head], chunks), name, options))
    from fstseg.lexicon.mecab import compiled
    from fstseg.lexicon.mecab.compiling import word_counts
    from fstseg.lexicon.mecab.settings import USUAL_COST_FACTOR

    data = memoryview(b"".join([head, *chunks]))
    words = compiled.read_words(Path(name), compiled.USER, data=data)
    return UserFile(name, Findings(counts=dict(word_counts(words, USUAL_COST_FACTOR))), words)

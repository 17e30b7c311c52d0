"""How a caller wants dictionary files to be read."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ReadingOptions:
    format: str | None = None
    encoding: str | None = None
    word_column: str | int | None = None
    """A name in the header, or a number from 1."""
    skip_bad_lines: bool = False
    lenient: bool = False
    """As jieba's users expect: no line stops the reading, and a word outlives its bad count."""
    needs_words: bool = False
    """Refuse a file with no words, since it is the only dictionary."""
    keep_tags: bool = False
    keep_features: bool = False
    """Keep whole the rows of a MeCab user dictionary, for a model that can use them."""
    from_shell: bool = False
    """The caller has flags, so messages need not name the keywords."""
    side: str | None = None
    """Which side of a transducer has the words."""


DETECT = ReadingOptions()

"""A dictionary without its rare words, which cause most of the ambiguity that no reader sees."""

from math import isfinite

from fstseg.errors import FstsegError, is_number
from fstseg.lexicon.lexicon import Lexicon, lexicon_of, table_of
from fstseg.lexicon.table import WordTable


def without_rare_words(lexicon: Lexicon, min_count: float) -> Lexicon:
    """The words that stay keep their costs."""
    if not is_number(min_count) or not isfinite(min_count) or min_count < 0:
        raise FstsegError(f"the minimum count must be a number of 0 or more, not {min_count!r}")
    if not min_count:
        return lexicon
    kept = [(word, count) for word, count in lexicon.counts.items() if count >= min_count]
    if len(kept) == len(lexicon):
        return lexicon
    if not kept:
        raise FstsegError(
            f"no word has a count of {min_count:g} or more: the highest is "
            f"{max(lexicon.counts.values()):g}; lower the minimum, or use a dictionary with counts"
        )
    return lexicon_of(table_of(lexicon).rescaled(WordTable(kept, lexicon.folding)))


def has_counts(lexicon: Lexicon) -> bool:
    """Whether its counts tell any two words apart."""
    return table_of(lexicon).has_counts

"""What is compiled from jieba's own word list."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

from fstseg.languages.chinese import jieba_list
from fstseg.lexicon.builtin import COMPILERS, table_from
from fstseg.lexicon.lexicon import Lexicon, lexicon_from
from fstseg.lexicon.spelling_model import SpellingModel
from fstseg.lexicon.table import WordTable
from fstseg.models.unigram.model import Unigram
from fstseg.runtime.constants import SCALE
from fstseg.runtime.search import Search
from fstseg.storage.cache import Sources, cached, code_of
from fstseg.text.folding import NO_FOLDING

# Unknown words are sought only among characters that the dictionary left single, where they are
# commoner than in text at large. It was chosen on four development sets.
_DISCOUNT = 3 * SCALE


@cache
def lexicon() -> Lexicon:
    """The list as it is written: no spelling stands for another."""
    return _cached("jieba-words", _words)


@cache
def unknown_word_search() -> Search:
    """What stands in for jieba's HMM: a spelling model, beside the short listed words."""
    return Unigram(_cached("jieba-short-words", _short_words)).search


def _cached(name: str, make: Callable[[], WordTable]) -> Lexicon:
    sources: Sources = [jieba_list.path(), Path(__file__), *code_of(*COMPILERS)]
    return cached(name, sources, lambda: make().contents, lexicon_from)


def _words() -> WordTable:
    words, counts, _ = jieba_list.columns()
    table = WordTable.of_folded(dict(zip(words, counts, strict=True)), NO_FOLDING)
    table.total = float(sum(counts))  # one word is listed twice
    return table


def _short_words() -> WordTable:
    """Folded, since most of what the list leaves single in traditional text is listed pairs."""
    from fstseg.languages.chinese.shapes import shapes as shapes_of

    words, listed = table_from(jieba_list.vocabulary()), jieba_list.columns()
    tags = dict(zip(map(words.folding.apply, listed.words), listed.tags, strict=True))
    shapes = [
        shape._replace(first={each: max(cost - _DISCOUNT, 0) for each, cost in shape.first.items()})
        for shape in shapes_of(words.counts, tags, words.total)
    ]
    counts = {word: count for word, count in words.counts.items() if len(word) <= 2}
    table = WordTable.of_folded(counts, words.folding)
    table.total, table.spelling_model = words.total, SpellingModel.of(shapes, words.folding)
    return table

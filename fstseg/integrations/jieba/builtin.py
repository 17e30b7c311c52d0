"""What is compiled from jieba's own word list."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

from fstseg.lexicon.lexicon import Lexicon, lexicon_from
from fstseg.lexicon.spelling_model import SpellingModel
from fstseg.lexicon.table import WordTable
from fstseg.models.unigram.model import Unigram
from fstseg.runtime.constants import SCALE
from fstseg.runtime.search import Search
from fstseg.storage.cache import cached, package_folder
from fstseg.text.folding import NO_FOLDING
from fstseg.text.wordfreq_files import JIEBA_LIST, wordfreq_file

# Unknown words are sought only among characters that the dictionary left single, where they are
# commoner than in text at large. It was chosen on four development sets.
_DISCOUNT = 3 * SCALE


def list_path() -> Path:
    return wordfreq_file(JIEBA_LIST)


@cache
def lexicon() -> Lexicon:
    """The list as it is written: no spelling stands for another."""
    return _cached("jieba-words", _words)


@cache
def unknown_word_search() -> Search:
    """What stands in for jieba's HMM: a spelling model, beside the short listed words."""
    return Unigram(_cached("jieba-short-words", _short_words)).search


def _cached(name: str, make: Callable[[], WordTable]) -> Lexicon:
    folder = package_folder("fstseg.lexicon")
    code = [Path(__file__), *sorted(folder.glob("*.py")), *sorted(folder.glob("recipes/*.py"))]
    return cached(name, [list_path(), *code], lambda: make().contents, lexicon_from)


def _rows() -> list[list[str]]:
    return [line.split() for line in list_path().read_text("utf-8").splitlines()]


def _words() -> WordTable:
    rows = _rows()
    table = WordTable({word: int(count) for word, count, _ in rows}.items(), NO_FOLDING)
    table.total = float(sum(int(count) for _, count, _ in rows))  # one word is listed twice
    return table


def _short_words() -> WordTable:
    """Folded, since most of what the list leaves single in traditional text is listed pairs."""
    from fstseg.lexicon.recipes import chinese, chinese_shapes

    words = chinese.original(list_path())
    tags = {words.folding.apply(word): tag for word, _, tag in _rows()}
    shapes = [
        shape._replace(first={each: max(cost - _DISCOUNT, 0) for each, cost in shape.first.items()})
        for shape in chinese_shapes.shapes(words.counts, tags, words.total)
    ]
    counts = {word: count for word, count in words.counts.items() if len(word) <= 2}
    table = WordTable.of_folded(counts, words.folding)
    table.total, table.spelling_model = words.total, SpellingModel.of(shapes, words.folding)
    return table

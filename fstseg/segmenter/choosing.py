"""One dictionary out of `auto`, for the questions that are asked of a dictionary."""

from collections.abc import Iterable

from fstseg.languages.detection import SCRIPT_MARKS, guessed
from fstseg.languages.record import Language
from fstseg.lexicon.lexicon import Lexicon, lexicon_of, table_of
from fstseg.lexicon.sources import merged
from fstseg.lexicon.table import WordTable
from fstseg.segmenter.routes import Piece, Routes
from fstseg.segmenter.segmenter import Segmenter, source_of

_SCALE = 1e9  # the words of several dictionaries get their counts in so many words


def for_text(segmenter: Segmenter, text: str) -> tuple[Lexicon, Segmenter]:
    """The words to analyze a text by, and what weighs its readings.

    Under `auto`, a text in several scripts gets each dictionary's words in its own runs.
    """
    source = source_of(segmenter)
    if isinstance(source, Routes) and len(pieces := source.pieces(text)) > 1:
        return lexicon_of(merged(list(_words_in(text, pieces)))), segmenter
    chosen = for_most_of(segmenter, text)
    return chosen.lexicon, chosen


def for_most_of(segmenter: Segmenter, sample: str) -> Segmenter:
    """Under `auto`, the built-in of the sample's main script. Any other segmenter is itself."""
    source = source_of(segmenter)
    if not isinstance(source, Routes):
        return segmenter
    return Segmenter(source.pipeline(_main_language(source, sample)), segmenter.engine)


def _main_language(routes: Routes, sample: str) -> Language | None:
    """A line of digits or of Latin words in a Chinese file goes with the rest of the file."""
    presumed = routes.routing.presumed
    script, language = guessed(sample, presumed)
    if presumed and presumed.needs_dictionary and script not in SCRIPT_MARKS:
        return presumed
    return language


def _words_in(text: str, pieces: Iterable[Piece]) -> Iterable[WordTable]:
    for start, end, pipeline in pieces:
        words = table_of(pipeline.model.lexicon.restrict(text[start:end]))
        shares = {word: _SCALE * count / words.total for word, count in words.counts.items()}
        yield WordTable.of_folded(shares, words.folding)

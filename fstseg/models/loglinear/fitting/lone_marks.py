"""A punctuation mark or a symbol is a word alone, unless the corpus or a dictionary joins it.

Fitting leaves a model with no opinion on what its corpus lacks, such as an emoji before a comma. So
the row of each lone mark then gains a cost for joining it. Marks never seen share one row.
"""

from collections.abc import Sequence
from functools import cache
from itertools import filterfalse
from typing import NamedTuple

import numpy as np

from fstseg.learning.corpus_arrays import code_points
from fstseg.models.loglinear.evidence.indexed_corpus import IndexedCorpus, character_classes
from fstseg.models.loglinear.features.character_model import BLANK, UNSEEN_MARK, Inventory
from fstseg.models.loglinear.fitting.crf import Fit, Floats, Scores
from fstseg.models.loglinear.model import LogLinear
from fstseg.models.loglinear.statistics import packed_strings, unpacked_strings
from fstseg.rules.grammar import Grammar
from fstseg.rules.native import native_gaps
from fstseg.runtime.arrays import Array
from fstseg.runtime.constants import REACH, ROW, TAGS, B, E, S
from fstseg.runtime.crf.scorer import FIRST_NGRAM_ROW, PUNCTUATION, SYMBOL
from fstseg.text.boundary import Boundary
from fstseg.text.folding import Folding

_JOIN = 9  # nats, shared between the tags on the two sides of the gap
_AS_EMOJI = 0xFE0F  # the last character of ❤️


class LoneMarks(NamedTuple):
    """Folded."""

    seen: list[str]
    """Those with an n-gram's row, of which UNSEEN_MARK is one."""
    unseen: list[str]

    @classmethod
    def of(
        cls, indexed: IndexedCorpus, grammars: Sequence[Grammar], old: LogLinear | None
    ) -> "LoneMarks":
        marks = _marks() - indexed.folding.table.keys() - _joined(indexed, grammars)
        lone = list(map(chr, sorted(marks)))
        if old:
            had_row, was_lone = old.characters.ngrams.automaton.number, set(_stored(old))
            unseen_row = had_row(UNSEEN_MARK)
            lone = [each for each in lone if each in was_lone or had_row(each) in (0, unseen_row)]
        has_row = indexed.ngrams.automaton.number
        return cls(list(filter(has_row, lone)), list(filterfalse(has_row, lone)))

    def added_to(self, fit: Fit, ngrams: Inventory) -> Fit:
        rows, importance = _rows(ngrams, self.seen), fit.fixed_importance.copy()
        importance[rows] = np.inf
        return fit._replace(scores=_with_costs(fit.scores, rows, 1), fixed_importance=importance)

    def ngram_folding(self, folding: Folding) -> Folding:
        return Folding.of(folding.table, dict.fromkeys(map(ord, self.unseen), ord(UNSEEN_MARK)))

    def statistics(self) -> dict[str, Array]:
        return {"lone_marks": packed_strings(self.seen)}


def as_fitted(scores: Scores, old: LogLinear) -> Scores:
    """The `scores` of an `old` model without those costs, so that an update may join its marks."""
    return _with_costs(scores, _rows(old.characters.ngrams, _stored(old)), -1)


def _stored(old: LogLinear) -> list[str]:
    return unpacked_strings(old.statistics["lone_marks"]) if "lone_marks" in old.statistics else []


def _joined(indexed: IndexedCorpus, grammars: Sequence[Grammar]) -> set[int]:
    """The characters that the corpus or a known word joins to another where no rule glues them."""
    corpus = indexed.corpus
    words = f"\n{' '.join(indexed.spellings)}\n".replace(BLANK, " ")
    codes = code_points(words)
    is_inside = np.append(False, (codes[:-1] > ord(" ")) & (codes[1:] > ord(" ")))
    joined: set[int] = set()
    for text, folded, joins in (
        (corpus.text, indexed.folded, corpus.gaps[:-1] == Boundary.NO),
        (words, codes, is_inside),
    ):
        is_glued = np.frombuffer(native_gaps(text, grammars), np.uint8)[:-1] == Boundary.NO
        gaps = np.flatnonzero(joins & ~is_glued)
        for side in (folded[gaps - 1], folded[gaps]):
            joined.update(np.flatnonzero(np.bincount(side)).tolist())
    return joined


def _rows(ngrams: Inventory, marks: list[str]) -> list[int]:
    return [FIRST_NGRAM_ROW + number for number in map(ngrams.automaton.number, marks) if number]


def _with_costs(scores: Scores, rows: list[int], times: int) -> Scores:
    fixed = scores.fixed.copy()
    fixed[rows] += times * _against_joins()
    return scores._replace(fixed=fixed)


@cache
def _marks() -> set[int]:
    codes = np.flatnonzero(np.isin(character_classes(), (PUNCTUATION, SYMBOL)))
    return {*codes.tolist(), _AS_EMOJI} - {ord(BLANK)}


def _against_joins() -> Floats:
    """A reward for the cuts would do as well, but would make a user's lattice prefer any mark."""
    ends, starts = (np.isin(np.arange(TAGS), (tag, S)) for tag in (E, B))
    row = np.zeros((ROW // TAGS, TAGS), np.float32)
    row[REACH - 1 : REACH + 1] -= _JOIN / 2 * ~np.array([ends, starts])
    row[REACH : REACH + 2] -= _JOIN / 2 * ~np.array([ends, starts])
    return row.ravel()

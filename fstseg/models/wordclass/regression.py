"""Examples for the classifier, and the logistic regressions that learn from them."""

import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.extras import require_installed
from fstseg.learning.corpus_arrays import CorpusArrays
from fstseg.learning.training_data import TrainingData
from fstseg.lexicon.lexicon import Lexicon
from fstseg.models.wordclass.classifier import shape_of
from fstseg.models.wordclass.features import WIDTH, Floats, Integers, Passage
from fstseg.rules.native import native_gaps
from fstseg.runtime.searches.wordclass import BREAK, LONGEST, SHAPES
from fstseg.text.boundary import Boundary
from fstseg.text.folding import NO_FOLDING

_PARTS = 10
# Examples come from this many characters of each part at most, which bounds time and memory.
_PART_LENGTH = 250_000
_FIRST_DRAW = 0.01
# A wrong token that the first fit gives this probability or more is sure to be drawn again.
_TEMPTING = 0.2
_LEAST_DRAW = 0.001
_INVERSE_PENALTY = 0.3
_NEVER = -100.0


class _Spans(NamedTuple):
    """The unlisted tokens of one length in all tokenizations of a passage, right or wrong."""

    passage: Passage
    length: int
    starts: Integers
    are_words: NDArray[np.bool_]


def fitted(data: TrainingData, dictionary: Lexicon) -> Floats:
    """The coefficients for each shape."""
    require_installed("sklearn", extra="wordclass", purpose="training a word classifier")
    by_shape: list[list[_Spans]] = [[] for _ in range(SHAPES)]
    for spans in _unlisted_spans(data, dictionary):
        by_shape[shape_of(spans.length)].append(spans)
    return np.array([_fit(each) for each in data.progress(by_shape, "Fitting the classifier")])


def _unlisted_spans(data: TrainingData, dictionary: Lexicon) -> Iterator[_Spans]:
    """Each tenth of the corpus is read with the words of the rest, so that it has new words."""
    edges = sorted({len(data.sentences) * part // _PARTS for part in range(_PARTS + 1)})
    for first, last in data.progress(list(pairwise(edges)), "Collecting examples"):
        part = data.sentences[first:last]
        counts = Counter(dictionary.counts)
        for word, count in Counter(word for each in part for word in each.words).items():
            counts[dictionary.folding.apply(word)] -= count
        corpus = CorpusArrays.of(part, NO_FOLDING)
        text = corpus.text[:_PART_LENGTH] + "\n"
        passage = Passage(text, Lexicon(+counts, fold=dictionary.folding))
        is_open = np.frombuffer(native_gaps(text, data.grammars), np.uint8) != Boundary.NO
        for length in range(2, LONGEST + 1):
            yield _spans(passage, length, corpus.gaps[: len(text)], is_open)


def _spans(
    passage: Passage, length: int, gold: NDArray[np.uint8], is_open: NDArray[np.bool_]
) -> _Spans:
    starts = np.arange(1, len(passage.text) - length)
    ends = starts + length

    def none_from(offset: int, flags: NDArray[np.bool_]) -> NDArray[np.bool_]:
        so_far = np.cumsum(flags)
        return np.asarray(so_far[ends - 1] == so_far[starts + offset - 1])

    listed_starts, listed_ends, _ = passage.matches
    asked = is_open[starts] & is_open[ends] & none_from(0, passage.symbols == BREAK)
    asked &= ~np.isin(starts, listed_starts[listed_ends - listed_starts == length], kind="table")
    # Where a corpus is partly annotated, a span may be neither surely right nor surely wrong.
    right = (gold[starts] == Boundary.YES) & (gold[ends] == Boundary.YES)
    right &= none_from(1, gold != Boundary.NO)
    wrong = (gold[starts] == Boundary.NO) | (gold[ends] == Boundary.NO)
    wrong |= ~none_from(1, gold == Boundary.YES)
    kept = asked & (right | wrong)
    return _Spans(passage, length, starts[kept], right[kept])


def _fit(groups: Sequence[_Spans]) -> Floats:
    """Wrong tokens are too many to use, so draw some: at random, then those that fool that fit."""
    words = sum(int(each.are_words.sum()) for each in groups)
    others = sum(len(each.starts) for each in groups) - words
    if not words or not others:
        return np.concatenate([np.zeros(WIDTH - LONGEST - 1), np.full(LONGEST + 1, _NEVER)])
    share = min(1, max(_FIRST_DRAW, 1000 / others))
    rough = _regression(groups, [np.full(len(each.starts), share) for each in groups])
    odds = (
        np.exp(each.passage.scores(each.starts, each.length, rough).clip(max=0)) for each in groups
    )
    least = share * _LEAST_DRAW / _FIRST_DRAW if share < 1 else 1
    return _regression(groups, [(each / _TEMPTING).clip(least, 1) for each in odds])


def _regression(groups: Sequence[_Spans], chances: Sequence[Floats]) -> Floats:
    """A drawn example stands for those that were passed over, so probabilities stay true."""
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.linear_model import LogisticRegression

    random = np.random.default_rng(0)
    rows, labels, weights = [], [], []
    for spans, chance in zip(groups, chances, strict=True):
        chance = np.where(spans.are_words, 1, chance)
        drawn = random.random(len(chance)) < chance
        rows.append(spans.passage.features(spans.starts[drawn], spans.length))
        labels.append(spans.are_words[drawn])
        weights.append(1 / chance[drawn])
    regression = LogisticRegression(C=_INVERSE_PENALTY, solver="newton-cholesky", tol=1e-6)
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        regression.fit(np.vstack(rows), np.concatenate(labels), np.concatenate(weights))
    coefficients: Floats = regression.coef_[0]
    coefficients[-LONGEST - 1 :] += regression.intercept_
    return coefficients

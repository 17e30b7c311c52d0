"""BLEU and segmentation F as statistics that add up over sentences."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

import numpy as np

from fstseg.joint.parallel import Pair, target_words
from fstseg.joint.translation import Translation
from fstseg.learning.mert import Floats

_ORDER = 4


class References:
    """One sentence's translations. The statistics are sacrebleu's, with its 13a and lower case."""

    def __init__(self, texts: Iterable[str]) -> None:
        references = [target_words(text) for text in texts]
        self._lengths = sorted(map(len, references))
        self._ngrams: Counter[tuple[str, ...]] = Counter()
        for words in references:
            self._ngrams |= Counter(_ngrams(words))
        self._known: dict[tuple[str, ...], Floats] = {}

    def statistics(self, translation: Translation) -> Floats:
        """The length, the nearest reference's, then matches and totals for each order."""
        if translation.words not in self._known:
            words = [piece for word in translation.words for piece in _pieces(word)]
            matches, left = [0] * _ORDER, dict(self._ngrams)
            for ngram in _ngrams(words):
                if left.get(ngram):
                    left[ngram] -= 1
                    matches[len(ngram) - 1] += 1
            nearest = min(self._lengths, key=lambda length: abs(length - len(words)))
            totals = [max(len(words) - n, 0) for n in range(_ORDER)]
            self._known[translation.words] = np.array(
                [len(words), nearest, *matches, *totals], float
            )
        return self._known[translation.words]


class GoldWords:
    def __init__(self, words: Iterable[str]) -> None:
        self._spans = _spans("".join(word.split()) for word in words)

    def statistics(self, translation: Translation) -> Floats:
        """As `mert.f_measure` takes them."""
        spans = _spans(translation.tokens)
        return np.array([len(spans & self._spans), len(spans) + len(self._spans)], float)


def grouped(pairs: Iterable[Pair]) -> dict[str, list[str]]:
    """A repeated source is a further reference."""
    references: dict[str, list[str]] = {}
    for source, target in pairs:
        if source.strip() and target.strip():
            references.setdefault(source.strip(), []).append(target)
    return references


def bleu(statistics: Floats) -> Floats:
    """From 0 to 1: sacrebleu's corpus BLEU with its default smoothing, for many sums at once."""
    length, reference = statistics[..., 0], statistics[..., 1]
    matches, totals = statistics[..., 2 : 2 + _ORDER], statistics[..., 2 + _ORDER :]
    smoothed = np.where(matches > 0, matches, 0.5 ** np.cumsum(matches == 0, axis=-1))
    precision = np.log(smoothed / totals.clip(min=1)).mean(axis=-1)
    brevity = np.minimum(0, 1 - reference / length.clip(min=1))
    return np.where((totals[..., -1] > 0) & (matches[..., 0] > 0), np.exp(precision + brevity), 0)


_pieces = lru_cache(maxsize=1 << 16)(target_words)


def _ngrams(words: Sequence[str]) -> Iterator[tuple[str, ...]]:
    for n in range(1, _ORDER + 1):
        yield from zip(*[words[start:] for start in range(n)], strict=False)


def _spans(words: Iterable[str]) -> set[tuple[int, int]]:
    return set(pairwise([0, *accumulate(map(len, words))]))

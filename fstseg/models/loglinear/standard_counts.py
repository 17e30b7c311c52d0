"""Finding two standards in a corpus, and counting each word under each.

Expectation maximization shares each sentence between the two. A sentence is always judged by the
counts of the others, so that noise does not pass for a standard.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.models.loglinear import statistics
from fstseg.models.loglinear.indexed_corpus import Flags, IndexedCorpus, Integers
from fstseg.models.loglinear.model import LogLinear
from fstseg.models.loglinear.standards import BOTH, Standards
from fstseg.runtime.arrays import Array
from fstseg.runtime.constants import SCALE
from fstseg.runtime.tables.ngram import UNKNOWN_WORD
from fstseg.text.boundary import Boundary

Floats = NDArray[np.float64]

_ROUNDS = 10
# Two standards must predict the choices better than one by this many nats: in all, and for each.
_LEAST_GAIN, _LEAST_MEAN_GAIN = 20, 0.005
# A sentence has few choices, so its words help to place it. At full weight they would part the
# corpus by subject instead.
_VOCABULARY_WEIGHT = 0.3
_PRIOR = 0.5  # imagined occurrences of each word, shared as the corpus is
_PLACING_PRIOR = 4
_WEIGHT = 2  # of the costs, beside the character model's 1
_CHANGE = 12 * SCALE
_EXAMPLES = 3
_PARTS = 64  # of an occurrence, in which counts are kept


class StandardCounts(NamedTuple):
    counts: Floats
    """A row for each word of the language model, and a column for each standard."""
    disputed: tuple[str, ...]

    @classmethod
    def found_in(
        cls, indexed: IndexedCorpus, numbers: Integers, word_count: int
    ) -> "StandardCounts | None":
        """None if one standard explains the corpus as well. `numbers` are the language model's."""
        choices = _Choices.of(indexed)
        if not choices.follow_two_standards():
            return None
        tokens, shares = _Tokens.of(indexed, numbers, word_count), choices.first_shares()
        for _ in range(_ROUNDS):
            evidence = choices.evidence(shares) + _VOCABULARY_WEIGHT * tokens.evidence(shares)
            shares, _ = _shared_out(evidence, shares)
        return cls(tokens.counts(shares), choices.most_disputed(shares, indexed))

    @classmethod
    def updated(
        cls, old: LogLinear, indexed: IndexedCorpus, numbers: Integers, word_count: int
    ) -> "StandardCounts | None":
        """Each new sentence goes to the standard that its words suggest."""
        if not old.standards:
            return None
        stored = statistics.unpacked(old.statistics, "standards", -1, len(BOTH))[:word_count]
        counts = np.pad(stored.clip(min=0) / _PARTS, ((0, word_count - len(stored)), (0, 0)))
        tokens = _Tokens.of(indexed, numbers, word_count)
        evidence = _log_ratios(counts, _proportions(counts), _PLACING_PRIOR)[tokens.words]
        shares, _ = _shared_out(_summed(tokens.sentences, evidence, tokens.sentence_count), counts)
        return cls(counts + tokens.counts(shares), old.standards.disputed)

    def standards(self) -> Standards:
        counts = self.counts.copy()
        # The words seen once stand for those that are unknown.
        counts[UNKNOWN_WORD] += counts[np.rint(counts.sum(axis=1)) == 1].sum(axis=0)
        nats = -_log_ratios(counts, _proportions(self.counts), _PRIOR)
        costs = np.rint(_WEIGHT * SCALE * nats).astype(np.int32)
        return Standards(costs.ravel().data, _CHANGE, self.disputed)

    def tables(self) -> dict[str, Array]:
        return {"standards": statistics.packed(np.rint(_PARTS * self.counts))}


class _Choices(NamedTuple):
    """The words that the corpus has both whole and cut up, at each place where it has either."""

    sentences: Integers
    words: Integers
    is_whole: Flags
    matches: Integers
    sentence_count: int

    @classmethod
    def of(cls, indexed: IndexedCorpus) -> "_Choices":
        (starts, ends, words), (is_token, is_judged) = indexed.matches, indexed.judged()
        is_cut = indexed.corpus.gaps == Boundary.YES
        is_either = is_cut[starts] & is_cut[ends] & is_judged
        is_disputed = np.isin(words, words[is_token]) & np.isin(words, words[is_either & ~is_token])
        at = np.flatnonzero(is_either & is_disputed)
        sentences, numbers = indexed.sentences_at(starts[at]), words[at].astype(np.int64)
        return cls(sentences, numbers, is_token[at], at, len(indexed.sentences))

    def follow_two_standards(self) -> bool:
        shares, gain = self.first_shares(), 0.0
        for _ in range(_ROUNDS):
            shares, gain = _shared_out(self.evidence(shares), shares)
        return gain > max(_LEAST_GAIN, _LEAST_MEAN_GAIN * len(self.words))

    def first_shares(self) -> Floats:
        """A sentence that has more of the words whole than is usual starts as coarse."""
        times = np.bincount(self.words)[self.words]
        usual = np.bincount(self.words, self.is_whole)[self.words] / times
        lean = np.tanh(np.bincount(self.sentences, self.is_whole - usual, self.sentence_count))
        return np.column_stack([(1 + lean) / 2, (1 - lean) / 2])

    def evidence(self, shares: Floats) -> Floats:
        """By how many nats each standard predicts each sentence's choices better than both do."""
        own = shares[self.sentences]
        alike, either = _of_others(2 * self.words + self.is_whole, own), _of_others(self.words, own)
        pooled = (alike.sum(axis=1, keepdims=True) + 0.5) / (either.sum(axis=1, keepdims=True) + 1)
        nats = np.log((alike + pooled) / (either + 1) / pooled)
        return _summed(self.sentences, nats, self.sentence_count)

    def most_disputed(self, shares: Floats, indexed: IndexedCorpus) -> tuple[str, ...]:
        """As the corpus first writes them."""
        words, firsts, places = np.unique(self.words, return_index=True, return_inverse=True)
        coarse, fine = shares[self.sentences].T
        as_expected = np.where(self.is_whole, coarse - fine, fine - coarse)
        whole, cut = (np.bincount(places, as_expected * x) for x in (self.is_whole, ~self.is_whole))
        best = np.lexsort([words, -np.minimum(whole, cut)])[:_EXAMPLES]
        starts, ends, _ = (column[self.matches[firsts[best]]] for column in indexed.matches)
        return tuple(indexed.corpus.text[a:b] for a, b in zip(starts, ends, strict=True))


class _Tokens(NamedTuple):
    sentences: Integers
    words: Integers
    """By their numbers in the language model."""
    sentence_count: int
    word_count: int

    @classmethod
    def of(cls, indexed: IndexedCorpus, numbers: Integers, word_count: int) -> "_Tokens":
        is_token, _ = indexed.judged()
        starts, _, words = (column[is_token] for column in indexed.matches)
        return cls(indexed.sentences_at(starts), numbers[words], len(indexed.sentences), word_count)

    def counts(self, shares: Floats) -> Floats:
        return _summed(self.words, shares[self.sentences], self.word_count)

    def evidence(self, shares: Floats) -> Floats:
        """By how many nats each standard predicts each sentence's words better than both do."""
        own = shares[self.sentences]
        nats = _log_ratios(_of_others(self.words, own), _proportions(own), _PLACING_PRIOR)
        return _summed(self.sentences, nats, self.sentence_count)


def _shared_out(evidence: Floats, so_far: Floats) -> tuple[Floats, float]:
    """Each sentence's shares, and the mixture's gain in nats."""
    scores = evidence + np.log(_proportions(so_far))
    totals = np.logaddexp.reduce(scores, axis=1, keepdims=True)
    return np.exp(scores - totals), float(totals.sum())


def _log_ratios(counts: Floats, proportions: Floats, prior: float) -> Floats:
    """log P(word | standard) / P(word), for each row of counts."""
    smoothed = (counts + prior * proportions) / (counts.sum(axis=1, keepdims=True) + prior)
    return np.asarray(np.log(smoothed / proportions))


def _proportions(counts: Floats) -> Floats:
    totals = counts.sum(axis=0) + 1
    return np.asarray(totals / totals.sum())


def _of_others(kinds: Integers, shares: Floats) -> Floats:
    """For each occurrence, the summed shares of the others of its kind."""
    return (_summed(kinds, shares, 0)[kinds] - shares).clip(min=0)


def _summed(groups: Integers, rows: Floats, least_count: int) -> Floats:
    return np.column_stack([np.bincount(groups, column, least_count) for column in rows.T])

"""Where a dictionary's characters stand in its words."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.learning.corpus_arrays import code_points
from fstseg.lexicon.lexicon import Lexicon

ALONE, FIRST, INSIDE, LAST = range(4)
LONG = 4
"""Words of this many characters or more are counted together."""

# A character's use in words of one length is smoothed towards its use in all, by this many words.
_PRIOR_WORDS = 1000


class Spelling(NamedTuple):
    """An entry for each character of each word."""

    codes: NDArray[np.uint32]
    places: NDArray[np.int64]
    lengths: NDArray[np.int64]
    counts: NDArray[np.float64]

    @classmethod
    def of(cls, lexicon: Lexicon) -> "Spelling":
        sizes = np.fromiter(map(len, lexicon), np.int64)
        lengths = np.repeat(sizes, sizes)
        offsets = np.arange(len(lengths)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
        cases = [lengths == 1, offsets == 0, offsets < lengths - 1]
        places = np.select(cases, [ALONE, FIRST, INSIDE], LAST)
        counts = np.repeat(np.fromiter(lexicon.counts.values(), np.float64), sizes)
        return cls(code_points("".join(lexicon)), places, lengths, counts)

    def tally(
        self, alphabet: NDArray[np.uint32], weights: NDArray[np.float64] | float
    ) -> NDArray[np.float64]:
        """Sums by word length, place and character. `alphabet` is sorted and has every code."""
        sums = np.zeros((LONG + 1, 4, len(alphabet)))
        rows = np.searchsorted(alphabet, self.codes)
        np.add.at(sums, (self.lengths.clip(max=LONG), self.places, rows), weights)
        return sums


class WordShapes:
    """How probable it is that a new word is spelled as some span of a text is."""

    def __init__(self, lexicon: Lexicon, folded_text: str) -> None:
        spelling, codes = Spelling.of(lexicon), code_points(folded_text)
        alphabet = np.union1d(spelling.codes, codes)
        self._rows = np.searchsorted(alphabet, codes)
        # Each word counts once: a new word is like the many rare ones, not the few common ones.
        words = spelling.tally(alphabet, 1.0)
        overall = words.sum(axis=0) + 0.5
        smoothed = words + _PRIOR_WORDS * overall / overall.sum(axis=-1, keepdims=True)
        self._characters = np.log(smoothed / smoothed.sum(axis=-1, keepdims=True))
        self._lengths = np.bincount(spelling.lengths[spelling.places == FIRST], minlength=2)

    def log_probabilities(
        self, starts: NDArray[np.int64], ends: NDArray[np.int64]
    ) -> NDArray[np.float64]:
        """The probability of the length, times that of each character in its place."""
        lengths = ends - starts
        kinds, as_long = lengths.clip(max=LONG), np.append(self._lengths, 0)
        totals = np.log((as_long[lengths.clip(max=len(as_long) - 1)] + 1) / (as_long.sum() + 1))
        totals += self._characters[kinds, FIRST, self._rows[starts]]
        totals += self._characters[kinds, LAST, self._rows[ends - 1]]
        spans, offset = np.arange(len(starts)), 1
        while len(spans := spans[lengths[spans] > offset + 1]):
            rows = self._rows[starts[spans] + offset]
            totals[spans] += self._characters[kinds[spans], INSIDE, rows]
            offset += 1
        return np.asarray(totals)

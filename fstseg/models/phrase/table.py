"""The phrase tokenization table, and the probabilities that it gives.

A pattern is a tokenization of a phrase as bits, 1 for `#` and 0 for `$`, written in the paper's
order: `#质$疑#` is 0b101. So bit k is the gap k characters before the phrase's end.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import floor, log

from fstseg.lazy import cached_property
from fstseg.runtime.arrays import Tables, mapping_of
from fstseg.runtime.constants import SCALE
from fstseg.runtime.tables.offsets import Offsets
from fstseg.text.folding import Folding

Counts = dict[int, int]
"""How often a phrase was cut in each pattern."""

# A character seen this often or less stands in for those that were never seen.
_RARE = 3


@dataclass(frozen=True, eq=False)
class PhraseTable:
    """Reads the arrays of `extraction.packed`."""

    arrays: Tables
    folding: Folding
    smoothing: float

    def __len__(self) -> int:
        return len(self.arrays["labels"]) - 1

    def ending_at(self, text: str, end: int) -> list[Counts]:
        """The counts of each phrase that ends at `end`, from the shortest until one is unknown.

        A character always has an entry; it is empty if the character was never seen.
        """
        labels, first_child = self.arrays["labels"], self.first_child
        node = self._symbols.get(ord(text[end - 1]), 0)
        found = [self._counts(node)]
        while node and len(found) < end:
            symbol = self._symbols.get(ord(text[end - len(found) - 1]), 0)
            last = first_child[node + 1]
            node = bisect_left(labels, symbol, first_child[node], last)
            if node == last or labels[node] != symbol:
                break
            found.append(self._counts(node))
        return found

    def restrict(self, text: str) -> dict[str, Counts]:
        """The folded phrases that occur in `text`."""
        folded = self.folding.apply(text)
        return {
            folded[end - length : end]: counts
            for end in range(1, len(text) + 1)
            for length, counts in enumerate(self.ending_at(text, end), 1)
        }

    def __iter__(self) -> Iterator[tuple[str, Counts]]:
        labels, first_child = self.arrays["labels"], self.first_child
        characters = {n: self.folding.apply(chr(code)) for code, n in self._symbols.items()}
        unread = [(0, "")]
        while unread:
            parent, suffix = unread.pop()
            for node in range(first_child[parent], first_child[parent + 1]):
                phrase = characters.get(labels[node], "\ufffd") + suffix
                yield phrase, self._counts(node)
                unread.append((node, phrase))

    def likelihoods(self, counts: Counts, length: int, unseen: float = 0) -> dict[int, float]:
        """Equation 3, with `unseen` added to the total. A character is smoothed instead."""
        total = sum(counts.values())
        if length > 1:
            return {pattern: count / (total + unseen) for pattern, count in counts.items()}
        if not counts:
            return dict(enumerate(self.prior))
        smoothed = (counts.get(p, 0) + self.smoothing * self.prior[p] for p in range(4))
        return {p: count / (total + self.smoothing) for p, count in enumerate(smoothed) if count}

    def in_context(self, found: Sequence[Counts], length: int, history: int, alone: float) -> float:
        """Equation 4, for a phrase that the low bits of `history` cut and the rest lead up to.

        Each longer context is smoothed towards the one before. Its denominator counts every way
        that the context was cut, not just this path's way, so that an unusual context costs.
        """
        probability = alone
        for longer, counts in enumerate(found[length:], length + 1):
            agreeing = sum(
                n for pattern, n in counts.items() if (pattern ^ history) % 2**longer == 0
            )
            share = 1 / (sum(counts.values()) + self.smoothing)
            probability = (agreeing + self.smoothing * probability) * share
        return min(probability, 1)

    def in_longest_context(
        self, found: Sequence[Counts], length: int, history: int, alone: float
    ) -> float:
        """Equation 4 as printed, in the longest context where the corpus has this tokenization.

        Its denominator counts the context only as this path cut it.
        """
        probability = alone
        for longer, counts in enumerate(found[length:], length + 1):
            differences = [((pattern ^ history) % 2**longer, n) for pattern, n in counts.items()]
            agreeing = sum(n for difference, n in differences if difference == 0)
            if not agreeing:
                break
            probability = agreeing / sum(n for each, n in differences if each >> length == 0)
        return probability

    @cached_property
    def prior(self) -> list[float]:
        """The four patterns of an unseen character, from those of the rare ones."""
        characters = map(self._counts, range(1, self.first_child[1]))
        rare = [counts for counts in characters if sum(counts.values()) <= _RARE]
        totals = [1 + sum(counts.get(pattern, 0) for counts in rare) for pattern in range(4)]
        return [total / sum(totals) for total in totals]

    @cached_property
    def first_child(self) -> Offsets:
        return Offsets(self.arrays, "first_child")

    @cached_property
    def first_entry(self) -> Offsets:
        return Offsets(self.arrays, "first_entry")

    def _counts(self, node: int) -> Counts:
        arrays, first, last = self.arrays, self.first_entry[node], self.first_entry[node + 1]
        codes = arrays["codes"][first:last] if "codes" in arrays else range(first, last)
        return {arrays["patterns"][code]: arrays["counts"][code] for code in codes}

    @cached_property
    def _symbols(self) -> dict[int, int]:
        return mapping_of(self.arrays["symbols"])


def phrase_cost(probability: float) -> int:
    """One unit over -log P, so that of two equally probable paths the one of fewer phrases wins."""
    return floor(0.5 - SCALE * log(probability)) + 1

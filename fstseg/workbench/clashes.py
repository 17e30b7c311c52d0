"""How likely two readings of one string are to clash: the probability of the less likely one.

A string that is common but nearly always read one way does no harm, and neither does a rare one.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from heapq import heapify, heappop, heappush, heappushpop
from math import inf, log
from typing import TypeVar

_Item = TypeVar("_Item")

Parts = tuple[str, ...]


class Unigrams:
    """Logarithms of words' shares of the counts."""

    def __init__(self, counts: Mapping[str, float]) -> None:
        self.counts = counts
        self._total = log(sum(counts.values()) or 1)
        self._unknown = log(min(counts.values(), default=1)) - self._total - 1

    def weight(self, text: str) -> float:
        """A string that is not a word counts as its symbols, one by one."""
        if count := self.counts.get(text):
            return log(count) - self._total
        return self._unknown if len(text) == 1 else sum(map(self.weight, text))

    def likeliest_split(self, word: str, using: Collection[str] = ()) -> tuple[float, Parts] | None:
        """Into two or more listed words or spaces; one of them from `using`, if that has any."""
        best: dict[tuple[int, bool], tuple[float, Parts]] = {(0, not using): (0.0, ())}
        for start in range(len(word)):
            reached = [(used, best[start, used]) for used in (False, True) if (start, used) in best]
            last_end = len(word) if start else len(word) - 1  # the whole word is no split
            for end in range(start + 1, last_end + 1) if reached else ():
                part = word[start:end]
                if (is_space := part.isspace()) or part in self.counts:
                    own, words = (0.0, ()) if is_space else (self.weight(part), (part,))
                    for used, (weight, parts) in reached:
                        key, found = (end, used or part in using), (weight + own, parts + words)
                        best[key] = max(found, best.get(key, found))
        return best.get((len(word), True))


def likeliest(
    candidates: Iterable[tuple[float, _Item]], weigh: Callable[[_Item], float], count: int | None
) -> list[tuple[float, _Item]]:
    """The `count` weightiest. Each candidate comes with a bound on its weight, and these fall."""
    kept: list[tuple[float, int, _Item]] = []
    for number, (bound, item) in enumerate(candidates):
        if len(kept) != count:
            heappush(kept, (weigh(item), -number, item))
        elif bound <= kept[0][0] + 1e-9:
            break
        else:
            heappushpop(kept, (weigh(item), -number, item))
    return [(weight, item) for weight, _, item in sorted(kept, reverse=True)]


def overlaps(
    sides: Iterable[tuple[Iterable[str], Iterable[str]]], unigrams: Unigrams, count: int
) -> tuple[int, list[tuple[float, Parts]]]:
    """How many (A, B, C) have AB among some left words and BC among their right words, and the
    `count` likeliest to clash, as AB/C against A/BC."""
    weight, groups = unigrams.weight, []
    for lefts, rights in sides:
        befores, afters = defaultdict(list), defaultdict(list)
        for word in lefts:
            for at in range(1, len(word)):
                befores[word[at:]].append(word[:at])
        for word in rights:
            for at in range(1, len(word)):
                if word[:at] in befores:
                    afters[word[:at]].append(word[at:])
        for shared, ends in afters.items():
            left = sorted((weight(a + shared) + weight(a), a) for a in befores[shared])[::-1]
            right = sorted((weight(shared + c) + weight(c), c) for c in ends)[::-1]
            groups.append((left, shared, right))

    def candidates() -> Iterator[tuple[float, Parts]]:
        # The mean of the two readings bounds the lesser, and is a left term plus a right term.
        def entry(group: int, row: int, column: int) -> tuple[float, int, int, int]:
            left, _, right = groups[group]
            inside = row < len(left) and column < len(right)
            return -(left[row][0] + right[column][0]) / 2 if inside else inf, group, row, column

        heap = [entry(group, 0, 0) for group in range(len(groups))]
        heapify(heap)
        while heap and heap[0][0] < inf:
            bound, group, row, column = heappop(heap)
            left, shared, right = groups[group]
            yield -bound, (left[row][1], shared, right[column][1])
            heappush(heap, entry(group, row, column + 1))
            if not column:
                heappush(heap, entry(group, row + 1, 0))

    def clash(parts: Parts) -> float:
        a, b, c = parts
        return min(weight(a + b) + weight(c), weight(a) + weight(b + c))

    total = sum(len(left) * len(right) for left, _, right in groups)
    return total, likeliest(candidates(), clash, count)

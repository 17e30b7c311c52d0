"""Where two segmenters cut the same lines differently."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from fstseg.segmenter.segmenter import Segmenter
from fstseg.workbench.census import Example, example_at

Words = tuple[str, ...]


@dataclass
class Change:
    before: Words
    after: Words
    example: Example
    """The first."""
    tokens: int = 0


def changes_in(lines: Iterable[str], old: Segmenter, new: Segmenter) -> list[Change]:
    """The shortest stretches that differ, the commonest first."""
    found: dict[tuple[Words, Words], Change] = {}
    for number, line in enumerate(lines, 1):
        before, after = (each.segment(line, keep_whitespace=True) for each in (old, new))
        if before != after:
            for start, end, pair in _differences(before, after):
                if pair not in found:
                    found[pair] = Change(*pair, example_at(line, number, start, end))
                found[pair].tokens += 1
    return sorted(found.values(), key=lambda each: -each.tokens)


def _differences(*sides: list[str]) -> Iterator[tuple[int, int, tuple[Words, Words]]]:
    old, new = (
        {at: index for index, at in enumerate(accumulate(map(len, words), initial=0))}
        for words in sides
    )
    for start, end in pairwise(at for at in old if at in new):
        before, after = sides[0][old[start] : old[end]], sides[1][new[start] : new[end]]
        if before != after:
            yield start, end, (tuple(before), tuple(after))

"""The paper's two inexact searches, each of which picks one path from the scored spans."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

from fstseg.rules.constraints import Constraints
from fstseg.runtime.searches.wordclass import DRAWS_A_CHARACTER, MOST_DRAWS
from fstseg.text.boundary import Boundary

Costs = Mapping[tuple[int, int], int]


def windowed(costs: Costs, constraints: Constraints, window: int) -> list[int]:
    """Section 5.3: keep the first word of the best tokenization of the next few characters."""
    open_gaps, cuts = constraints.open_gaps(), [0]
    while (first := cuts[-1]) < open_gaps[-1]:
        inside = open_gaps[
            bisect_left(open_gaps, first) : bisect_left(open_gaps, first + window) + 1
        ]
        # Each gap's cheapest path, as its cost, its last word's start and its first word's end.
        best = {first: (0, first, 0)}
        for end in inside[1:]:
            best[end] = min(
                (cost + costs[start, end], start, first_end or end)
                for start, (cost, _, first_end) in best.items()
                if (start, end) in costs
            )
        cuts.append(best[inside[-1]][2])
    return cuts


def drawn(
    costs: Costs, constraints: Constraints, breaks: Sequence[bool], ranks: Sequence[int]
) -> list[int]:
    """Section 5.2: for each phrase, the best of many tokenizations with random word lengths.

    `ranks` is the cumulative distribution of lengths, out of 65,536.
    """
    open_gaps, cuts = constraints.open_gaps(), [0]

    def cost_of(path: list[int]) -> int:
        return sum(costs.get(span, 0) for span in pairwise(path))

    for first, last in pairwise(_phrase_edges(costs, constraints, breaks)):
        best, numbers = (
            open_gaps[bisect_left(open_gaps, first) : bisect_right(open_gaps, last)],
            _random(),
        )
        for _ in range(min(DRAWS_A_CHARACTER * (last - first), MOST_DRAWS)):
            path = [first]
            while path[-1] < last:
                end = min(path[-1] + 1 + bisect_right(ranks, next(numbers)), last)
                path.append(open_gaps[bisect_left(open_gaps, end)])
            if cost_of(path) < cost_of(best) and _allowed(path, costs, constraints, breaks):
                best = path
        cuts += best[1:]
    return cuts


def _allowed(
    path: list[int], costs: Costs, constraints: Constraints, breaks: Sequence[bool]
) -> bool:
    """A drawn token need not be a word, but then it is not banned and holds no punctuation."""
    return all(
        (start, end) in costs or not ((start, end) in constraints.bans or any(breaks[start:end]))
        for start, end in pairwise(path)
    )


def _phrase_edges(costs: Costs, constraints: Constraints, breaks: Sequence[bool]) -> list[int]:
    """The gaps that must be cut, and those beside punctuation that no word spans."""
    reach = [0] * len(constraints.gaps)
    for start, end in costs:
        reach[start + 1] = max(reach[start + 1], end)
    return [
        at
        for at, furthest in enumerate(accumulate(reach, max))
        if constraints.gaps[at] == Boundary.YES or (furthest <= at and any(breaks[at - 1 : at + 1]))
    ]


def _random() -> Iterator[int]:
    """Sixteen bits at a time from a linear congruential generator, the same in both engines."""
    state = 0
    while True:
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
        yield state >> 48

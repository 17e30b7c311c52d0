"""A text's cheapest analyses, as `mecab -N` lists them.

Two may have the same words and differ in an entry, as 今日 has two readings. The lattice has one
path for each tokenization, so this ranks the entries themselves: by A* from the text's end, with
each entry's exact cost from the start as the estimate.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from fstseg.lexicon.mecab.dictionary import MecabDictionary
from fstseg.models.mecab.decoder import EDGE, Entry, MecabDecoder
from fstseg.rules.constraints import Constraints
from fstseg.text.boundary import Boundary

Path = list[tuple[int, int, int]]
"""Each word's start, its end and its entry's number."""


class _Node(NamedTuple):
    start: int
    end: int
    entry: Entry
    best_cost: int
    """Of any path from the text's start through this entry."""


class _Ending(NamedTuple):
    """A path from one node to the text's end."""

    node: _Node
    cost_after: int
    rest: "_Ending | None"


_NO_ENTRY = Entry(EDGE, EDGE, cost=0, number=-1)
_FIRST = _Node(0, 0, _NO_ENTRY, 0)


def ranked_paths(
    dictionary: MecabDictionary, text: str, constraints: Constraints
) -> Iterator[Path]:
    """The cheapest first. Of those that tie, the one with the shorter last word comes first."""
    arriving = _nodes_by_end(dictionary, text, constraints)
    last = _Node(len(text), len(text), _NO_ENTRY, 0)
    order = count(0, -1)  # of two that tie, the later is taken first
    queue = [(0, next(order), _Ending(last, 0, None))]
    while queue:
        ending = heapq.heappop(queue)[-1]
        node = ending.node
        if node is _FIRST:
            yield _path_of(ending)
            continue
        for before in sorted(arriving[node.start], key=lambda x: (x.start, -x.entry.number)):
            step = dictionary.connection(before.entry.right, node.entry.left) + node.entry.cost
            longer = _Ending(before, step + ending.cost_after, ending)
            heapq.heappush(queue, (before.best_cost + longer.cost_after, next(order), longer))


def _nodes_by_end(
    dictionary: MecabDictionary, text: str, constraints: Constraints
) -> dict[int, list[_Node]]:
    """The nodes before skipped spaces are listed again after them."""
    arriving: dict[int, list[_Node]] = defaultdict(list, {0: [_FIRST]})
    for (start, end), entries in _entries_by_span(dictionary, text, constraints).items():
        if not entries:
            arriving[end] += arriving[start]
        for entry in entries if arriving[start] else ():
            before = min(
                each.best_cost + dictionary.connection(each.entry.right, entry.left)
                for each in arriving[start]
            )
            arriving[end].append(_Node(start, end, entry, before + entry.cost))
    return arriving


def _entries_by_span(
    dictionary: MecabDictionary, text: str, constraints: Constraints
) -> dict[tuple[int, int], list[Entry]]:
    """In the order of their starts. An entry that is both listed and offered counts once."""
    spans: dict[tuple[int, int], dict[int, Entry]] = defaultdict(dict)
    for start, (end, entries) in MecabDecoder(dictionary).candidates(text, constraints):
        is_whole = Boundary.YES not in constraints.gaps[start + 1 : end]
        if (
            is_whole
            and constraints.gaps[end] != Boundary.NO
            and (start, end) not in constraints.bans
        ):
            known = spans[start, end]
            for entry in (twin for each in entries for twin in _with_twins(dictionary, each)):
                known[entry.number] = min(entry, known.get(entry.number, entry))
    return {span: list(spans[span].values()) for span in sorted(spans)}


def _with_twins(dictionary: MecabDictionary, entry: Entry) -> Iterator[Entry]:
    yield entry
    for number, extra_cost in dictionary.twins(entry.number):
        yield entry._replace(cost=entry.cost + extra_cost, number=number)


def _path_of(ending: _Ending) -> Path:
    nodes = []
    while ending.rest:
        ending = ending.rest
        nodes.append(ending.node)
    return [(node.start, node.end, node.entry.number) for node in nodes[:-1]]

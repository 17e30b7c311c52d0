"""What the other side of an analyser says of a word."""

import re
from collections import defaultdict
from collections.abc import Iterable
from heapq import heapify, heappop, heappush
from itertools import groupby
from typing import NamedTuple

from fstseg import limits
from fstseg.errors import DamagedTablesError, LimitError
from fstseg.lexicon.regular.analyser import Analyser, Place, Step
from fstseg.text.labels import EPSILON

# For a machine that spells its tags out, a character an arc.
_SPELLED_TAG = re.compile(r"(?<=.)(\+\w+|<\w+>|\[[^][]+\])")

Symbols = tuple[str, ...]
Outputs = dict[Place, dict[Symbols, int]]
"""What has been written on the way to each place, and at what least cost."""


class WordAnalysis(NamedTuple):
    """They sort as they are listed: the cheapest first, and of those the simplest."""

    cost: int
    tag_count: int
    text: str
    lemma: str
    tags: str


def analyses_of(analyser: Analyser, word: str) -> list[WordAnalysis]:
    """In no order. One that several paths write may come more than once."""
    outputs = _after_epsilons(analyser, [(0, (), analyser.start)])
    for character, folded in zip(word, analyser.folding.apply(word), strict=True):
        read = analyser.label_of(folded)
        longer = (
            (cost + step.cost, symbols + _written(analyser, step, character), step.target)
            for place, written in outputs.items()
            for step in analyser.steps(place, read)
            for symbols, cost in written.items()
        )
        outputs = _after_epsilons(analyser, longer)
    return [
        _analysis(symbols, analyser.tags, analyser.word_cost + cost + final)
        for place, written in outputs.items()
        if (final := analyser.final_cost(place)) is not None
        for symbols, cost in written.items()
    ]


def _after_epsilons(analyser: Analyser, paths: Iterable[tuple[int, Symbols, Place]]) -> Outputs:
    """Cheapest first, so that a loop of epsilons that writes without end can be cut short."""
    outputs: Outputs = defaultdict(dict)
    waiting = [(cost, len(symbols), symbols, place) for cost, symbols, place in paths]
    heapify(waiting)
    for _ in range(limits.ANALYSER_PATHS):
        if not waiting:
            return outputs
        cost, _, symbols, place = heappop(waiting)
        known = outputs[place]
        if cost < known[symbols] if symbols in known else len(known) < limits.ANALYSES:
            known[symbols] = cost
            for step in analyser.steps(place, EPSILON):
                longer = symbols + _written(analyser, step, "?")
                heappush(waiting, (cost + step.cost, len(longer), longer, step.target))
    raise LimitError(f"a word has over {limits.ANALYSER_PATHS:,} paths through the analyser")


def _written(analyser: Analyser, step: Step, character: str) -> Symbols:
    if not 0 <= step.written < len(analyser.symbols):  # loading does not read them
        raise DamagedTablesError("the analyser writes a symbol that it does not have")
    symbol = analyser.symbols[step.written]
    return () if symbol == "" else (symbol or character,)


def _analysis(symbols: Symbols, known_tags: frozenset[str], cost: int) -> WordAnalysis:
    """The tags are those before the lemma and those of its last part: a compound's head."""
    text = "".join(symbols)
    if not known_tags:
        symbols = tuple(filter(None, _SPELLED_TAG.split(text)))
        known_tags = frozenset(_SPELLED_TAG.findall(text))
    runs = ["".join(run) for is_tag, run in groupby(symbols, known_tags.__contains__) if is_tag]
    prefixes = runs[:1] if len(runs) > 1 and symbols[0] in known_tags else []
    lemma = [each for each in symbols if each not in known_tags]
    tags = "".join(prefixes + runs[-1:])
    return WordAnalysis(cost, len(symbols) - len(lemma), text, "".join(lemma), tags)

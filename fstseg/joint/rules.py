"""A synchronous grammar with one nonterminal, and how it is stored."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.joint.grammar import FIRST_WORD, LONGEST_SIDE, SCORES, Grammar
from fstseg.lazy import cached_property
from fstseg.runtime.arrays import Tables
from fstseg.runtime.tables.ngram import NGRAM_SCALE

_COSTLIEST = 10_000

Side = tuple[str | int, ...]
"""Words, and gaps by their numbers. In a source side, gap 1 comes before gap 2."""


class Rule(NamedTuple):
    source: Side
    target: Side
    scores: tuple[float, ...] = (0.0, 0.0, 0.0, 0.0)
    """The first four `Features`."""
    links: tuple[tuple[int, int], ...] = ()
    """Between words, by their places in the two sides."""


class Vocabulary:
    """Writes a side as a string with a code point for each symbol, which is cheap to sort."""

    def __init__(self) -> None:
        self._symbols: dict[str | int, str] = {0: "\0", 1: "\1", 2: "\2"}

    def encoded(self, side: Iterable[str | int]) -> str:
        symbols = self._symbols
        if len(symbols) > limits.JOINT_VOCABULARY:
            raise LimitError(f"a language may have {limits.JOINT_VOCABULARY:,} different words")
        return "".join([symbols.setdefault(each, chr(len(symbols))) for each in side])

    def spelling(self) -> memoryview:
        words = (f"{word}\n" for word in self._symbols if isinstance(word, str))
        return memoryview("".join(words).encode("utf-8", "surrogatepass"))


class Sides(NamedTuple):
    """One language's half of some rules."""

    vocabulary: Vocabulary
    distinct: Sequence[str]
    of_rule: NDArray[np.integer]


@dataclass(frozen=True, eq=False)
class RuleTable:
    tables: Tables

    @classmethod
    def of(cls, rules: Iterable[Rule]) -> "RuleTable":
        vocabularies = Vocabulary(), Vocabulary()
        numbers: tuple[dict[str, int], ...] = {}, {}
        sides, links = [], []
        scores: list[float] = []
        for rule in rules:
            for side, vocabulary, known in zip(rule[:2], vocabularies, numbers, strict=True):
                sides.append(known.setdefault(vocabulary.encoded(side), len(known)))
            masks = [0] * LONGEST_SIDE
            for source, target in rule.links:
                masks[target] |= 1 << source
            scores += rule.scores
            links += masks
        halves = zip(vocabularies, numbers, np.array(sides, int).reshape(-1, 2).T, strict=True)
        sources, targets = (Sides(words, list(known), each) for words, known, each in halves)
        return cls.packed(
            sources,
            targets,
            np.array(scores).reshape(-1, SCORES),
            np.array(links, np.uint16).reshape(-1, LONGEST_SIDE),
        )

    @classmethod
    def packed(
        cls, sources: Sides, targets: Sides, scores: NDArray[Any], links: NDArray[Any]
    ) -> "RuleTable":
        """A row of `links` has, for each target symbol, a bit for each source symbol."""
        by_side = sorted(range(len(sources.distinct)), key=sources.distinct.__getitem__)
        ranks = np.argsort(np.array(by_side, int))[sources.of_rule]
        order = np.argsort(ranks, kind="stable")
        source_starts, source_symbols = _ragged([sources.distinct[side] for side in by_side])
        ordered = np.array(targets.distinct, object)[targets.of_rule[order]]
        target_starts, target_symbols = _ragged(ordered.tolist())
        within = np.arange(links.shape[1]) < np.diff(target_starts)[:, None]
        arrays = {
            "source_starts": source_starts,
            "sources": source_symbols,
            "first_rule": np.searchsorted(ranks[order], np.arange(len(by_side) + 1)),
            "target_starts": target_starts,
            "targets": target_symbols,
            "scores": np.rint(scores[order].clip(-_COSTLIEST, _COSTLIEST) * NGRAM_SCALE).ravel(),
        }
        return cls(
            {
                **{name: array.astype(np.int32).data for name, array in arrays.items()},
                "links": links[order][within].astype(np.uint16).data,
                "source_words": sources.vocabulary.spelling(),
                "target_words": targets.vocabulary.spelling(),
            }
        )

    @cached_property
    def grammar(self) -> Grammar:
        return Grammar(self.tables, len(self.source_words), len(self.target_words))

    @cached_property
    def source_words(self) -> list[str]:
        """By symbol."""
        return self._words("source_words")

    @cached_property
    def target_words(self) -> list[str]:
        return self._words("target_words")

    @cached_property
    def source_symbols(self) -> dict[str, int]:
        return {word: symbol for symbol, word in enumerate(self.source_words) if word}

    def __len__(self) -> int:
        return self.grammar.rule_count

    def __iter__(self) -> Iterator[Rule]:
        for side in range(self.grammar.side_count):
            yield from self.rules_of(side)

    def symbols_of(self, side: int) -> list[int]:
        return self.tables["sources"][
            slice(*self.tables["source_starts"][side : side + 2])
        ].tolist()

    def rules_of(self, side: int) -> Iterator[Rule]:
        tables = self.tables
        source = tuple(self.source_words[symbol] or symbol for symbol in self.symbols_of(side))
        for rule in range(*tables["first_rule"][side : side + 2]):
            span = slice(*tables["target_starts"][rule : rule + 2])
            masks = list(enumerate(tables["links"][span]))
            scores = tables["scores"][SCORES * rule : SCORES * (rule + 1)]
            yield Rule(
                source,
                tuple(self.target_words[symbol] or symbol for symbol in tables["targets"][span]),
                tuple(score / NGRAM_SCALE for score in scores),
                tuple((i, j) for i in range(len(source)) for j, mask in masks if (mask >> i) & 1),
            )

    def _words(self, name: str) -> list[str]:
        return [""] * FIRST_WORD + str(self.tables[name], "utf-8", "surrogatepass").split("\n")[:-1]


def _ragged(sides: Sequence[str]) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    starts = np.append(0, np.cumsum(np.fromiter(map(len, sides), np.int64, len(sides))))
    return starts, np.frombuffer("".join(sides).encode("utf-32-le", "surrogatepass"), "<i4")

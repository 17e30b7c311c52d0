"""What a rule looks for: a grammar's matches or a user's words, as a deterministic automaton."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from fstseg.machines.trie import Trie
from fstseg.rules.grammar import Grammar
from fstseg.runtime.arrays import mapping_of
from fstseg.runtime.rules.scanner import DEAD, START
from fstseg.text.folding import Folding

Runs = frozenset[int]
"""The states of several attempts to match, each begun at its own place."""


@dataclass(frozen=True, eq=False)
class Pattern:
    columns: Mapping[int, int]
    """From code points. The characters of one column always move alike; column 0 never moves."""
    moves: Sequence[Mapping[int, int]]
    """By state, then by column."""
    finals: Mapping[int, str]
    """With the word that ends there, if it is one word."""

    @classmethod
    def of_grammar(cls, grammar: Grammar) -> "Pattern":
        finals, table = grammar.tables["finals"], grammar.tables["moves"]
        width = len(table) // len(finals)
        rows = (table[start : start + width] for start in range(0, len(table), width))
        moves = [{column: to for column, to in enumerate(row) if to != DEAD} for row in rows]
        accepting = {state: "" for state, is_final in enumerate(finals) if is_final}
        return cls(mapping_of(grammar.tables["classes"]), moves, accepting)

    @classmethod
    def of_words(cls, words: Iterable[str], folding: Folding) -> "Pattern":
        listed = list(words)
        characters = dict.fromkeys("".join(listed))
        columns = {ord(each): column for column, each in enumerate(characters, 1)}
        trie = Trie(([columns[ord(each)] for each in word] for word in listed), root=START)
        moves: list[dict[int, int]] = [{} for _ in range(trie.after_character.stop)]
        for (state, column), target in trie.arcs.items():
            moves[state][column] = target
        finals = dict(zip(trie.ends, listed, strict=True))
        columns |= {code: columns[to] for code, to in folding.table.items() if to in columns}
        return cls(columns, moves, finals)

    def step(self, state: int, column: int) -> int:
        return self.moves[state].get(column, DEAD)

    def advanced(self, runs: Runs, column: int) -> Runs:
        return frozenset(self.step(state, column) for state in runs) - {DEAD}

    def any_final(self, runs: Runs) -> bool:
        return not runs.isdisjoint(self.finals)

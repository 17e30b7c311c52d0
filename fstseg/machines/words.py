"""Machines with a word on each arc, to compose with language models and taggers."""

import re
from collections import defaultdict
from collections.abc import Iterable
from math import inf

import pynini
from pywrapfst import ACYCLIC, Arc, SymbolTable, SymbolTableView

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.machines.transducers import boundary_label
from fstseg.text.character_lattice import checked_machine, output_acceptor, transitions_of
from fstseg.text.labels import EPSILON, NUL, spell

# Whitespace would split a line of AT&T text, and `<` begins the names that we make up.
_UNSAFE = re.compile("[\\s<\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def symbol_name(text: str) -> str:
    return _UNSAFE.sub(lambda match: f"<U+{ord(match[0]):04X}>", text)


def with_symbols(fst: pynini.Fst, table: SymbolTableView) -> pynini.Fst:
    fst.set_input_symbols(table).set_output_symbols(table)
    return fst


class WordLabels:
    """The labels of words: those of a user's table, or of a new one that grows as words come."""

    def __init__(self, symbols: SymbolTableView | None, unknown: str | None) -> None:
        if symbols is not None and not isinstance(symbols, SymbolTable | SymbolTableView):
            raise FstsegError(f"symbols must be a pynini.SymbolTable, not {type(symbols).__name__}")
        self._unknown, self._own = unknown, SymbolTable("words")
        self._own.add_symbol("<eps>", EPSILON)
        self.table = self._own if symbols is None else symbols

    def of(self, word: str) -> int | None:
        """None for a word whose paths are to be dropped."""
        if self.table is self._own:
            return self._own.add_symbol(symbol_name(word))
        for name in (*([] if _UNSTORABLE.search(word) else [word]), symbol_name(word)):
            if (number := self.table.find(name)) > EPSILON:
                return number
        if self._unknown is None:
            return None
        if (number := self.table.find(self._unknown)) <= EPSILON:
            raise FstsegError(
                f"the symbol table has neither {word!r} nor {self._unknown!r}; add one of them, "
                "name its unknown word with unknown=, or drop such paths with unknown=None"
            )
        return number

    def acceptor(
        self, arcs: Iterable[tuple[int, int, str, float]], finals: dict[int, float]
    ) -> pynini.Fst:
        """From (source, target, word, weight) arcs. State 0 starts."""
        fst = pynini.Fst()
        states: dict[int, int] = defaultdict(fst.add_state)
        fst.set_start(states[0])
        cheapest: dict[tuple[int, int, int], float] = {}
        for source, target, word, weight in arcs:
            if (number := self.of(word)) is not None:
                key = source, target, number
                cheapest[key] = min(weight, cheapest.get(key, inf))
        for (source, target, number), weight in cheapest.items():
            fst.add_arc(states[source], Arc(number, number, weight, states[target]))
        for state, weight in finals.items():
            fst.set_final(states[state], weight)
        fst.connect().arcsort()
        return with_symbols(fst, self.table)


def to_words(
    tokenized: pynini.Fst,
    *,
    symbols: SymbolTableView | None = None,
    unknown: str | None = "<unk>",
    boundary: str | None = None,
) -> pynini.Fst:
    """Put a whole word on each arc.

    Args:
        tokenized: An acyclic machine that writes characters, with a boundary after each word.
        symbols: The table that gives each word its label. By default, one is made.
        unknown: The symbol for a word that `symbols` lacks. None drops the paths that have one.
        boundary: The one that the machine was built with.

    Returns:
        An acceptor of word strings, with the weights of `tokenized` and the table attached.

    Raises:
        FstsegError: The machine has a cycle or lacks a last boundary, or the table lacks `unknown`.
        LimitError: The machine spells too many words.
    """
    end, words = boundary_label(boundary), WordLabels(symbols, unknown)
    trimmed = checked_machine(tokenized).copy().connect()
    if trimmed.properties(ACYCLIC, True) != ACYCLIC:
        raise FstsegError("this machine has a cycle; compose a text or a lattice with it first")
    acceptor = output_acceptor(trimmed)
    # All the words that no symbol begins with are the unknown word, so one can stand for them.
    beginnings = symbols and {name[:n] for _, name in symbols for n in range(1, len(name) + 1)}
    arcs, work = [], 0
    finals: dict[int, float] = {}
    under_way: dict[int, dict[tuple[int, str], float]] = defaultdict(dict, {0: {(0, ""): 0.0}})
    stranger = ""
    for state, transitions in enumerate(transitions_of(acceptor)):
        for (origin, word), so_far in under_way.pop(state).items():
            if (final := float(acceptor.final(state))) < inf:
                if word:
                    raise FstsegError(
                        f"a path ends in {word!r} with no boundary after it; tokenize it first, "
                        "and give the boundary= that it was tokenized with"
                    )
                finals[origin] = min(so_far + final, finals.get(origin, inf))
            for label, weight, target in transitions:
                if label == end and word:
                    arcs.append((origin, target, word, so_far + weight))
                    under_way[target][target, ""] = 0.0
                    continue
                if label != end and label > NUL:
                    raise FstsegError("this machine writes marks that are not its boundary")
                longer = word + (spell([label]) if label != end else "")
                if beginnings and longer and beginnings.isdisjoint((longer, symbol_name(longer))):
                    longer = stranger = stranger or longer
                key = origin, longer
                under_way[target][key] = min(so_far + weight, under_way[target].get(key, inf))
            if (work := work + len(transitions)) > limits.MACHINE_ARCS:
                raise LimitError(
                    f"this machine spells over {limits.MACHINE_ARCS:,} words or their beginnings; "
                    "prune it first, or give symbols="
                )
    return words.acceptor(arcs, finals)

"""AT&T text, as foma, HFST, lttoolbox and OpenFst write it.

A line is an arc (source, target, input, output and perhaps a weight) or a final state (its number
and perhaps a weight). OpenFst may also leave out an acceptor's outputs, or write labels as numbers.
"""

import re
import sys
from array import array
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import count
from math import inf, isnan

import numpy as np

from fstseg.errors import FstsegError
from fstseg.lexicon.regular.transducer import (
    EPSILON_NAMES,
    IDENTITY,
    NOTHING,
    UNKNOWN,
    Transducer,
    check_size,
    symbol_named,
)
from fstseg.text.labels import NUL, spell
from fstseg.text.streams import excerpt

_NEXT_MACHINE = "--"
_SAMPLE = 1_000  # lines
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?")
_GREEK_BUT_EPSILON = re.compile("[α-δζ-ω]")


def read_att(text: str) -> Transducer:
    """Several machines in one file, which `--` parts, are united."""
    machines = _Machines(is_acceptor=_is_acceptor(text))
    for number, line in enumerate(text.split("\n"), 1):
        try:
            machines.add_line(line)
        except ValueError:
            raise FstsegError(
                f"line {number}: {excerpt(line)} is neither an arc (two states, two symbols and "
                "perhaps a weight, with tabs between them) nor a final state; write the file again"
            ) from None
    return machines.united(has_closing_tabs="\t\n" in text)


def _fields(line: str) -> list[str]:
    """foma writes a space as itself, and lttoolbox ends an arc with a tab."""
    if "\t" not in line:
        return line.split()
    fields = line.removesuffix("\t").split("\t")
    if line.endswith(" "):  # an editor's, unless the symbol is a space
        fields[-1] = fields[-1].rstrip(" ") or " "
    return fields


def _is_acceptor(text: str) -> bool:
    """Whether a fourth field is a weight: some arc lacks it, or it has a decimal point."""
    arcs = [row for row in map(_fields, text.split("\n", _SAMPLE)[:_SAMPLE]) if len(row) > 2]
    weights = [row[3] for row in arcs if len(row) == 4]
    if any(len(row) > 4 for row in arcs) or not all(map(_NUMBER.fullmatch, weights)):
        return False
    return len(weights) < len(arcs) or any("." in each for each in weights)


class _Machines:
    """State 0 is ours, and leads to the start of each machine."""

    def __init__(self, *, is_acceptor: bool) -> None:
        self._is_acceptor = is_acceptor
        self._labels: dict[str, int] = defaultdict(count().__next__)
        self._arcs, self._weights = array("q"), array("d")
        self._finals: dict[int, float] = {}
        self._state_numbers = count(1)
        self._states: list[dict[int, int]] = [defaultdict(self._state_numbers.__next__)]
        self._first_arcs = [0]

    def add_line(self, line: str) -> None:
        fields, states = _fields(line), self._states[-1]
        if len(fields) > 2:
            if self._is_acceptor:
                fields.insert(3, fields[2])
            source, target, read, written, *weight = fields
            if not read or not written:
                raise ValueError(line)
            ends = states[_state(source)], states[_state(target)]
            self._arcs.extend((*ends, self._labels[read], self._labels[written]))
            self._weights.append(_weight(weight))
        elif fields == [_NEXT_MACHINE]:
            self._states.append(defaultdict(self._state_numbers.__next__))
            self._first_arcs.append(len(self._weights))
        elif line.strip():
            self._finals[states[_state(fields[0])]] = _weight(fields[1:])

    def united(self, *, has_closing_tabs: bool) -> Transducer:
        names = list(self._labels)
        symbols = [*_symbols(names, has_closing_tabs=has_closing_tabs), NOTHING]
        # OpenFst starts where the first line does. The others start in 0, wherever its lines are.
        is_openfst = "<eps>" in names or _are_numbers(names)
        starts = [
            states[0] if 0 in states and not is_openfst else next(iter(states.values()))
            for states in self._states
            if states
        ]
        arcs = np.frombuffer(self._arcs, np.int64).reshape(-1, 4)
        weights = np.frombuffer(self._weights, np.float64)
        openings = [(0, start, len(names), len(names), 0.0) for start in starts]
        more = np.array([*openings, *self._named_elsewhere(symbols)]).reshape(-1, 5)
        finals = np.full(next(self._state_numbers), inf)
        finals[list(self._finals)] = list(self._finals.values())
        sources, targets, inputs, outputs = np.vstack([arcs, more[:, :4].astype(np.int64)]).T
        weights = np.append(weights, more[:, 4])
        return Transducer(symbols, sources, targets, inputs, outputs, weights, finals)

    def _named_elsewhere(self, symbols: list[str]) -> Iterator[tuple[int, int, int, int, float]]:
        """An arc for any other character must also read those that only another machine names."""
        wildcards = [label for label, each in enumerate(symbols) if each in (IDENTITY, UNKNOWN)]
        if not wildcards or len(self._states) == 1:
            return
        characters = {label for label, each in enumerate(symbols) if len(each) == 1}
        rows = np.frombuffer(self._arcs, np.int64).reshape(-1, 4)
        added = 0
        for first, arcs in zip(self._first_arcs, np.split(rows, self._first_arcs[1:]), strict=True):
            unnamed = characters.difference(arcs[:, 2:].ravel().tolist())
            for at in np.flatnonzero(np.isin(arcs[:, 2:], wildcards).any(axis=1)).tolist():
                check_size(added := added + len(unnamed), "arcs")
                source, target, *pair = arcs[at].tolist()
                for label in unnamed:
                    read, written = (label if each in wildcards else each for each in pair)
                    yield source, target, read, written, self._weights[first + at]


def _state(field: str) -> int:
    if not field.isdigit():
        raise ValueError(field)
    return int(field)


def _weight(fields: list[str]) -> float:
    if not fields:
        return 0.0
    # Some versions of HFST write a weight with the decimal comma of the user's locale.
    if len(fields) > 1 or isnan(weight := float(fields[0].replace(",", "."))) or weight == -inf:
        raise ValueError(fields)
    return weight


def _symbols(names: list[str], *, has_closing_tabs: bool) -> list[str]:
    if _are_numbers(names):
        if (largest := max(map(int, names))) > NUL:
            raise FstsegError(
                f"its labels are numbers, and {largest} is no character; print it with its symbol "
                "tables"
            )
        return [spell([int(name)]) if int(name) else NOTHING for name in names]
    symbols = list(map(symbol_named, names))
    if "ε" in names and set(EPSILON_NAMES).isdisjoint(names):
        if not _GREEK_BUT_EPSILON.search("".join(names)):
            symbols[names.index("ε")] = NOTHING
        elif has_closing_tabs:
            raise FstsegError("ε is both a letter and epsilon in it; write it with `lt-print -H`")
    return symbols


def _are_numbers(names: Collection[str]) -> bool:
    """A machine of nothing but digits has none of two figures."""
    longest = len(str(sys.maxsize))
    are_digits = all(each.isascii() and each.isdigit() and len(each) < longest for each in names)
    return are_digits and any(len(each) > 1 for each in names)

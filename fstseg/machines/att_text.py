"""A machine as AT&T text, which each family of tools spells in its own way."""

from collections.abc import Iterator
from math import inf

import pynini
from pywrapfst import SymbolTableView, Weight

from fstseg.errors import FstsegError
from fstseg.lexicon.regular.transducer import symbol_named
from fstseg.text.labels import EPSILON, MARK_NAMES

DIALECTS = ("openfst", "hfst", "foma")
"""foma reads `hfst` too, but for the space, which the two tools spell differently."""

SPACE_IN_HFST = "@_SPACE_@"

_WHITESPACE = {
    "hfst": str.maketrans({" ": SPACE_IN_HFST, "\t": "@_TAB_@"}),
    "foma": {},
}
_UNWRITABLE = {"hfst": "\0\n\r\v\f", "foma": "\0\n\r\t"}


def att_text(fst: pynini.Fst, dialect: str = "openfst") -> str:
    """The start is state 0, as foma and HFST assume, and comes first, as OpenFst does."""
    if not fst.num_states():
        return ""
    return "".join("\t".join(fields) + "\n" for fields in _rows(fst, dialect))


def _rows(fst: pynini.Fst, dialect: str) -> Iterator[list[str]]:
    start, names = fst.start(), _names(fst.input_symbols(), dialect)
    swapped = {start: 0, 0: start}
    for number in range(fst.num_states()):
        state = swapped.get(number, number)
        for arc in fst.arcs(state):
            ends = str(number), str(swapped.get(arc.nextstate, arc.nextstate))
            yield [*ends, names[arc.ilabel], names[arc.olabel], *_weight(arc.weight, dialect)]
        if float(fst.final(state)) < inf:
            yield [str(number), *_weight(fst.final(state), dialect)]


def _weight(weight: Weight, dialect: str) -> list[str]:
    """OpenFst prints six digits."""
    digits = 6 if dialect == "openfst" else 9
    return [f"{float(weight):.{digits}g}"] if float(weight) else []


def _names(table: SymbolTableView | None, dialect: str) -> dict[int, str]:
    """`table` has OpenFst's, in which some characters are escaped."""
    assert table is not None
    if dialect == "openfst":
        return dict(table)
    names = {EPSILON: "@0@"}
    for label, name in table:
        symbol = name if name in MARK_NAMES.values() else symbol_named(name)
        if any(each in _UNWRITABLE[dialect] or "\ud800" <= each <= "\udfff" for each in symbol):
            raise FstsegError(
                f"{dialect} has no way to write {symbol!r} in AT&T text; leave it out"
            )
        names.setdefault(label, symbol.translate(_WHITESPACE[dialect]))
    return names

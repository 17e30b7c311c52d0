"""From a machine to the tables of an `Analyser`, in which each arc reads one character at most."""

import unicodedata
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from fstseg.errors import FstsegError
from fstseg.lexicon.regular.flags import flags_among, is_flag
from fstseg.lexicon.regular.sides import is_spelling, surface_side, symbols_on
from fstseg.lexicon.regular.transducer import (
    IDENTITY,
    NOTHING,
    UNKNOWN,
    Integers,
    Transducer,
    check_size,
)
from fstseg.runtime.arrays import Array, Tables, integers
from fstseg.runtime.constants import COST_LIMIT, SCALE
from fstseg.runtime.tables.word_acceptor import NOT_FINAL, OTHER
from fstseg.storage.table_file import Contents
from fstseg.text.equivalents import SELECTORS, spellings_for
from fstseg.text.folding import Folding
from fstseg.text.labels import EPSILON, NUL, label, labels, spell

_COLUMNS = ("reads", "writes", "targets", "costs")
_SAMPLE = 700
_MOST_PAIRS = 1_000_000


def compiled(machine: Transducer, side: str | None) -> Contents:
    """Only the flags on the surface side count, as in `flookup` and `hfst-lookup`."""
    side = side or surface_side(machine)
    sides = machine.inputs, machine.outputs
    surface, other = sides if side == "input" else reversed(sides)
    surface_symbols = symbols_on(machine, surface)
    flags = flags_among(sorted(surface_symbols))
    special = {name: (-1 - number,) for number, name in enumerate(flags)}
    special |= {NOTHING: (EPSILON,), IDENTITY: (OTHER,), UNKNOWN: (OTHER,)}
    spellings = [special.get(each) or labels(each) for each in machine.symbols]
    written = [_written(each) for each in machine.symbols] + [NOTHING]
    usable = np.isfinite(machine.weights)
    arcs = {
        "sources": machine.sources[usable],
        "reads": surface[usable],
        "writes": other[usable],
        "targets": machine.targets[usable],
        "costs": _costs(machine.weights[usable]),
    }
    states = _spell_out(arcs, spellings, len(machine.finals), len(written) - 1)
    finals = np.full(states, NOT_FINAL)
    is_final = np.flatnonzero(np.isfinite(machine.finals))
    finals[is_final] = _costs(machine.finals[is_final])
    characters = arcs["reads"][(arcs["reads"] > EPSILON) & (arcs["reads"] < OTHER)]
    if not len(is_final):
        raise FstsegError("it has no final state, so it accepts no word; it may be cut short")
    if not np.any(arcs["reads"] > EPSILON):
        raise FstsegError(f"it accepts no word: no arc has a character on the {side} side")
    alphabet = spell(np.unique(characters).tolist())
    description = {
        "side": side,
        "has_analyses": not np.array_equal(surface, other),
        "symbols": written,
        "tags": [each for each in written if _is_tag(each, surface_symbols)],
        "alphabet": alphabet,
        "named": "".join(each for each in machine.symbols if len(each) == 1),
        "sample": spell(characters[:: len(characters) // _SAMPLE + 1].tolist()),
        "heaviest": int(arcs["costs"].max(initial=0) + finals[is_final].max(initial=0)),
        "is_weighted": bool(arcs["costs"].any() or finals[is_final].any()),
        "has_unusual_spellings": _may_be_respelled(alphabet),
    }
    tables = {"finals": _table(finals), "flags": integers(chain(*flags.values()))}
    return Contents(description, tables | _sorted_arcs(arcs, states))


def folded_tables(tables: Tables, folding: Folding) -> dict[str, Array]:
    """With each arc reading its character as `folding` writes it."""
    arcs = {name: np.asarray(tables[name]) for name in _COLUMNS}
    states = len(tables["finals"])
    arcs["sources"] = np.repeat(np.arange(states), np.diff(tables["first_arcs"]))
    distinct, places = np.unique(arcs["reads"], return_inverse=True)
    folded = [
        label(folding.apply(spell([each]))) if EPSILON < each <= NUL else each
        for each in distinct.tolist()
    ]
    arcs["reads"] = np.array(folded, np.int64)[places]
    return {**tables, **_sorted_arcs(arcs, states)}


def _spell_out(
    arcs: dict[str, Integers], spellings: list[tuple[int, ...]], states: int, silent: int
) -> int:
    """Make a chain of arcs of each that reads several characters. Returns the number of states."""
    lengths = np.array(list(map(len, spellings)), np.int64)
    steps, symbols = lengths[arcs["reads"]], arcs["reads"]
    check_size(int(steps.sum()), "arcs")
    owners = np.repeat(np.arange(len(steps)), steps)
    places = np.arange(len(owners)) - (np.cumsum(steps) - steps)[owners]
    is_first, is_last = places == 0, places == steps[owners] - 1
    # A new state follows each arc but the last of its chain.
    after = states + np.cumsum(~is_last) - 1
    spelled = np.fromiter(chain(*spellings), np.int64)
    arcs["reads"] = spelled[(np.cumsum(lengths) - lengths)[symbols][owners] + places]
    arcs["sources"] = np.where(is_first, arcs["sources"][owners], np.roll(after, 1))
    arcs["targets"] = np.where(is_last, arcs["targets"][owners], after)
    arcs["writes"] = np.where(is_first, arcs["writes"][owners], silent)
    arcs["costs"] = np.where(is_first, arcs["costs"][owners], 0)
    return states + int(np.count_nonzero(~is_last))


def _sorted_arcs(arcs: dict[str, Integers], states: int) -> dict[str, Array]:
    order = np.lexsort((arcs["reads"], arcs["sources"]))
    first_arcs = np.searchsorted(arcs["sources"][order], np.arange(states + 1))
    return {"first_arcs": _table(first_arcs)} | {
        name: _table(arcs[name][order]) for name in _COLUMNS
    }


def _table(values: Integers) -> Array:
    return values.astype(np.int32).data


def _costs(weights: NDArray[np.float64]) -> Integers:
    dearest = (COST_LIMIT - 1) / SCALE
    return np.rint(SCALE * np.clip(weights, -dearest, dearest)).astype(np.int64)


def _written(symbol: str) -> str | None:
    """What an analysis shows for a symbol. None is the character that the arc reads."""
    return {IDENTITY: None, UNKNOWN: "?"}.get(symbol, NOTHING if is_flag(symbol) else symbol)


def _is_tag(symbol: str | None, surface_symbols: set[str]) -> bool:
    if symbol is None or len(symbol) < 2:
        return False
    return not is_spelling(symbol) or (symbol not in surface_symbols and not symbol.islower())


def _may_be_respelled(alphabet: str) -> bool:
    """Whether a word could have a ligature, or a letter and its accent as two characters."""
    marks = [each for each in alphabet if each in SELECTORS or _joins_the_one_before(each)]
    if len(marks) * len(alphabet) > _MOST_PAIRS:
        return True
    pairs = " ".join(letter + mark for mark in marks for letter in alphabet)
    text = " ".join([pairs, *alphabet])
    return spellings_for("", ligatures=True).respelled(text) != text


def _joins_the_one_before(character: str) -> bool:
    is_hangul_vowel = "\u1161" <= character <= "\u1175"
    return unicodedata.category(character)[0] == "M" or is_hangul_vowel

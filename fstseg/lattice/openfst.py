"""Machines and word lattices in OpenFst's formats, with symbol tables."""

from collections.abc import Iterable, Iterator
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory

import pynini
from pywrapfst import Arc, SymbolTable

from fstseg.lattice.words import WordLattice
from fstseg.machines.words import symbol_name, with_symbols
from fstseg.text.labels import EPSILON, MARK_NAMES, spell


class Symbols:
    """The names of labels, shared by all the machines of one export."""

    def __init__(self) -> None:
        self._names = {EPSILON: "<eps>"}
        self._words: dict[str, int] = {}
        self._whole: SymbolTable | None = None

    def of_machine(self, machine: pynini.Fst) -> pynini.Fst:
        """Attach symbols to a machine over characters. Its labels stay code points."""
        used = {
            each
            for state in machine.states()
            for arc in machine.arcs(state)
            for each in (arc.ilabel, arc.olabel)
        }
        for each in used - {EPSILON}:
            self._names[each] = MARK_NAMES.get(each) or symbol_name(spell([each]))
        return self._attached(machine, used)

    def of_lattice(self, lattice: WordLattice) -> pynini.Fst:
        """An acceptor of words, with weights in nats."""
        fst = pynini.Fst()
        fst.add_states(lattice.final + 1)
        fst.set_start(0).set_final(lattice.final)
        for arc in lattice.arcs:
            number = self._words.setdefault(arc.word, len(self._words) + 1)
            self._names[number] = symbol_name(arc.word)
            fst.add_arc(arc.source, Arc(number, number, arc.cost, arc.target))
        return self._attached(fst, {self._words[arc.word] for arc in lattice.arcs})

    def shared(self, fst: pynini.Fst) -> pynini.Fst:
        """Attach all the names so far. OpenFst combines only machines whose tables are equal."""
        if self._whole is None or self._whole.num_symbols() != len(self._names):
            self._whole = self._table(self._names)
        return with_symbols(fst, self._whole)

    def as_text(self) -> str:
        return "".join(f"{name}\t{number}\n" for number, name in sorted(self._names.items()))

    def _attached(self, fst: pynini.Fst, used: set[int]) -> pynini.Fst:
        return with_symbols(fst, self._table({EPSILON, *used}))

    def _table(self, numbers: Iterable[int]) -> SymbolTable:
        table = SymbolTable("fstseg")
        for number in sorted(numbers):
            table.add_symbol(self._names[number], number)
        return table


def archive(entries: Iterable[tuple[str, pynini.Fst]]) -> bytes:
    """A FAR file. Its keys must come in order: OpenFst drops any other without an error."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "export.far")
        with pynini.Far(str(path), "w") as far:
            for key, fst in entries:
                far[key] = fst
        return path.read_bytes()


def machine_record(fst: pynini.Fst) -> dict[str, object]:
    names = fst.input_symbols()

    def arcs() -> Iterator[dict[str, object]]:
        for state in fst.states():
            for arc in fst.arcs(state):
                yield {
                    "source": state,
                    "target": arc.nextstate,
                    "input": names.find(arc.ilabel),
                    "output": names.find(arc.olabel),
                    "weight": float(arc.weight),
                }

    stops = ((state, float(fst.final(state))) for state in fst.states())
    finals = [{"state": state, "weight": weight} for state, weight in stops if weight != inf]
    return {"start": fst.start(), "finals": finals, "arcs": list(arcs())}

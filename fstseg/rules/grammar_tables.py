"""A pynini acceptor to the table that the native scanner runs, and back."""

import os
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import pynini
from pywrapfst import Arc, Weight

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.lexicon.machine_files import FST_MAGIC
from fstseg.machines.acceptors import FREE
from fstseg.machines.languages import bounded_determinize
from fstseg.runtime.arrays import Tables, integers, mapping_of, runs_of
from fstseg.runtime.rules.scanner import DEAD, START
from fstseg.text.byte_labels import BYTES_REMEDY
from fstseg.text.character_lattice import reads_bytes
from fstseg.text.labels import NUL, label, spell

_NOT_FINAL = Weight.zero("tropical")
_STATES = 20_000

# OpenFst trusts the sizes in a file, and aborts on a damaged one. So another process reads it.
_COPIER = """
import sys, pynini
if sys.argv[1:]:
    machines = [fst for _, fst in pynini.Far(sys.argv[1])]
else:
    machines = [pynini.Fst.read_from_string(sys.stdin.buffer.read())]
if not all(fst.verify() for fst in machines):
    sys.exit(1)
sys.stdout.buffer.write(pynini.union(*machines).write_to_string())
"""


def tables_of(grammar: pynini.Fst) -> Tables:
    """Characters that always move alike share a column."""
    fst = _minimal_acceptor(grammar)
    order = sorted(fst.states(), key=lambda state: state != fst.start())
    rows = {state: row for row, state in enumerate(order, START)}
    moves_of = defaultdict(list)
    for state, row in rows.items():
        for arc in fst.arcs(state):
            moves_of[ord(spell([arc.ilabel]))].append((row, rows[arc.nextstate]))
    columns: dict[tuple[tuple[int, int], ...], int] = {(): 0}
    classes = {
        code: columns.setdefault(tuple(moves_of[code]), len(columns)) for code in sorted(moves_of)
    }
    size = (len(rows) + 1) * len(columns)
    if size > limits.MACHINE_ARCS:
        raise LimitError(
            f"the grammar's table needs {size:,} cells and the limit is {limits.MACHINE_ARCS:,}; "
            "give a long list of words as a user dictionary instead"
        )
    moves = [DEAD] * size
    for pairs, column in columns.items():
        for row, following in pairs:
            moves[row * len(columns) + column] = following
    finals = bytes([False, *(fst.final(state) != _NOT_FINAL for state in order)])
    return {"classes": runs_of(classes), "moves": integers(moves), "finals": memoryview(finals)}


def acceptor_of(tables: Tables) -> pynini.Fst:
    finals, moves = tables["finals"], tables["moves"]
    width = len(moves) // len(finals)
    classes = mapping_of(tables["classes"])
    fst = pynini.Fst()
    fst.add_states(len(finals))
    for state in range(START, len(finals)):
        if finals[state]:
            fst.set_final(state)
        for code, column in classes.items():
            if following := moves[state * width + column]:
                fst.add_arc(state, Arc(label(chr(code)), label(chr(code)), FREE, following))
    fst.set_start(START)
    fst.arcsort()
    return fst


def read_grammar(path: str | os.PathLike[str]) -> pynini.Fst:
    """An OpenFst binary file, or the union of the machines in a FAR archive."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise FstsegError(error.strerror) from error
    if FST_MAGIC in data:
        archive = [] if data.startswith(FST_MAGIC) else [os.fspath(path)]
        copied = subprocess.run(
            [sys.executable, "-P", "-c", _COPIER, *archive],
            input=data,
            capture_output=True,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        )
        if copied.returncode == 0:
            return pynini.Fst.read_from_string(copied.stdout)
    raise FstsegError("it is not a sound OpenFst or FAR file; save yours with fst.write(path)")


def _minimal_acceptor(grammar: pynini.Fst) -> pynini.Fst:
    if not isinstance(grammar, pynini.Fst):
        raise FstsegError(f"expected a pynini.Fst, a name or a path, not {type(grammar).__name__}")
    if not grammar.verify():
        raise FstsegError("the machine is malformed")
    arcs = [arc for state in grammar.states() for arc in grammar.arcs(state)]
    if any(arc.ilabel != arc.olabel for arc in arcs):
        raise FstsegError('it is a transducer; give an acceptor, such as fst.project("input")')
    if any(arc.ilabel > sys.maxunicode and arc.ilabel != NUL for arc in arcs):
        raise FstsegError("it has labels that are not characters; it must match single tokens")
    unweighted = pynini.arcmap(grammar, map_type="rmweight")
    if unweighted.arc_type() != "standard":
        unweighted = pynini.arcmap(unweighted, map_type="to_std")
    fst = bounded_determinize(unweighted, _STATES)
    fst.minimize()
    if not any(fst.num_arcs(state) for state in fst.states()):
        raise FstsegError("it accepts no text")
    if reads_bytes(fst):
        raise FstsegError(f"its labels are UTF-8 bytes; {BYTES_REMEDY}")
    return fst

"""Machines in each format that `export` writes, and lattices as machines."""

from collections.abc import Iterator

import pynini

from fstseg.cli.output.lattice_files import words_of
from fstseg.cli.output.streams import note
from fstseg.errors import FstsegError
from fstseg.lattice.beams import BeamChoice
from fstseg.lattice.lattice import Lattice
from fstseg.lattice.openfst import Symbols, archive, machine_record
from fstseg.machines.att_text import SPACE_IN_HFST, att_text
from fstseg.views.escaping import to_json


def lattices(
    each_line: Iterator[Lattice], format: str, symbols: Symbols, beam: BeamChoice, dialect: str
) -> Iterator[str | bytes]:
    # Line numbers are padded so that they sort as text.
    entries = (
        (f"{number:09}", symbols.of_lattice(words_of(lattice, beam)))
        for number, lattice in enumerate(each_line, 1)
    )
    return in_format(entries, format, symbols, dialect)


def in_format(
    entries: Iterator[tuple[str, pynini.Fst]],
    format: str,
    symbols: Symbols | None = None,
    dialect: str = "openfst",
) -> Iterator[str | bytes]:
    """`entries` are machines with their keys, in their order. An archive's share `symbols`."""
    if format == "far":
        # The table is whole only when the last machine has been made.
        yield archive((key, symbols.shared(fst) if symbols else fst) for key, fst in list(entries))
    elif format == "json":
        yield from (to_json({"name": name} | machine_record(fst)) + "\n" for name, fst in entries)
    else:
        first = next(entries, None)
        if first is None or next(entries, None) is not None:
            raise FstsegError(
                f"{format} holds one lattice or machine; --format far holds any number"
            )
        yield first[1].write_to_string() if format == "fst" else _att(first[1], dialect)


def _att(fst: pynini.Fst, dialect: str) -> str:
    text = att_text(fst, dialect)
    if dialect == "hfst" and SPACE_IN_HFST in text:
        note(f"foma does not read {SPACE_IN_HFST} as a space; for foma, give --dialect foma")
    return text

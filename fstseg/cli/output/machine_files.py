"""Lattices and machines in each format that `export` writes."""

from collections.abc import Iterator

import pynini

from fstseg.errors import FstsegError
from fstseg.lattice.lattice import Lattice
from fstseg.lattice.openfst import Symbols, archive, att_text, machine_record
from fstseg.lattice.plf import plf
from fstseg.lattice.words import word_lattice
from fstseg.views.escaping import to_json


def lattices(
    each_line: Iterator[Lattice], format: str, decoder: str, symbols: Symbols
) -> Iterator[str | bytes]:
    if format == "plf":
        return (plf(word_lattice(lattice), decoder) + "\n" for lattice in each_line)
    if format == "json":
        return (to_json(_lattice_record(lattice)) + "\n" for lattice in each_line)
    # Line numbers are padded so that they sort as text.
    entries = (
        (f"{number:09}", symbols.of_lattice(word_lattice(lattice)))
        for number, lattice in enumerate(each_line, 1)
    )
    return in_format(entries, format)


def in_format(entries: Iterator[tuple[str, pynini.Fst]], format: str) -> Iterator[str | bytes]:
    """`entries` are machines with their keys, in the order of the keys."""
    if format == "far":
        yield archive(entries)
    elif format == "json":
        yield from (to_json({"name": name} | machine_record(fst)) + "\n" for name, fst in entries)
    else:
        first = next(entries, None)
        if first is None or next(entries, None) is not None:
            raise FstsegError(
                f"{format} holds one lattice or machine; --format far holds any number"
            )
        yield first[1].write_to_string() if format == "fst" else att_text(first[1])


def _lattice_record(lattice: Lattice) -> dict[str, object]:
    words = word_lattice(lattice)
    arcs = [arc._asdict() for arc in words.arcs]
    return {"text": lattice.text, "best": lattice.best(), "final": words.final, "arcs": arcs}

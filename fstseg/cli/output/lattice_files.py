"""Word lattices in the formats of `export` that hold no machine, and so need no pynini."""

from collections.abc import Iterator

from fstseg.lattice.beams import BeamChoice
from fstseg.lattice.lattice import Lattice, flat_of
from fstseg.lattice.plf import plf
from fstseg.lattice.words import WordLattice, word_lattice
from fstseg.views.escaping import to_json

FORMATS = ("plf", "json")


def words_of(lattice: Lattice, beam: BeamChoice) -> WordLattice:
    return word_lattice(lattice.text, flat_of(lattice), beam)


def lines(
    lattices: Iterator[Lattice], format: str, decoder: str, beam: BeamChoice
) -> Iterator[str]:
    for lattice in lattices:
        words = words_of(lattice, beam)
        yield (plf(words, decoder) if format == "plf" else to_json(_record(lattice, words))) + "\n"


def _record(lattice: Lattice, words: WordLattice) -> dict[str, object]:
    arcs = [arc._asdict() for arc in words.arcs]
    return {"text": lattice.text, "best": lattice.best(), "final": words.final, "arcs": arcs}

"""Tokenization as plain pynini machines. Definition numbers are those of Guo (1997).

A label is a code point, so build the machines that you compose with these with `token_type="utf8"`.
A tokenizer reads the characters of its words and of its `alphabet`; any other text composes to
nothing. Whitespace that no word spans separates words and is not written.

>>> from fstseg import machines
>>> lattice = machines.accept("abcd") @ machines.critical(["ab", "bc", "cd"])
>>> list(machines.tokenizations(lattice))
[('ab', 'cd'), ('a', 'bc', 'd')]
"""

from fstseg.extras import require_pynini

require_pynini("making a machine")

# ruff: noqa: E402
from fstseg.machines.acceptors import accept, any_of
from fstseg.machines.byte_machines import from_bytes
from fstseg.machines.language_model import from_arpa
from fstseg.machines.reading import tokenizations
from fstseg.machines.transducers import (
    backward,
    critical,
    exhaustive,
    forward,
    generation,
    shortest,
    unigram,
)
from fstseg.machines.words import to_words
from fstseg.text.labels import BOUNDARY, JOIN

__all__ = [
    "BOUNDARY",
    "JOIN",
    "accept",
    "any_of",
    "backward",
    "critical",
    "exhaustive",
    "forward",
    "from_arpa",
    "from_bytes",
    "generation",
    "shortest",
    "to_words",
    "tokenizations",
    "unigram",
]

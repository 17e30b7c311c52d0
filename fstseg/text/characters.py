"""What characters alone say about gaps: grapheme clusters and runs of whitespace stay whole."""

import sys
from functools import cache
from itertools import product
from typing import TYPE_CHECKING

from fstseg.languages.detection import UNSPACED
from fstseg.runtime.arrays import Array, Tables, runs_of
from fstseg.runtime.constants import SPACE
from fstseg.runtime.rules.rules import CLUSTER_CLASSES, GAP_BITS, UNSPACED_FLAG, Rules
from fstseg.storage.cache import cached, code_of, package_folder
from fstseg.storage.table_file import Contents
from fstseg.text.boundary import Boundary

if TYPE_CHECKING:
    import regex

# Every property that Unicode's cluster rules (UAX #29) look at.
_PROPERTIES = (
    *(f"GCB={value}" for value in ("CR", "LF", "Control", "Extend", "ZWJ", "RI", "Prepend")),
    *(f"GCB={value}" for value in ("SpacingMark", "L", "V", "T", "LV", "LVT")),
    *(f"InCB={value}" for value in ("Consonant", "Linker", "Extend")),
    "Extended_Pictographic",
)


def character_gaps(text: str) -> bytearray:
    """The definition: one mark for each of the text's n + 1 gaps."""
    gaps = bytearray([Boundary.NO]) * (len(text) + 1)
    start = 0
    for cluster in _cluster().findall(text):
        spaces = text[start - 1].isspace() + text[start].isspace()
        gaps[start] = (Boundary.UNKNOWN, SPACE, Boundary.NO)[spaces]
        start += len(cluster)
    gaps[0] = gaps[-1] = Boundary.YES
    return gaps


@cache
def _cluster() -> "regex.Pattern[str]":
    import regex

    return regex.compile(r"\X")


@cache
def character_tables() -> Tables:
    """`character_gaps` as a machine for the native runtime."""

    def checked(contents: Contents) -> Tables:
        Rules(contents.tables, [], None)
        return contents.tables

    sources = code_of("text/characters.py", "text/scripts.py", "languages")
    return cached(f"characters-{_regex_version()}", sources, _compile, checked)


def _regex_version() -> str:
    """It stands for regex's Unicode data. Importing it, or importlib.metadata, slows a start."""
    records = list(package_folder("regex").parent.glob("regex-*.dist-info"))
    if len(records) == 1:
        return records[0].stem.removeprefix("regex-")
    import regex

    return regex.__version__


def _compile() -> Contents:
    import numpy as np
    import regex

    everything = "".join(map(chr, range(sys.maxunicode + 1)))
    signatures = np.fromiter(map(str.isspace, everything), np.int32)
    for bit, name in enumerate(_PROPERTIES, 1):
        for run in regex.finditer(rf"\p{{{name}}}+", everything):
            signatures[run.start() : run.end()] |= 1 << bit
    _, examples, classes = np.unique(signatures, return_index=True, return_inverse=True)
    for first, last in UNSPACED:
        classes[first : last + 1] |= UNSPACED_FLAG
    runs = runs_of({code: int(classes[code]) for code in np.flatnonzero(classes).tolist()})
    return Contents({}, {"classes": runs, "moves": _learn_moves("".join(map(chr, examples)))})


def _learn_moves(examples: str) -> Array:
    """Read the machine off the definition, so that the two agree under any Unicode version.

    Two prefixes are one state if every two further characters get the same gaps after both.
    """
    probes = ["".join(pair) for pair in product(examples, repeat=2)]
    prefixes = [""]
    states: dict[bytes, int] = {}
    moves = bytearray()
    for prefix in prefixes:
        row = bytearray(CLUSTER_CLASSES)
        for column, example in enumerate(examples):
            longer = prefix + example
            future = b"".join(character_gaps(longer + probe)[-3:-1] for probe in probes)
            if future not in states:
                states[future] = len(prefixes)
                prefixes.append(longer)
            row[column] = (states[future] << GAP_BITS) | character_gaps(longer)[-2]
        moves += row
    return memoryview(moves)

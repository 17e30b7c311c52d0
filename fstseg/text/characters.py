"""What characters alone say about gaps: grapheme clusters and runs of whitespace stay whole."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import chain
from typing import TYPE_CHECKING

from fstseg.languages.detection import UNSPACED
from fstseg.runtime.arrays import Array, Tables, runs_of
from fstseg.runtime.constants import SPACE
from fstseg.runtime.rules.rules import CLUSTER_CLASSES, GAP_BITS, UNSPACED_FLAG, Rules
from fstseg.storage.cache import cached, code_of, package_folder
from fstseg.storage.table_file import Contents
from fstseg.text.boundary import Boundary
from fstseg.text.scripts import codes_of

if TYPE_CHECKING:
    import regex

# Every property that Unicode's cluster rules (UAX #29) look at.
_PROPERTIES = (
    *(f"GCB={value}" for value in ("CR", "LF", "Control", "Extend", "ZWJ", "RI", "Prepend")),
    *(f"GCB={value}" for value in ("SpacingMark", "L", "V", "T", "LV", "LVT")),
    *(f"InCB={value}" for value in ("Consonant", "Linker", "Extend")),
    "Extended_Pictographic",
)
# The other planes hold Han, private characters or nothing.
_PLANES_WITH_PROPERTIES = range(0x20000), range(0xE0000, 0xE1000)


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
    import regex

    characters = "".join(map(chr, chain(*_PLANES_WITH_PROPERTIES)))
    runs: list[Iterable[str]] = [
        filter(str.isspace, characters),
        *(regex.findall(rf"\p{{{name}}}+", characters) for name in _PROPERTIES),
    ]
    signatures: Counter[int] = Counter()
    for bit, having in enumerate(runs):
        signatures.update(dict.fromkeys(map(ord, "".join(having)), 1 << bit))
    examples = {0: "a"} | {signature: chr(code) for code, signature in signatures.items()}
    numbers = {signature: number for number, signature in enumerate(sorted(examples))}
    classes = {code: numbers[signature] for code, signature in signatures.items()}
    classes |= {code: classes.get(code, 0) | UNSPACED_FLAG for code in codes_of(UNSPACED)}
    moves = _learn_moves("".join(examples[signature] for signature in numbers))
    return Contents({}, {"classes": runs_of(classes), "moves": moves})


def _learn_moves(examples: str) -> Array:
    """Read the machine off the definition, so that the two agree under any Unicode version.

    Two prefixes are one state if every two further characters get the same gaps after both.
    """

    @cache
    def next_gaps(text: str) -> bytes:
        return bytes(character_gaps(text + example)[-2] for example in examples)

    def successors(text: str) -> list[str]:
        """With each example added. What lies before a cluster has no bearing on what follows."""
        pairs = zip(examples, next_gaps(text), strict=True)
        return [text + example if gap == Boundary.NO else example for example, gap in pairs]

    prefixes = [""]
    states: dict[bytes, int] = {}
    moves = bytearray()
    for prefix in prefixes:
        row = bytearray(CLUSTER_CLASSES)
        for column, longer in enumerate(successors(prefix)):
            future = b"".join(map(next_gaps, [longer, *successors(longer)]))
            if future not in states:
                states[future] = len(prefixes)
                prefixes.append(longer)
            row[column] = (states[future] << GAP_BITS) | next_gaps(prefix)[column]
        moves += row
    return memoryview(moves)

"""Folding: treating some characters as others when text is matched.

One code point always folds to one, so an offset in folded text is an offset in the original.
"""

import unicodedata
from collections.abc import Mapping
from functools import cache

from fstseg.lazy import cached_property
from fstseg.runtime.arrays import Array, mapping_of, runs_of
from fstseg.runtime.constants import CODE_POINTS
from fstseg.runtime.tables.charmap import CharMap

_CASED_PLANES = 0x20000


class Folding:
    """A map between code points that leaves its own results alone."""

    def __init__(self, runs: Array) -> None:
        self._map = CharMap(runs, CODE_POINTS)  # refuses damaged runs
        self.runs = runs

    @classmethod
    def of(cls, *steps: Mapping[int, int]) -> "Folding":
        """Apply `steps` in turn, again and again until nothing changes."""

        def settled(code: int) -> int:
            seen = []
            while code not in seen:
                seen.append(code)
                for step in steps:
                    code = step.get(code, code)
            return min(seen[seen.index(code) :])

        table = {code: settled(code) for step in steps for code in step}
        return cls(runs_of({code: folded for code, folded in table.items() if code != folded}))

    @cached_property
    def table(self) -> dict[int, int]:
        return mapping_of(self.runs)

    def apply(self, text: str) -> str:
        return self._map.translate(text) if self else text

    def __bool__(self) -> bool:
        return len(self.runs) > 0


NO_FOLDING = Folding.of()


@cache
def width_and_case() -> Folding:
    """Ａ, A and a are one character. Those that Unicode expands, as ﬁ and ㌔, stay themselves."""
    lower = {ord("İ"): ord("i")}
    for code in range(_CASED_PLANES):
        if len(folded := chr(code).casefold()) == 1 and ord(folded) != code:
            lower[code] = ord(folded)
    return Folding.of(_compatibility_forms(), lower)


@cache
def with_classes(*, letters: bool) -> Folding:
    """For training: width and case, every digit as 0 and, if `letters`, all of A to Z as a."""
    classes = dict.fromkeys(b"123456789", ord("0"))
    if letters:
        classes |= dict.fromkeys(b"abcdefghijklmnopqrstuvwxyz", ord("a"))
    return Folding.of(width_and_case().table, classes)


def _compatibility_forms() -> dict[int, int]:
    decomposable = filter(unicodedata.decomposition, map(chr, range(0x30000)))
    forms = ((character, unicodedata.normalize("NFKC", character)) for character in decomposable)
    return {ord(character): ord(form) for character, form in forms if len(form) == 1}

"""Counts as people write them: 1234, 1,234, 1 234, 1.234,5 or 1.2E+03."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from math import isinf

from fstseg.lazy import cached_property
from fstseg.lexicon.formats.entries import DictionaryFile
from fstseg.text.streams import excerpt

NUMBER = re.compile(r"[-+−]?[.．]?\d(?:\d|[.,'’．，\s](?=\d))*+\.?(?:[eE][-+]?\d+)?")
"""Whatever is meant as a number, though it may be no valid count."""

_GROUPS = r"[1-9]\d{{0,2}}(?:[{} '’]\d{{3}})+"
_VALID = {
    point: re.compile(rf"\+?(?:{_GROUPS.format(comma)}|\d*)(?:[{point}]\d*)?(?:[eE][-+]?\d+)?")
    for point, comma in (".,", ",.")
}
_POINT_OR_THOUSAND = re.compile(r"[1-9]\d{0,2}\.\d{3}")


@dataclass(frozen=True)
class Notation:
    """How one file writes its counts."""

    file: DictionaryFile
    cells: Iterable[str]
    """All the file's counts. They are read only if one is more than plain digits."""

    @cached_property
    def decimal_mark(self) -> str | None:
        """That of the first count that can be read in one way only, if there is one."""
        for cell in self.cells:
            if not cell.isdecimal() and NUMBER.fullmatch(cell):
                cell = unicodedata.normalize("NFKC", cell)
                marks = [mark for mark, valid in _VALID.items() if valid.fullmatch(cell)]
                if len(marks) == 1:
                    return marks[0]
        return None

    def count(self, cell: str, line: int) -> float | None:
        if cell.isdecimal() and len(cell) < 300:  # a float holds 308 digits
            return float(cell)
        text, mark = unicodedata.normalize("NFKC", cell), self.decimal_mark or "."
        if self.decimal_mark is None and _POINT_OR_THOUSAND.fullmatch(text):
            return self.file.miscounted(
                line,
                f"the point in the count {text} could mark decimals or thousands; "
                f"write {text}0 or {text.replace('.', '')}",
            )
        if NUMBER.fullmatch(text) and _VALID[mark].fullmatch(text):
            count = float(re.sub(rf"[^\deE+{mark}-]", "", text).replace(",", "."))
            if not isinf(count):
                return count
        return self.file.miscounted(
            line, f"{excerpt(cell)} is not a count; write a number of 0 or more"
        )

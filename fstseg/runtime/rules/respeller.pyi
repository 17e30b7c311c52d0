from typing import Final

from fstseg.runtime.arrays import Array, Tables

OPENS: Final[int]
CONTINUES: Final[int]
TAKES_SELECTOR: Final[int]
SELECTS: Final[int]
STANDS_ALONE: Final[int]

class Respeller:
    parts_at_zero_width: bool
    def __init__(self, tables: Tables) -> None: ...
    def apply(self, text: str) -> tuple[str, Array, list[int]]: ...

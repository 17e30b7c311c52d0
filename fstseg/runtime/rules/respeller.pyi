from typing import Final

from fstseg.runtime.arrays import Array, Tables

OPENS: Final[int]
CONTINUES: Final[int]
TAKES_SELECTOR: Final[int]
SELECTS: Final[int]

class Respeller:
    def __init__(self, tables: Tables) -> None: ...
    def apply(self, text: str) -> tuple[str, Array]: ...

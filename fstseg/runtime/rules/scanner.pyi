from typing import Final

from fstseg.runtime.arrays import Tables

DEAD: Final[int]
START: Final[int]

class Scanner:
    def __init__(self, tables: Tables, lookahead: int) -> None: ...

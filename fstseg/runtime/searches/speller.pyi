from typing import Final

from fstseg.runtime.arrays import Tables

PAIR_SHAPES: Final[int]
LONG_SHAPES: Final[int]
SHAPES: Final[int]
ROW_WIDTH: Final[int]
NEVER: Final[int]

class Speller:
    def __init__(self, tables: Tables, longest: list[int]) -> None: ...

from typing import Final

from fstseg.runtime.arrays import Array, Tables

BLOCK_BITS: Final[int]
WIDE_BIT: Final[int]

class Offsets:
    def __init__(self, tables: Tables, name: str) -> None: ...
    def __getitem__(self, index: int) -> int: ...
    def between(self, start: int, end: int) -> Array: ...

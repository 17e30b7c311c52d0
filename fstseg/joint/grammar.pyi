from typing import Final

from fstseg.runtime.arrays import Tables

FIRST_WORD: Final[int]
LONGEST_SIDE: Final[int]
SCORES: Final[int]

class Grammar:
    side_count: int
    rule_count: int
    def __init__(self, tables: Tables, source_symbols: int, target_symbols: int) -> None: ...
    def narrow(self, low: int, high: int, depth: int, symbol: int) -> tuple[int, int]: ...

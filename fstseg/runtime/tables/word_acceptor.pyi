from typing import Final

from fstseg.runtime.arrays import Array, Tables

POSITIVE_SET: Final[int]
NEGATIVE_SET: Final[int]
REQUIRE: Final[int]
DISALLOW: Final[int]
CLEAR: Final[int]
UNIFY: Final[int]
OTHER: Final[int]
NOT_FINAL: Final[int]

class WordAcceptor:
    def __init__(self, tables: Tables, labels: Array, word_cost: int) -> None: ...
    def matches(self, text: str) -> list[tuple[int, int, int]]: ...
    def cost(self, word: str) -> int | None: ...

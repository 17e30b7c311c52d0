from typing import Final

from fstseg.runtime.arrays import Array, Tables
from fstseg.runtime.search import Search
from fstseg.runtime.tables.automaton import Automaton

ALGORITHMS: Final[tuple[str, ...]]
LONGEST: Final[int]
SHAPES: Final[int]
GRADES: Final[int]
BREAK: Final[int]
STEP: Final[int]
CERTAIN: Final[int]
DRAWS_A_CHARACTER: Final[int]
MOST_DRAWS: Final[int]
BEFORE: Final[int]
FIRST: Final[int]
INSIDE: Final[int]
LAST: Final[int]
AFTER: Final[int]
ROLES: Final[int]

class WordClassSearch(Search):
    def __init__(
        self,
        automaton: Automaton,
        unknown_cost: int,
        tables: Tables,
        gains: Array,
        confidences: Array,
        algorithm: str,
        window: int,
    ) -> None: ...

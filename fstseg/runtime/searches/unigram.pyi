from typing import Final

from fstseg.runtime.arrays import Array
from fstseg.runtime.search import Search
from fstseg.runtime.searches.speller import Speller
from fstseg.runtime.tables.automaton import Automaton

METHODS: Final[tuple[str, ...]]

def edge_filter(automaton: Automaton) -> Array: ...

class UnigramSearch(Search):
    def __init__(
        self,
        automaton: Automaton,
        edge_bits: Array,
        unknown_cost: int,
        method: str,
        in_use: int,
        speller: Speller | None,
    ) -> None: ...

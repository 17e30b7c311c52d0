from typing import Final

from fstseg.runtime.automaton import Automaton
from fstseg.runtime.search import Search
from fstseg.runtime.speller import Speller

METHODS: Final[tuple[str, ...]]

class UnigramSearch(Search):
    def __init__(
        self,
        automaton: Automaton,
        unknown_cost: int,
        method: str,
        in_use: int,
        speller: Speller | None,
    ) -> None: ...

from typing import Final

from fstseg.runtime.automaton import Automaton
from fstseg.runtime.search import Search

METHODS: Final[tuple[str, ...]]

class UnigramSearch(Search):
    def __init__(self, automaton: Automaton, unknown_cost: int, method: str) -> None: ...

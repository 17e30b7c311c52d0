from fstseg.runtime.arrays import Array
from fstseg.runtime.tables.automaton import Automaton

class UserWords:
    def __init__(
        self,
        forced: Automaton | None,
        split: Automaton | None,
        preferred: Automaton | None,
        removed: Automaton | None,
        split_points: Array,
    ) -> None: ...

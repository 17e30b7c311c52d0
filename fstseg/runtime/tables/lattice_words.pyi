from collections.abc import Sequence

from fstseg.runtime.tables.automaton import Automaton

def words_on_paths(
    automaton: Automaton, transitions: Sequence[Sequence[tuple[int, float, int]]]
) -> dict[int, str]: ...

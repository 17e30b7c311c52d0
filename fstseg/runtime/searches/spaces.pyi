from fstseg.runtime.tables.automaton import Automaton

class SpaceOpener:
    def __init__(self, words: Automaton | None) -> None: ...

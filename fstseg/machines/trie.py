"""Words as a tree of their prefixes, from which every machine of a dictionary starts."""

from collections.abc import Iterable

import pynini
from pywrapfst import Arc

from fstseg.machines.acceptors import FREE


class Trie:
    """Its states are numbered from `root` on.

    Attributes:
        arcs: The target of each source state and label.
        ends: The state in which each word ends, in the order of the words.
    """

    def __init__(self, words: Iterable[Iterable[int]], root: int = 0) -> None:
        self.root = root
        self.arcs: dict[tuple[int, int], int] = {}
        self.ends: list[int] = []
        for word in words:
            state = root
            for label in word:
                state = self.arcs.setdefault((state, label), root + len(self.arcs) + 1)
            self.ends.append(state)

    @property
    def after_character(self) -> range:
        """Every state but the root."""
        return range(self.root + 1, self.root + len(self.arcs) + 1)

    def machine(self) -> pynini.Fst:
        """With no final state yet."""
        fst = pynini.Fst()
        fst.add_states(self.after_character.stop)
        for (source, label), target in self.arcs.items():
            fst.add_arc(source, Arc(label, label, FREE, target))
        fst.set_start(self.root)
        return fst

    def acceptor(self) -> pynini.Fst:
        """Of the words."""
        fst = self.machine()
        for state in self.ends:
            fst.set_final(state)
        return fst

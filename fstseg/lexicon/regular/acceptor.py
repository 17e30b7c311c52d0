"""The words of a regular dictionary's analysers, as a pynini acceptor."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import pynini
from pywrapfst import Arc

from fstseg import limits
from fstseg.errors import LimitError
from fstseg.lexicon.regular.analyser import Analyser
from fstseg.lexicon.regular.plain_graph import PlainGraph
from fstseg.text.character_lattice import CharacterLattice
from fstseg.text.labels import EPSILON, label, spell


def words_of(analysers: Sequence[Analyser], characters: Iterable[str]) -> pynini.Fst:
    """Those that have only these folded characters, with their costs and with no epsilons."""
    alphabet = frozenset(characters)
    words = pynini.union(*(_acceptor(each, alphabet) for each in analysers))
    return pynini.intersect(words.rmepsilon().arcsort("olabel"), _possible_words(alphabet))


def words_on(lattice: CharacterLattice, analysers: Sequence[Analyser]) -> Iterable[str]:
    """Those that lie on a path of a lattice, folded."""
    pieces, folding = pynini.Fst(), analysers[0].folding
    start = len(lattice.transitions)
    pieces.add_states(start + 1)
    pieces.set_start(start)
    for state, row in enumerate(lattice.transitions):
        pieces.set_final(state)
        for each in row:
            read = label(folding.apply(spell([each.label])))
            for source in (start, state):
                pieces.add_arc(source, Arc(read, read, 0, each.target))
    words = words_of(analysers, folding.apply("".join(lattice.characters)))
    found = pynini.arcmap(pynini.intersect(pieces.arcsort(), words), map_type="rmweight")
    try:
        return CharacterLattice(found.optimize()).strings()
    except LimitError:
        raise LimitError(
            f"over {limits.ENUMERATION:,} of the analyser's words lie on this lattice; prune it, "
            "or give it as the alphabet of a whole machine"
        ) from None


@lru_cache(maxsize=4)
def _plain_graph(analyser: Analyser) -> PlainGraph:
    return PlainGraph.of(analyser)


def _acceptor(analyser: Analyser, alphabet: frozenset[str]) -> pynini.Fst:
    graph, size = _plain_graph(analyser), 0
    stands_for = {EPSILON: [EPSILON]}
    for character in sorted(alphabet):
        stands_for.setdefault(analyser.label_of(character), []).append(label(character))
    fst = pynini.Fst()
    fst.add_states(len(graph.arcs))
    fst.set_start(0)
    for state, row in enumerate(graph.arcs):
        for arc in row:
            for read in stands_for.get(arc.read, ()):
                fst.add_arc(state, Arc(read, read, arc.cost, arc.target))
        if (size := size + fst.num_arcs(state)) > limits.MACHINE_ARCS:
            raise LimitError(
                f"over this alphabet the analyser has more than {limits.MACHINE_ARCS:,} arcs; "
                "give a smaller one"
            )
    for state, cost in graph.finals.items():
        fst.set_final(state, cost + analyser.word_cost)
    fst.connect()
    return fst


def _possible_words(alphabet: frozenset[str]) -> pynini.Fst:
    """The strings that are not empty, and have no whitespace at either end."""
    fst = pynini.Fst()
    start, after_space, after_other = (fst.add_state() for _ in range(3))
    fst.set_start(start).set_final(after_other)
    for character in alphabet:
        target = after_space if character.isspace() else after_other
        for source in (after_space, after_other, *[start] * (target == after_other)):
            fst.add_arc(source, Arc(label(character), label(character), 0, target))
    fst.arcsort()
    return fst

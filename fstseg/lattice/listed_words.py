"""Where a dictionary's words lie in a text, by composition."""

from fstseg.lattice.machine import edges_of
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.lexicon.table import check_overlaps
from fstseg.machines.acceptors import accept
from fstseg.machines.languages import inverse_generation, word_strings
from fstseg.text.labels import BOUNDARY, labels


def listed_words(lexicon: Lexicon, text: str) -> dict[tuple[int, int], int]:
    """Each span that is a word, with its cost."""
    folded, restricted = lexicon.folding.apply(text), lexicon.restrict(text)
    check_overlaps(table_of(restricted).automaton, text)
    # Completion keeps every word on a path. The characters that it adds are marked by their cost.
    costs = dict.fromkeys(map(labels, folded), -1)
    costs |= {labels(word): lexicon.cost(word) for word in restricted}
    lattice = accept(folded) @ inverse_generation(word_strings(costs, costs))
    edges = edges_of(lattice, {BOUNDARY: 0})
    return {(edge.start, edge.end): int(edge.cost) for edge in edges if edge.cost >= 0}

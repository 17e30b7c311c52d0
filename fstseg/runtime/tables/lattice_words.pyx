"""The listed words that lie on the paths of a user's lattice of characters."""

from libc.stdint cimport int32_t

from fstseg.runtime.constants cimport CODE_POINTS
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.tables.automaton cimport Automaton, Matcher
from fstseg.runtime.tables.charmap cimport lookup

from array import array


def words_on_paths(Automaton automaton not None, transitions):
    """Each by its number, with one of its spellings there.

    `transitions` has the (label, weight, target) arcs of each state. They lead only forward.
    """
    cdef const Matcher* matcher = &automaton.matcher
    cdef const int32_t[::1] symbols
    cdef int32_t node, child, word
    cdef Py_ssize_t at, steps = 0
    cdef dict found = {}, beginnings = {}
    for state, arcs in enumerate(transitions):
        # The label of U+0000 is the first number past Unicode.
        codes = [<unsigned int>label % CODE_POINTS for label, _, _ in arcs]
        symbols = array("i", [lookup(matcher.symbols, code) for code in codes] + [0])
        for node, spelling in (beginnings.pop(state, {}) | {0: ""}).items():
            for at in range(symbols.shape[0] - 1):
                steps += 1
                check_signals(steps)
                child = matcher.nodes[node].base + symbols[at]
                if symbols[at] and matcher.nodes[child].parent == node:
                    longer, word = spelling + chr(codes[at]), matcher.nodes[child].word
                    beginnings.setdefault(arcs[at][2], {})[child] = longer
                    if matcher.words[word].length == len(longer):
                        found[word] = longer
    return found

from libc.stdint cimport int32_t, uint32_t

from fstseg.runtime.support.buffer cimport prefetch
from fstseg.runtime.tables.charmap cimport CharMap, Pages, lookup

cdef enum:
    PREFETCH_STEPS = 128
    PREFETCH_DEPTH = 5


# A slot of the double array. The child of `parent` by `symbol` is in slot parent.base + symbol.
cdef struct Node:
    int32_t base
    int32_t parent  # -1 in the root and in an empty slot
    int32_t fail  # the node of the longest proper suffix
    int32_t word  # the longest word that ends here, or 0


cdef struct Word:
    int32_t length
    int32_t suffix  # the longest word that is a proper suffix of this one, or 0
    int32_t value


cdef struct Walk:
    int32_t start
    int32_t parent
    int32_t slot  # where the next character leads, if `parent` has such a child


cdef struct Matcher:
    const Pages* symbols
    const Node* nodes
    const Word* words


cdef inline int32_t follow(const Node* nodes, int32_t state, int32_t symbol) noexcept nogil:
    cdef int32_t child
    if symbol == 0:
        return 0
    while True:
        child = nodes[state].base + symbol
        if nodes[child].parent == state:
            return child
        if state == 0:
            return 0
        state = nodes[state].fail


cdef inline int32_t step(const Matcher* matcher, int32_t state, uint32_t code) noexcept nogil:
    return follow(matcher.nodes, state, lookup(matcher.symbols, code))


cdef inline void prefetch_steps(
    const Matcher* matcher, const uint32_t* characters, int32_t start, int32_t length
) noexcept nogil:
    """Fetch the slots that the next `PREFETCH_STEPS` steps are likely to need.

    A step must wait for memory before the next can begin. Plain trie walks from every start visit
    the same slots and do not depend on each other, so their waits overlap.
    """
    cdef int32_t symbols[PREFETCH_STEPS + PREFETCH_DEPTH]
    cdef Walk walks[PREFETCH_STEPS]
    cdef Walk walk
    cdef const Node* nodes = matcher.nodes
    cdef int32_t at, alive, count = min(PREFETCH_STEPS, length - start), depth, slot
    for at in range(count + PREFETCH_DEPTH):
        symbols[at] = lookup(matcher.symbols, characters[start + at]) if start + at < length else 0
    for at in range(count):
        walks[at] = Walk(at, 0, nodes[0].base + symbols[at])
    for depth in range(1, PREFETCH_DEPTH):
        alive = 0
        for at in range(count):
            walk = walks[at]
            slot = nodes[walk.slot].base + symbols[walk.start + depth]
            walks[alive] = Walk(walk.start, walk.slot, slot)
            alive += nodes[walk.slot].parent == walk.parent
        count = alive
        for at in range(count):
            prefetch(&nodes[walks[at].slot])
            prefetch(&matcher.words[nodes[walks[at].parent].word])


cdef class Automaton:
    cdef Matcher matcher
    cdef CharMap symbols
    cdef object tables
    cdef readonly Py_ssize_t word_count

    cdef const Word* word(self, Py_ssize_t number) except NULL
    cdef int require_values(self, int32_t low, int32_t high) except -1

# The longest word that ends at each position of a text, found without the automaton's steps.
#
# A step must wait for memory before the next can begin, and its branches cannot be predicted. Trie
# walks from every start find the same words, do not depend on each other, and need no branch.

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memset

from fstseg.runtime.automaton cimport PREFETCH_STEPS, Matcher, Node, Walk, step
from fstseg.runtime.buffer cimport prefetch
from fstseg.runtime.charmap cimport lookup
from fstseg.runtime.checks cimport check_signals

cdef enum:
    # With more steps a character than this, the automaton takes over, which keeps the time linear.
    MOST_STEPS = 8


# A Bloom filter of the trie's edges. Most probes that fail would wait for a slot that no text uses;
# this is small enough to stay in the processor's cache, and spares nearly all of them.
cdef struct EdgeFilter:
    const uint8_t* bits
    uint32_t size  # in bits


cdef inline uint32_t bit_of(uint32_t size, uint32_t parent, uint32_t slot) noexcept nogil:
    cdef uint32_t mixed = (parent * 0x85EBCA6BU + slot) * 0x9E3779B1U
    return (<uint64_t>mixed * size) >> 32


cdef inline int find_longest_words(
    const Matcher* matcher,
    EdgeFilter edges,
    const uint32_t* characters,
    int32_t length,
    int32_t* symbols,
    int32_t* longest,
) except -1 nogil:
    """Set `longest` for each end from 1 to `length`. `symbols` is room for `length` + 2."""
    cdef int32_t at, start = length, state = 0, count
    cdef int64_t steps_left = MOST_STEPS * <int64_t>length
    for at in range(length):
        symbols[at] = lookup(matcher.symbols, characters[at])
        prefetch(&matcher.nodes[matcher.nodes[0].base + symbols[at]])
    symbols[length] = symbols[length + 1] = 0
    memset(longest, 0, (length + 1) * sizeof(int32_t))
    # From the right, so that a walk that began earlier, and is therefore longer, writes last.
    while start > 0 and steps_left >= 0:
        count = min(PREFETCH_STEPS, start)
        start -= count
        check_signals(length - start - 1)
        steps_left -= walk_from(matcher, edges, symbols, start, count, length, longest)
    for at in range(length if start else 0):
        check_signals(at)
        state = step(matcher, state, characters[at])
        longest[at + 1] = matcher.nodes[state].word
    return 0


cdef inline int64_t walk_from(
    const Matcher* matcher,
    EdgeFilter edges,
    const int32_t* symbols,
    int32_t start,
    int32_t count,
    int32_t length,
    int32_t* longest,
) noexcept nogil:
    """Take `count` walks a character at a time, until all have left the trie. Returns the steps."""
    cdef Walk walks[PREFETCH_STEPS]
    cdef Walk walk
    cdef const Node* nodes = matcher.nodes
    cdef const Node* node
    cdef int32_t at, alive, goes_on, end, depth = 0
    cdef uint32_t bit
    cdef int64_t steps = 0
    for at in range(count):
        walks[at] = Walk(start + at, 0, nodes[0].base + symbols[start + at])
    while count:
        alive, depth, steps = 0, depth + 1, steps + count
        for at in range(count):
            walk = walks[at]
            node, end = &nodes[walk.slot], walk.start + depth
            goes_on = <int32_t>(node.parent == walk.parent) & <int32_t>(end <= length)
            longest[end & -goes_on] = node.word
            walks[alive] = Walk(walk.start, walk.slot, node.base + symbols[end])
            alive += goes_on
        count = 0
        for at in range(alive):
            walk = walks[count] = walks[at]
            bit = bit_of(edges.size, walk.parent, walk.slot)
            count += (edges.bits[bit >> 3] >> (bit & 7)) & 1
            prefetch(&matcher.words[nodes[walk.parent].word])
        for at in range(count):
            prefetch(&nodes[walks[at].slot])
    return steps

# The longest word that ends at each position of a text, found without the automaton's steps.
#
# A step must wait for memory before the next can begin, and its branches cannot be predicted. Trie
# walks from every start find the same words, do not depend on each other, and need no branch.

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memset

from fstseg.runtime.tables.automaton cimport PREFETCH_STEPS, Matcher, Node, step
from fstseg.runtime.support.buffer cimport prefetch
from fstseg.runtime.tables.charmap cimport lookup
from fstseg.runtime.support.checks cimport check_signals

cdef enum:
    # With more steps a character than this, the automaton takes over, which keeps the time linear.
    MOST_STEPS = 8


# A Bloom filter of the trie's edges. Most probes that fail would wait for a slot that no text uses;
# this is small enough to stay in the processor's cache, and spares nearly all of them.
cdef struct EdgeFilter:
    const uint8_t* bits
    uint32_t size  # in bits


# A walk that has read the text up to `end`, or has left the trie if that is 0.
cdef struct Walk:
    uint32_t end
    uint32_t parent
    uint32_t slot  # where the next character leads, if `parent` has such a child
    uint32_t bit  # of that edge, in the filter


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
    """Set `longest` for each end from 1 to `length`. `symbols` is room for `length` + 1."""
    cdef Py_ssize_t at
    cdef int32_t start = length, state = 0, count
    cdef int64_t steps_left = MOST_STEPS * <int64_t>length
    cdef const Node* first_nodes = matcher.nodes + matcher.nodes[0].base
    for at in range(length):
        symbols[at] = lookup(matcher.symbols, characters[at])
        prefetch(&first_nodes[symbols[at]])
    symbols[length] = 0
    memset(longest, 0, (length + 1) * sizeof(int32_t))
    # From the right, so that a walk that began earlier, and is therefore longer, writes last.
    while start > 0 and steps_left >= 0:
        count = min(PREFETCH_STEPS, start)
        start -= count
        check_signals(length - start - 1)
        steps_left -= walk_from(matcher[0], edges, symbols, start, count, length, longest)
    for at in range(length if start else 0):
        check_signals(at)
        state = step(matcher, state, characters[at])
        longest[at + 1] = matcher.nodes[state].word
    return 0


cdef inline int64_t walk_from(
    Matcher matcher,
    EdgeFilter edges,
    const int32_t* symbols,
    size_t start,
    size_t count,
    uint32_t length,
    int32_t* longest,
) noexcept nogil:
    """Take `count` walks a character at a time, until all have left the trie. Returns the steps."""
    cdef Walk walks[PREFETCH_STEPS]
    cdef Walk* walk
    cdef size_t at, alive
    cdef uint32_t goes_on, root_base = matcher.nodes[0].base
    cdef int64_t steps = count
    for at in range(count):
        walk = &walks[at]
        walk[0] = Walk(start + at, 0, root_base + symbols[start + at], 0)
        take_step(walk, matcher, edges, symbols, longest)
    while count:
        alive = 0
        for at in range(count):
            walk = &walks[at]
            goes_on = edges.bits[walk.bit >> 3] >> (walk.bit & 7)
            goes_on &= <uint32_t>(walk.end - 1) < <uint32_t>(length - 1)
            walks[alive] = walk[0]
            alive += goes_on
        count, steps = alive, steps + alive
        for at in range(count):
            prefetch(&matcher.nodes[walks[at].slot])
        for at in range(count):
            take_step(&walks[at], matcher, edges, symbols, longest)
    return steps


cdef inline void take_step(
    Walk* walk, Matcher matcher, EdgeFilter edges, const int32_t* symbols, int32_t* longest
) noexcept nogil:
    """Note the word that the walk reaches, and fetch what will be read of it and the next edge."""
    cdef uint32_t here = walk.slot
    cdef Node node = matcher.nodes[here]
    cdef uint32_t end = (walk.end + 1) & -<uint32_t>(<uint32_t>node.parent == walk.parent)
    cdef uint32_t slot = node.base + symbols[end]
    cdef uint32_t bit = bit_of(edges.size, here, slot)
    walk[0] = Walk(end, here, slot, bit)
    longest[end] = node.word
    prefetch(&matcher.words[node.word])
    prefetch(&edges.bits[bit >> 3])

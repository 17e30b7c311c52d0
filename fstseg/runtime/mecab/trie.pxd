from libc.stdint cimport int16_t, int32_t, uint16_t, uint32_t

from fstseg.runtime.tables.charmap cimport CharMap, Pages, lookup
from fstseg.runtime.job cimport Job

cdef enum:
    WALKS = 64  # starts whose walks through a trie are made together
    WALK_DEPTH = 6  # past it, the few that go on do so alone


cdef struct Entry:
    uint16_t left
    uint16_t right
    int16_t cost


# A slot of the double array, and the entries of the word that ends there.
cdef struct Slot:
    int32_t base
    int32_t parent
    uint32_t first
    uint32_t count


cdef struct Words:
    const Pages* symbols
    const Slot* slots
    const Entry* entries
    const Entry* entries_after_space  # the same, but for any penalty in their costs
    size_t slot_count
    size_t entry_count
    int32_t first_number  # entries are numbered through all of a search's tries


cdef struct Match:
    int32_t end
    int32_t state


# The words at one start, up to `WALK_DEPTH`, and the state there or -1.
cdef struct Walk:
    int32_t count
    int32_t state
    Match matches[WALK_DEPTH]


cdef class Trie:
    cdef Words words
    cdef CharMap symbols
    cdef object tables


cdef inline int32_t child(const Words* words, int32_t state, uint32_t code) noexcept nogil:
    cdef size_t symbol = lookup(words.symbols, code)
    cdef size_t slot = <uint32_t>words.slots[state].base + symbol
    if symbol == 0 or slot >= words.slot_count or words.slots[slot].parent != state:
        return -1
    return slot


cdef void walk_together(
    const Words* words, const Job* job, int32_t first, Walk* walks
) noexcept nogil

from libc.stdint cimport int32_t, uint32_t, uint64_t

cdef enum:
    NO_WORD = -1  # in place of a count


cdef struct Arc:
    uint64_t key  # the parent and the character, or 0 in an empty slot
    double count  # of the word that ends at the arc's target, or NO_WORD
    int32_t target


cdef inline uint64_t key_of(int32_t parent, uint32_t code) noexcept nogil:
    return (<uint64_t>parent + 1) << 21 | code


cdef inline Arc* slot_for(Arc* arcs, int bits, uint64_t key) noexcept nogil:
    """The arc with this key, or else the empty slot where it belongs."""
    cdef size_t at = key * <uint64_t>0x9E3779B97F4A7C15ULL >> (64 - bits)
    while arcs[at].key != key and arcs[at].key != 0:
        at = (at + 1) & ((<size_t>1 << bits) - 1)
    return arcs + at


cdef class Trie:
    cdef Arc* arcs  # a hash table, at most half full
    cdef int bits
    cdef int32_t arc_count

    cdef int grow(self) except -1
    cdef const Arc* arc_to(self, const uint32_t* characters, Py_ssize_t length) noexcept

    cdef inline const Arc* arc(self, int32_t parent, uint32_t code) noexcept:
        cdef const Arc* found = slot_for(self.arcs, self.bits, key_of(parent, code))
        return found if found.key else NULL

from libc.stdint cimport uint8_t, uint32_t

from fstseg.runtime.support.buffer cimport prefetch

cpdef enum:
    BLOCK_BITS = 6
    WIDE_BIT = 31


# Rising numbers in about a byte each: a block's first number, and each one's step up from it.
# A block that rises too far has WIDE_BIT set, and says where in `wide` its numbers are instead.
cdef struct Rising:
    const uint32_t* blocks  # NULL if all the numbers are in `wide`
    const uint8_t* steps
    const uint32_t* wide


cdef inline uint32_t offset_at(const Rising* rising, size_t index) noexcept nogil:
    if rising.blocks == NULL:
        return rising.wide[index]
    cdef uint32_t block = rising.blocks[index >> BLOCK_BITS]
    if block >> WIDE_BIT:
        return rising.wide[(block ^ (1u << WIDE_BIT)) + (index & ((1 << BLOCK_BITS) - 1))]
    return block + rising.steps[index]


cdef inline void prefetch_offset(const Rising* rising, size_t index) noexcept nogil:
    if rising.blocks == NULL:
        prefetch(&rising.wide[index])
    else:
        prefetch(&rising.blocks[index >> BLOCK_BITS])
        prefetch(&rising.steps[index])


cdef class Offsets:
    cdef Rising rising
    cdef Py_ssize_t size
    cdef const uint32_t[::1] blocks, wide
    cdef const uint8_t[::1] steps

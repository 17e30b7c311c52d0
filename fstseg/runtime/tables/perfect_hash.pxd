from libc.stdint cimport uint16_t, uint32_t, uint64_t

# A slot holds a key above the number of its row. An empty one is 0.
cpdef enum:
    ROW_BITS = 20
    KEY_BITS = 64 - ROW_BITS


cdef struct Slots:
    const uint16_t* pilots
    const uint64_t* slots
    uint64_t pilot_count
    uint64_t slot_count


cdef inline uint64_t mixed(uint64_t value) noexcept nogil:
    value *= <uint64_t>0x9E3779B97F4A7C15ULL
    return (value ^ (value >> 32)) * <uint64_t>0xD6E8FEB86659FD93ULL


cdef inline uint64_t key_of(uint64_t template, uint64_t value) noexcept nogil:
    """Never 0. One pair of features in 2^43 shares a key, and so a row."""
    return (mixed(value ^ mixed(template + 1)) >> ROW_BITS) | 1


cdef inline size_t scaled(uint64_t fraction, uint64_t count) noexcept nogil:
    """From 32 bits to a number below `count`, with no division."""
    return (fraction * count) >> 32


cdef inline size_t bucket_of(const Slots* table, uint64_t key) noexcept nogil:
    return scaled(key >> (KEY_BITS - 32), table.pilot_count)


cdef inline size_t slot_by(const Slots* table, uint64_t key, uint64_t pilot) noexcept nogil:
    return scaled(mixed(key | (pilot << KEY_BITS)) >> 32, table.slot_count)


cdef inline size_t slot_of(const Slots* table, uint64_t key) noexcept nogil:
    """The only slot that can hold `key`."""
    return slot_by(table, key, table.pilots[bucket_of(table, key)])


cdef inline uint32_t row_in(uint64_t slot, uint64_t key) noexcept nogil:
    """The row of `key`, or 0 if the slot holds another."""
    cdef uint64_t all_ones_if_ours = -<uint64_t>((slot >> ROW_BITS) == key)  # not a branch
    return slot & ((1 << ROW_BITS) - 1) & all_ones_if_ours


cdef inline uint32_t row_of(const Slots* table, uint64_t template, uint64_t value) noexcept nogil:
    cdef uint64_t key = key_of(template, value)
    return row_in(table.slots[slot_of(table, key)], key)


cdef class KeyTable:
    cdef Slots table
    cdef const uint16_t[::1] pilots
    cdef const uint64_t[::1] slots

    cdef int require_rows(self, Py_ssize_t count) except -1

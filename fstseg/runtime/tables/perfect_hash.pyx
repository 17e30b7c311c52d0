"""From a feature's key to its row, by a perfect hash: one slot to look at, and no branch.

Keys fall into buckets of a few. Each bucket has a pilot, the first number that sends all of its
keys to free slots, as in PTHash (Pibiri and Trani 2021).
"""

from libc.stdint cimport UINT16_MAX, int64_t

from fstseg.runtime.support.checks cimport check_signals, require

cdef enum:
    KEYS_A_BUCKET = 5
    KEYS_A_SPARE_SLOT = 20


cdef class KeyTable:
    def __cinit__(self, tables):
        self.pilots, self.slots = tables["pilots"], tables["slots"].cast("B").cast("Q")
        require(tables["slots"].itemsize == sizeof(uint64_t), "feature table")
        require(0 < self.pilots.shape[0] <= self.slots.shape[0] < 1 << 31, "feature table")
        self.table = Slots(
            &self.pilots[0], &self.slots[0], self.pilots.shape[0], self.slots.shape[0]
        )

    cdef int require_rows(self, Py_ssize_t count) except -1:
        cdef Py_ssize_t at
        for at in range(self.slots.shape[0]):
            require(row_in(self.slots[at], self.slots[at] >> ROW_BITS) < count, "feature table")
        return 0

    def row(self, uint64_t template, uint64_t value):
        """The row of one feature, or 0."""
        return row_of(&self.table, template, value)


def keys_of(uint64_t template, const uint64_t[::1] values not None):
    cdef uint64_t[::1] keys = zeros(values.shape[0])
    cdef Py_ssize_t at
    for at in range(values.shape[0]):
        keys[at] = key_of(template, values[at])
    return keys.base


def key_tables(const uint64_t[::1] entries not None):
    """The tables for entries with distinct keys, each written as a slot is, in rising order."""
    cdef Py_ssize_t at, count = entries.shape[0], slot_count = count + 16
    for at in range(1, count):
        if entries[at - 1] >> ROW_BITS >= entries[at] >> ROW_BITS:
            raise ValueError("the keys must rise")
    tables = None
    while tables is None:
        slot_count += slot_count // KEYS_A_SPARE_SLOT + 1
        tables = placed(entries, slot_count)
    return tables


cdef object placed(const uint64_t[::1] entries, Py_ssize_t slot_count):
    """None if some bucket has no pilot. Large buckets go first, while most slots are free."""
    cdef Py_ssize_t at, bucket, size, largest = 0, count = entries.shape[0] // KEYS_A_BUCKET + 1
    cdef uint16_t[::1] pilots = memoryview(bytearray(2 * count)).cast("H")
    cdef uint64_t[::1] slots = zeros(slot_count), first = zeros(count + 1)
    cdef Slots table = Slots(NULL, NULL, count, slot_count)
    cdef int64_t pilot
    for at in range(entries.shape[0]):
        first[bucket_of(&table, entries[at] >> ROW_BITS) + 1] += 1
    for bucket in range(count):
        largest = max(largest, <Py_ssize_t>first[bucket + 1])
        first[bucket + 1] += first[bucket]
    for size in range(largest, 0, -1):
        for bucket in range(count):
            check_signals(bucket)
            if first[bucket + 1] - first[bucket] == <size_t>size:
                pilot = pilot_for(&table, &entries[first[bucket]], size, &slots[0])
                if pilot < 0:
                    return None
                pilots[bucket] = pilot
    # Doubles are the one type in a model file that is aligned to 8 bytes.
    return {"pilots": pilots.base, "slots": slots.base.cast("B").cast("d")}


cdef int64_t pilot_for(
    const Slots* table, const uint64_t* entries, Py_ssize_t size, uint64_t* slots
) noexcept:
    """Put a bucket's entries in their slots. Returns -1 if no pilot can."""
    cdef Py_ssize_t pilot, at, done, slot
    for pilot in range(UINT16_MAX + 1):
        for done in range(size):
            slot = slot_by(table, entries[done] >> ROW_BITS, pilot)
            if slots[slot]:
                break
            slots[slot] = entries[done]
        else:
            return pilot
        for at in range(done):
            slots[slot_by(table, entries[at] >> ROW_BITS, pilot)] = 0
    return -1


cdef object zeros(Py_ssize_t count):
    return memoryview(bytearray(8 * count)).cast("Q")

# A table is a flat array of 32-bit integers to Python, and an array of structs to Cython.

from libc.stdint cimport int32_t


cdef inline Py_ssize_t record_count(Py_ssize_t integers, size_t record_size) noexcept:
    """How many records so many integers hold, or -1 if one is cut short."""
    cdef Py_ssize_t width = record_size // sizeof(int32_t)
    return -1 if integers % width else integers // width


cdef inline object new_table(Py_ssize_t count, size_t record_size):
    return memoryview(bytearray(count * record_size)).cast("i")


cdef inline object column(table, const void* record, const int32_t* field, size_t record_size):
    """One field of every record, with no copy. `field` points into `record`."""
    return memoryview(table)[field - <const int32_t*>record :: record_size // sizeof(int32_t)]

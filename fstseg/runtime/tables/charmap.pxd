from libc.stdint cimport int32_t, uint16_t, uint32_t

from fstseg.runtime.support.buffer cimport Buffer
from fstseg.runtime.constants cimport CODE_POINTS

cdef enum:
    PAGE_COUNT = CODE_POINTS >> 8


# Code points from `first` to `last`, both included, with one value.
cdef struct Run:
    int32_t first
    int32_t last
    int32_t value


cdef struct Pages:
    uint16_t index[PAGE_COUNT]  # page 0 is all zeros, and serves every page that was never written
    int32_t* values


cdef inline int32_t lookup(const Pages* pages, uint32_t code) noexcept nogil:
    return pages.values[<size_t>pages.index[code >> 8] << 8 | code & 0xFF]


cdef class CharMap:
    cdef Pages pages
    cdef Buffer storage
    cdef size_t page_count

    cdef int32_t* cell(self, uint32_t code) except NULL
    cdef int add(self, const int32_t[::1] table, Py_ssize_t limit, int shift) except -1
    cdef int flag(self, Run run, int32_t flag) except -1

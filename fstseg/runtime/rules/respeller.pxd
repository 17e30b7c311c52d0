from libc.stdint cimport int32_t, uint32_t

from fstseg.runtime.tables.automaton cimport Automaton
from fstseg.runtime.tables.charmap cimport CharMap

# What a character may be: the first or the second of something to respell, or all of it.
cpdef enum:
    OPENS = 1
    CONTINUES = 2
    TAKES_SELECTOR = 4
    SELECTS = 8
    STANDS_ALONE = 16


cdef class Respeller:
    cdef Automaton variants
    cdef CharMap roles
    cdef const int32_t[::1] usual  # the usual spellings, one after another
    cdef const int32_t[::1] ends  # a 0, then where that of each variant ends
    cdef object tables
    cdef readonly bint parts_at_zero_width

    cdef int flag_openings(
        self, CharMap firsts, CharMap seconds, int32_t flag, int32_t alone_flag
    ) except -1
    cdef Py_ssize_t respell(
        self, const uint32_t* written, int32_t length, uint32_t* usual, int32_t* origins
    ) noexcept nogil

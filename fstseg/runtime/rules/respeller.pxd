from libc.stdint cimport int32_t, uint32_t

from fstseg.runtime.tables.automaton cimport Automaton
from fstseg.runtime.tables.charmap cimport CharMap

# What a character may be: the first or the second of something to respell, and in which way.
cpdef enum:
    OPENS = 1
    CONTINUES = 2
    TAKES_SELECTOR = 4
    SELECTS = 8


# The usual spelling of a variant: one character, or two.
cdef struct Usual:
    int32_t first
    int32_t second  # or 0


cdef class Respeller:
    cdef Automaton variants
    cdef CharMap roles
    cdef const Usual* usual
    cdef object tables

    cdef int flag_openings(self, CharMap firsts, CharMap seconds, int32_t flag) except -1
    cdef int32_t respell(
        self, uint32_t* characters, int32_t length, int32_t* origins
    ) noexcept nogil

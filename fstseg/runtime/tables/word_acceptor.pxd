from libc.stdint cimport int32_t, uint32_t

from fstseg.runtime.job cimport Spans
from fstseg.runtime.support.buffer cimport Buffer
from fstseg.runtime.tables.charmap cimport CharMap

# What a flag diacritic does: @P, @N, @R, @D, @C and @U.
cpdef enum:
    POSITIVE_SET, NEGATIVE_SET, REQUIRE, DISALLOW, CLEAR, UNIFY

cpdef enum:
    OTHER = 0x110001  # the label of any character that the machine does not name
    NOT_FINAL = 1 << 30

cdef enum:
    WALK_BUFFERS = 6


cdef struct Flag:
    int32_t operation
    int32_t feature
    int32_t value  # from 1; 0 is none


cdef struct Graph:
    const int32_t* first_arcs  # of each state, and then the end of the last one's
    const int32_t* reads  # rising in each state: -1 - n for flag n, 0 for nothing, or a character
    const int32_t* targets
    const int32_t* costs
    const int32_t* finals
    const Flag* flags
    int32_t features
    int32_t word_cost


cdef class WordAcceptor:
    cdef Graph graph
    cdef CharMap labels
    cdef object tables

    cdef int find(
        self, const uint32_t* characters, int32_t length, Buffer* scratch, Spans* found
    ) except -1 nogil

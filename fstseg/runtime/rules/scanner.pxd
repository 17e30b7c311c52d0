from libc.stdint cimport int32_t, uint8_t, uint32_t

from fstseg.runtime.tables.charmap cimport CharMap, Pages, lookup
from fstseg.runtime.constants cimport NO

# The first two states of every acceptor.
cpdef enum:
    DEAD = 0
    START = 1


cdef struct Acceptor:
    const Pages* classes
    const int32_t* moves  # a row a state, a column a class
    const uint8_t* finals
    Py_ssize_t class_count
    int32_t lookahead


cdef inline int32_t longest_match(
    const Acceptor* acceptor,
    const uint32_t* characters,
    int32_t start,
    int32_t length,
    const uint8_t* gaps,
) noexcept nogil:
    """The end of the longest match at `start`, or `start` itself if there is none.

    Unless `gaps` is NULL, a match counts only if the gap after it may be cut.
    """
    cdef int32_t state = START, at = start, end = start
    while at < length and at - end < acceptor.lookahead:
        state = acceptor.moves[
            state * acceptor.class_count + lookup(acceptor.classes, characters[at])
        ]
        if state == DEAD:
            break
        at += 1
        if acceptor.finals[state] and (gaps == NULL or gaps[at] != NO):
            end = at
    return end


cdef class Scanner:
    cdef Acceptor acceptor
    cdef CharMap classes
    cdef object tables

    cdef bint flag_openings(self, CharMap firsts, CharMap seconds, int32_t flag) except -1
    cdef int flag_classes(self, CharMap flags, list chosen, int32_t flag) except -1

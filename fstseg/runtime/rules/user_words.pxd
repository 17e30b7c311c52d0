from libc.stdint cimport int32_t

from fstseg.runtime.tables.automaton cimport Automaton
from fstseg.runtime.job cimport Job


cdef class UserWords:
    cdef Automaton forced, split, preferred, removed
    cdef const int32_t[::1] split_points

    cdef int force(self, Job* job) except -1 nogil
    cdef int offer_and_ban(self, Job* job) except -1 nogil

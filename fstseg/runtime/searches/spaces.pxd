from fstseg.runtime.tables.automaton cimport Automaton
from fstseg.runtime.job cimport Job


cdef class SpaceOpener:
    cdef Automaton words

    cdef int open(self, Job* job) except -1 nogil

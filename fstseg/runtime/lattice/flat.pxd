from libc.stdint cimport uint8_t

from fstseg.runtime.lattice.graph cimport Graph
from fstseg.runtime.strings cimport View
from fstseg.runtime.support.scratch cimport Scratch


cdef class FlatLattice(Scratch):
    cdef Graph graph
    cdef public bint parts_at_zero_width

    cdef FlatLattice keeping(self, uint8_t* is_kept)
    cdef View view_of(self, text) except *
    cdef int check_span(self, Py_ssize_t start, Py_ssize_t end) except -1

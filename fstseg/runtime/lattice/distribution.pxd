cimport cython
from libc.stdint cimport int32_t

from fstseg.runtime.lattice.flat cimport FlatLattice
from fstseg.runtime.lattice.graph cimport Graph
from fstseg.runtime.support.buffer cimport Buffer
from fstseg.runtime.support.scratch cimport Scratch


@cython.final
cdef class Distribution(Scratch):
    cdef FlatLattice lattice
    cdef const Graph* graph
    cdef double nats_a_unit  # of cost, at its temperature
    cdef double* log_weights  # of all the paths from the start to each node
    cdef double* shares  # for each edge, the chance that a path to its target came by it
    cdef double* endings  # for each final node, the chance that a path ends there
    cdef readonly double log_total

    cdef int weigh(self) except -1 nogil
    cdef double* passing(self, Buffer* storage) except NULL nogil

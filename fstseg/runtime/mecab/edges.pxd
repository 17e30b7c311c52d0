from libc.stdint cimport int32_t

from fstseg.runtime.mecab.paths cimport Lattice, Matrix


cdef int fill_graph(const Matrix* matrix, Lattice* lattice, int32_t cost_factor) except -1 nogil

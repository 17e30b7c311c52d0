from fstseg.runtime.lattice.graph cimport Graph
from fstseg.runtime.support.buffer cimport Buffer


cdef double* costs_from_start(const Graph* graph, Buffer* storage) except NULL nogil
cdef double best_cost(const Graph* graph, const double* from_start) noexcept nogil

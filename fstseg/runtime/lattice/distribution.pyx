"""A lattice as a distribution: a path weighs exp(-cost), a tokenization the sum of its paths."""

cimport cython
from libc.math cimport exp, log
from libc.stdint cimport uint8_t, uint64_t
from libc.string cimport memset

from fstseg.runtime.constants cimport SCALE
from fstseg.runtime.lattice.graph cimport FEW_EDGES, Edge, pop_first_cut
from fstseg.runtime.strings cimport View, words_of
from fstseg.runtime.support.buffer cimport reserve

# Below this the best paths have all the weight already, and costs divided by it could overflow.
cdef double COLDEST = 1e-9


@cython.final
cdef class Distribution(Scratch):
    def __cinit__(self, FlatLattice lattice not None, double temperature=1):
        if not (temperature > 0 and lattice.has_path):
            raise ValueError("expected a lattice with a path, and a temperature above 0")
        self.lattice, self.graph = lattice, &lattice.graph
        self.nats_a_unit = 1 / (SCALE * max(temperature, COLDEST))
        if self.graph.edge_count < FEW_EDGES:
            self.weigh()
        else:
            with nogil:
                self.weigh()

    def sample(self, text, random):
        """The words of one path, drawn from its end back. `random` is called for each choice."""
        cdef const Graph* graph = self.graph
        cdef View view = self.lattice.view_of(text)
        cdef Scratch scratch = Scratch()
        cdef size_t size = graph.length + 1
        cdef uint8_t* cuts = <uint8_t*>memset(reserve(&scratch.buffers[0], size), 0, size)
        cdef int32_t first, count, node = graph.first_node[graph.length]
        cdef const Edge* edge
        cdef uint64_t left
        node += chosen(self.endings, graph.node_count - node, random())
        while node:
            first = graph.nodes[node].first_edge
            count = graph.nodes[node + 1].first_edge - first
            edge = &graph.edges[first + chosen(self.shares + first, count, random())]
            left = edge.cuts
            while left:
                cuts[pop_first_cut(&left, graph.nodes[node].position)] = 1
            node = edge.source
        return words_of(text, view, cuts, False)

    def node_log_weights(self):
        cdef int32_t node
        return [self.log_weights[node] for node in range(self.graph.node_count)]

    cdef int weigh(self) except -1 nogil:
        cdef const Graph* graph = self.graph
        cdef int32_t node, at, first, last, first_final = graph.first_node[graph.length]
        cdef size_t size = 2 * <size_t>graph.node_count - first_final + graph.edge_count
        cdef double* log_weights = <double*>reserve(&self.buffers[0], size * sizeof(double))
        cdef double* shares = log_weights + graph.node_count
        cdef double nats_a_unit = self.nats_a_unit
        cdef const Edge* edges = graph.edges
        self.log_weights, self.shares, self.endings = log_weights, shares, shares + graph.edge_count
        log_weights[0] = 0
        for node in range(1, graph.node_count):
            first, last = graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge
            for at in range(first, last):
                shares[at] = log_weights[edges[at].source] - edges[at].cost * nats_a_unit
            log_weights[node] = share_out(shares + first, last - first)
        for node in range(first_final, graph.node_count):
            self.endings[node - first_final] = log_weights[node]
        self.log_total = share_out(self.endings, graph.node_count - first_final)
        return 0

    cdef double* passing(self, Buffer* storage) except NULL nogil:
        """The probability that a path passes each node."""
        cdef const Graph* graph = self.graph
        cdef size_t size = graph.node_count * sizeof(double)
        cdef double* chances = <double*>memset(reserve(storage, size), 0, size)
        cdef int32_t node, at, first_final = graph.first_node[graph.length]
        cdef double chance
        for node in range(first_final, graph.node_count):
            chances[node] = self.endings[node - first_final]
        for node in range(graph.node_count - 1, 0, -1):
            chance = chances[node]
            for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
                chances[graph.edges[at].source] += chance * self.shares[at]
        return chances


cdef inline double share_out(double* values, int32_t count) noexcept nogil:
    """Turn logarithms of weights into shares of their sum, and return the sum's logarithm."""
    cdef double top = values[0], total = 0
    cdef int32_t at
    if count == 1:
        values[0] = 1
        return top
    for at in range(1, count):
        top = max(top, values[at])
    for at in range(count):
        values[at] = exp(values[at] - top)
        total += values[at]
    for at in range(count):
        values[at] /= total
    return top + log(total)


cdef inline int32_t chosen(const double* shares, int32_t count, double draw) noexcept nogil:
    """As `random.choices` picks, for a draw from 0 up to 1."""
    cdef int32_t at
    for at in range(count - 1):
        draw -= shares[at]
        if draw < 0:
            return at
    return count - 1

"""The cost of the cheapest path through each part of a lattice, in 256ths of a nat."""

from libc.math cimport INFINITY
from libc.stdint cimport int32_t, uint8_t

from fstseg.runtime.lattice.flat cimport FlatLattice
from fstseg.runtime.lattice.graph cimport Edge, GraphNode, furthest_ends, is_cut_at
from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.support.scratch cimport Scratch


cdef double* costs_from_start(const Graph* graph, Buffer* storage) except NULL nogil:
    cdef double* costs = <double*>reserve(storage, graph.node_count * sizeof(double))
    cdef int32_t node, at
    cdef double least
    costs[0] = 0
    for node in range(1, graph.node_count):
        least = INFINITY
        for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
            least = min(least, costs[graph.edges[at].source] + graph.edges[at].cost)
        costs[node] = least
    return costs


cdef double* costs_to_end(const Graph* graph, Buffer* storage) except NULL nogil:
    cdef double* costs = <double*>reserve(storage, graph.node_count * sizeof(double))
    cdef int32_t node, at
    cdef const Edge* edge
    for node in range(graph.node_count):
        costs[node] = 0 if graph.nodes[node].position == graph.length else INFINITY
    for node in range(graph.node_count - 1, 0, -1):
        for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
            edge = &graph.edges[at]
            costs[edge.source] = min(costs[edge.source], edge.cost + costs[node])
    return costs


cdef double best_cost(const Graph* graph, const double* from_start) noexcept nogil:
    cdef double least = INFINITY
    cdef int32_t node
    for node in range(graph.first_node[graph.length], graph.node_count):
        least = min(least, from_start[node])
    return least


def least_cost(FlatLattice lattice not None):
    cdef Scratch scratch = Scratch()
    return best_cost(&lattice.graph, costs_from_start(&lattice.graph, &scratch.buffers[0]))


cdef class PathCosts(Scratch):
    cdef FlatLattice lattice
    cdef const Graph* graph
    cdef const double* from_start
    cdef const double* to_end
    cdef const int32_t* furthest
    cdef readonly double best

    def __cinit__(self, FlatLattice lattice not None):
        self.lattice, self.graph = lattice, &lattice.graph
        with nogil:
            self.from_start = costs_from_start(self.graph, &self.buffers[0])
            self.to_end = costs_to_end(self.graph, &self.buffers[1])
            self.furthest = furthest_ends(self.graph, &self.buffers[2])
        self.best = self.to_end[0]

    cdef inline double excess(self, int32_t edge, int32_t target) noexcept nogil:
        cdef double before = self.from_start[self.graph.edges[edge].source]
        return before + self.graph.edges[edge].cost + self.to_end[target] - self.best

    def excesses(self):
        """For each edge, how much more than the best path the best one through it costs."""
        cdef const GraphNode* nodes = self.graph.nodes
        cdef int32_t node, at
        return [
            self.excess(at, node)
            for node in range(self.graph.node_count)
            for at in range(nodes[node].first_edge, nodes[node + 1].first_edge)
        ]

    def remainders(self):
        """For each edge, the cost of the best way on from it to the end."""
        cdef int32_t node, _
        return [
            self.to_end[node]
            for node in range(self.graph.node_count)
            for _ in range(self.graph.nodes[node].first_edge, self.graph.nodes[node + 1].first_edge)
        ]

    def pruned(self, double beam):
        """The lattice of the edges whose excess is at most `beam`."""
        cdef const Graph* graph = self.graph
        cdef Scratch scratch = Scratch()
        cdef uint8_t* is_kept = <uint8_t*>reserve(&scratch.buffers[0], graph.edge_count)
        cdef int32_t node, at
        with nogil:
            for node in range(graph.node_count):
                for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
                    is_kept[at] = self.excess(at, node) <= beam
        return self.lattice.keeping(is_kept)

    def best_with_word(self, int32_t start, int32_t end):
        """The cost of the best path that has this token, or infinity. Only its edges are read."""
        self.lattice.check_span(start, end)
        cdef const Graph* graph = self.graph
        cdef int32_t first = graph.first_node[max(start, 1)], node, at, position
        cdef int32_t last = max(first, graph.first_node[self.furthest[end - 1] + 1])
        cdef Scratch scratch = Scratch()
        cdef double* costs = <double*>reserve(&scratch.buffers[0], (last - first) * sizeof(double))
        cdef double before, least, best = INFINITY
        cdef const Edge* edge
        for node in range(first, last):
            position, least = graph.nodes[node].position, INFINITY
            for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
                edge = &graph.edges[at]
                if edge.start >= end or not allows_word(edge, position, start, end):
                    continue
                if edge.source < first:
                    before = self.from_start[edge.source]
                else:
                    before = costs[edge.source - first]
                least = min(least, before + edge.cost)
            costs[node - first] = least
            if position >= end:
                best = min(best, least + self.to_end[node])
        return best


cdef bint allows_word(const Edge* edge, int32_t edge_end, int32_t start, int32_t end) noexcept:
    cdef int32_t gap
    for gap in range(max(start, edge.start + 1), min(end, edge_end) + 1):
        if is_cut_at(edge.cuts, edge_end - gap) != (gap == start or gap == end):
            return False
    return True

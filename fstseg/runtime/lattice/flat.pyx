"""A finished lattice, which never changes: its edges in and out of Python, and its sublattices."""

from cpython.unicode cimport PyUnicode_Check, PyUnicode_GET_LENGTH
from libc.math cimport fabs, floor
from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.string cimport memset

from fstseg.runtime.constants cimport NO, YES
from fstseg.runtime.lattice.graph cimport (
    CUT_BITS, WHOLE_WORD, Edge, GraphNode, add_node, begin_graph, finish_graph, is_cut_at,
    new_edges, pop_first_cut,
)
from fstseg.runtime.strings cimport PyUnicode_DATA, PyUnicode_KIND
from fstseg.runtime.support.buffer cimport reserve

from fstseg import limits
from fstseg.errors import FstsegError, LimitError

cdef double LARGEST_COST = 2.0**53


cdef class FlatLattice(Scratch):
    def __cinit__(self):
        self.graph.storage = self.buffers

    def __init__(self):
        raise TypeError("a lattice is made by an engine, or by one of the class's methods")

    @classmethod
    def of_edges(cls, Py_ssize_t length, edges):
        """`edges` are in order of their targets, and each can be reached from the start."""
        cdef FlatLattice lattice = begun(length)
        cdef Graph* graph = &lattice.graph
        cdef dict numbers = {(0, 0): 0}
        cdef Py_ssize_t start, end
        cdef uint64_t bits
        last = (0, 0)
        for source, target, cuts, cost in edges:
            start, end = source[0], target[0]
            if not (source in numbers and start < end <= length and target >= last):
                raise FstsegError(f"no edge can lead from {source} to {target}")
            if target != last:
                numbers[target], last = graph.node_count, target
                add_node(graph, end)
                graph.nodes[graph.node_count - 1].state = target[1]
            bits = 0
            for cut in cuts:
                if not max(start, end - CUT_BITS) < cut <= end:
                    raise FstsegError(f"an edge from {start} to {end} cannot have a cut at {cut}")
                bits |= <uint64_t>1 << <int>(end - cut)
            new_edges(graph, 1)[0] = Edge(checked_cost(cost), bits, numbers[source], start)
        finish_graph(graph)
        return lattice

    @classmethod
    def of_words(cls, Py_ssize_t length, spans, costs):
        """A word for each span. They are in order of their ends, and each can be reached."""
        cdef FlatLattice lattice = begun(length)
        cdef Graph* graph = &lattice.graph
        cdef Py_ssize_t start, end
        cdef int32_t source
        for (start, end), cost in zip(spans, costs, strict=True):
            lattice.check_span(start, end)
            if end > graph.reached:
                add_node(graph, end)
            if end < graph.reached or graph.first_node[start] == graph.first_node[start + 1]:
                raise ValueError("the words are out of order, or one cannot be reached")
            source = graph.first_node[start]
            new_edges(graph, 1)[0] = Edge(checked_cost(cost), WHOLE_WORD, source, start)
        finish_graph(graph)
        return lattice

    @classmethod
    def concatenated(cls, parts):
        """A path of each part in turn, at the sum of their costs."""
        cdef FlatLattice part
        cdef list listed = [<FlatLattice?>each for each in parts]
        if not all([each.has_path for each in listed]):
            raise ValueError("a part has no path")
        cdef FlatLattice whole = begun(sum([part.graph.length for part in listed]))
        for part in listed:
            with nogil:
                append_graph(&whole.graph, &part.graph)
        finish_graph(&whole.graph)
        return whole

    @property
    def edge_count(self):
        return self.graph.edge_count

    @property
    def has_path(self):
        return self.graph.first_node[self.graph.length] < self.graph.node_count

    @property
    def has_unfinished_words(self):
        """Whether some edge stops inside a word."""
        cdef int32_t at
        for at in range(self.graph.edge_count):
            if not is_cut_at(self.graph.edges[at].cuts, 0):
                return True
        return False

    def edges(self, node_type, edge_type):
        """As named tuples, in the order in which every query lists its values for them."""
        cdef const GraphNode* nodes = self.graph.nodes
        cdef list made = [], edges = [], cuts
        cdef int32_t node, at
        cdef Edge edge
        new = tuple.__new__
        for node in range(self.graph.node_count):
            target = new(node_type, (nodes[node].position, nodes[node].state))
            made.append(target)
            for at in range(nodes[node].first_edge, nodes[node + 1].first_edge):
                edge, cuts = self.graph.edges[at], []
                while edge.cuts:
                    cuts.append(pop_first_cut(&edge.cuts, nodes[node].position))
                fields = made[edge.source], target, tuple(cuts), plain_number(edge.cost)
                edges.append(new(edge_type, fields))
        return tuple(edges)

    def trimmed(self):
        """Without the edges that lead nowhere."""
        cdef Scratch scratch = Scratch()
        cdef size_t count = self.graph.edge_count
        return self.keeping(<uint8_t*>memset(reserve(&scratch.buffers[0], count), True, count))

    def constrained(self, const uint8_t[::1] gaps not None):
        """The paths that cut every gap that is YES, and none that is NO."""
        cdef const Graph* graph = &self.graph
        if gaps.shape[0] != graph.length + 1:
            raise ValueError("expected a byte for each gap")
        cdef Scratch scratch = Scratch()
        cdef uint8_t* is_kept = <uint8_t*>reserve(&scratch.buffers[0], graph.edge_count)
        cdef int32_t node, at
        with nogil:
            for node in range(graph.node_count):
                for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
                    is_kept[at] = fits(&graph.edges[at], graph.nodes[node].position, &gaps[0])
        return self.keeping(is_kept)

    cdef FlatLattice keeping(self, uint8_t* is_kept):
        """The whole paths whose edges are all kept. Their nodes keep their states."""
        cdef FlatLattice part = begun(self.graph.length)
        part.parts_at_zero_width = self.parts_at_zero_width
        cdef Scratch scratch = Scratch()
        cdef size_t size = self.graph.node_count * sizeof(int32_t)
        cdef int32_t* marks = <int32_t*>memset(reserve(&scratch.buffers[0], size), 0, size)
        with nogil:
            drop_dead_ends(&self.graph, is_kept, marks)
            copy_reached(&self.graph, is_kept, marks, &part.graph)
        return part

    cdef View view_of(self, text) except *:
        if not PyUnicode_Check(text) or PyUnicode_GET_LENGTH(text) != self.graph.length:
            raise FstsegError("this is not the text that the lattice was made of")
        cdef int32_t length = self.graph.length
        return View(PyUnicode_DATA(text), PyUnicode_KIND(text), length, self.parts_at_zero_width)

    cdef int check_span(self, Py_ssize_t start, Py_ssize_t end) except -1:
        if not 0 <= start < end <= self.graph.length:
            raise ValueError(f"({start}, {end}) is not a span of the text")
        return 0


cdef FlatLattice begun(Py_ssize_t length):
    if not 0 <= length <= limits.LINE_LENGTH:
        raise LimitError(f"a lattice cannot hold {length:,} characters")
    cdef FlatLattice lattice = FlatLattice.__new__(FlatLattice)
    begin_graph(&lattice.graph, length)
    return lattice


cdef double checked_cost(double cost) except? -1:
    if not fabs(cost) < LARGEST_COST:
        raise FstsegError(f"an edge cannot cost {cost}")
    return cost


cdef object plain_number(double cost):
    if cost == floor(cost):
        return <int64_t>cost
    return cost


cdef inline bint fits(const Edge* edge, int32_t end, const uint8_t* gaps) noexcept nogil:
    cdef int32_t gap
    for gap in range(end, edge.start, -1):
        if gaps[gap] == (NO if is_cut_at(edge.cuts, end - gap) else YES):
            return False
    return True


cdef void drop_dead_ends(const Graph* graph, uint8_t* is_kept, int32_t* leads_on) noexcept nogil:
    cdef int32_t node, at
    for node in range(graph.node_count - 1, 0, -1):
        leads_on[node] |= graph.nodes[node].position == graph.length
        for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
            is_kept[at] &= leads_on[node]
            leads_on[graph.edges[at].source] |= is_kept[at]


cdef int copy_reached(
    const Graph* graph, const uint8_t* is_kept, int32_t* copies, Graph* part
) except -1 nogil:
    """`copies` gets each node's number in `part`, or -1."""
    cdef int32_t node, at
    cdef Edge edge
    copies[0] = 0
    for node in range(1, graph.node_count):
        copies[node] = -1
        for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
            edge = graph.edges[at]
            edge.source = copies[edge.source]
            if not is_kept[at] or edge.source < 0:
                continue
            if copies[node] < 0:
                copies[node] = part.node_count
                add_node(part, graph.nodes[node].position)
                part.nodes[copies[node]].state = graph.nodes[node].state
            new_edges(part, 1)[0] = edge
    finish_graph(part)
    return 0


cdef int append_graph(Graph* whole, const Graph* part) except -1 nogil:
    """Each node at the end of `whole` takes the place of the part's start."""
    cdef int32_t offset = whole.reached, first_final = whole.first_node[offset]
    cdef int32_t last_final = whole.node_count - 1, node, at, source
    cdef Edge edge
    for node in range(1, part.node_count):
        add_node(whole, offset + part.nodes[node].position)
        for at in range(part.nodes[node].first_edge, part.nodes[node + 1].first_edge):
            edge = part.edges[at]
            if edge.source == 0:
                for source in range(first_final, last_final):
                    new_edges(whole, 1)[0] = Edge(edge.cost, edge.cuts, source, offset)
            edge.source += last_final
            edge.start += offset
            new_edges(whole, 1)[0] = edge
    return 0

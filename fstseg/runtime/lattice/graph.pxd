# A lattice is built from left to right: `begin_graph`, then each node followed by the edges into
# it, then `finish_graph`. Every node can be reached from the start, but some may lead nowhere.

from libc.stdint cimport int32_t, uint64_t

from fstseg.runtime.support.buffer cimport Buffer, reserve
from fstseg.runtime.support.checks cimport check_signals

cdef enum:
    CUT_BITS = 64
    WHOLE_WORD = 1  # the cuts of an edge that has a boundary at its end alone
    # Handing the GIL over and getting it back takes longer than a pass over fewer edges than this.
    FEW_EDGES = 8192


# A stretch of text and one way to cut it. It decides the gaps after its start, up to its end.
cdef struct Edge:
    double cost  # in 256ths of a nat: a whole number or a short binary fraction, so sums are exact
    uint64_t cuts  # bit k is the gap k characters before its end
    int32_t source
    int32_t start


cdef struct GraphNode:
    int32_t position
    int32_t state  # tells it from the others at its position
    int32_t first_edge  # of those into it. They go up to the next node's first.


cdef struct Graph:
    int32_t length
    int32_t node_count  # node 0 is the start, and those at `length` are final
    int32_t edge_count
    GraphNode* nodes
    Edge* edges
    int32_t* first_node  # at each position, and one past the last
    int32_t reached  # the last position that has its `first_node`
    int32_t edge_room
    Buffer* storage  # three buffers


cdef int begin_graph(Graph* graph, int32_t length) except -1 nogil
cdef void finish_graph(Graph* graph) noexcept nogil
cdef int make_room(Graph* graph, Py_ssize_t edge_count) except -1 nogil
cdef int insert_edge(Graph* graph, Edge edge) except -1 nogil
cdef int move_graph(Graph* graph, const int32_t* origins) except -1 nogil
cdef int32_t* furthest_ends(const Graph* graph, Buffer* storage) except NULL nogil


cdef inline int add_node(Graph* graph, int32_t position) except -1 nogil:
    cdef int32_t node = graph.node_count
    while graph.reached < position:
        graph.reached += 1
        graph.first_node[graph.reached] = node
    graph.nodes = <GraphNode*>reserve(&graph.storage[0], (<size_t>node + 2) * sizeof(GraphNode))
    graph.nodes[node] = GraphNode(position, node - graph.first_node[position], graph.edge_count)
    graph.node_count += 1
    return check_signals(node)


cdef inline Edge* new_edges(Graph* graph, int32_t count) except NULL nogil:
    """Places for more edges into the last node, which the caller fills in."""
    if count > graph.edge_room - graph.edge_count:
        make_room(graph, <Py_ssize_t>graph.edge_count + count)
    graph.edge_count += count
    return graph.edges + graph.edge_count - count


cdef inline int add_edge(Graph* graph, int32_t source, uint64_t cuts, double cost) except -1 nogil:
    """Into the last node. Its edges stay in order of source, and of twins the cheaper stays."""
    cdef Edge edge = Edge(cost, cuts, source, graph.nodes[source].position)
    cdef bint is_first = graph.edge_count == graph.nodes[graph.node_count - 1].first_edge
    if not is_first and graph.edges[graph.edge_count - 1].source >= source:
        return insert_edge(graph, edge)
    new_edges(graph, 1)[0] = edge
    return 0


cdef inline int add_word_edge(Graph* graph, int32_t start, double cost) except -1 nogil:
    """For a model that has one node at each gap that may be cut, and none at the others."""
    if graph.first_node[start] < graph.first_node[start + 1]:
        add_edge(graph, graph.first_node[start], WHOLE_WORD, cost)
    return 0


cdef inline bint is_cut_at(uint64_t cuts, int32_t before_end) noexcept nogil:
    return before_end < CUT_BITS and (cuts >> before_end) & 1


cdef inline int32_t pop_first_cut(uint64_t* cuts, int32_t end) noexcept nogil:
    """Take the leftmost out of some cuts of an edge, and return its position."""
    cdef int32_t before_end = 0
    while cuts[0] >> before_end > 1:
        before_end += 1
    cuts[0] ^= <uint64_t>1 << before_end
    return end - before_end

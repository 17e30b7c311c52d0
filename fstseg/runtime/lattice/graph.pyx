"""The parts of building a lattice that are too rare or too long to inline."""

from libc.string cimport memmove, memset

from fstseg.runtime.support.checks cimport refuse

from fstseg import limits
from fstseg.errors import LimitError

cdef enum:
    USUAL_EDGES = 4  # to a character, which are made room for at once

cdef Py_ssize_t most_edges = limits.LATTICE_EDGES


cdef int begin_graph(Graph* graph, int32_t length) except -1 nogil:
    graph.first_node = <int32_t*>reserve(&graph.storage[2], (length + 2) * sizeof(int32_t))
    reserve(&graph.storage[0], (length + 2) * sizeof(GraphNode))
    graph.length = length
    graph.node_count = graph.edge_count = graph.reached = graph.first_node[0] = 0
    make_room(graph, min(USUAL_EDGES * <Py_ssize_t>length, most_edges))
    return add_node(graph, 0)


cdef void finish_graph(Graph* graph) noexcept nogil:
    while graph.reached <= graph.length:
        graph.reached += 1
        graph.first_node[graph.reached] = graph.node_count
    graph.nodes[graph.node_count] = GraphNode(graph.length + 1, 0, graph.edge_count)


cdef int make_room(Graph* graph, Py_ssize_t edge_count) except -1 nogil:
    if edge_count > most_edges:
        with gil:
            raise LimitError(
                "so many words overlap in this text that its lattice would pass the limit of "
                f"{most_edges:,} edges; cut it into lines"
            )
    graph.edges = <Edge*>reserve(&graph.storage[1], edge_count * sizeof(Edge))
    graph.edge_room = min(<Py_ssize_t>(graph.storage[1].capacity // sizeof(Edge)), most_edges)
    return 0


cdef int insert_edge(Graph* graph, Edge edge) except -1 nogil:
    """Edges are in order of source and then of cost, on which the sample for a seed depends."""
    cdef int32_t first = graph.nodes[graph.node_count - 1].first_edge
    cdef int32_t at = graph.edge_count, place = graph.edge_count
    cdef Edge* other
    while at > first and graph.edges[at - 1].source >= edge.source:
        at -= 1
        other = &graph.edges[at]
        if other.source == edge.source and other.cuts == edge.cuts:
            other.cost = min(other.cost, edge.cost)
            return 0
        if other.source > edge.source or other.cost > edge.cost:
            place = at
    new_edges(graph, 1)
    other = &graph.edges[place]
    memmove(other + 1, other, (graph.edge_count - 1 - place) * sizeof(Edge))
    other[0] = edge
    return 0


cdef int move_graph(Graph* graph, const int32_t* origins) except -1 nogil:
    """From the usual spelling of a text to the text as written, where gap n is at `origins[n]`."""
    cdef int32_t node, at, end, before_end, position = 0
    cdef uint64_t cuts
    cdef Edge* edge
    graph.length = origins[graph.length]
    graph.first_node = <int32_t*>reserve(&graph.storage[2], (graph.length + 2) * sizeof(int32_t))
    for node in range(1, graph.node_count):
        end = graph.nodes[node].position
        for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
            edge = &graph.edges[at]
            cuts, edge.cuts, edge.start = edge.cuts, 0, origins[edge.start]
            while cuts:
                before_end = origins[end] - origins[pop_first_cut(&cuts, end)]
                if before_end >= CUT_BITS:
                    with gil:
                        refuse("variants")
                edge.cuts |= <uint64_t>1 << before_end
        graph.nodes[node].position = origins[end]
        while position < origins[end]:
            position += 1
            graph.first_node[position] = node
    graph.reached = position
    finish_graph(graph)
    return 0


cdef int32_t* furthest_ends(const Graph* graph, Buffer* storage) except NULL nogil:
    """For each position, the furthest end of the edges that start there or before."""
    cdef size_t size = (graph.length + 1) * sizeof(int32_t)
    cdef int32_t* ends = <int32_t*>memset(reserve(storage, size), 0, size)
    cdef int32_t node, at
    for node in range(graph.node_count):
        for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
            ends[graph.edges[at].start] = graph.nodes[node].position
    for at in range(graph.length):
        ends[at + 1] = max(ends[at + 1], ends[at])
    return ends

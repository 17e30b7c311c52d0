"""All the paths through a MeCab dictionary's candidates. A node is a position and a right id."""

from libc.math cimport rint
from libc.stdint cimport int16_t, int64_t, uint16_t

from fstseg.runtime.constants cimport SCALE
from fstseg.runtime.job cimport Job
from fstseg.runtime.lattice.graph cimport WHOLE_WORD, Edge, Graph, add_node, new_edges
from fstseg.runtime.mecab.paths cimport (
    CONTENDERS, ENTRIES, NODES, SKIPPED, STEPS, STRIP, Candidate, place_in_row,
)
from fstseg.runtime.mecab.trie cimport Entry
from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.support.checks cimport refuse

# A cost is a whole multiple of 1 / this, so that floats add costs exactly and ties stay ties.
cpdef enum:
    COST_STEP = 1 << 16


# An entry that ends at the position in hand.
cdef struct Arrival:
    int64_t cost
    int32_t start
    int32_t left  # or SKIPPED, for spaces that carry the node `source` across
    int32_t source
    int32_t next  # with the same right id and no earlier start, or -1


cdef struct Target:
    int32_t right
    int32_t first_arrival


cdef struct Arrivals:
    Arrival* items
    int32_t count
    Target* targets
    int32_t target_count
    int32_t* target_of  # by right id. It is never cleared, so what it says is checked.


cdef int fill_graph(const Matrix* matrix, Lattice* lattice, int32_t cost_factor) except -1 nogil:
    cdef Job* job = lattice.job
    cdef Graph* graph = job.graph
    cdef double unit = rint(<double>COST_STEP * SCALE / cost_factor) / COST_STEP
    # The search for the best path has set room aside for more nodes than these.
    cdef uint16_t* rights = <uint16_t*>job.scratch[<int>NODES].data
    cdef Arrivals arrivals
    cdef int32_t end, at, size, ending
    cdef Target target
    arrivals.target_of = <int32_t*>reserve(
        &job.scratch[<int>ENTRIES], matrix.right_count * sizeof(int32_t)
    )
    rights[0] = 0
    for end in range(1, job.length + 1):
        size = lattice.columns[end].size
        arrivals.items = <Arrival*>reserve(&job.scratch[<int>STEPS], size * sizeof(Arrival))
        arrivals.targets = <Target*>reserve(&job.scratch[<int>CONTENDERS], size * sizeof(Target))
        gather(matrix, lattice, end, rights, &arrivals)
        for at in range(arrivals.target_count):
            target = arrivals.targets[at]
            rights[graph.node_count] = target.right
            add_node(graph, end)
            ending = matrix.costs[target.right * STRIP] if end == job.length else 0
            connect(matrix, graph, rights, arrivals.items, target.first_arrival, ending, unit)
    return 0


cdef int gather(
    const Matrix* matrix, const Lattice* lattice, int32_t end, const uint16_t* rights,
    Arrivals* arrivals,
) except -1 nogil:
    """Group the entries that end here by right id: the shortest words first, in their own order."""
    cdef const Candidate* candidates = lattice.candidates
    cdef int32_t at, first, last = lattice.columns[end].last_candidate
    arrivals.count = arrivals.target_count = 0
    while last >= 0:
        first = last
        while (
            candidates[first].rival >= 0
            and candidates[candidates[first].rival].start == candidates[last].start
        ):
            first = candidates[first].rival
        for at in range(first, last + 1):
            if candidates[at].end == end:
                add_arrivals(matrix, lattice.job.graph, &candidates[at], rights, arrivals)
        last = candidates[first].rival
    return 0


cdef inline int add_arrivals(
    const Matrix* matrix, const Graph* graph, const Candidate* candidate, const uint16_t* rights,
    Arrivals* arrivals,
) except -1 nogil:
    cdef int32_t at, start = candidate.start
    cdef int64_t extra = candidate.extra_cost
    cdef Entry entry
    if candidate.entries == NULL:
        for at in range(graph.first_node[start], nodes_up_to(graph, start)):
            arrive(arrivals, rights[at], Arrival(extra, start, SKIPPED, at, -1))
        return 0
    for at in range(candidate.count):
        entry = candidate.entries[at]
        if entry.left >= matrix.left_count or entry.right >= matrix.right_count:
            with gil:
                refuse("connection ids")
        arrive(arrivals, entry.right, Arrival(entry.cost + extra, start, entry.left, 0, -1))
    return 0


cdef inline int32_t nodes_up_to(const Graph* graph, int32_t position) noexcept nogil:
    return graph.first_node[position + 1] if position < graph.reached else graph.node_count


cdef inline void arrive(Arrivals* arrivals, int32_t right, Arrival arrival) noexcept nogil:
    cdef int32_t at = arrivals.target_of[right]
    cdef Arrival* latest
    if not (0 <= at < arrivals.target_count and arrivals.targets[at].right == right):
        at = arrivals.target_of[right] = arrivals.target_count
        arrivals.target_count += 1
    else:
        arrival.next = arrivals.targets[at].first_arrival
        latest = &arrivals.items[arrival.next]
        # Homographs often have the same ids, and then the cheapest stands for all.
        if latest.start == arrival.start and latest.left == arrival.left != SKIPPED:
            latest.cost = min(latest.cost, arrival.cost)
            return
    arrivals.targets[at] = Target(right, arrivals.count)
    arrivals.items[arrivals.count] = arrival
    arrivals.count += 1


cdef inline int connect(
    const Matrix* matrix, Graph* graph, const uint16_t* rights, const Arrival* arrivals,
    int32_t number, int64_t ending, double unit,
) except -1 nogil:
    """Add the edges into the last node: one from each node before each of its words."""
    cdef int32_t at, first, count, start = -1
    cdef const int16_t* connections
    cdef Edge* edges = NULL
    cdef Arrival arrival
    cdef double cost
    while number >= 0:
        arrival = arrivals[number]
        number = arrival.next
        arrival.cost += ending
        if arrival.left == SKIPPED:
            cost = arrival.cost * unit
            new_edges(graph, 1)[0] = Edge(cost, WHOLE_WORD, arrival.source, arrival.start)
            continue
        first = graph.first_node[arrival.start]
        count = graph.first_node[arrival.start + 1] - first
        connections = matrix.costs + place_in_row(arrival.left, matrix.right_count)
        if arrival.start == start:
            for at in range(count):
                cost = (arrival.cost + connections[rights[first + at] * STRIP]) * unit
                edges[at].cost = min(edges[at].cost, cost)
            continue
        start, edges = arrival.start, new_edges(graph, count)
        for at in range(count):
            cost = (arrival.cost + connections[rights[first + at] * STRIP]) * unit
            edges[at] = Edge(cost, WHOLE_WORD, first + at, start)
    return 0

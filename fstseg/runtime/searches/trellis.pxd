# A lattice that keeps only its cheapest arcs, built one position at a time:
# begin, then advance, relax and prune for each position, then finish.
# If the job has a graph, every arc between the nodes that are kept goes there instead.

from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint32_t

from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.constants cimport BEFORE_SPACE, NO, SPACE, YES
from fstseg.runtime.job cimport Job

cdef enum:
    NO_WORD = -1
    BANNED = -2

# The trellis takes a job's first scratch buffers, and leaves the rest to the model.
cdef enum:
    FIRST, BAN_ENDS, NODES, ARCS, NEW_NODES, NEW_ARCS, WORK, FREE_SCRATCH

# How a graph's nodes at one position are numbered. It follows the model's reference, so that a seed
# draws the same sample in both engines.
cdef enum Numbering:
    BY_ARRIVAL, BY_COST, BY_STATE


cdef struct Node:
    int64_t cost
    int32_t state
    int32_t watched  # the start of an unfinished word that could become a banned one


cdef struct Arc:
    int32_t source
    int32_t target
    int32_t start
    uint32_t cuts  # bit k is the gap k characters before the arc's end


cdef struct NewArc:
    Arc arc
    int64_t cost


cdef struct First:
    int32_t node
    int32_t arc


cdef struct Trellis:
    Job* job
    int32_t end  # the position that arcs are being added to
    First* first  # where each position's nodes and arcs begin
    Node* nodes
    Node* new_nodes
    NewArc* new_arcs
    int32_t new_node_count
    int32_t new_arc_count
    int64_t best  # the cost of the cheapest new node
    uint32_t joined  # which of the latest gaps may not be cut, in the bit order of `cuts`
    uint32_t parted  # and which must be, whitespace included
    uint32_t spaces  # which of the latest characters are opened spaces; bit 0 is the last
    int32_t last_yes  # the last gap before `end` that not even an offer may span
    int32_t last_parted
    int32_t longest_arc
    int32_t committed  # the cuts up to here are final, and what led to them is forgotten
    int64_t next_commit
    Numbering numbering


cdef int begin(Trellis* trellis, Job* job, int32_t longest_arc) except -1 nogil
cdef int32_t watched_after(const Trellis* trellis, int32_t watched, uint32_t cuts) noexcept nogil
cdef int prune(Trellis* trellis, int32_t beam, int64_t margin) except -1 nogil
cdef int finish(Trellis* trellis) except -1 nogil


cdef inline int advance(Trellis* trellis) except -1 nogil:
    cdef int gap = trellis.job.gaps[trellis.end]
    if gap == YES:
        trellis.last_yes = trellis.end
    if gap == YES or gap == SPACE:
        trellis.last_parted = trellis.end
    trellis.spaces = trellis.spaces << 1 | (gap == BEFORE_SPACE)
    trellis.end += 1
    gap = trellis.job.gaps[trellis.end]
    trellis.joined = trellis.joined << 1 | (gap == NO)
    trellis.parted = trellis.parted << 1 | (gap == YES or gap == SPACE)
    trellis.new_node_count = trellis.new_arc_count = 0
    trellis.best = INT64_MAX // 2
    return check_signals(trellis.end)


cdef inline bint fits(const Trellis* trellis, uint32_t cuts, int32_t length) noexcept nogil:
    return not (cuts & trellis.joined or ~cuts & trellis.parted & ((1u << length) - 1))


cdef inline bint spaces_fit(const Trellis* trellis, uint32_t cuts, int32_t length) noexcept nogil:
    """An opened space is cut on both sides or on neither. `cuts` includes the arc's first gap."""
    return not (cuts ^ cuts >> 1) & trellis.spaces & ((1u << length) - 1)


cdef inline int relax(
    Trellis* trellis, int32_t source, int32_t start, uint32_t cuts, int32_t state, int64_t cost
) except -1 nogil:
    """Add an arc from the node `source` to the node of `state` at the current position."""
    cdef int32_t target = 0, watched = NO_WORD
    cdef Node* nodes = trellis.new_nodes
    cost += trellis.nodes[source].cost
    if trellis.job.bans.count:
        watched = watched_after(trellis, trellis.nodes[source].watched, cuts)
        if watched == BANNED:
            return 0
    while target < trellis.new_node_count:
        if nodes[target].state == state and nodes[target].watched == watched:
            if cost <= nodes[target].cost:
                nodes[target].cost = cost
            elif trellis.job.graph == NULL:
                return 0
            break
        target += 1
    else:
        trellis.new_node_count += 1
        nodes = trellis.new_nodes = <Node*>reserve(
            &trellis.job.scratch[NEW_NODES], trellis.new_node_count * sizeof(Node)
        )
        nodes[target] = Node(cost, state, watched)
    trellis.best = min(trellis.best, cost)
    trellis.new_arc_count += 1
    trellis.new_arcs = <NewArc*>reserve(
        &trellis.job.scratch[NEW_ARCS], trellis.new_arc_count * sizeof(NewArc)
    )
    trellis.new_arcs[trellis.new_arc_count - 1] = NewArc(Arc(source, target, start, cuts), cost)
    return 0

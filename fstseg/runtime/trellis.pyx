"""The search that models with memory share: bans, the beam and the tie rule are written here."""

from libc.stdint cimport uint8_t
from libc.string cimport memset

from fstseg.runtime.job cimport Span, is_banned


cdef struct Active:
    int32_t arc
    int32_t end


cdef int begin(Trellis* trellis, Job* job) except -1 nogil:
    cdef int32_t* ban_ends
    cdef Py_ssize_t at
    cdef Span ban
    memset(trellis, 0, sizeof(Trellis))
    trellis.job = job
    trellis.first = <First*>reserve(&job.scratch[FIRST], (job.length + 2) * sizeof(First))
    trellis.first[0], trellis.first[1] = First(0, 0), First(1, 0)
    trellis.nodes = <Node*>reserve(&job.scratch[NODES], sizeof(Node))
    trellis.nodes[0] = Node(0, 0, NO_WORD)
    if job.bans.count:
        ban_ends = <int32_t*>reserve(&job.scratch[BAN_ENDS], (job.length + 1) * sizeof(int32_t))
        memset(ban_ends, 0, (job.length + 1) * sizeof(int32_t))
        for at in range(job.bans.count):
            ban = job.bans.items[at]
            ban_ends[ban.start] = ban.end
        if ban_ends[0]:
            trellis.nodes[0].watched = 0
    return 0


cdef int32_t watched_after(const Trellis* trellis, int32_t watched, uint32_t cuts) noexcept nogil:
    cdef const int32_t* ban_ends = <const int32_t*>trellis.job.scratch[BAN_ENDS].data
    cdef int32_t back = 0, cut
    while cuts >> back > 1:
        back += 1
    while back >= 0:
        if cuts >> back & 1:
            cut = trellis.end - back
            if watched != NO_WORD and is_banned(trellis.job, watched, cut):
                return BANNED
            watched = cut if ban_ends[cut] else NO_WORD
        back -= 1
    return watched if watched != NO_WORD and ban_ends[watched] > trellis.end else NO_WORD


cdef int prune(Trellis* trellis, int32_t beam, int64_t margin) except -1 nogil:
    """Keep the `beam` cheapest new nodes within `margin` of the best, and their cheapest arcs."""
    cdef Job* job = trellis.job
    cdef First next_free = trellis.first[trellis.end]
    cdef int32_t at, rival, rank, count = trellis.new_node_count
    cdef const Node* new_nodes = trellis.new_nodes
    cdef int32_t* kept_as = <int32_t*>reserve(&job.scratch[WORK], count * sizeof(int32_t))
    cdef Node* nodes = <Node*>reserve(
        &job.scratch[NODES], (<size_t>next_free.node + count) * sizeof(Node)
    )
    cdef Arc* arcs = <Arc*>reserve(
        &job.scratch[ARCS], (<size_t>next_free.arc + trellis.new_arc_count) * sizeof(Arc)
    )
    cdef const NewArc* new_arc
    if next_free.node | next_free.arc >= 1 << 30:
        with gil:
            raise MemoryError
    for at in range(count):
        kept_as[at] = -1
        if new_nodes[at].cost - trellis.best > margin:
            continue
        rank = 0
        if count > beam:
            for rival in range(count):
                rank += precedes(&new_nodes[rival], &new_nodes[at])
        if rank < beam:
            kept_as[at] = next_free.node
            nodes[next_free.node] = new_nodes[at]
            next_free.node += 1
    for at in range(trellis.new_arc_count):
        new_arc = &trellis.new_arcs[at]
        if kept_as[new_arc.arc.target] >= 0 and new_arc.cost == new_nodes[new_arc.arc.target].cost:
            arcs[next_free.arc] = new_arc.arc
            arcs[next_free.arc].target = kept_as[new_arc.arc.target]
            next_free.arc += 1
    trellis.nodes, trellis.first[trellis.end + 1] = nodes, next_free
    return 0


cdef inline bint precedes(const Node* first, const Node* second) noexcept nogil:
    if first.cost != second.cost:
        return first.cost < second.cost
    if first.state != second.state:
        return first.state < second.state
    return first.watched < second.watched


cdef int finish(Trellis* trellis) except -1 nogil:
    """Set the job's cuts and cost; returns 0 if no path reached the end.

    The tie rule: going backwards along all cheapest paths at once, leave a gap uncut if any does.
    """
    cdef Job* job = trellis.job
    cdef const First* first = trellis.first
    cdef const Arc* arcs = <const Arc*>job.scratch[ARCS].data
    cdef int32_t at, gap, kept, count = 0, node_count = first[job.length + 1].node
    cdef Active* active = NULL
    cdef bint cut
    if first[job.length].node == node_count:
        return 0
    cdef uint8_t* on_path = <uint8_t*>reserve(&job.scratch[WORK], node_count)
    memset(on_path, 0, node_count)
    job.cost = INT64_MAX
    for at in range(first[job.length].node, node_count):
        job.cost = min(job.cost, trellis.nodes[at].cost)
    for at in range(first[job.length].node, node_count):
        on_path[at] = trellis.nodes[at].cost == job.cost

    for gap in range(job.length, 0, -1):
        for at in range(first[gap].arc, first[gap + 1].arc):
            if on_path[arcs[at].target]:
                active = <Active*>reserve(&job.scratch[NEW_ARCS], (count + 1) * sizeof(Active))
                active[count] = Active(at, gap)
                count += 1
        cut = True
        for at in range(count):
            cut &= cuts_at(arcs, active[at], gap)
        job.cuts[gap], kept = cut, 0
        for at in range(count):
            if cuts_at(arcs, active[at], gap) != cut:
                continue
            if arcs[active[at].arc].start == gap - 1:
                on_path[arcs[active[at].arc].source] = True
            else:
                active[kept] = active[at]
                kept += 1
        count = kept
    return 1


cdef inline bint cuts_at(const Arc* arcs, Active active, int32_t gap) noexcept nogil:
    return active.end - gap < 32 and arcs[active.arc].cuts >> (active.end - gap) & 1

"""The search that models with memory share: bans, the beam and the tie rule are written here."""

from libc.stdint cimport uint8_t
from libc.string cimport memmove, memset

from fstseg.runtime.job cimport Span, is_banned
from fstseg.runtime.lattice.graph cimport add_edge, add_node, begin_graph

cdef enum:
    COMMIT_EVERY = 2048  # positions; so few that their nodes stay in the processor's cache


cdef struct Active:
    int32_t arc
    int32_t end


cdef int begin(Trellis* trellis, Job* job, int32_t longest_arc) except -1 nogil:
    """`longest_arc` bounds the model's own arcs. Offers are measured here."""
    cdef int32_t* ban_ends
    cdef Py_ssize_t at
    cdef Span ban
    memset(trellis, 0, sizeof(Trellis))
    trellis.job, trellis.next_commit = job, COMMIT_EVERY
    for at in range(job.offers.count):
        longest_arc = max(longest_arc, job.offers.items[at].end - job.offers.items[at].start)
    trellis.longest_arc = longest_arc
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
    return 0 if job.graph == NULL else begin_graph(job.graph, job.length)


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
    if job.graph != NULL:
        trellis.nodes, trellis.first[trellis.end + 1] = nodes, next_free
        return record(trellis)
    for at in range(trellis.new_arc_count):
        new_arc = &trellis.new_arcs[at]
        if kept_as[new_arc.arc.target] >= 0 and new_arc.cost == new_nodes[new_arc.arc.target].cost:
            arcs[next_free.arc] = new_arc.arc
            arcs[next_free.arc].target = kept_as[new_arc.arc.target]
            next_free.arc += 1
    trellis.nodes, trellis.first[trellis.end + 1] = nodes, next_free
    return commit(trellis) if trellis.end >= trellis.next_commit else 0


cdef int record(Trellis* trellis) except -1 nogil:
    """Add the nodes just kept to the job's graph, where they have the same numbers."""
    cdef int32_t first = trellis.first[trellis.end].node, last = trellis.first[trellis.end + 1].node
    cdef Node* nodes = trellis.nodes
    cdef int32_t node, at
    cdef const NewArc* arrival
    cdef const Node* target
    for node in range(first + 1, last if trellis.numbering != BY_ARRIVAL else 0):
        at = node
        while at > first and is_numbered_before(&nodes[at], &nodes[at - 1], trellis.numbering):
            nodes[at], nodes[at - 1] = nodes[at - 1], nodes[at]
            at -= 1
    for node in range(first, last):
        add_node(trellis.job.graph, trellis.end)
        for at in range(trellis.new_arc_count):
            arrival = &trellis.new_arcs[at]
            target = &trellis.new_nodes[arrival.arc.target]
            if target.state == nodes[node].state and target.watched == nodes[node].watched:
                add_edge(
                    trellis.job.graph,
                    arrival.arc.source,
                    arrival.arc.cuts,
                    arrival.cost - nodes[arrival.arc.source].cost,
                )
    return 0


cdef inline bint is_numbered_before(
    const Node* first, const Node* second, Numbering numbering
) noexcept nogil:
    return precedes(first, second) if numbering == BY_COST else first.state < second.state


cdef int commit(Trellis* trellis) except -1 nogil:
    """Find the last node that every path which can still grow passes, and settle what leads to it.

    So memory depends on how long the hypotheses disagree, not on the length of the text.
    """
    cdef const First* first = trellis.first
    cdef const Arc* arcs = <const Arc*>trellis.job.scratch[ARCS].data
    cdef int32_t at, alive, position = trellis.end, node_count = first[trellis.end + 1].node
    cdef int32_t earliest = max(trellis.committed, trellis.end + 1 - trellis.longest_arc)
    cdef uint8_t* on_path = cleared_flags(trellis, node_count)
    memset(on_path + first[earliest].node, True, node_count - first[earliest].node)
    while position > trellis.committed:
        alive = 0
        for at in range(first[position].node, first[position + 1].node):
            alive += on_path[at]
        if alive == 1 and position == earliest:
            trace_back(trellis, on_path, position)
            forget_before(trellis, position)
            break
        for at in range(first[position].arc, first[position + 1].arc):
            if on_path[arcs[at].target]:
                on_path[arcs[at].source] = True
                earliest = min(earliest, arcs[at].start)
        position -= 1
    # Waiting as long again as the paths have disagreed keeps the time linear.
    trellis.next_commit = 2 * <int64_t>trellis.end - trellis.committed + COMMIT_EVERY
    return 0


cdef void forget_before(Trellis* trellis, int32_t position) noexcept nogil:
    """An arc that starts earlier leads to no living path, so its source is never read again."""
    cdef First* first = trellis.first
    cdef Arc* arcs = <Arc*>trellis.job.scratch[ARCS].data
    cdef int32_t at, nodes_gone = first[position].node, arcs_gone = first[position].arc
    for at in range(position, trellis.end + 2):
        first[at] = First(first[at].node - nodes_gone, first[at].arc - arcs_gone)
    cdef First kept = first[trellis.end + 1]
    memmove(trellis.nodes, trellis.nodes + nodes_gone, kept.node * sizeof(Node))
    for at in range(kept.arc):
        arcs[at] = arcs[at + arcs_gone]
        arcs[at].source -= nodes_gone
        arcs[at].target -= nodes_gone
    trellis.committed = position


cdef uint8_t* cleared_flags(Trellis* trellis, int32_t count) except NULL nogil:
    return <uint8_t*>memset(reserve(&trellis.job.scratch[WORK], count), 0, count)


cdef inline bint precedes(const Node* first, const Node* second) noexcept nogil:
    if first.cost != second.cost:
        return first.cost < second.cost
    if first.state != second.state:
        return first.state < second.state
    return first.watched < second.watched


cdef int finish(Trellis* trellis) except -1 nogil:
    """Set the job's cuts and cost; returns 0 if no path reached the end."""
    cdef Job* job = trellis.job
    cdef const First* first = trellis.first
    cdef int32_t at, node_count = first[job.length + 1].node
    if first[job.length].node == node_count:
        return 0
    if job.graph != NULL:
        return 1
    cdef uint8_t* on_path = cleared_flags(trellis, node_count)
    job.cost = INT64_MAX
    for at in range(first[job.length].node, node_count):
        job.cost = min(job.cost, trellis.nodes[at].cost)
    for at in range(first[job.length].node, node_count):
        on_path[at] = trellis.nodes[at].cost == job.cost
    trace_back(trellis, on_path, job.length)
    return 1


cdef int trace_back(Trellis* trellis, uint8_t* on_path, int32_t end) except -1 nogil:
    """Set the cuts before the nodes at `end` that are `on_path`, back to the committed ones.

    The tie rule: going backwards along all cheapest paths at once, leave a gap uncut if any does.
    """
    cdef Job* job = trellis.job
    cdef const First* first = trellis.first
    cdef const Arc* arcs = <const Arc*>job.scratch[ARCS].data
    cdef int32_t at, gap, kept, count = 0
    cdef Active* active = NULL
    cdef bint cut
    for gap in range(end, trellis.committed, -1):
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
    return 0


cdef inline bint cuts_at(const Arc* arcs, Active active, int32_t gap) noexcept nogil:
    return active.end - gap < 32 and arcs[active.arc].cuts >> (active.end - gap) & 1

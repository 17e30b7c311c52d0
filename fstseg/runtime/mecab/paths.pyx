"""Viterbi over the entries of a MeCab dictionary's candidates, with a cost between each two."""

from libc.stdint cimport INT64_MAX, uint64_t
from libc.string cimport memcpy

from fstseg.runtime.support.buffer cimport Buffer, reserve
from fstseg.runtime.support.checks cimport check_signals, refuse

cdef enum:
    BLOCK = 4  # nodes that are tried together, so that most loops over them run once


# A node on a cheapest path, and the step after it.
cdef struct Step:
    int32_t candidate
    int32_t entry
    int32_t following


# How a step is reached: its left id, unless it is SKIPPED, and the cost on arrival.
cdef struct Way:
    int32_t left
    int64_t cost


cdef int weigh(const Matrix* matrix, Lattice* lattice) except -1 nogil:
    """Give each node the cost of its best path. Which path that is, `trace` finds again."""
    cdef const Candidate* candidate
    cdef const Column* before
    cdef Node* nodes
    cdef Node* contenders = NULL
    cdef int32_t start = -1
    cdef Py_ssize_t number, block, count = 0
    lattice.nodes[0] = 0
    for number in range(lattice.count):
        check_signals(number)
        candidate = &lattice.candidates[number]
        before = &lattice.columns[candidate.start]
        nodes = lattice.nodes + lattice.columns[candidate.end].first_node + candidate.place
        if candidate.entries == NULL:
            memcpy(nodes, lattice.nodes + before.first_node, before.size * sizeof(Node))
            continue
        if candidate.start != start:
            start = candidate.start
            contenders = <Node*>reserve(
                &lattice.job.scratch[<int>CONTENDERS], (before.size + BLOCK) * sizeof(Node)
            )
            count = keep_contenders(
                matrix, lattice.nodes + before.first_node, before.size, contenders
            )
        connect(matrix, contenders, candidate, nodes, True)
        for block in range(1, (count + BLOCK - 1) // BLOCK):
            connect(matrix, contenders + block * BLOCK, candidate, nodes, False)
    return 0


cdef inline Py_ssize_t keep_contenders(
    const Matrix* matrix, const Node* nodes, Py_ssize_t size, Node* kept
) noexcept nogil:
    """Those that could beat the cheapest before some word: about a third. It pads them."""
    cdef Py_ssize_t at, count = 0
    cdef size_t rare = matrix.common_count - 1
    cdef Node least = nodes[0]
    if size <= BLOCK:
        for at in range(BLOCK):
            kept[at] = nodes[min(at, size - 1)]
        return BLOCK
    for at in range(1, size):
        least = min(least, nodes[at])
    cdef const uint16_t* margins = matrix.margins + min(right_of(least), rare) * (rare + 1)
    for at in range(size):
        kept[count] = nodes[at]
        count += cost_of(nodes[at]) - cost_of(least) <= margins[min(right_of(nodes[at]), rare)]
    for at in range(BLOCK):
        kept[count + at] = least
    return count


cdef inline int connect(
    const Matrix* matrix, const Node* block, const Candidate* candidate, Node* nodes, bint is_first
) except -1 nogil:
    """Try a block of nodes before each of a candidate's entries."""
    cdef const int16_t* rows[BLOCK]
    cdef int64_t costs[BLOCK]
    cdef int64_t best
    cdef Py_ssize_t at, lane
    cdef size_t left, right, lefts = matrix.left_count, rights = matrix.right_count
    cdef const Entry* entries = candidate.entries
    for lane in range(BLOCK):
        rows[lane] = row_of(matrix, block[lane])
        costs[lane] = cost_of(block[lane]) + candidate.extra_cost
    for at in range(candidate.count):
        left, right = entries[at].left, entries[at].right
        if is_first and (left >= lefts or right >= rights):
            with gil:
                refuse("connection ids")
        left = place_in_row(left, rights)
        best = costs[0] + rows[0][left]
        for lane in range(1, BLOCK):
            best = min(best, costs[lane] + rows[lane][left])
        best = <uint64_t>(best + entries[at].cost) << 16 | right
        nodes[at] = best if is_first else min(best, nodes[at])
    return 0


cdef inline const int16_t* row_of(const Matrix* matrix, Node node) noexcept nogil:
    return matrix.costs + right_of(node) * STRIP


cdef inline int64_t cost_after(const Matrix* matrix, Node node, size_t left) noexcept nogil:
    return cost_of(node) + row_of(matrix, node)[place_in_row(left, matrix.right_count)]


cdef int64_t trace(const Matrix* matrix, Lattice* lattice) except? -1 nogil:
    """Set the cuts and the entries, and return the cost. The shorter last word wins a tie."""
    cdef Job* job = lattice.job
    cdef int32_t end = job.length, first = 0, last = 1, count, at
    cdef Step* steps = <Step*>reserve(&job.scratch[<int>STEPS], sizeof(Step))
    cdef int32_t* entries = <int32_t*>reserve(&job.scratch[<int>ENTRIES], 4 * (end + 1))
    cdef const Candidate* candidate
    cdef const Node* last_nodes = lattice.nodes + lattice.columns[end].first_node
    cdef int64_t total = INT64_MAX
    for at in range(lattice.columns[end].size):
        total = min(total, cost_after(matrix, last_nodes[at], 0))
    steps[0] = Step(-1, 0, -1)
    while end:
        check_signals(last)
        job.cuts[end] = 1
        count = step_back(matrix, lattice, end, first, last, total)
        steps = <Step*>job.scratch[<int>STEPS].data
        first, last = last, count
        end = lattice.candidates[steps[first].candidate].start
    # Of homographs that tie, the first in the dictionary wins. They were found in that order.
    at = first
    while at:
        candidate = &lattice.candidates[steps[at].candidate]
        entries[candidate.end] = (
            SKIPPED if candidate.entries == NULL else candidate.number + steps[at].entry
        )
        at = steps[at].following
    return total


cdef int32_t step_back(
    const Matrix* matrix, Lattice* lattice, int32_t end, int32_t first, int32_t last, int64_t total
) except -1 nogil:
    """Add the nodes of the shortest word that leads cheapest to a step from `first` to `last`.

    Returns the new number of steps.
    """
    cdef Buffer* storage = &lattice.job.scratch[<int>STEPS]
    cdef const Column* column = &lattice.columns[end]
    cdef Step* steps = <Step*>reserve(storage, (last + column.size) * sizeof(Step))
    cdef const Node* nodes = lattice.nodes + column.first_node
    cdef int32_t at = column.last_candidate, count = last, start = -1, place, step
    cdef int32_t highest = column.size - 1, fitting, fits
    cdef const int16_t* costs
    cdef const Candidate* candidate
    cdef Way way = way_into(matrix, lattice, &steps[first], total)
    if last - first == 1 and way.left != SKIPPED:
        # Nearly always, and one pass with no branches then finds the one node that fits.
        costs, fitting = matrix.costs + place_in_row(way.left, matrix.right_count), 0
        for place in range(column.size):
            fits = cost_of(nodes[place]) + costs[right_of(nodes[place]) * STRIP] == way.cost
            fitting, highest = fitting + fits, place if fits else highest
        if fitting == 1:
            while lattice.candidates[at].place > highest:
                at = lattice.candidates[at].rival
            steps[last] = Step(at, highest - lattice.candidates[at].place, first)
            return last + 1
    for place in range(highest, -1, -1):
        while lattice.candidates[at].place > place:
            at = lattice.candidates[at].rival
        candidate = &lattice.candidates[at]
        if candidate.start < start:
            break
        for step in range(first, last):
            way = way_into(matrix, lattice, &steps[step], total)
            if (
                place == steps[step].entry
                if way.left == SKIPPED
                else cost_after(matrix, nodes[place], way.left) == way.cost
            ):
                steps[count] = Step(at, place - candidate.place, step)
                count, start = count + 1, candidate.start
                break
    if count == last:  # only if the mapped file changed under the search
        with gil:
            refuse("matrix")
    for at in range((count - last) // 2):
        steps[last + at], steps[count - 1 - at] = steps[count - 1 - at], steps[last + at]
    return count


cdef inline Way way_into(
    const Matrix* matrix, const Lattice* lattice, const Step* step, int64_t total
) noexcept nogil:
    if step.candidate < 0:  # the text's end
        return Way(0, total)
    cdef const Candidate* after = &lattice.candidates[step.candidate]
    if after.entries == NULL:
        return Way(SKIPPED, 0)
    cdef const Entry* entry = &after.entries[step.entry]
    cdef int32_t node = lattice.columns[after.end].first_node + after.place + step.entry
    return Way(entry.left, cost_of(lattice.nodes[node]) - entry.cost - after.extra_cost)


cdef inline int64_t cost_of(Node node) noexcept nogil:
    return node >> 16


cdef inline size_t right_of(Node node) noexcept nogil:
    return <uint16_t>node

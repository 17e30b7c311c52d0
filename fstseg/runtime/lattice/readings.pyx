"""The probability of each way to cut inside a stretch of a text, whatever happens outside it."""

cimport cython
from libc.math cimport exp, log, log1p
from libc.stdint cimport int32_t, uint64_t
from libc.stdlib cimport qsort

from fstseg.runtime.lattice.distribution cimport Distribution
from fstseg.runtime.lattice.graph cimport CUT_BITS, Edge, Graph, furthest_ends, pop_first_cut
from fstseg.runtime.support.buffer cimport Buffer, reserve
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.support.scratch cimport Scratch

cdef enum:
    # A stretch has exponentially many readings, so each node passes on only its likeliest.
    KEPT = 64
    NOTHING = -1


# The cuts inside the stretch, up to the end of some edge.
cdef struct Reading:
    double log_chance  # given that a path passes that edge's target; of a whole reading, outright
    uint64_t fingerprint  # of all its cuts
    uint64_t cuts  # those of the last edge, in its order of bits
    int32_t end  # of that edge
    int32_t before  # the reading that it goes on from, or NOTHING


cdef struct ReadingList:
    Buffer* storage
    Reading* items
    Py_ssize_t count


@cython.final
cdef class Readings(Scratch):
    cdef Distribution distribution
    cdef const Graph* graph
    cdef const double* passing
    cdef const int32_t* furthest

    def __cinit__(self, Distribution distribution not None):
        self.distribution, self.graph = distribution, distribution.graph
        self.passing = distribution.passing(&self.buffers[0])
        self.furthest = furthest_ends(self.graph, &self.buffers[1])

    def between(self, int32_t start, int32_t end):
        """Each reading as the ends of its words, counted from `start`. The likeliest is first."""
        self.distribution.lattice.check_span(start, end)
        if end - start == 1:
            return {(1,): 1.0}
        cdef Scratch scratch = Scratch()
        cdef ReadingList partial = ReadingList(&scratch.buffers[0], NULL, 0)
        cdef ReadingList whole = ReadingList(&scratch.buffers[1], NULL, 0)
        if end - start < KEPT:
            self.search(start, end, &partial, &whole, &scratch.buffers[2])
        else:
            with nogil:
                self.search(start, end, &partial, &whole, &scratch.buffers[2])
        cdef Py_ssize_t at
        cdef list offsets = list(range(end - start + 1))
        return {
            ends_of(whole.items[at], partial.items, start, offsets):
                min(exp(whole.items[at].log_chance), 1.0)
            for at in range(whole.count)
        }

    cdef int search(
        self, int32_t start, int32_t end, ReadingList* partial, ReadingList* whole, Buffer* storage
    ) except -1 nogil:
        """A reading is whole once an edge has decided the stretch's last inner gap."""
        cdef const Graph* graph = self.graph
        cdef int32_t first_node = graph.first_node[start + 1], node, at, position, before
        cdef int32_t last_node = max(first_node, graph.first_node[self.furthest[end - 2] + 1])
        cdef int32_t* first_reading = <int32_t*>reserve(
            storage, (last_node - first_node + 1) * sizeof(int32_t)
        )
        cdef const double* log_weights = self.distribution.log_weights
        cdef const Edge* edge
        cdef ReadingList* found
        cdef Reading step
        cdef double log_passing
        for node in range(first_node, last_node):
            check_signals(node)
            first_reading[node - first_node], position = partial.count, graph.nodes[node].position
            if self.passing[node] == 0:
                continue
            found = whole if position >= end - 1 else partial
            log_passing = log(self.passing[node]) if found == whole else 0
            for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
                edge = &graph.edges[at]
                if edge.start >= end - 1:
                    continue
                step = reading_of(edge, position, start, end)
                step.log_chance = log_passing + (log_weights[edge.source] - log_weights[node])
                step.log_chance -= edge.cost * self.distribution.nats_a_unit
                if edge.source < first_node:
                    append(found, step)
                    continue
                for before in range(
                    first_reading[edge.source - first_node],
                    first_reading[edge.source - first_node + 1],
                ):
                    append(found, joined(partial.items, before, step))
            if found == partial:
                merge_and_rank(partial, first_reading[node - first_node])
                partial.count = min(partial.count, first_reading[node - first_node] + KEPT)
        merge_and_rank(whole, 0)
        return 0


cdef inline Reading reading_of(
    const Edge* edge, int32_t edge_end, int32_t start, int32_t end
) noexcept nogil:
    cdef Reading reading = Reading(0, 0, 0, edge_end, NOTHING)
    cdef uint64_t cuts = edge.cuts
    cdef int32_t cut
    while cuts:
        cut = pop_first_cut(&cuts, edge_end)
        if start < cut < end:
            reading.cuts |= <uint64_t>1 << (edge_end - cut)
            reading.fingerprint ^= fingerprint_of(cut - start)
    return reading


cdef inline uint64_t fingerprint_of(uint64_t offset) noexcept nogil:
    """A bit of its own for each early gap, and for a later one 64 bits as good as random."""
    if offset < CUT_BITS:
        return <uint64_t>1 << offset
    offset *= 0x9E3779B97F4A7C15ULL
    offset = (offset ^ (offset >> 30)) * 0xBF58476D1CE4E5B9ULL
    offset = (offset ^ (offset >> 27)) * 0x94D049BB133111EBULL
    return offset ^ (offset >> 31)


cdef inline Reading joined(const Reading* readings, int32_t before, Reading step) noexcept nogil:
    step.log_chance += readings[before].log_chance
    step.fingerprint ^= readings[before].fingerprint
    step.before = before
    return step


cdef inline int append(ReadingList* readings, Reading reading) except -1 nogil:
    if readings.count >= 1 << 30:
        with gil:
            raise MemoryError
    readings.items = <Reading*>reserve(readings.storage, (readings.count + 1) * sizeof(Reading))
    readings.items[readings.count] = reading
    readings.count += 1
    return 0


cdef void merge_and_rank(ReadingList* readings, Py_ssize_t first) noexcept nogil:
    """From `first` on, add up those that have the same cuts, and put the likeliest first."""
    cdef Py_ssize_t at, last = 0, count = readings.count - first
    if count < 2:
        return
    cdef Reading* items = readings.items + first
    qsort(items, count, sizeof(Reading), by_fingerprint)
    for at in range(1, count):
        if items[at].fingerprint == items[last].fingerprint:
            items[last].log_chance += log1p(exp(items[at].log_chance - items[last].log_chance))
        else:
            last += 1
            items[last] = items[at]
    qsort(items, last + 1, sizeof(Reading), by_chance)
    readings.count = first + last + 1


cdef int by_fingerprint(const void* first, const void* second) noexcept nogil:
    cdef uint64_t one = (<const Reading*>first).fingerprint
    cdef uint64_t other = (<const Reading*>second).fingerprint
    return by_chance(first, second) if one == other else 1 if one > other else -1


cdef int by_chance(const void* first, const void* second) noexcept nogil:
    """Of two early readings that tie, the one with the longer last word has the lower number."""
    cdef const Reading* one = <const Reading*>first
    cdef const Reading* other = <const Reading*>second
    if one.log_chance != other.log_chance:
        return 1 if one.log_chance < other.log_chance else -1
    return (one.fingerprint > other.fingerprint) - (one.fingerprint < other.fingerprint)


cdef tuple ends_of(Reading reading, const Reading* partial, int32_t start, list offsets):
    cdef list ends = [offsets[len(offsets) - 1]]
    while True:
        while reading.cuts:
            if reading.cuts & 1:
                ends.append(offsets[reading.end - start])
            reading.cuts >>= 1
            reading.end -= 1
        if reading.before == NOTHING:
            ends.reverse()
            return tuple(ends)
        reading = partial[reading.before]

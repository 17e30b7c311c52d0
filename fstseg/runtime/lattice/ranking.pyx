"""The cheapest tokenizations of a lattice, exactly and each once.

Many paths may spell one tokenization. So the search decides gaps rather than edges, from the end
of the text backwards, and carries every edge that agrees with its decisions: determinization, done
only where the search goes (Mohri and Riley 2002). Each way that it does not take is a branch, and
the cheapest branch holds the next tokenization.

Of two tokenizations that cost the same, the last gap at which they differ decides. The one that
leaves it uncut has the longer word there, and comes first, unless that gap favours a cut.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, uint8_t, uint64_t
from libc.string cimport memcpy, memset

from fstseg.runtime.constants cimport SCALE
from fstseg.runtime.lattice.costs cimport best_cost, costs_from_start
from fstseg.runtime.lattice.flat cimport FlatLattice
from fstseg.runtime.lattice.graph cimport FEW_EDGES, Edge, Graph
from fstseg.runtime.strings cimport (
    Extent, View, check_token_type, is_whitespace, tokens_at, words_of,
)
from fstseg.runtime.support.buffer cimport prefetch, reserve
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.support.scratch cimport Scratch

cdef enum:
    FROM_START, TO_END, FRONTIER, BRANCHES, FOUND, CUTS

cdef enum:
    EDGES_AHEAD = 96  # A long text's edges outgrow the cache, and are read backwards, with skips.

# Our own costs add up exactly. This keeps rounding in a caller's from dropping a path.
cdef double ROUNDING = 2.0**-10


# The tokenizations that agree with one already found after some gap, and differ from it there.
cdef struct Branch:
    double cost  # of the cheapest of them
    int32_t parent  # the rank of the one already found
    int32_t gap
    bint is_favoured  # whether ties go its way at that gap


# An edge that agrees with the decisions so far, and spans the next gap to decide.
cdef struct Open:
    double cost  # of the cheapest whole path through it that agrees with them
    uint64_t cuts  # bit 0 is that gap
    int32_t source
    int32_t start


@cython.final
cdef class Ranking(Scratch):
    """The `count` cheapest. `favours_cut` has a byte for each gap."""

    cdef FlatLattice lattice
    cdef const Graph* graph
    cdef const uint8_t* favours_cut
    cdef const double* from_start
    cdef double* to_end  # by edges that agree with the decisions; infinite once it has been used
    cdef Branch* branches  # a heap
    cdef Py_ssize_t branch_count
    cdef Branch* found
    cdef Py_ssize_t found_count, wanted
    cdef Branch last_wanted  # enough branches come no later than this one

    def __cinit__(self, FlatLattice lattice not None, int32_t count, bytes favours_cut not None):
        self.lattice, self.graph, self.wanted = lattice, &lattice.graph, count
        if count < 1 or len(favours_cut) != self.graph.length + 1 or not lattice.has_path:
            raise ValueError("expected a lattice with a path, a count, and a byte for each gap")
        self.favours_cut = favours_cut
        if self.graph.edge_count * self.wanted < FEW_EDGES:
            self.search()
        else:
            with nogil:
                self.search()

    def best_words(self, text):
        return words_of(text, self.lattice.view_of(text), self.cuts_of(0), False)

    def candidates(self, text, bint keep_whitespace, type token_type not None):
        """The tokens of each, and its cost in nats. Most tokens are in many, and are made once."""
        check_token_type(token_type)
        cdef View view = self.lattice.view_of(text)
        cdef Scratch scratch = Scratch()
        cdef size_t size = (view.length + 1) * sizeof(int32_t)
        cdef size_t most = self.found_count * view.length
        cdef int32_t* last_to_end_at = <int32_t*>memset(reserve(&scratch.buffers[0], size), 0, size)
        cdef int32_t* numbers = <int32_t*>reserve(&scratch.buffers[1], most * sizeof(int32_t))
        cdef Extent* extents = <Extent*>reserve(&scratch.buffers[2], (most + 1) * sizeof(Extent))
        cdef Py_ssize_t rank, at, used = 0, distinct = 0
        cdef int32_t start, end
        cdef const uint8_t* cuts
        cdef list firsts = [0]
        extents[0] = Extent(-1, -1)  # Tokens are numbered from 1.
        for rank in range(self.found_count):
            cuts, start = self.cuts_of(rank), 0
            for end in range(1, view.length + 1):
                if not cuts[end]:
                    continue
                if keep_whitespace or not is_whitespace(view, start, end):
                    if extents[last_to_end_at[end]].start != start:
                        distinct += 1
                        extents[distinct], last_to_end_at[end] = Extent(start, end), distinct
                    numbers[used] = last_to_end_at[end]
                    used += 1
                start = end
            firsts.append(used)
        cdef list tokens = tokens_at(text, view, extents + 1, distinct, token_type)
        cdef list candidates = []
        cdef Py_ssize_t first, last
        for rank in range(self.found_count):
            first, last = firsts[rank], firsts[rank + 1]
            own = [tokens[numbers[at] - 1] for at in range(first, last)]
            candidates.append((own, self.found[rank].cost / SCALE))
        return candidates

    cdef inline uint8_t* cuts_of(self, size_t rank) noexcept nogil:
        return <uint8_t*>self.buffers[<int>CUTS].data + rank * (self.graph.length + 1)

    cdef int search(self) except -1 nogil:
        cdef const Graph* graph = self.graph
        cdef int32_t node
        self.from_start = costs_from_start(graph, &self.buffers[<int>FROM_START])
        self.to_end = <double*>reserve(
            &self.buffers[<int>TO_END], graph.node_count * sizeof(double)
        )
        for node in range(graph.node_count):
            self.to_end[node] = INFINITY
        self.last_wanted.cost = INFINITY
        self.push(Branch(best_cost(graph, self.from_start), -1, graph.length + 1, True))
        while self.wanted and self.branch_count:
            self.found_count += 1
            self.wanted -= 1
            reserve(&self.buffers[<int>CUTS], self.found_count * (graph.length + 1))
            self.found = <Branch*>reserve(
                &self.buffers[<int>FOUND], self.found_count * sizeof(Branch)
            )
            self.found[self.found_count - 1] = self.pop()
            self.follow(self.found_count - 1)
        return 0

    cdef int follow(self, int32_t rank) except -1 nogil:
        """Find the best tokenization of a branch, and add the branches that leave it."""
        cdef const Graph* graph = self.graph
        cdef Branch branch = self.found[rank]
        cdef uint8_t* cuts = self.cuts_of(rank)
        cdef Open* frontier
        cdef int32_t gap, node, at, count = 0
        cdef double least[2]  # without a cut at this gap, and with one
        cdef double dearest
        cdef bint cut, favoured
        if branch.parent >= 0:
            memcpy(cuts, self.cuts_of(branch.parent), graph.length + 1)
            cuts[branch.gap] ^= 1
        for node in range(graph.first_node[graph.length], graph.node_count):
            self.to_end[node] = 0
        for gap in range(graph.length, 0, -1):
            check_signals(<Py_ssize_t>rank * graph.length + gap)
            dearest = (self.last_wanted.cost if self.wanted else branch.cost) + ROUNDING
            for node in range(graph.first_node[gap], graph.first_node[gap + 1]):
                if self.to_end[node] != INFINITY:
                    count = self.open_edges_into(node, count, dearest)
            frontier = <Open*>self.buffers[<int>FRONTIER].data
            if gap < branch.gap:
                least[0] = least[1] = INFINITY
                for at in range(count):
                    cut = frontier[at].cuts & 1
                    least[cut] = min(least[cut], frontier[at].cost)
                favoured = self.favours_cut[gap] != 0
                cut = favoured if least[favoured] <= least[not favoured] else not favoured
                cuts[gap] = cut
                if self.wanted and least[not cut] <= dearest and least[not cut] != INFINITY:
                    self.offer(Branch(least[not cut], rank, gap, cut != favoured))
            count = self.pass_gap(frontier, count, gap, cuts[gap])
        return 0

    cdef inline int32_t open_edges_into(
        self, int32_t node, int32_t count, double dearest
    ) except -1 nogil:
        """Add them to the frontier, unless no wanted path is so dear. Returns its new size."""
        cdef const Edge* first = self.graph.edges + self.graph.nodes[node].first_edge
        cdef const Edge* edge = self.graph.edges + self.graph.nodes[node + 1].first_edge
        cdef Open* frontier = <Open*>reserve(
            &self.buffers[<int>FRONTIER], (count + (edge - first)) * sizeof(Open)
        )
        cdef double cost, after = self.to_end[node]
        self.to_end[node] = INFINITY
        while edge > first:
            edge -= 1
            prefetch(edge - EDGES_AHEAD)
            cost = self.from_start[edge.source] + edge.cost + after
            frontier[count] = Open(cost, edge.cuts, edge.source, edge.start)
            count += cost <= dearest
        return count

    cdef inline int32_t pass_gap(
        self, Open* frontier, int32_t count, int32_t gap, uint8_t cut
    ) noexcept nogil:
        """Keep the edges that agree with `cut` and go on. Returns how many there are."""
        cdef int32_t at, kept = 0
        cdef Open edge
        for at in range(count):
            edge = frontier[at]
            if edge.cuts & 1 != cut:
                continue
            if edge.start == gap - 1:
                self.to_end[edge.source] = min(
                    self.to_end[edge.source], edge.cost - self.from_start[edge.source]
                )
            else:
                edge.cuts >>= 1
                frontier[kept] = edge
                kept += 1
        return kept

    cdef bint precedes(self, const Branch* first, const Branch* second) noexcept nogil:
        """On a tie, climb to the tokenization that both come from. The last turn undone decides."""
        if first.cost != second.cost:
            return first.cost < second.cost
        cdef bint is_first = False
        while first.parent != second.parent or first.gap != second.gap:
            if first.gap <= second.gap:
                is_first, first = first.is_favoured, &self.found[first.parent]
            else:
                is_first, second = not second.is_favoured, &self.found[second.parent]
        return is_first

    cdef int offer(self, Branch branch) except -1 nogil:
        """Only as many as are still wanted matter, so now and then the rest are dropped."""
        cdef Py_ssize_t at, count
        if not self.precedes(&branch, &self.last_wanted):
            return 0
        self.push(branch)
        count = self.branch_count
        if count < self.wanted + self.wanted // 2:
            return 0
        self.branches = <Branch*>reserve(
            &self.buffers[<int>BRANCHES], (count + self.wanted) * sizeof(Branch)
        )
        for at in range(self.wanted):
            self.branches[count + at] = self.last_wanted = self.pop()
        # Branches in order are a heap.
        memcpy(self.branches, self.branches + count, self.wanted * sizeof(Branch))
        self.branch_count = self.wanted
        return 0

    cdef int push(self, Branch branch) except -1 nogil:
        cdef Py_ssize_t at = self.branch_count
        self.branch_count += 1
        self.branches = <Branch*>reserve(&self.buffers[<int>BRANCHES], (at + 1) * sizeof(Branch))
        while at and self.precedes(&branch, &self.branches[(at - 1) // 2]):
            self.branches[at] = self.branches[(at - 1) // 2]
            at = (at - 1) // 2
        self.branches[at] = branch
        return 0

    cdef Branch pop(self) noexcept nogil:
        self.branch_count -= 1
        cdef Branch* heap = self.branches
        cdef Branch best = heap[0], moved = heap[self.branch_count]
        cdef Py_ssize_t at = 0, child = 1
        while child < self.branch_count:
            if child + 1 < self.branch_count and self.precedes(&heap[child + 1], &heap[child]):
                child += 1
            if not self.precedes(&heap[child], &moved):
                break
            heap[at] = heap[child]
            at, child = child, 2 * child + 1
        heap[at] = moved
        return best

"""How a lattice's probability flows through its edges, its boundaries and its words."""

cimport cython
from libc.stdint cimport int32_t, uint64_t
from libc.string cimport memset

from fstseg.runtime.lattice.distribution cimport Distribution
from fstseg.runtime.lattice.graph cimport FEW_EDGES, Edge, Graph, GraphNode, pop_first_cut
from fstseg.runtime.strings cimport Extent, View, check_token_type, is_whitespace, tokens_at
from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.support.scratch cimport Scratch

from fstseg import limits
from fstseg.errors import LimitError

# Any span may be an unknown word, so the list of all words would be quadratic in the text.
cdef double NEGLIGIBLE = 1e-12

cdef Py_ssize_t most_characters = limits.MARGINAL_CHARACTERS

cdef enum:
    BY_NODE, BY_POSITION, BEGINNINGS, WORDS, EXTENTS, PROBABILITIES


# Where the word that is under way at a node began. At a boundary, that is the node's own position.
cdef struct Beginning:
    double chance  # given that a path passes the node
    int32_t start


cdef struct Word:
    double probability
    int32_t end
    int32_t shorter  # the word before it with the same start, or 0
    int32_t longer  # and the one after it


cdef struct Position:
    int32_t shortest  # of the words that start here, or 0
    int32_t longest
    int32_t beginning  # the latest with this start
    int32_t wanted_end  # no word from here is followed past it


@cython.final
cdef class Flow(Scratch):
    cdef Distribution distribution
    cdef const Graph* graph
    cdef const double* shares
    cdef const double* passing

    def __cinit__(self, Distribution distribution not None):
        self.distribution, self.graph = distribution, distribution.graph
        self.shares = distribution.shares
        if self.graph.edge_count < FEW_EDGES:
            self.passing = distribution.passing(&self.buffers[0])
        else:
            with nogil:
                self.passing = distribution.passing(&self.buffers[0])

    def edges(self):
        """The probability that a path takes each edge."""
        cdef const GraphNode* nodes = self.graph.nodes
        cdef int32_t node, at
        return [
            self.passing[node] * self.shares[at]
            for node in range(self.graph.node_count)
            for at in range(nodes[node].first_edge, nodes[node + 1].first_edge)
        ]

    def boundaries(self):
        """The probability of a boundary at each position."""
        cdef const Graph* graph = self.graph
        cdef Scratch scratch = Scratch()
        cdef size_t size = (graph.length + 1) * sizeof(double)
        cdef double* chances = <double*>memset(reserve(&scratch.buffers[0], size), 0, size)
        cdef int32_t node, at, end
        cdef uint64_t cuts
        chances[0] = 1
        for node in range(1, graph.node_count):
            end = graph.nodes[node].position
            for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
                cuts = graph.edges[at].cuts
                while cuts:
                    chances[pop_first_cut(&cuts, end)] += self.passing[node] * self.shares[at]
        return [min(chances[at], 1.0) for at in range(graph.length + 1)]

    def words(self, text, type token_type not None, only=None):
        """The probability of each word but whitespace, by start and end.

        With `only`, some tokens that do not overlap, others may be left out. The time is then
        linear even where every span is a likely word.
        """
        check_token_type(token_type)
        cdef View view = self.distribution.lattice.view_of(text)
        cdef WordSums sums = WordSums(self, only)
        cdef Extent* extents = <Extent*>reserve(
            &sums.buffers[<int>EXTENTS], sums.word_count * sizeof(Extent)
        )
        cdef double* probabilities = <double*>reserve(
            &sums.buffers[<int>PROBABILITIES], sums.word_count * sizeof(double)
        )
        cdef int32_t start, at, count = 0
        for start in range(view.length):
            at = sums.positions[start].shortest
            while at:
                extents[count] = Extent(start, sums.words[at].end)
                probabilities[count] = min(sums.words[at].probability, 1.0)
                count += not is_whitespace(view, start, sums.words[at].end)
                at = sums.words[at].longer
        cdef list tokens = tokens_at(text, view, extents, count, token_type)
        return {tokens[at]: probabilities[at] for at in range(count)}


@cython.final
cdef class WordSums(Scratch):
    """An edge may hold several words or a part of one, so words are gathered across edges."""

    cdef Position* positions
    cdef Beginning* beginnings
    cdef Word* words  # counted from 1
    cdef int32_t beginning_count, word_count
    cdef Py_ssize_t characters  # in the words, and one for each beginning
    cdef int32_t* first_beginning  # of each node

    def __cinit__(self, Flow flow not None, only):
        cdef const Graph* graph = flow.graph
        cdef int32_t start, end
        self.positions = <Position*>reserve(
            &self.buffers[<int>BY_POSITION], (graph.length + 1) * sizeof(Position)
        )
        for start in range(graph.length + 1):
            self.positions[start] = Position(0, 0, -1, graph.length if only is None else start)
        for _, start, end in only or ():
            flow.distribution.lattice.check_span(start, end)
            self.positions[start].wanted_end = end
        if graph.edge_count < FEW_EDGES:
            self.gather(graph, flow.passing, flow.shares)
        else:
            with nogil:
                self.gather(graph, flow.passing, flow.shares)

    cdef int gather(
        self, const Graph* graph, const double* passing, const double* shares
    ) except -1 nogil:
        cdef int32_t node, at, end
        self.first_beginning = <int32_t*>reserve(
            &self.buffers[<int>BY_NODE], (graph.node_count + 1) * sizeof(int32_t)
        )
        self.first_beginning[0] = 0
        self.add_beginning(0, 0, 1)
        for node in range(1, graph.node_count):
            check_signals(node)
            self.first_beginning[node], end = self.beginning_count, graph.nodes[node].position
            for at in range(graph.nodes[node].first_edge, graph.nodes[node + 1].first_edge):
                if passing[node] * shares[at] >= NEGLIGIBLE:
                    self.cross(&graph.edges[at], node, end, shares[at], passing[node])
        return 0

    cdef inline int cross(
        self, const Edge* edge, int32_t node, int32_t end, double share, double passing
    ) except -1 nogil:
        """Carry the words that are under way across an edge into `node`, or end them in it."""
        cdef uint64_t cuts = edge.cuts
        cdef int32_t at, start, cut = pop_first_cut(&cuts, end) if cuts else end
        cdef double flow = share * passing
        cdef Beginning before
        for at in range(self.first_beginning[edge.source], self.first_beginning[edge.source + 1]):
            before = self.beginnings[at]
            if before.chance * flow < NEGLIGIBLE or self.positions[before.start].wanted_end < cut:
                continue
            if edge.cuts:
                self.add_word(before.start, cut, before.chance * flow)
            else:
                self.add_beginning(node, before.start, before.chance * share)
        while cuts:
            start, cut = cut, pop_first_cut(&cuts, end)
            self.add_word(start, cut, flow)
        return self.add_beginning(node, cut, share) if edge.cuts else 0

    cdef inline int add_beginning(self, int32_t node, int32_t start, double chance) except -1 nogil:
        cdef int32_t at = self.positions[start].beginning
        if at >= self.first_beginning[node]:
            self.beginnings[at].chance += chance
            return 0
        at = self.positions[start].beginning = self.beginning_count
        self.beginning_count += 1
        self.count_characters(1)
        self.beginnings = <Beginning*>reserve(
            &self.buffers[<int>BEGINNINGS], self.beginning_count * sizeof(Beginning)
        )
        self.beginnings[at] = Beginning(chance, start)
        return 0

    cdef inline int add_word(self, int32_t start, int32_t end, double probability) except -1 nogil:
        """Words come nearly in order of their ends, so its place is sought from the longest."""
        cdef Position* position = &self.positions[start]
        cdef int32_t shorter = position.longest, longer = 0
        while shorter and self.words[shorter].end > end:
            shorter, longer = self.words[shorter].shorter, shorter
        if shorter and self.words[shorter].end == end:
            self.words[shorter].probability += probability
            return 0
        self.word_count += 1
        self.count_characters(end - start)
        self.words = <Word*>reserve(&self.buffers[<int>WORDS], (self.word_count + 1) * sizeof(Word))
        self.words[self.word_count] = Word(probability, end, shorter, longer)
        if shorter:
            self.words[shorter].longer = self.word_count
        else:
            position.shortest = self.word_count
        if longer:
            self.words[longer].shorter = self.word_count
        else:
            position.longest = self.word_count
        return 0

    cdef inline int count_characters(self, int32_t count) except -1 nogil:
        self.characters += count
        if self.characters > most_characters:
            with gil:
                raise LimitError(
                    f"the likely words of this lattice hold over {most_characters:,} characters; "
                    "cut the text into lines"
                )
        return 0

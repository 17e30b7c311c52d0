"""The derivations that a search kept, and the n best of them (Huang and Chiang 2005, lazily)."""

from libc.string cimport memset

from fstseg.joint.grammar cimport FIRST_WORD
from fstseg.joint.heap cimport Heap, pop, push
from fstseg.runtime.support.buffer cimport release, reserve
from fstseg.runtime.support.checks cimport check_signals

from fstseg.errors import LimitError

cdef uint64_t BASE = 0x9E3779B97F4A7C15ULL


# One node's distinct derivations so far, and the candidates for its next.
cdef struct Ranking:
    Heap candidates
    Buffer found
    int32_t count
    int32_t last  # the candidate whose successors are still to be offered
    bint begun


cdef class Forest:
    def __dealloc__(self):
        release_rankings(<Ranking*>self.ranking_memory.data, self.ranking_count)
        release(&self.match_memory)
        release(&self.edge_memory)
        release(&self.node_memory)
        release(&self.derivation_memory)
        release(&self.ranking_memory)

    cdef int spend(self) except -1:
        self.budget -= 1
        if self.budget < 0:
            raise LimitError(
                "the search is too large; lower the pop limit, the span or the n-best list's length"
            )
        return check_signals(self.budget)

    cdef int32_t add_match(self, Match match) except -1:
        self.spend()
        self.matches = <Match*>reserve(&self.match_memory, (self.match_count + 1) * sizeof(Match))
        self.matches[self.match_count] = match
        self.match_count += 1
        return self.match_count - 1

    cdef int32_t add_edge(self, Edge edge) except -1:
        self.edges = <Edge*>reserve(&self.edge_memory, (self.edge_count + 1) * sizeof(Edge))
        self.edges[self.edge_count] = edge
        self.edge_count += 1
        return self.edge_count - 1

    cdef int32_t add_node(self, Node node) except -1:
        self.nodes = <Node*>reserve(&self.node_memory, (self.node_count + 1) * sizeof(Node))
        self.nodes[self.node_count] = node
        self.node_count += 1
        return self.node_count - 1

    cdef int32_t ranked(self, int32_t node, int32_t rank) except -2:
        """A node's derivation of that rank, or NONE. The forest must be complete."""
        if not self.ranking_count:
            reserve(&self.ranking_memory, self.node_count * sizeof(Ranking))
            memset(self.ranking_memory.data, 0, self.node_count * sizeof(Ranking))
            self.ranking_count = self.node_count
        cdef Ranking* ranking = <Ranking*>self.ranking_memory.data + node
        cdef int32_t edge = self.nodes[node].edge, side
        cdef Derivation last
        if not ranking.begun:
            ranking.begun, ranking.last = True, NONE
            while edge != NONE:
                self.offer(node, edge, 0, 0)
                edge = self.edges[edge].sibling
        while ranking.count <= rank:
            if ranking.last != NONE:
                last, ranking.last = self.derivations[ranking.last], NONE
                # Each pair of ranks has one predecessor, so none is offered twice.
                if self.edges[last.edge].tails[0] != NONE and not last.ranks[1]:
                    self.offer(node, last.edge, last.ranks[0] + 1, 0)
                if self.edges[last.edge].tails[1] != NONE:
                    self.offer(node, last.edge, last.ranks[0], last.ranks[1] + 1)
            if not ranking.candidates.size:
                return NONE
            ranking.last = pop(&ranking.candidates)
            last = self.derivations[ranking.last]
            for side in range(2):
                if self.edges[last.edge].tails[side] != NONE:
                    last.tails[side] = self.ranked(
                        self.edges[last.edge].tails[side], last.ranks[side]
                    )
            self.hash_yield(&last)
            self.derivations[ranking.last] = last
            if is_new(self, ranking, &last):
                reserve(&ranking.found, (ranking.count + 1) * sizeof(int32_t))
                (<int32_t*>ranking.found.data)[ranking.count] = ranking.last
                ranking.count += 1
        return (<int32_t*>ranking.found.data)[rank]

    cdef int offer(self, int32_t node, int32_t edge, int32_t first, int32_t second) except -1:
        cdef Derivation derivation
        cdef int32_t side, tail
        derivation.cost, derivation.edge = self.edges[edge].cost, edge
        derivation.ranks[0], derivation.ranks[1] = first, second
        for side in range(2):
            derivation.tails[side], tail = NONE, self.edges[edge].tails[side]
            if derivation.ranks[side]:
                tail = self.ranked(tail, derivation.ranks[side])
                if tail == NONE:
                    return 0
                derivation.cost += self.derivations[tail].cost
            elif tail != NONE:
                derivation.cost += self.nodes[tail].cost
        self.spend()
        self.derivations = <Derivation*>reserve(
            &self.derivation_memory, (self.derivation_count + 1) * sizeof(Derivation)
        )
        self.derivations[self.derivation_count] = derivation
        self.derivation_count += 1
        cdef Ranking* ranking = <Ranking*>self.ranking_memory.data + node
        return push(&ranking.candidates, derivation.cost, self.derivation_count - 1)

    cdef void hash_yield(self, Derivation* derivation) noexcept:
        """Hash what it yields, from its tails' hashes."""
        cdef const Edge* edge = &self.edges[derivation.edge]
        cdef int32_t at, symbol, match = edge.match
        derivation.words, derivation.scale, derivation.cuts = 0, 1, 0
        if edge.rule >= 0:
            for at in range(
                self.grammar.target_starts[edge.rule], self.grammar.target_starts[edge.rule + 1]
            ):
                symbol = self.grammar.targets[at]
                if symbol < FIRST_WORD:
                    append_tail(derivation, &self.derivations[derivation.tails[symbol - 1]])
                else:
                    append_word(derivation, symbol)
        elif edge.rule == COPY:
            append_word(derivation, -1 - self.matches[match].word)
        else:
            for at in range(2):
                if derivation.tails[at] != NONE:
                    append_tail(derivation, &self.derivations[derivation.tails[at]])
        while match != NONE:
            if self.matches[match].word != NONE:
                derivation.cuts += mixed(self.words[self.matches[match].word].end)
            match = self.matches[match].previous

    cdef int32_t spell(self, int32_t match, int32_t* words) noexcept:
        """Write a match's Word for each symbol, or NONE for a gap; returns how many."""
        cdef int32_t at, depth = self.matches[match].depth
        for at in range(depth - 1, -1, -1):
            words[at], match = self.matches[match].word, self.matches[match].previous
        return depth


cdef bint is_new(Forest forest, const Ranking* ranking, const Derivation* derivation) noexcept:
    cdef const Derivation* other
    cdef int32_t at
    for at in range(ranking.count):
        other = &forest.derivations[(<int32_t*>ranking.found.data)[at]]
        if (not forest.by_translation or other.words == derivation.words) and (
            not forest.by_tokenization or other.cuts == derivation.cuts
        ):
            return False
    return True


cdef inline void append_word(Derivation* derivation, int32_t symbol) noexcept:
    derivation.words = derivation.words * BASE + mixed(symbol)
    derivation.scale *= BASE


cdef inline void append_tail(Derivation* derivation, const Derivation* tail) noexcept:
    derivation.words = derivation.words * tail.scale + tail.words
    derivation.scale *= tail.scale
    derivation.cuts += tail.cuts


cdef inline uint64_t mixed(uint64_t value) noexcept:
    value *= BASE
    value = (value ^ value >> 32) * BASE
    return value ^ value >> 29


cdef void release_rankings(Ranking* rankings, int32_t count) noexcept:
    cdef int32_t at
    for at in range(count):
        if rankings[at].begun:
            release(&rankings[at].candidates.entries)
            release(&rankings[at].found)

"""CKY with cube pruning (Chiang 2007) over a lattice of source words.

The three modes differ only in the words on the lattice. A rule brings its own tokenization, so a
node has a state of the source's language model as well as of the target's.
"""

from libc.stdint cimport INT32_MAX, int32_t, uint32_t
from libc.stdlib cimport qsort
from libc.string cimport memcmp, memset

from fstseg.joint.costs cimport GLUES, SOURCE_LANGUAGE, SOURCE_WORDS, TAGS, TARGET_LANGUAGE, Costs
from fstseg.joint.derivation cimport DerivationDecoder
from fstseg.joint.forest cimport COPY, FINISH, GLUE, NONE, START, Edge, Forest, Match, Node, Word
from fstseg.joint.grammar cimport FIRST_WORD, LONGEST_SIDE, Grammar, Range
from fstseg.joint.heap cimport Heap, pop, push
from fstseg.joint.language_state cimport LanguageState, Scorer, add_nonterminal, add_word, begin
from fstseg.runtime.support.buffer cimport Buffer, release, reserve
from fstseg.runtime.tables.ngram cimport NGRAM_SCALE, SENTENCE_END

from fstseg import limits

cdef enum:
    BUCKETS = 256


# One corner of a cube: a rule's rank, and a node's rank in each of two cells.
cdef struct Corner:
    Node node
    Edge edge
    int32_t kind  # a source side, COPY, GLUE or FINISH
    int32_t cells[2]
    int32_t ranks[3]


cdef class Chart:
    """The search of one sentence."""

    cdef Costs costs
    cdef Grammar grammar
    cdef Forest forest
    cdef const int32_t[:, ::1] spans
    cdef const double[::1] tag_costs
    cdef list spellings
    cdef const Word* words
    cdef int32_t length, pop_limit, longest_span, corner_count, goal
    cdef bint scores_source
    cdef Buffer cell_memory, index_memory, corner_memory
    cdef Range* cells  # of nodes, best first
    cdef int32_t* word_at
    cdef int32_t* matches_from  # for each end, among those with the start at hand
    cdef Heap queue

    def __cinit__(self, Costs costs not None, lattice, int32_t pop_limit, int32_t longest_span):
        self.costs, self.grammar = costs, costs.grammar
        self.length, self.spellings, self.spans, self.tag_costs = lattice
        self.pop_limit, self.longest_span = pop_limit or INT32_MAX, longest_span
        self.scores_source = costs.source is not None and costs.weights[SOURCE_LANGUAGE] != 0
        self.forest = Forest()
        self.forest.grammar, self.forest.budget = self.grammar, limits.JOINT_SEARCH
        self.index_words()
        cdef int32_t start
        for start in range(self.length - 1, -1, -1):
            self.parse_from(start)
        self.glue()

    def __dealloc__(self):
        release(&self.cell_memory)
        release(&self.index_memory)
        release(&self.corner_memory)
        release(&self.queue.entries)

    def best(self, int32_t count, bint by_translation, bint by_tokenization):
        """The cheapest derivations that differ in the ways named, as translations."""
        self.forest.by_translation, self.forest.by_tokenization = by_translation, by_tokenization
        cdef DerivationDecoder decoder = DerivationDecoder(
            self.costs, self.forest, self.spellings, self.tag_costs
        )
        cdef int32_t rank, derivation
        found = []
        for rank in range(count if self.goal != NONE else 0):
            derivation = self.forest.ranked(self.goal, rank)
            if derivation == NONE:
                break
            found.append(decoder.decode(derivation))
        return found

    cdef inline int32_t cell(self, int32_t start, int32_t end) noexcept:
        """Row `length` holds no span, so it keeps the glued prefixes of the sentence."""
        return start * (self.length + 1) + end

    cdef inline bint is_filled(self, int32_t cell) noexcept:
        return self.cells[cell].low < self.cells[cell].high

    cdef int index_words(self) except -1:
        cdef Py_ssize_t at, count = self.spans.shape[0], size = (self.length + 1) ** 2
        cdef int32_t source_words = self.costs.source.word_count if self.costs.source else 1
        if not (
            0 <= self.length <= limits.JOINT_SENTENCE
            and self.spans.shape[1] * sizeof(int32_t) == sizeof(Word)
            and count == self.tag_costs.shape[0] == len(self.spellings)
        ):
            raise ValueError("a malformed lattice")
        self.words = self.forest.words = <const Word*>&self.spans[0, 0]
        self.cells = <Range*>reserve(&self.cell_memory, (size + 1) * sizeof(Range))
        memset(self.cells, 0, (size + 1) * sizeof(Range))
        self.word_at = <int32_t*>reserve(&self.index_memory, 3 * size * sizeof(int32_t))
        memset(self.word_at, NONE, size * sizeof(int32_t))
        self.matches_from = self.word_at + size
        for at in range(count):
            if not (
                0 <= self.words[at].start < self.words[at].end <= self.length
                and 0 <= self.words[at].source_number < source_words
                and 0 <= self.words[at].copy_number < self.costs.target.word_count
            ):
                raise ValueError("a malformed lattice")
            self.word_at[self.cell(self.words[at].start, self.words[at].end)] = at
        return 0

    cdef int parse_from(self, int32_t start) except -1:
        """Fill the cells that begin at `start`. Those that begin later are full."""
        cdef Match root
        root.sides, root.depth, root.gaps, root.cost = Range(0, self.grammar.side_count), 0, 0, 0
        root.previous = root.word = root.cells[0] = root.cells[1] = NONE
        cdef int32_t end, middle, match, word, cell, empty = self.keep(root)
        cdef bint may_gap, is_known
        self.matches_from[start] = empty
        for end in range(start + 1, self.length + 1):
            self.matches_from[end] = self.forest.match_count
            may_gap = end - start <= self.longest_span
            for middle in range(start, end):
                cell = self.cell(middle, end)
                word = self.word_at[cell]
                for match in range(self.matches_from[middle], self.matches_from[middle + 1]):
                    if word != NONE and (may_gap or not self.forest.matches[match].gaps):
                        self.advance_by_word(match, word)
                    if may_gap and self.is_filled(cell):
                        self.advance_by_gap(match, cell)

            cell, is_known = self.cell(start, end), False
            for match in range(self.matches_from[end], self.forest.match_count):
                root = self.forest.matches[match]
                if self.grammar.ends_at(root.sides.low, root.depth):
                    is_known |= root.depth == 1
                    self.open_cube(root.sides.low, match, root.cells[0], root.cells[1])
            if self.word_at[cell] != NONE and not is_known:
                match = self.keep(self.with_word(empty, self.word_at[cell], Range(0, 0)))
                self.open_cube(COPY, match, NONE, NONE)
            self.fill(cell, self.pop_limit)
            if may_gap and self.is_filled(cell):
                self.advance_by_gap(empty, cell)
        return 0

    cdef int32_t keep(self, Match match) except -1:
        match.with_gap = Range(0, 0)
        if match.gaps < 2:
            match.with_gap = self.grammar.narrowed(match.sides, match.depth, match.gaps + 1)
        return self.forest.add_match(match)

    cdef int advance_by_word(self, int32_t match, int32_t word) except -1:
        cdef const Match* before = &self.forest.matches[match]
        cdef Range sides
        if self.words[word].symbol >= FIRST_WORD:
            sides = self.grammar.narrowed(before.sides, before.depth, self.words[word].symbol)
            if sides.low < sides.high:
                self.keep(self.with_word(match, word, sides))
        return 0

    cdef Match with_word(self, int32_t match, int32_t word, Range sides) noexcept:
        cdef Match longer = self.forest.matches[match]
        longer.sides, longer.previous, longer.word = sides, match, word
        longer.depth += 1
        longer.cost += self.costs.weights[TAGS] * self.tag_costs[word]
        longer.cost += self.costs.weights[SOURCE_WORDS]
        return longer

    cdef int advance_by_gap(self, int32_t match, int32_t cell) except -1:
        cdef Match longer = self.forest.matches[match]
        if longer.with_gap.low < longer.with_gap.high:
            longer.sides, longer.previous, longer.word = longer.with_gap, match, NONE
            longer.cells[longer.gaps] = cell
            longer.depth += 1
            longer.gaps += 1
            self.keep(longer)
        return 0

    cdef int glue(self) except -1:
        """S → S X from an empty S, and then the end of the sentence."""
        cdef Scorer scorer
        cdef Node node
        cdef Edge edge
        edge.cost, edge.rule = 0, START
        edge.match = edge.sibling = edge.tails[0] = edge.tails[1] = NONE
        node.cost, node.edge = 0, self.forest.add_edge(edge)
        begin(&scorer, NULL, 0, self.costs.target.start)
        node.target = scorer.language
        begin(&scorer, NULL, 0, self.costs.source.start if self.scores_source else 0)
        node.source = scorer.language
        cdef int32_t first = self.forest.add_node(node), prefixes = self.cell(self.length, 0)
        cdef int32_t middle, end
        self.cells[prefixes] = Range(first, first + 1)
        for end in range(1, self.length + 1):
            for middle in range(end):
                if self.is_filled(prefixes + middle) and self.is_filled(self.cell(middle, end)):
                    self.open_cube(GLUE, NONE, prefixes + middle, self.cell(middle, end))
            self.fill(prefixes + end, self.pop_limit)
        self.goal, end = NONE, prefixes + self.length
        if self.is_filled(end):
            self.open_cube(FINISH, NONE, end, NONE)
            self.fill(end + 1, INT32_MAX)
            self.goal = self.cells[end + 1].low
        return 0

    cdef int open_cube(self, int32_t kind, int32_t match, int32_t first, int32_t second) except -1:
        cdef Corner corner
        corner.kind, corner.edge.match = kind, match
        corner.cells[0], corner.cells[1] = first, second
        corner.ranks[0] = corner.ranks[1] = corner.ranks[2] = 0
        return self.offer(&corner)

    cdef int fill(self, int32_t cell, int32_t pops) except -1:
        """Move the best corners of the open cubes into a cell."""
        cdef int32_t buckets[BUCKETS]
        cdef int32_t axis, first = self.forest.node_count
        cdef Corner corner
        if self.queue.size:
            memset(buckets, NONE, sizeof(buckets))
        while self.queue.size and pops:
            corner = (<Corner*>self.corner_memory.data)[pop(&self.queue)]
            self.merge(&corner, buckets)
            pops -= 1
            # An axis advances only while the later ones are at 0, so no corner comes twice.
            for axis in range(2 if pops else -1, -1, -1):
                corner.ranks[axis] += 1
                if corner.ranks[axis] < self.extent(&corner, axis):
                    self.offer(&corner)
                corner.ranks[axis] -= 1
                if corner.ranks[axis]:
                    break
        self.queue.size = self.corner_count = 0
        self.cells[cell] = Range(first, self.forest.node_count)
        if self.is_filled(cell):
            qsort(self.forest.nodes + first, self.forest.node_count - first, sizeof(Node), compare)
        return 0

    cdef inline int32_t extent(self, const Corner* corner, int32_t axis) noexcept:
        if axis == 0:
            if corner.kind < 0:
                return 1
            return self.grammar.first_rule[corner.kind + 1] - self.grammar.first_rule[corner.kind]
        cdef int32_t cell = corner.cells[axis - 1]
        return 1 if cell == NONE else self.cells[cell].high - self.cells[cell].low

    cdef int merge(self, Corner* corner, int32_t* buckets) except -1:
        cdef Node* node = &corner.node
        cdef uint32_t key = 31 * hash_state(&node.target) + hash_state(&node.source)
        cdef int32_t* bucket = &buckets[key % <uint32_t>BUCKETS]
        cdef int32_t same = bucket[0]
        while same != NONE and memcmp(
            &self.forest.nodes[same].target, &node.target, 2 * sizeof(LanguageState)
        ):
            same = self.forest.nodes[same].sibling
        if same == NONE:
            node.edge, node.sibling = NONE, bucket[0]
            same = self.forest.add_node(node[0])
            bucket[0] = same
        corner.edge.sibling = self.forest.nodes[same].edge
        self.forest.nodes[same].edge = self.forest.add_edge(corner.edge)
        self.forest.nodes[same].cost = min(self.forest.nodes[same].cost, node.cost)
        return 0

    cdef int offer(self, Corner* corner) except -1:
        """Score a corner, and queue it."""
        cdef const Node* tails[2]
        cdef Edge* edge = &corner.edge
        cdef int32_t side
        corner.node.cost, edge.rule = 0, corner.kind
        for side in range(2):
            edge.tails[side] = NONE
            if corner.cells[side] != NONE:
                edge.tails[side] = self.cells[corner.cells[side]].low + corner.ranks[side + 1]
                tails[side] = &self.forest.nodes[edge.tails[side]]
                corner.node.cost += tails[side].cost
        if corner.kind >= 0:
            edge.rule = self.costs.best_first(corner.kind)[corner.ranks[0]].index
        edge.cost = self.own_cost(edge)
        edge.cost += self.target_cost(edge, tails, &corner.node.target)
        edge.cost += self.source_cost(edge, tails, &corner.node.source)
        corner.node.cost += edge.cost

        self.forest.spend()
        reserve(&self.corner_memory, (self.corner_count + 1) * sizeof(Corner))
        (<Corner*>self.corner_memory.data)[self.corner_count] = corner[0]
        self.corner_count += 1
        return push(&self.queue, corner.node.cost, self.corner_count - 1)

    cdef inline double own_cost(self, const Edge* edge) noexcept:
        if edge.match == NONE:
            return self.costs.weights[GLUES] if edge.rule == GLUE else 0
        cdef const Match* match = &self.forest.matches[edge.match]
        if edge.rule == COPY:
            return match.cost + self.costs.of_copy(
                self.words[match.word].end - self.words[match.word].start
            )
        return match.cost + self.costs.of_rule(edge.rule)

    cdef double target_cost(
        self, const Edge* edge, const Node** tails, LanguageState* language
    ) noexcept:
        cdef Scorer scorer
        cdef int32_t at, symbol
        begin(&scorer, &self.costs.target.ngrams, self.costs.target_history, 0)
        if edge.rule >= 0:
            for at in range(
                self.grammar.target_starts[edge.rule], self.grammar.target_starts[edge.rule + 1]
            ):
                symbol = self.grammar.targets[at]
                if symbol < FIRST_WORD:
                    add_nonterminal(&scorer, &tails[symbol - 1].target)
                else:
                    add_word(&scorer, self.costs.target_numbers[symbol])
        elif edge.rule == COPY:
            add_word(&scorer, self.words[self.forest.matches[edge.match].word].copy_number)
        else:
            extend_prefix(
                &scorer, &tails[0].target, &tails[1].target if edge.rule == GLUE else NULL
            )
        language[0] = scorer.language
        return self.costs.weights[TARGET_LANGUAGE] * scorer.cost / <double>NGRAM_SCALE

    cdef double source_cost(
        self, const Edge* edge, const Node** tails, LanguageState* language
    ) noexcept:
        cdef Scorer scorer
        cdef int32_t words[LONGEST_SIDE]
        cdef int32_t at, gaps = 0
        if not self.scores_source:
            memset(language, 0, sizeof(LanguageState))
            return 0
        begin(&scorer, &self.costs.source.ngrams, self.costs.source_history, 0)
        if edge.match != NONE:
            for at in range(self.forest.spell(edge.match, words)):
                if words[at] == NONE:
                    add_nonterminal(&scorer, &tails[gaps].source)
                    gaps += 1
                else:
                    add_word(&scorer, self.words[words[at]].source_number)
        else:
            extend_prefix(
                &scorer, &tails[0].source, &tails[1].source if edge.rule == GLUE else NULL
            )
        language[0] = scorer.language
        return self.costs.weights[SOURCE_LANGUAGE] * scorer.cost / <double>NGRAM_SCALE


cdef inline void extend_prefix(
    Scorer* scorer, const LanguageState* prefix, const LanguageState* span
) noexcept:
    """Follow a prefix of the sentence with a span, or else with the sentence's end."""
    scorer.room, scorer.language.state = 0, prefix.state
    if span != NULL:
        add_nonterminal(scorer, span)
    else:
        add_word(scorer, SENTENCE_END)
        scorer.language.state = 0


cdef inline uint32_t hash_state(const LanguageState* language) noexcept:
    return <uint32_t>language.state + 7 * <uint32_t>language.first[0] + <uint32_t>language.first[1]


cdef int compare(const void* first, const void* second) noexcept nogil:
    cdef const Node* one = <const Node*>first
    cdef const Node* other = <const Node*>second
    if one.cost != other.cost:
        return -1 if one.cost < other.cost else 1
    return one.edge - other.edge

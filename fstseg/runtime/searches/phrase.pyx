"""The phrase decoders. `models.phrase` defines them."""

cimport cython
from libc.math cimport floor, log
from libc.stdint cimport INT32_MAX, INT64_MAX, int32_t, int64_t, uint16_t, uint32_t
from libc.string cimport memcpy

from fstseg.runtime.support.buffer cimport prefetch
from fstseg.runtime.tables.charmap cimport CharMap, lookup
from fstseg.runtime.support.checks cimport require
from fstseg.runtime.constants cimport LONGEST_PHRASE, NO, SCALE
from fstseg.runtime.job cimport Job, Span
from fstseg.runtime.tables.offsets cimport Offsets, Rising, offset_at, prefetch_offset
from fstseg.runtime.search cimport Search
from fstseg.runtime.searches.spaces cimport SpaceOpener
from fstseg.runtime.searches.trellis cimport (
    BY_COST, BY_STATE, Trellis, advance, begin, finish, fits, prune, relax, spaces_fit,
)

cdef enum:
    BLOCK = 64
    HALVING = 177  # SCALE * log(2), rounded down

# The cost of a tokenization that Algorithm 1 takes only when a constraint leaves it no other.
cpdef enum:
    LAST_RESORT = 1 << 16

ALGORITHMS = ("simple", "compatible", "dependency", "paper")

cdef enum:
    SIMPLE, COMPATIBLE, DEPENDENCY, PAPER

# Algorithm 1's states: the last phrase ended in #; or in $, and the next begins with # or with $.
cpdef enum:
    CLOSED, CLOSED_BY_NEXT, OPEN


# A phrase's tokenizations, by rising pattern.
cdef struct Entries:
    const uint16_t* codes  # each one's place in the next two, or NULL if they come in order
    const uint16_t* patterns
    const uint32_t* counts
    int32_t size
    double total
    double share  # 1 / (total + smoothing)


# The phrases that end at one position, by length. A character counts even if it was never seen.
cdef struct Walk:
    int32_t depth
    uint32_t nodes[LONGEST_PHRASE + 1]


@cython.final
cdef class PhraseSearch(Search):
    cdef CharMap symbols
    cdef const uint16_t[::1] labels, patterns, code_table
    cdef const uint32_t[::1] counts
    cdef const uint16_t* codes
    cdef Offsets children, entries
    cdef Rising first_child, first_entry
    cdef SpaceOpener spaces
    cdef int32_t algorithm, beam, margin
    cdef double smoothing
    cdef double prior[4]

    def __cinit__(
        self, tables, prior, str algorithm, double smoothing, beam, margin, SpaceOpener spaces
    ):
        self.labels, self.spaces = tables["labels"], spaces
        self.children, self.entries = Offsets(tables, "first_child"), Offsets(tables, "first_entry")
        self.first_child, self.first_entry = self.children.rising, self.entries.rising
        self.patterns, self.counts = tables["patterns"], tables["counts"]
        if "codes" in tables:
            self.code_table = tables["codes"]
            self.codes = &self.code_table[0]
        self.check_tables()
        self.symbols = CharMap(tables["symbols"], self.children[1])
        self.algorithm = ALGORITHMS.index(algorithm)
        self.prior, self.beam, self.margin = prior, beam, margin
        self.smoothing = smoothing
        require(0 <= smoothing <= 1e6 and beam > 0 and margin >= 0, "phrase settings")
        require(all([1e-12 < each <= 1 for each in prior]), "phrase settings")

    cdef int check_tables(self) except -1:
        """Node n of the first level is symbol n. Levels follow each other, as do their entries."""
        cdef Py_ssize_t node, entry, code, size = self.labels.shape[0], level_end = 1, depth = 0
        cdef Py_ssize_t entry_count = (self.code_table if self.codes else self.patterns).shape[0]
        cdef Py_ssize_t child, next_child, first, last = 0
        require(size > 0 and self.children.size == self.entries.size == size + 1, "phrase table")
        require(self.children[0] == 1 and self.children[size] == size, "phrase table")
        require(self.entries[0] == self.entries[1] == 0, "phrase table")
        require(self.patterns.shape[0] == self.counts.shape[0], "phrase table")
        next_child = self.children[1]
        for node in range(1, size):
            child, next_child = next_child, offset_at(&self.first_child, node + 1)
            first, last = last, offset_at(&self.first_entry, node + 1)
            if node == level_end:
                level_end, depth = child, depth + 1
            require(node < child <= next_child and first < last <= entry_count, "phrase table")
            require(depth <= LONGEST_PHRASE, "phrase table")
            for entry in range(first, last):
                code = self.codes[entry] if self.codes else entry
                require(code < self.counts.shape[0] and self.counts[code], "phrase table")
                require(self.patterns[code] >> depth <= 1, "phrase table")
        return require(last == entry_count, "phrase table")

    cdef int run(self, Job* job) except -1 nogil:
        if self.spaces is not None:
            self.spaces.open(job)
        if not self.decode(job, self.algorithm):
            self.decode(job, SIMPLE)
        return 0

    cdef int decode(self, Job* job, int32_t algorithm) except -1 nogil:
        cdef Trellis trellis
        cdef Entries found[LONGEST_PHRASE + 1]
        cdef Walk walks[BLOCK]
        cdef const Walk* walk
        cdef int32_t depth, length
        cdef const Span* offer = job.offers.items
        begin(&trellis, job, LONGEST_PHRASE)
        trellis.numbering = BY_COST if algorithm >= DEPENDENCY else BY_STATE
        while trellis.end < job.length:
            if trellis.end % BLOCK == 0:
                self.match(job, trellis.end + 1, walks)
            walk = &walks[trellis.end % BLOCK]
            depth = walk.depth
            for length in range(1, depth + 1):
                found[length] = self.entries_of(walk.nodes[length])
            advance(&trellis)
            while offer.end == trellis.end:
                if offer.start >= trellis.last_yes and job.gaps[offer.end] != NO:
                    add_offer(&trellis, algorithm, offer[0], depth)
                offer += 1
            # Long phrases tend to be cheap, so trying them first lets the margin prune more.
            for length in range(depth, 0, -1):
                if algorithm == SIMPLE:
                    self.add_simple(&trellis, found[length], length)
                elif algorithm == COMPATIBLE:
                    self.add_compatible(&trellis, found[length], length)
                else:
                    self.add_dependent(&trellis, found, length, depth)
            if algorithm >= DEPENDENCY:
                prune(&trellis, self.beam, self.margin)
            else:
                prune(&trellis, INT32_MAX, INT64_MAX)
        return finish(&trellis)

    cdef void match(self, const Job* job, int32_t first_end, Walk* walks) noexcept nogil:
        """From each end in a block, walk back until a substring is not in the table.

        The walks go down a level together, so that their waits for memory overlap.
        """
        cdef int32_t at, depth = 1, count = min(BLOCK, job.length - first_end + 1), symbol
        cdef uint32_t low, size, half, node
        cdef bint going = True
        for at in range(count):
            walks[at].depth = 1
            walks[at].nodes[1] = lookup(&self.symbols.pages, job.characters[first_end + at - 1])
        while going:
            going = False
            for at in range(count):
                if walks[at].depth == depth:
                    node = walks[at].nodes[depth]
                    low = offset_at(&self.first_child, node)
                    prefetch(&self.labels[(low + offset_at(&self.first_child, node + 1)) // 2])
                    low = offset_at(&self.first_entry, node)
                    if self.codes:
                        prefetch(&self.codes[low])
                    else:
                        prefetch(&self.patterns[low])
                        prefetch(&self.counts[low])
            for at in range(count):
                if walks[at].depth != depth or first_end + at == depth:
                    continue
                node = walks[at].nodes[depth]
                symbol = lookup(&self.symbols.pages, job.characters[first_end + at - 1 - depth])
                low = offset_at(&self.first_child, node)
                size = offset_at(&self.first_child, node + 1) - low if node else 0
                while size > 1:
                    half = size // 2
                    low += half if self.labels[low + half] <= symbol else 0
                    size -= half
                if size and self.labels[low] == symbol:
                    walks[at].depth, walks[at].nodes[depth + 1], going = depth + 1, low, True
                    prefetch_offset(&self.first_child, low)
                    prefetch_offset(&self.first_entry, low)
            depth += 1

    cdef inline Entries entries_of(self, uint32_t node) noexcept nogil:
        cdef uint32_t first = offset_at(&self.first_entry, node)
        cdef int32_t entry, size = offset_at(&self.first_entry, node + 1) - first
        cdef int64_t total = 0
        cdef Entries entries
        if self.codes:
            entries = Entries(self.codes + first, &self.patterns[0], &self.counts[0], size, 0, 0)
        else:
            entries = Entries(NULL, &self.patterns[first], &self.counts[first], size, 0, 0)
        for entry in range(size):
            total += count_of(entries, entry)
        entries.total, entries.share = total, 1 / (total + self.smoothing)
        return entries

    cdef inline double likelihood(
        self, Entries entries, int32_t length, int32_t option, uint32_t* pattern, double extra
    ) noexcept nogil:
        """Equation 3 for a phrase's `option`-th tokenization. A character has all four options."""
        cdef int32_t entry
        cdef double count = 0
        if length > 1:
            pattern[0] = pattern_of(entries, option)
            return count_of(entries, option) / (entries.total + extra)
        pattern[0] = option
        if entries.size == 0:
            return self.prior[option]
        for entry in range(entries.size):
            if pattern_of(entries, entry) == pattern[0]:
                count = count_of(entries, entry)
        return (count + self.smoothing * self.prior[option]) / (entries.total + self.smoothing)

    cdef int add_simple(self, Trellis* trellis, Entries entries, int32_t length) except -1 nogil:
        cdef int32_t option
        cdef uint32_t pattern = 0, top = 0
        cdef double probability, most = 0
        for option in range(options(entries, length)):
            probability = self.likelihood(entries, length, option, &pattern, 0)
            if probability > most:
                most, top = probability, pattern
        join_loosely(trellis, top, length, cost_of(most))
        # Only a rule or a ban can make a character's other tokenizations worth their cost.
        if length == 1:
            for pattern in range(4):
                if pattern != top:
                    join_loosely(trellis, pattern, 1, LAST_RESORT)
        return 0

    cdef int add_compatible(
        self, Trellis* trellis, Entries entries, int32_t length
    ) except -1 nogil:
        cdef int32_t option, source, start = trellis.end - length
        cdef uint32_t pattern = 0, cuts
        cdef double probability
        for option in range(options(entries, length)):
            probability = self.likelihood(entries, length, option, &pattern, 0)
            cuts = pattern & mask(length)
            if probability and fits(trellis, cuts, length) and spaces_fit(trellis, pattern, length):
                for source in range(trellis.first[start].node, trellis.first[start + 1].node):
                    if <uint32_t>trellis.nodes[source].state != pattern >> length:
                        relax(trellis, source, start, cuts, ~cuts & 1, cost_of(probability))
        return 0

    cdef int add_dependent(
        self, Trellis* trellis, const Entries* found, int32_t length, int32_t depth
    ) except -1 nogil:
        cdef int32_t option, source, start = trellis.end - length
        cdef uint32_t pattern = 0, cuts, history
        cdef double alone, probability
        cdef int32_t cost
        cdef int64_t allowed
        cdef bint is_paper = self.algorithm == PAPER
        cdef double unseen = 0 if is_paper else self.smoothing / 4
        for option in range(options(found[length], length)):
            alone = self.likelihood(found[length], length, option, &pattern, unseen)
            cuts = pattern & mask(length)
            if not (alone and fits(trellis, cuts, length) and spaces_fit(trellis, pattern, length)):
                continue
            for source in range(trellis.first[start].node, trellis.first[start + 1].node):
                history = ~trellis.nodes[source].state
                if history & 1u != pattern >> length:
                    continue
                allowed = trellis.best + self.margin - trellis.nodes[source].cost
                if trellis.job.graph != NULL:  # a dear arc into a cheap node is in the lattice
                    allowed = INT64_MAX
                elif allowed <= 0:
                    continue
                history = history << length | cuts
                if is_paper:
                    probability = in_longest_context(found, length, depth, history, alone)
                else:
                    probability = in_context(found, length, depth, history, alone, self.smoothing)
                if probability > 0 and least_cost(probability) <= allowed:
                    cost = cost_of(min(probability, 1))
                    relax(trellis, source, start, cuts, ~history & mask(depth), cost)
        return 0


cdef inline double in_context(
    const Entries* found, int32_t length, int32_t depth, uint32_t history, double probability,
    double weight,
) noexcept nogil:
    """Equation 4 for each longer context in turn, each smoothed towards the one before."""
    cdef int32_t longer, entry
    cdef int64_t count = 1
    for longer in range(length + 1, depth + 1):
        # Once a context was never cut this way, no longer one was.
        if count:
            count = 0
            for entry in range(found[longer].size):
                if not (pattern_of(found[longer], entry) ^ history) & mask(longer):
                    count += count_of(found[longer], entry)
        probability = (count + weight * probability) * found[longer].share
    return probability


cdef double in_longest_context(
    const Entries* found, int32_t length, int32_t depth, uint32_t history, double probability
) noexcept nogil:
    """Equation 4 as printed."""
    cdef int32_t longer, entry
    cdef int64_t agreeing, alike_before
    cdef uint32_t difference
    for longer in range(length + 1, depth + 1):
        agreeing = alike_before = 0
        for entry in range(found[longer].size):
            difference = (pattern_of(found[longer], entry) ^ history) & mask(longer)
            if difference >> length == 0:
                alike_before += count_of(found[longer], entry)
            if difference == 0:
                agreeing += count_of(found[longer], entry)
        if agreeing == 0:
            break
        probability = <double>agreeing / alike_before
    return probability


cdef int join_loosely(
    Trellis* trellis, uint32_t pattern, int32_t length, int32_t cost
) except -1 nogil:
    """Algorithm 1's junction: a boundary if either side says so."""
    cdef int32_t source, start = trellis.end - length
    cdef int32_t barred = OPEN if pattern >> length else CLOSED_BY_NEXT
    cdef uint32_t junction, cuts = pattern & mask(length)
    for source in range(trellis.first[start].node, trellis.first[start + 1].node):
        if trellis.nodes[source].state == barred:
            continue
        junction = (trellis.nodes[source].state != OPEN) << length
        if fits(trellis, cuts | 1, length) and spaces_fit(trellis, junction | cuts | 1, length):
            relax(trellis, source, start, cuts | 1, CLOSED if cuts & 1 else CLOSED_BY_NEXT, cost)
        if cuts & 1:
            continue
        if fits(trellis, cuts, length) and spaces_fit(trellis, junction | cuts, length):
            relax(trellis, source, start, cuts, OPEN, cost)
    return 0


cdef int add_offer(Trellis* trellis, int32_t algorithm, Span offer, int32_t depth) except -1 nogil:
    cdef int32_t source, state, length = min(offer.end - offer.start, LONGEST_PHRASE + 1)
    cdef uint32_t joins
    for source in range(trellis.first[offer.start].node, trellis.first[offer.start + 1].node):
        state = trellis.nodes[source].state
        if (state == OPEN) if algorithm == SIMPLE else (state & 1 == 1):
            continue
        joins = <uint32_t>state << length | mask(length) - 1
        state = joins & mask(depth) if algorithm >= DEPENDENCY else 0
        relax(trellis, source, offer.start, 1, state, offer.cost)
    return 0


cdef inline uint32_t pattern_of(Entries entries, int32_t entry) noexcept nogil:
    return entries.patterns[entries.codes[entry] if entries.codes else entry]


cdef inline uint32_t count_of(Entries entries, int32_t entry) noexcept nogil:
    return entries.counts[entries.codes[entry] if entries.codes else entry]


cdef inline int32_t options(Entries entries, int32_t length) noexcept nogil:
    return 4 if length == 1 else entries.size


cdef inline uint32_t mask(int32_t bits) noexcept nogil:
    return (1u << bits) - 1


cdef inline int32_t least_cost(double probability) noexcept nogil:
    """A lower bound from the binary exponent alone, which spares most logarithms."""
    cdef int64_t bits
    memcpy(&bits, &probability, sizeof(bits))
    return (1022 - (bits >> 52)) * HALVING


cdef inline int32_t cost_of(double probability) noexcept nogil:
    return <int32_t>floor(0.5 - SCALE * log(probability)) + 1

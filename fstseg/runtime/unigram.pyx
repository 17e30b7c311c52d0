"""Dictionary search: one entry a position, filled in from the words that end there."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t
from libc.string cimport memset

from fstseg.runtime.automaton cimport Automaton, Matcher, Word
from fstseg.runtime.buffer cimport Buffer, release, reserve
from fstseg.runtime.checks cimport check_signals, require
from fstseg.runtime.constants cimport COST_LIMIT, NO, YES
from fstseg.runtime.job cimport Job, Span, is_banned
from fstseg.runtime.search cimport Search
from fstseg.runtime.speller cimport LONG_SHAPES, NEVER, PAIR_SHAPES, SHAPES, Row, Shapes, Speller
from fstseg.runtime.walks cimport EdgeFilter, bit_of, find_longest_words

METHODS = ("best", "forward", "backward", "shortest")

cdef enum Method:
    BEST, FORWARD, BACKWARD, SHORTEST

cdef extern from *:
    # Constants to the C compiler. The second, added to any path's cost, puts it past the first.
    const int64_t UNREACHABLE "(INT64_MAX / 8)"
    const int64_t BARRED "(INT64_MAX / 4)"


cdef struct Entry:
    int64_t cost  # of the best path up to here
    int32_t start  # of that path's last word
    int32_t reach  # the end of the longest word that starts here


cdef struct Dictionary:
    const Matcher* matcher
    uint32_t in_use  # the words with higher numbers are left out
    int32_t unknown_cost
    const Shapes* shapes  # or NULL


# Lower bounds on the paths that end inside a word of each shape. They ignore gaps, bans and the
# longest length, so they are quick to keep; `spell` is exact, and runs only where a word may win.
cdef struct Bounds:
    int64_t pairs[PAIR_SHAPES]  # after the first character
    int64_t opened[LONG_SHAPES]  # after the first character
    int64_t going[LONG_SHAPES]  # after more


def edge_filter(Automaton automaton not None):
    """The bits of its `EdgeFilter`: four for each slot, or about eight for each edge."""
    cdef uint32_t slot, bit, slots = len(automaton.tables["depths"])
    cdef uint8_t[::1] bits = bytearray(slots // 2 + 1)
    for slot in range(slots):
        if automaton.matcher.nodes[slot].parent >= 0:
            bit = bit_of(8 * bits.shape[0], automaton.matcher.nodes[slot].parent, slot)
            bits[bit >> 3] |= 1 << (bit & 7)
    return memoryview(bits.base)


cdef class UnigramSearch(Search):
    cdef Automaton automaton
    cdef const uint8_t[::1] edge_bits
    cdef EdgeFilter edges
    cdef Shapes shapes
    cdef Buffer rows
    cdef Dictionary dictionary
    cdef Method method

    def __cinit__(
        self,
        Automaton automaton not None,
        const uint8_t[::1] edge_bits not None,
        int32_t unknown_cost,
        str method,
        uint32_t in_use,
        Speller speller,
    ):
        automaton.require_values(0, COST_LIMIT)
        require(0 <= unknown_cost < COST_LIMIT, "unknown word cost")
        require(0 < edge_bits.shape[0] < 1 << 29, "edge filter")
        self.automaton, self.edge_bits = automaton, edge_bits
        self.edges.bits, self.edges.size = &edge_bits[0], 8 * edge_bits.shape[0]
        self.dictionary = Dictionary(&automaton.matcher, in_use, unknown_cost, NULL)
        if speller is not None:
            self.shapes = speller.shapes_for(automaton, &self.rows)
            self.dictionary.shapes = &self.shapes
        self.method = <Method><int>METHODS.index(method)

    def __dealloc__(self):
        release(&self.rows)

    cdef int run(self, Job* job) except -1 nogil:
        cdef Entry* entries = <Entry*>reserve(&job.scratch[0], (job.length + 1) * sizeof(Entry))
        cdef size_t room = job.length + 2
        cdef int32_t* longest = <int32_t*>reserve(&job.scratch[1], 2 * room * sizeof(int32_t))
        cdef int32_t* symbols = longest + room
        cdef int32_t at = 0
        find_longest_words(
            &self.automaton.matcher, self.edges, job.characters, job.length, symbols, longest
        )
        fill(self.dictionary, self.method, job, symbols, longest, entries)
        job.cost = entries[job.length].cost
        memset(job.cuts, 0, job.length + 1)
        if self.method == FORWARD:
            while at < job.length:
                at = entries[at].reach
                job.cuts[at] = 1
        else:
            at = job.length
            while at:
                job.cuts[at] = 1
                at = entries[at].start
        return 0


cdef int fill(
    Dictionary dictionary,
    Method method,
    const Job* job,
    const int32_t* symbols,
    const int32_t* longest,
    Entry* entries,
) except -1 nogil:
    cdef const uint8_t* gaps = job.gaps
    cdef const Span* offer = job.offers.items
    cdef const Span* ban = job.bans.items
    cdef const Word* words = dictionary.matcher.words
    cdef const Shapes* shapes = dictionary.shapes
    cdef const Row* row = NULL
    cdef int32_t end, start, word, length
    cdef int32_t last_open = 0  # the last gap that may be cut
    cdef int32_t last_cut = 0  # the last that must be
    cdef bint listed, is_allowed
    cdef int64_t total, open_cost = 0
    cdef Entry best
    cdef Bounds bounds = no_bounds()
    entries[0] = Entry(0, 0, 0)
    for end in range(1, job.length + 1):
        check_signals(end)
        if shapes != NULL:
            row = &shapes.rows[symbols[end - 1]]
        best = Entry(UNREACHABLE, 0, 0)
        if gaps[end] != NO:
            listed, word = False, longest[end]
            while ban.end < end:
                ban += 1
            if method == BEST and ban.end != end:
                # Few positions end more than two words. Those two take no branch, which could not
                # be predicted. Word 0, which stands for none, wraps round to a number out of use.
                for _ in range(2):
                    length = words[word].length
                    is_allowed = end - length >= last_cut
                    is_allowed &= <uint32_t>(word - 1) < dictionary.in_use
                    total = entries[end - length - (length == 0)].cost + words[word].value
                    total += BARRED & (<int64_t>is_allowed - 1)
                    best.start = choose(total < best.cost, end - length, best.start)
                    best.cost = min(total, best.cost)
                    listed |= is_allowed & (end - length == last_open)
                    word = words[word].suffix
            while word:
                start = end - words[word].length
                if (
                    start >= last_cut
                    and <uint32_t>word <= dictionary.in_use
                    and not (ban.end == end and is_banned(job, start, end))
                ):
                    relax(entries, &best, method, start, end, words[word].value)
                    listed |= start == last_open
                word = words[word].suffix
            if method == BEST:
                total = open_cost + dictionary.unknown_cost + (BARRED & -<int64_t>listed)
                best.start = choose(total < best.cost, last_open, best.start)
                best.cost = min(total, best.cost)
            elif not listed:
                relax(entries, &best, method, last_open, end, dictionary.unknown_cost)
            while offer.end <= end:
                if offer.end == end and offer.start >= last_cut:
                    if not is_banned(job, offer.start, end):
                        relax(entries, &best, method, offer.start, end, offer.cost)
                offer += 1
            if shapes != NULL and ending_bound(&bounds, row) <= best.cost:
                best = spell(shapes, job, symbols, entries, best, last_cut, end)
            last_open, open_cost = end, best.cost
            if gaps[end] == YES:
                last_cut = end
        if shapes != NULL:
            advance(&bounds, row, entries[end - 1].cost)
        entries[end] = best
    return 0


cdef inline int32_t choose(bint condition, int32_t chosen, int32_t other) noexcept nogil:
    """By a mask, as a compiler may make a branch of a conditional expression."""
    return other ^ ((chosen ^ other) & -<int32_t>condition)


cdef inline void relax(
    Entry* entries, Entry* best, Method method, int32_t start, int32_t end, int32_t cost
) noexcept nogil:
    """Ties go to the longer last word, so backward matching is the search where all is free."""
    if method != BEST:
        cost = 1 if method == SHORTEST else 0
    cdef int64_t total = entries[start].cost + cost
    if total < best.cost or total == best.cost and start < best.start:
        best.cost, best.start = total, start
    if method == FORWARD:
        entries[start].reach = end


cdef inline Bounds no_bounds() noexcept nogil:
    cdef Bounds bounds
    cdef int shape
    for shape in range(PAIR_SHAPES):
        bounds.pairs[shape] = UNREACHABLE
    for shape in range(LONG_SHAPES):
        bounds.opened[shape] = bounds.going[shape] = UNREACHABLE
    return bounds


cdef inline int64_t ending_bound(const Bounds* bounds, const Row* row) noexcept nogil:
    cdef int64_t bound = UNREACHABLE
    cdef int shape
    for shape in range(PAIR_SHAPES):
        bound = min(bound, bounds.pairs[shape] + row.last[shape])
    for shape in range(LONG_SHAPES):
        bound = min(bound, bounds.going[shape] + row.last[PAIR_SHAPES + shape])
    return bound


cdef inline void advance(Bounds* bounds, const Row* row, int64_t cost_before) noexcept nogil:
    cdef int shape
    for shape in range(PAIR_SHAPES):
        bounds.pairs[shape] = cost_before + row.first[shape]
    for shape in range(LONG_SHAPES):
        bounds.going[shape] = min(bounds.going[shape], bounds.opened[shape]) + row.inner[shape]
        bounds.opened[shape] = cost_before + row.first[PAIR_SHAPES + shape]


cdef Entry spell(
    const Shapes* shapes,
    const Job* job,
    const int32_t* symbols,
    Entry* entries,
    Entry best,
    int32_t last_cut,
    int32_t end,
) noexcept nogil:
    """The better of `best` and the unlisted words that end here."""
    cdef const Row* row
    cdef int32_t shape, start, cost
    for shape in range(SHAPES):
        cost = shapes.rows[symbols[end - 1]].last[shape]
        if cost == NEVER:
            continue
        for start in range(end - 2, max(last_cut, end - shapes.longest[shape]) - 1, -1):
            row = &shapes.rows[symbols[start]]
            if (
                row.first[shape] != NEVER
                and (shape < PAIR_SHAPES or start < end - 2)
                and not is_banned(job, start, end)
            ):
                relax(entries, &best, BEST, start, end, cost + row.first[shape])
            if shape < PAIR_SHAPES or row.inner[shape - PAIR_SHAPES] == NEVER:
                break
            cost += row.inner[shape - PAIR_SHAPES]
    return best

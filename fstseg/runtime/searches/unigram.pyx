"""Dictionary search: one entry a position, filled in from the words that end there."""

from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t
from libc.string cimport memset

from fstseg.runtime.tables.automaton cimport Automaton, Matcher, Word
from fstseg.runtime.support.buffer cimport Buffer, release, reserve
from fstseg.runtime.support.checks cimport check_signals, require
from fstseg.runtime.constants cimport COST_LIMIT, NO, YES
from fstseg.runtime.job cimport Job, Span, is_banned
from fstseg.runtime.lattice.graph cimport Graph, add_node, add_word_edge
from fstseg.runtime.search cimport Search
from fstseg.runtime.searches.speller cimport (
    NEVER, PAIR_SHAPES, SHAPES, LeastRow, Row, Shapes, Speller,
)
from fstseg.runtime.tables.walks cimport EdgeFilter, bit_of, find_longest_words

METHODS = ("best", "forward", "backward", "shortest")

cdef enum Method:
    BEST, FORWARD, BACKWARD, SHORTEST

cdef extern from *:
    # A constant to the C compiler. A few of them can be added up.
    const int64_t UNREACHABLE "(INT64_MAX / 8)"


cdef struct Entry:
    int64_t cost  # of the best path up to here
    int32_t start  # of that path's last word
    int32_t reach  # the end of the longest word that starts here


# Where the words that end at one position go: the best into an entry, or all into a lattice.
ctypedef fused Outcome:
    Entry
    Graph


cdef struct Dictionary:
    const Matcher* matcher
    uint32_t in_use  # the words with higher numbers are left out
    int32_t unknown_cost
    const Shapes* shapes  # or NULL


# The first offer and the first ban that a search has not passed.
cdef struct Ahead:
    const Span* offer
    const Span* ban
    Py_ssize_t plain_until  # before this end, only the costs of words and the gaps count


# Lower bounds on the paths that end inside an unlisted word. They ignore gaps, bans, the longest
# length and which long shape it has, so they are quick to keep; `spell` is exact, and runs only
# where a word may win.
cdef struct Bounds:
    int64_t pairs[PAIR_SHAPES]  # after the first character
    int64_t opened  # after the first character of a long shape
    int64_t going  # after more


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
        if job.graph != NULL and (self.method == BEST or self.method == SHORTEST):
            return fill_graph(&self.dictionary, self.method, job, symbols, longest)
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
        return 0 if job.graph == NULL else add_only_path(job)


cdef int add_only_path(const Job* job) except -1 nogil:
    """Maximum matching allows one tokenization, whose words cost 1 each."""
    cdef int32_t start = 0, end
    for end in range(1, job.length + 1):
        if job.cuts[end]:
            add_node(job.graph, end)
            add_word_edge(job.graph, start, 1)
            start = end
    return 0


cdef int fill_graph(
    const Dictionary* dictionary,
    Method method,
    const Job* job,
    const int32_t* symbols,
    const int32_t* longest,
) except -1 nogil:
    cdef Ahead ahead = Ahead(job.offers.items, job.bans.items, 0)
    cdef int32_t end, last_open = 0, last_cut = 0
    for end in range(1, job.length + 1):
        if job.gaps[end] == NO:
            continue
        add_node(job.graph, end)
        weigh_all(
            dictionary, method, job, &ahead, longest[end], NULL, job.graph, last_cut, last_open, end
        )
        if dictionary.shapes != NULL:
            spell(dictionary.shapes, job, symbols, NULL, job.graph, last_cut, end)
        last_open = end
        if job.gaps[end] == YES:
            last_cut = end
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
    cdef const Word* words = dictionary.matcher.words
    cdef const Shapes* shapes = dictionary.shapes
    cdef const LeastRow* row
    cdef Py_ssize_t end
    cdef Py_ssize_t last_open = 0  # the last gap that may be cut
    cdef Py_ssize_t last_cut = 0  # the last that must be
    cdef uint32_t word, suffix
    cdef Ahead ahead = Ahead(job.offers.items, job.bans.items, 0)
    cdef Bounds bounds = no_bounds()
    cdef Entry best
    entries[0] = Entry(0, 0, 0)
    for end in range(1, job.length + 1):
        check_signals(end)
        entries[end] = Entry(UNREACHABLE, 0, 0)
        if gaps[end] != NO:
            word = longest[end]
            suffix = words[word].suffix
            if (
                end < ahead.plain_until
                and not words[suffix].suffix
                and max(word, suffix) <= dictionary.in_use
                and end - words[word].length >= last_cut
            ):
                weigh_two(
                    &words[word], &words[suffix], dictionary.unknown_cost, entries, last_open, end
                )
            else:
                best = entries[end]
                weigh_all(
                    &dictionary, method, job, &ahead, word, entries, &best, last_cut, last_open, end
                )
                entries[end] = best
            last_open = end
        if shapes != NULL:
            row = &shapes.least_rows[symbols[end - 1]]
            if ending_bound(&bounds, row) <= entries[end].cost and last_open == end:
                best = entries[end]
                spell(shapes, job, symbols, entries, &best, last_cut, end)
                entries[end] = best
            advance(&bounds, row, entries[end - 1].cost)
        if gaps[end] == YES:
            last_cut = end
    return 0


cdef inline void weigh_two(
    const Word* word,
    const Word* suffix,
    int32_t unknown_cost,
    Entry* entries,
    Py_ssize_t last_open,
    Py_ssize_t end,
) noexcept nogil:
    """`weigh_all` where two words at most end, and no rule bears on them, which is most places.

    It takes no branch, which could not be predicted. Word 0, which stands for none, has no length,
    so it starts at this entry, which is still unreachable.
    """
    cdef Py_ssize_t start = end - word.length, later = end - suffix.length
    cdef int64_t is_listed = <int64_t>(start == last_open) | <int64_t>(later == last_open)
    cdef int64_t cost = entries[start].cost + word.value
    cdef int64_t other = entries[later].cost + suffix.value
    start, cost = choose(other < cost, later, start), min(other, cost)
    other = entries[last_open].cost + (unknown_cost + (UNREACHABLE & -is_listed))
    entries[end].start, entries[end].cost = choose(other < cost, last_open, start), min(other, cost)


cdef inline int weigh_all(
    const Dictionary* dictionary,
    Method method,
    const Job* job,
    Ahead* ahead,
    uint32_t word,
    Entry* entries,
    Outcome* outcome,
    int32_t last_cut,
    int32_t last_open,
    int32_t end,
) except -1 nogil:
    """Weigh `word` and its suffixes, the unknown word and the offers, which all end at `end`."""
    cdef const Word* words = dictionary.matcher.words
    cdef const Span* offer = ahead.offer
    cdef const Span* ban = ahead.ban
    cdef int32_t start
    cdef bint is_listed = False
    while ban.end < end:
        ban += 1
    while word:
        start = end - words[word].length
        if (
            start >= last_cut
            and word <= dictionary.in_use
            and not (ban.end == end and is_banned(job, start, end))
        ):
            relax(entries, outcome, method, start, end, words[word].value)
            is_listed |= start == last_open
        word = words[word].suffix
    if not is_listed:
        relax(entries, outcome, method, last_open, end, dictionary.unknown_cost)
    while offer.end <= end:
        if offer.end == end and offer.start >= last_cut and not is_banned(job, offer.start, end):
            relax(entries, outcome, method, offer.start, end, offer.cost)
        offer += 1
    ahead[0] = Ahead(offer, ban, min(offer.end, ban.end) if method == BEST else 0)
    return 0


cdef inline int32_t choose(bint condition, int32_t chosen, int32_t other) noexcept nogil:
    """By a mask, as a compiler may make a branch of a conditional expression."""
    return other ^ ((chosen ^ other) & -<int32_t>condition)


cdef inline int relax(
    Entry* entries, Outcome* outcome, Method method, int32_t start, int32_t end, int32_t cost
) except -1 nogil:
    """Ties go to the longer last word, so backward matching is the search where all is free."""
    cdef int64_t total
    if method != BEST:
        cost = 1 if method == SHORTEST else 0
    if Outcome is Graph:
        add_word_edge(outcome, start, cost)
    else:
        total = entries[start].cost + cost
        if total < outcome.cost or total == outcome.cost and start < outcome.start:
            outcome.cost, outcome.start = total, start
        if method == FORWARD:
            entries[start].reach = end
    return 0


cdef inline Bounds no_bounds() noexcept nogil:
    cdef Bounds bounds
    cdef int shape
    for shape in range(PAIR_SHAPES):
        bounds.pairs[shape] = UNREACHABLE
    bounds.opened = bounds.going = UNREACHABLE
    return bounds


cdef inline int64_t ending_bound(const Bounds* bounds, const LeastRow* row) noexcept nogil:
    cdef int64_t bound = bounds.going + row.last[PAIR_SHAPES]
    cdef int shape
    for shape in range(PAIR_SHAPES):
        bound = min(bound, bounds.pairs[shape] + row.last[shape])
    return bound


cdef inline void advance(Bounds* bounds, const LeastRow* row, int64_t cost_before) noexcept nogil:
    cdef int shape
    for shape in range(PAIR_SHAPES):
        bounds.pairs[shape] = cost_before + row.first[shape]
    bounds.going = min(bounds.going, bounds.opened) + row.inner
    bounds.opened = cost_before + row.first[PAIR_SHAPES]


cdef inline int spell(
    const Shapes* shapes,
    const Job* job,
    const int32_t* symbols,
    Entry* entries,
    Outcome* outcome,
    int32_t last_cut,
    int32_t end,
) except -1 nogil:
    """Weigh the unlisted words that end here."""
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
                relax(entries, outcome, BEST, start, end, cost + row.first[shape])
            if shape < PAIR_SHAPES or row.inner[shape - PAIR_SHAPES] == NEVER:
                break
            cost += row.inner[shape - PAIR_SHAPES]
    return 0

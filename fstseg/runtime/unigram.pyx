"""Dictionary search: one entry a position, filled in while the automaton matches."""

from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint8_t
from libc.string cimport memset

from fstseg.runtime.automaton cimport (
    PREFETCH_STEPS, Automaton, Matcher, Word, prefetch_steps, step,
)
from fstseg.runtime.buffer cimport reserve
from fstseg.runtime.checks cimport check_signals, require
from fstseg.runtime.constants cimport COST_LIMIT, NO, YES
from fstseg.runtime.job cimport Job, Span, is_banned
from fstseg.runtime.search cimport Search

METHODS = ("best", "forward", "backward", "shortest")

cdef enum Method:
    BEST, FORWARD, BACKWARD, SHORTEST

cdef int64_t UNREACHABLE = INT64_MAX // 2


cdef struct Entry:
    int64_t cost  # of the best path up to here
    int32_t start  # of that path's last word
    int32_t reach  # the end of the longest word that starts here


cdef class UnigramSearch(Search):
    cdef Automaton automaton
    cdef int32_t unknown_cost
    cdef Method method

    def __cinit__(self, Automaton automaton not None, int32_t unknown_cost, str method):
        automaton.require_values(0, COST_LIMIT)
        require(0 <= unknown_cost < COST_LIMIT, "unknown word cost")
        self.automaton, self.unknown_cost = automaton, unknown_cost
        self.method = <Method><int>METHODS.index(method)

    cdef int run(self, Job* job) except -1 nogil:
        cdef Entry* entries = <Entry*>reserve(&job.scratch[0], (job.length + 1) * sizeof(Entry))
        cdef int32_t at = 0
        if self.method == BEST:
            # A constant lets the compiler drop the other methods from the loop that matters.
            fill(&self.automaton.matcher, self.unknown_cost, BEST, job, entries)
        else:
            fill(&self.automaton.matcher, self.unknown_cost, self.method, job, entries)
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


cdef inline int fill(
    const Matcher* matcher, int32_t unknown_cost, Method method, const Job* job, Entry* entries
) except -1 nogil:
    cdef const uint8_t* gaps = job.gaps
    cdef const Span* offer = job.offers.items
    cdef const Word* words = matcher.words
    cdef int32_t end, start, word, state = 0
    cdef int32_t last_open = 0  # the last gap that may be cut
    cdef int32_t last_cut = 0  # the last that must be
    cdef bint listed, has_bans = job.bans.count > 0
    cdef Entry best
    entries[0] = Entry(0, 0, 0)
    for end in range(1, job.length + 1):
        if end % PREFETCH_STEPS == 1:
            prefetch_steps(matcher, job.characters, end - 1, job.length)
        check_signals(end)
        state = step(matcher, state, job.characters[end - 1])
        best = Entry(UNREACHABLE, 0, 0)
        if gaps[end] != NO:
            listed = False
            word = matcher.nodes[state].word
            while word:
                start = end - words[word].length
                if start >= last_cut and not (has_bans and is_banned(job, start, end)):
                    relax(entries, &best, method, start, end, words[word].value)
                    listed |= start == last_open
                word = words[word].suffix
            if not listed:
                relax(entries, &best, method, last_open, end, unknown_cost)
            while offer.end <= end:
                if offer.end == end and offer.start >= last_cut:
                    if not is_banned(job, offer.start, end):
                        relax(entries, &best, method, offer.start, end, offer.cost)
                offer += 1
            last_open = end
            if gaps[end] == YES:
                last_cut = end
        entries[end] = best
    return 0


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

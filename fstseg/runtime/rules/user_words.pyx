"""A user's words, laid over any model without touching its tables."""

from libc.stdint cimport uint8_t
from libc.string cimport memset

from fstseg.runtime.tables.automaton cimport Matcher, step
from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.constants cimport NO, YES
from fstseg.runtime.job cimport Spans, append

from fstseg import limits
from fstseg.errors import LimitError

cdef Py_ssize_t most_occurrences = limits.OCCURRENCES


cdef class UserWords:
    """Each automaton may be None.

    A preferred word's value is its cost. A split word's is an index into `split_points`, where
    the offsets of its cuts run up to a 0.
    """

    def __cinit__(
        self,
        Automaton forced,
        Automaton split,
        Automaton preferred,
        Automaton removed,
        const int32_t[::1] split_points not None,
    ):
        self.forced, self.split, self.preferred, self.removed = forced, split, preferred, removed
        self.split_points = split_points

    cdef int force(self, Job* job) except -1 nogil:
        if self.forced is not None:
            force_leftmost_longest(&self.forced.matcher, job)
        if self.split is not None:
            cut_at_points(&self.split.matcher, &self.split_points[0], job)
        return 0

    cdef int offer_and_ban(self, Job* job) except -1 nogil:
        if self.preferred is not None:
            find(&self.preferred.matcher, job, &job.offers, False)
        if self.removed is not None:
            find(&self.removed.matcher, job, &job.bans, True)
        return 0


cdef int find(const Matcher* matcher, const Job* job, Spans* found, bint divisible) except -1 nogil:
    """List the matches whose edges may be cut; if `divisible`, those that may be cut inside too."""
    cdef int32_t state = 0, end, start, word, last_open_gap = 0
    for end in range(1, job.length + 1):
        check_signals(end)
        state = step(matcher, state, job.characters[end - 1])
        if job.gaps[end] == NO:
            continue
        word = matcher.nodes[state].word
        while word:
            start = end - matcher.words[word].length
            if job.gaps[start] != NO and (start < last_open_gap or not divisible):
                append(found, start, end, matcher.words[word].value)
            word = matcher.words[word].suffix
        last_open_gap = end
        if found.count > most_occurrences:
            with gil:
                raise LimitError(
                    f"your words occur more than {most_occurrences:,} times in one text; "
                    "cut it into shorter lines"
                )
    return 0


cdef int cut_at_points(const Matcher* matcher, const int32_t* points, Job* job) except -1 nogil:
    cdef int32_t state = 0, end, word
    cdef const int32_t* point
    cdef uint8_t* gaps
    for end in range(1, job.length + 1):
        check_signals(end)
        state = step(matcher, state, job.characters[end - 1])
        word = matcher.nodes[state].word if job.gaps[end] != NO else 0
        while word:
            gaps = job.gaps + end - matcher.words[word].length
            point = points + matcher.words[word].value
            while gaps[0] != NO and point[0]:
                if gaps[point[0]] != NO:
                    gaps[point[0]] = YES
                point += 1
            word = matcher.words[word].suffix
    return 0


cdef int force_leftmost_longest(const Matcher* matcher, Job* job) except -1 nogil:
    cdef int32_t* reach = <int32_t*>reserve(&job.scratch[0], job.length * sizeof(int32_t))
    cdef int32_t state = 0, start = 0, end, word
    memset(reach, 0, job.length * sizeof(int32_t))
    for end in range(1, job.length + 1):
        check_signals(end)
        state = step(matcher, state, job.characters[end - 1])
        word = matcher.nodes[state].word if job.gaps[end] != NO else 0
        while word:
            if job.gaps[end - matcher.words[word].length] != NO:
                reach[end - matcher.words[word].length] = end
            word = matcher.words[word].suffix
    while start < job.length:
        if reach[start]:
            memset(job.gaps + start, NO, reach[start] - start)
            job.gaps[start] = job.gaps[reach[start]] = YES
            start = reach[start]
        else:
            start += 1
    return 0

"""A regular dictionary's search: its words in the text are offered to the search of a list."""

from libc.stdint cimport int32_t

from fstseg.runtime.constants cimport NO
from fstseg.runtime.job cimport Job, Span, Spans
from fstseg.runtime.search cimport Search
from fstseg.runtime.support.buffer cimport Buffer, release, reserve
from fstseg.runtime.tables.automaton cimport Automaton, Matcher, step
from fstseg.runtime.tables.word_acceptor cimport WordAcceptor


cdef class RegularSearch(Search):
    """The words that are `listed` keep the list's costs, and those `removed` are no words."""

    cdef Search search
    cdef WordAcceptor words
    cdef Automaton listed
    cdef Automaton removed

    def __cinit__(
        self,
        Search search not None,
        WordAcceptor words not None,
        Automaton listed not None,
        Automaton removed not None,
    ):
        self.search, self.words, self.listed, self.removed = search, words, listed, removed

    cdef int run(self, Job* job) except -1 nogil:
        self.offer(job)
        return self.search.run(job)

    cdef int offer(self, Job* job) except -1 nogil:
        cdef Spans found = Spans(Buffer(NULL, 0), NULL, 0)
        try:
            self.words.find(job.characters, job.length, job.scratch, &found)
            leave_out(&found, &self.listed.matcher, job)
            leave_out(&found, &self.removed.matcher, job)
            merge_into(&job.offers, &found)
        finally:
            release(&found.storage)
        return 0


cdef void leave_out(Spans* found, const Matcher* matcher, const Job* job) noexcept nogil:
    """Drop the matcher's words, and the spans with an edge that may not be cut."""
    cdef Py_ssize_t at, kept = 0
    cdef int32_t state = 0, end = 0, word = 0
    cdef Span span
    for at in range(found.count):
        span = found.items[at]
        while end < span.end:
            state = step(matcher, state, job.characters[end])
            word, end = matcher.nodes[state].word, end + 1
        # The spans that end here come longest first, as the matcher's words do.
        while matcher.words[word].length > end - span.start:
            word = matcher.words[word].suffix
        if (
            matcher.words[word].length < end - span.start
            and job.gaps[span.start] != NO
            and job.gaps[end] != NO
        ):
            found.items[kept] = span
            kept += 1
    found.count = kept


cdef int merge_into(Spans* offers, const Spans* found) except -1 nogil:
    """From the back, in place. Both rise by end and then by start; the sentinel stays last."""
    cdef Py_ssize_t old = offers.count + 1, new = found.count
    cdef Span* items = <Span*>reserve(&offers.storage, (old + new) * sizeof(Span))
    offers.items, offers.count = items, offers.count + new
    while new:
        if old and is_later(items[old - 1], found.items[new - 1]):
            items[old + new - 1] = items[old - 1]
            old -= 1
        else:
            items[old + new - 1] = found.items[new - 1]
            new -= 1
    return 0


cdef inline bint is_later(Span span, Span other) noexcept nogil:
    return span.end > other.end or (span.end == other.end and span.start > other.start)

"""Lets a model's own words span spaces. `decoding.spaces` has the definition."""

from libc.stdint cimport int32_t

from fstseg.runtime.tables.automaton cimport step
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.constants cimport BEFORE_SPACE, SPACE, UNKNOWN


cdef class SpaceOpener:
    def __cinit__(self, Automaton words):
        """Opens the spaces inside `words` or, with None, all."""
        self.words = words

    cdef int open(self, Job* job) except -1 nogil:
        cdef int32_t end, at, length = 1, state = 0
        for end in range(1, job.length + 1):
            check_signals(end)
            if self.words is not None:
                state = step(&self.words.matcher, state, job.characters[end - 1])
                length = self.words.matcher.words[self.words.matcher.nodes[state].word].length
            for at in range(end - length, end):
                if job.characters[at] == ord(" ") and job.gaps[at] == job.gaps[at + 1] == SPACE:
                    job.gaps[at], job.gaps[at + 1] = BEFORE_SPACE, UNKNOWN
        return 0

from libc.stdint cimport int32_t, uint8_t

from fstseg.runtime.tables.charmap cimport CharMap
from fstseg.runtime.constants cimport GRAMMAR_LIMIT
from fstseg.runtime.job cimport Job
from fstseg.runtime.rules.respeller cimport Respeller
from fstseg.runtime.rules.scanner cimport Acceptor
from fstseg.runtime.rules.user_words cimport UserWords

# A character's flags: its cluster class, its script, and a bit for each grammar it may begin.
cpdef enum:
    CLUSTER_CLASSES = 32
    UNSPACED_FLAG = CLUSTER_CLASSES
    FIRST_GRAMMAR_BIT = 6
    GRAMMAR_BITS = 25  # any further grammars share them, and so are tried at more places

# A move of the cluster machine holds the next state and, in its low bits, the gap that it crosses.
cpdef enum:
    GAP_BITS = 2


cdef struct Stage:
    const Acceptor* acceptor
    int32_t effect
    int32_t cost
    int32_t flag
    int32_t needs  # if not 0, one of these flags must be set somewhere in the text
    bint ends_open  # whether a match counts only if the gap after it may be cut


cdef class Rules:
    cdef CharMap flags
    cdef CharMap seconds  # a bit for each grammar in whose matches a character may come second
    cdef int32_t lone  # and one for each whose matches of a single character have an effect
    cdef const uint8_t[::1] cluster_moves
    cdef Stage stages[GRAMMAR_LIMIT]
    cdef Py_ssize_t stage_count
    cdef list scanners
    cdef UserWords user_words
    cdef Respeller respeller

    cdef int constrain(self, Job* job) except -1 nogil
    cdef int32_t mark_clusters(self, Job* job) except? -1 nogil
    cdef int32_t respell(self, Job* job) except? -1 nogil

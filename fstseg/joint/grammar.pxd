from libc.stdint cimport int32_t, uint16_t

cpdef enum:
    FIRST_WORD = 3  # symbol 0 is no symbol, and 1 and 2 are the gaps
    LONGEST_SIDE = 16
    SCORES = 4  # of a rule, in the units of NGRAM_SCALE


# The source sides that begin with the same symbols.
cdef struct Range:
    int32_t low, high


cdef class Grammar:
    cdef object tables
    cdef const int32_t[::1] source_starts, sources, first_rule, target_starts, targets, scores
    cdef const uint16_t[::1] links
    cdef readonly int32_t side_count, rule_count, target_symbols

    cdef Range narrowed(self, Range sides, int32_t depth, int32_t symbol) noexcept
    cdef int32_t first_from(self, Range sides, int32_t depth, int32_t symbol) noexcept
    cdef bint ends_at(self, int32_t side, int32_t depth) noexcept

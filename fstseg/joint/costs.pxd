from libc.stdint cimport int32_t, uint8_t

from fstseg.joint.grammar cimport Grammar
from fstseg.joint.heap cimport Entry
from fstseg.joint.language_state cimport LONGEST_HISTORY
from fstseg.runtime.tables.ngram cimport NgramTable

# The places of the fields of `features.Features`.
cpdef enum:
    DIRECT, REVERSE, DIRECT_LEXICAL, REVERSE_LEXICAL, TARGET_LANGUAGE, TARGET_WORDS, RULES, GLUES
    TAGS, SOURCE_LANGUAGE, SOURCE_WORDS, UNKNOWN_UNITS, UNKNOWN_1, UNKNOWN_2, UNKNOWN_3
    UNKNOWN_LONGER, FEATURES

cpdef enum:
    HIGHEST_ORDER = LONGEST_HISTORY + 1


cdef inline int32_t unknown_feature(int32_t length) noexcept:
    """The feature that counts copied words of `length` units."""
    return min(UNKNOWN_1 + length - 1, <int32_t>UNKNOWN_LONGER)


cdef class Costs:
    cdef Grammar grammar
    cdef NgramTable target, source
    cdef int32_t target_history, source_history
    cdef const int32_t[::1] target_numbers
    cdef list target_words
    cdef double weights[FEATURES]
    cdef Entry* order
    cdef uint8_t* is_sorted

    cdef const Entry* best_first(self, int32_t side) noexcept
    cdef double of_rule(self, int32_t rule) noexcept
    cdef double of_copy(self, int32_t length) noexcept

from libc.stdint cimport int32_t

from fstseg.joint.costs cimport FEATURES, Costs
from fstseg.joint.forest cimport Forest
from fstseg.runtime.support.buffer cimport Buffer


cdef class DerivationDecoder:
    cdef Costs costs
    cdef Forest forest
    cdef list spellings, tokens, words, links, unknown
    cdef const double[::1] tag_costs
    cdef double features[FEATURES]
    cdef int32_t source_state, target_state
    cdef Buffer place_memory
    cdef int32_t* places  # each Word's index among the tokens

    cdef object decode(self, int32_t derivation)
    cdef int decode_source(self, int32_t derivation) except -1
    cdef int decode_target(self, int32_t derivation) except -1
    cdef void score_source(self, int32_t number) noexcept
    cdef void score_target(self, int32_t number) noexcept

from libc.stdint cimport int32_t, int64_t

from fstseg.runtime.support.buffer cimport prefetch

# Every vocabulary begins with these markers.
cpdef enum:
    UNKNOWN_WORD, SENTENCE_START, SENTENCE_END

# Cost units in one nat. They are finer than a lattice's, as a weight multiplies them.
cpdef enum:
    NGRAM_SCALE_BITS = 16
    NGRAM_SCALE = 1 << NGRAM_SCALE_BITS


# An n-gram as a history. N-gram 0 is the empty one, and n-gram w + 1 is the word w alone.
cdef struct Context:
    int32_t first_child
    int32_t backoff  # the cost of forgetting its first word
    int32_t suffix  # the n-gram that is then left


# An n-gram as a prediction.
cdef struct Move:
    int32_t cost
    int32_t state  # as much of it as can matter to the next word


cdef struct Ngrams:
    const Context* contexts
    const Move* moves
    const int32_t* words  # each n-gram's last word, rising among the children of one context


cdef inline int64_t predict(
    const Ngrams* model, int32_t state, int32_t word, int32_t* following
) noexcept nogil:
    """-log P(word | state) in 65,536ths of a nat; `following` gets the next state."""
    cdef int64_t cost = 0
    cdef int32_t low, size, half, found = word + 1
    while state:
        low = model.contexts[state].first_child
        size = model.contexts[state + 1].first_child - low
        if word == UNKNOWN_WORD:
            size = min(size, 1)
        while size > 1:
            half = size >> 1
            # Either way, what the next step reads is already on its way from memory.
            prefetch(&model.words[low + (half >> 1)])
            prefetch(&model.words[low + half + (half >> 1)])
            if size <= 32:
                prefetch(&model.moves[low + half])
            low += half if model.words[low + half] <= word else 0
            size -= half
        if size and model.words[low] == word:
            found = low
            break
        cost += model.contexts[state].backoff
        state = model.contexts[state].suffix
    following[0] = model.moves[found].state
    return cost + model.moves[found].cost


cdef class NgramTable:
    cdef Ngrams ngrams
    cdef object tables
    cdef readonly int32_t word_count, size, start, order
    cdef readonly int64_t cheapest, costliest  # bounds on `predict`, for any word but the start

    cdef void find_bounds(self) noexcept

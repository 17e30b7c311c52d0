# Scoring a span of words by a language model before the words to its left are known.
# Its first words are scored with what history they have, and again when more arrives.

from libc.stdint cimport int32_t, int64_t

from fstseg.runtime.tables.ngram cimport Ngrams, predict

cdef enum:
    LONGEST_HISTORY = 4


# All that a language model can still see of a span.
cdef struct LanguageState:
    int32_t first[LONGEST_HISTORY]
    int32_t count  # of `first`
    int32_t state  # after the last word


cdef struct Scorer:
    const Ngrams* model
    int32_t room  # how many first words to keep: none once the sentence's start is to the left
    int64_t cost
    LanguageState language


cdef inline void begin(Scorer* scorer, const Ngrams* model, int32_t room, int32_t state) noexcept:
    cdef int32_t at
    scorer.model, scorer.room, scorer.cost = model, room, 0
    scorer.language.count, scorer.language.state = 0, state
    for at in range(LONGEST_HISTORY):
        scorer.language.first[at] = 0


cdef inline void add_word(Scorer* scorer, int32_t word) noexcept:
    scorer.cost += predict(scorer.model, scorer.language.state, word, &scorer.language.state)
    keep_first_word(scorer, word)


cdef inline void add_nonterminal(Scorer* scorer, const LanguageState* span) noexcept:
    cdef int32_t at, state = scorer.language.state, alone = 0
    for at in range(span.count):
        keep_first_word(scorer, span.first[at])
        # Once the two histories lead to one state, the rest was scored rightly.
        if state != alone:
            scorer.cost += predict(scorer.model, state, span.first[at], &state)
            scorer.cost -= predict(scorer.model, alone, span.first[at], &alone)
    scorer.language.state = span.state if state == alone else state


cdef inline void keep_first_word(Scorer* scorer, int32_t word) noexcept:
    if 0 <= scorer.language.count < scorer.room:
        scorer.language.first[scorer.language.count] = word
        scorer.language.count += 1

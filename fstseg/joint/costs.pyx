"""The models under one set of weights."""

from libc.stdlib cimport calloc, free, qsort

from fstseg.joint.grammar cimport FIRST_WORD, SCORES
from fstseg.runtime.support.checks cimport require
from fstseg.runtime.tables.ngram cimport NGRAM_SCALE, predict


cdef class Costs:
    """`target_words` and `target_numbers` spell each symbol, and number it in the target model."""

    def __cinit__(
        self,
        Grammar grammar not None,
        list target_words not None,
        const int32_t[::1] target_numbers not None,
        target,
        source,
        weights,
    ):
        self.grammar, self.weights = grammar, list(weights)
        self.target_words, self.target_numbers = target_words, target_numbers
        self.target, self.target_history = target.table, target.order - 1
        require(self.target_history <= LONGEST_HISTORY, "language model")
        if source is not None:
            self.source, self.source_history = source.table, source.order - 1
            require(self.source_history <= LONGEST_HISTORY, "language model")
        require(len(target_words) == len(target_numbers) == grammar.target_symbols, "vocabulary")
        cdef Py_ssize_t at
        for at in range(grammar.target_symbols):
            require(0 <= target_numbers[at] < self.target.word_count, "vocabulary")
        self.order = <Entry*>calloc(grammar.rule_count + 1, sizeof(Entry))
        self.is_sorted = <uint8_t*>calloc(grammar.side_count + 1, 1)
        if self.order == NULL or self.is_sorted == NULL:
            raise MemoryError

    def __dealloc__(self):
        free(self.order)
        free(self.is_sorted)

    cdef const Entry* best_first(self, int32_t side) noexcept:
        """A side's rules, by their own cost and a guess at the language model's."""
        cdef int32_t first = self.grammar.first_rule[side], end = self.grammar.first_rule[side + 1]
        cdef int32_t rule, at, state, symbol
        cdef double guess
        if not self.is_sorted[side]:
            for rule in range(first, end):
                state, guess = 0, 0
                for at in range(
                    self.grammar.target_starts[rule], self.grammar.target_starts[rule + 1]
                ):
                    symbol = self.grammar.targets[at]
                    if symbol < FIRST_WORD:
                        state = 0
                    else:
                        guess += predict(
                            &self.target.ngrams, state, self.target_numbers[symbol], &state
                        )
                guess *= self.weights[TARGET_LANGUAGE] / <double>NGRAM_SCALE
                self.order[rule] = Entry(self.of_rule(rule) + guess, rule)
            qsort(self.order + first, end - first, sizeof(Entry), compare)
            self.is_sorted[side] = True
        return self.order + first

    cdef double of_rule(self, int32_t rule) noexcept:
        cdef double cost = 0
        cdef int32_t at
        for at in range(SCORES):
            cost += self.weights[at] * self.grammar.scores[SCORES * <Py_ssize_t>rule + at]
        cost = cost / <double>NGRAM_SCALE + self.weights[RULES]
        for at in range(self.grammar.target_starts[rule], self.grammar.target_starts[rule + 1]):
            if self.grammar.targets[at] >= FIRST_WORD:
                cost += self.weights[TARGET_WORDS]
        return cost

    cdef double of_copy(self, int32_t length) noexcept:
        return (
            self.weights[TARGET_WORDS]
            + self.weights[UNKNOWN_UNITS] * length
            + self.weights[unknown_feature(length)]
        )


cdef int compare(const void* first, const void* second) noexcept nogil:
    cdef const Entry* one = <const Entry*>first
    cdef const Entry* other = <const Entry*>second
    if one.cost != other.cost:
        return -1 if one.cost < other.cost else 1
    return one.index - other.index

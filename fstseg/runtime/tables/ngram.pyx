"""A backoff language model as a machine whose states are n-grams."""

from fstseg.runtime.support.checks cimport require
from fstseg.runtime.support.records cimport column, new_table, record_count

MARKERS = ("<unk>", "<s>", "</s>")


cdef class NgramTable:
    """`start` is the state at the start of a sentence.

    The columns are views of the tables, indexed by n-gram. Those of a `Context` have one more
    entry, so that the last n-gram's children end somewhere.
    """

    def __cinit__(self, tables):
        cdef const int32_t[::1] contexts = tables["contexts"], moves = tables["moves"]
        cdef const int32_t[::1] words = tables["words"]
        cdef Py_ssize_t at, size = words.shape[0]
        require(0 < size < 1 << 28, "language model")
        require(record_count(moves.shape[0], sizeof(Move)) == size, "language model")
        require(record_count(contexts.shape[0], sizeof(Context)) == size + 1, "language model")
        self.tables = dict(tables)
        self.ngrams = Ngrams(<const Context*>&contexts[0], <const Move*>&moves[0], &words[0])
        cdef const Context* context = self.ngrams.contexts
        require(context[0].first_child == 1 and context[size].first_child == size, "language model")
        for at in range(size):
            require(at < context[at].first_child <= context[at + 1].first_child, "language model")
            require(0 <= context[at].suffix < max(at, 1), "language model")
            require(0 <= self.ngrams.moves[at].state < size, "language model")
        self.size, self.word_count = size, context[1].first_child - 1
        require(self.word_count > SENTENCE_END, "language model")
        self.start = self.ngrams.moves[SENTENCE_START + 1].state
        self.find_bounds()

    cdef void find_bounds(self) noexcept:
        """A prediction backs off at most once an order, and then pays for one n-gram."""
        cdef int32_t at, start = 1, end, low, high, least = 0, most = 0
        while start < self.size:
            end, low, high = self.ngrams.contexts[start].first_child, 0, 0
            for at in range(start, end):
                low = min(low, self.ngrams.contexts[at].backoff)
                high = max(high, self.ngrams.contexts[at].backoff)
                if at != SENTENCE_START + 1:
                    least = min(least, self.ngrams.moves[at].cost)
                    most = max(most, self.ngrams.moves[at].cost)
            self.cheapest, self.costliest = self.cheapest + low, self.costliest + high
            self.order, start = self.order + 1, end
        self.cheapest, self.costliest = self.cheapest + least, self.costliest + most

    @property
    def first_children(self):
        cdef const Context* context = self.ngrams.contexts
        return column(self.tables["contexts"], context, &context.first_child, sizeof(Context))

    @property
    def backoffs(self):
        cdef const Context* context = self.ngrams.contexts
        return column(self.tables["contexts"], context, &context.backoff, sizeof(Context))

    @property
    def suffixes(self):
        cdef const Context* context = self.ngrams.contexts
        return column(self.tables["contexts"], context, &context.suffix, sizeof(Context))

    @property
    def ngram_costs(self):
        cdef const Move* move = self.ngrams.moves
        return column(self.tables["moves"], move, &move.cost, sizeof(Move))

    @property
    def next_states(self):
        cdef const Move* move = self.ngrams.moves
        return column(self.tables["moves"], move, &move.state, sizeof(Move))

    @property
    def last_words(self):
        return memoryview(self.tables["words"])

    def step(self, int32_t state, int32_t word):
        """The cost of `word` in `state`, and the next state."""
        cdef int32_t following = 0
        if not (0 <= state < self.size and 0 <= word < self.word_count):
            raise IndexError("no such state or word")
        return predict(&self.ngrams, state, word, &following), following

    def costs(self, const int32_t[::1] words not None):
        """The cost of each word of a running text. SENTENCE_START is free, and starts afresh."""
        cdef int64_t[::1] costs = memoryview(bytearray(8 * words.shape[0])).cast("q")
        cdef int32_t state = self.start
        cdef Py_ssize_t at
        for at in range(words.shape[0]):
            if not 0 <= words[at] < self.word_count:
                raise IndexError("no such word")
            if words[at] == SENTENCE_START:
                state = self.start
            else:
                costs[at] = predict(&self.ngrams, state, words[at], &state)
        return costs.base


def ngram_tables(*, first_children, backoffs, suffixes, ngram_costs, next_states, last_words):
    """The tables that have these columns, each an array of 32-bit integers."""
    cdef Context context
    cdef Move move
    contexts = new_table(len(last_words) + 1, sizeof(Context))
    column(contexts, &context, &context.first_child, sizeof(Context))[:] = first_children
    column(contexts, &context, &context.backoff, sizeof(Context))[:] = backoffs
    column(contexts, &context, &context.suffix, sizeof(Context))[:] = suffixes
    moves = new_table(len(last_words), sizeof(Move))
    column(moves, &move, &move.cost, sizeof(Move))[:] = ngram_costs
    column(moves, &move, &move.state, sizeof(Move))[:] = next_states
    return {"contexts": contexts, "moves": moves, "words": last_words}

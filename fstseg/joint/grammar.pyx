"""A rule table as the decoder reads it. Its source sides are sorted, and so serve as a trie."""

from fstseg.runtime.support.checks cimport require


cdef class Grammar:
    def __cinit__(self, tables, int32_t source_symbols, int32_t target_symbols):
        self.tables, self.target_symbols = dict(tables), target_symbols
        self.source_starts, self.sources = tables["source_starts"], tables["sources"]
        self.target_starts, self.targets = tables["target_starts"], tables["targets"]
        self.first_rule, self.links = tables["first_rule"], tables["links"]
        self.scores = tables["scores"]
        self.side_count = self.source_starts.shape[0] - 1
        self.rule_count = self.target_starts.shape[0] - 1
        check_starts(self.source_starts, self.sources.shape[0], 1, LONGEST_SIDE)
        check_starts(self.target_starts, self.targets.shape[0], 0, LONGEST_SIDE)
        check_starts(self.first_rule, self.rule_count, 1, self.rule_count)
        require(self.first_rule.shape[0] == self.side_count + 1, "rule table")
        require(self.links.shape[0] == self.targets.shape[0], "rule table")
        require(self.scores.shape[0] == SCORES * <Py_ssize_t>self.rule_count, "rule table")

        cdef int32_t side, rule, at, gaps, symbol, used
        for side in range(self.side_count):
            gaps = 0
            for at in range(self.source_starts[side], self.source_starts[side + 1]):
                symbol = self.sources[at]
                require(symbol == gaps + 1 or FIRST_WORD <= symbol, "rule table")
                require(symbol < source_symbols, "rule table")
                gaps += symbol < FIRST_WORD
            require(gaps < self.source_starts[side + 1] - self.source_starts[side], "rule table")
            for rule in range(self.first_rule[side], self.first_rule[side + 1]):
                used = 0
                for at in range(self.target_starts[rule], self.target_starts[rule + 1]):
                    symbol = self.targets[at]
                    require(0 < symbol < target_symbols, "rule table")
                    if symbol < FIRST_WORD:
                        require(not used & symbol, "rule table")
                        used |= symbol
                require(used == (1 << gaps) - 1, "rule table")
            if side:
                require(precedes(self, side - 1, side), "rule table")

    def narrow(self, int32_t low, int32_t high, int32_t depth, int32_t symbol):
        """Those of the sides from `low` to `high` that have `symbol` at `depth`."""
        if not (0 <= low <= high <= self.side_count and 0 <= depth <= LONGEST_SIDE and symbol > 0):
            raise IndexError("no such sides")
        cdef Range sides = self.narrowed(Range(low, high), depth, symbol)
        return sides.low, sides.high

    cdef Range narrowed(self, Range sides, int32_t depth, int32_t symbol) noexcept:
        sides.low = self.first_from(sides, depth, symbol)
        if sides.low < sides.high and symbol_at(self, sides.low, depth) == symbol:
            return Range(sides.low, self.first_from(sides, depth, symbol + 1))
        return Range(0, 0)

    cdef int32_t first_from(self, Range sides, int32_t depth, int32_t symbol) noexcept:
        cdef int32_t middle
        while sides.low < sides.high:
            middle = sides.low + (sides.high - sides.low) // 2
            if symbol_at(self, middle, depth) < symbol:
                sides.low = middle + 1
            else:
                sides.high = middle
        return sides.low

    cdef bint ends_at(self, int32_t side, int32_t depth) noexcept:
        return self.source_starts[side] + depth == self.source_starts[side + 1]


cdef inline int32_t symbol_at(Grammar grammar, int32_t side, int32_t depth) noexcept:
    """0 past the side's end, so that a side sorts before those that it begins."""
    cdef Py_ssize_t at = <Py_ssize_t>grammar.source_starts[side] + depth
    return grammar.sources[at] if at < grammar.source_starts[side + 1] else 0


cdef bint precedes(Grammar grammar, int32_t first, int32_t second) noexcept:
    cdef int32_t depth
    for depth in range(LONGEST_SIDE):
        if symbol_at(grammar, first, depth) != symbol_at(grammar, second, depth):
            return symbol_at(grammar, first, depth) < symbol_at(grammar, second, depth)
    return False


cdef int check_starts(
    const int32_t[::1] starts, Py_ssize_t total, int32_t least, int32_t most
) except -1:
    cdef Py_ssize_t at, size = starts.shape[0]
    require(size > 0 and starts[0] == 0 and starts[size - 1] == total, "rule table")
    for at in range(1, size):
        require(least <= <long long>starts[at] - starts[at - 1] <= most, "rule table")
    return 0

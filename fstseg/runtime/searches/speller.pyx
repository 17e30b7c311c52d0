"""The tables of a spelling model, checked. `unigram.pyx` searches with them."""

from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.tables.charmap cimport Run, lookup
from fstseg.runtime.support.checks cimport require
from fstseg.runtime.support.records cimport record_count

from fstseg import limits


cdef class Speller:
    """`longest` has the most characters in a word of each shape."""

    def __cinit__(self, tables, list longest not None):
        cdef const int16_t[::1] costs = tables["costs"]
        cdef Py_ssize_t at
        require(costs.shape[0] > 0 and costs.shape[0] % ROW_WIDTH == 0, "spelling model")
        require(len(longest) == SHAPES, "spelling model")
        for at in range(costs.shape[0]):
            require(costs[at] == NEVER or (at >= ROW_WIDTH and costs[at] >= 0), "spelling model")
        self.costs = costs
        self.numbers = CharMap(tables["numbers"], costs.shape[0] // ROW_WIDTH)
        for at in range(SHAPES):
            require(0 <= longest[at] <= limits.WORD_LENGTH, "spelling model")
            self.longest[at] = longest[at]

    cdef Shapes shapes_for(self, Automaton automaton, Buffer* storage) except *:
        """Lay the rows out by the automaton's symbols, which a search has looked up already."""
        cdef const int32_t[::1] table = automaton.tables["symbols"]
        cdef const Run* runs = <const Run*>&table[0]
        cdef const Row* by_number = <const Row*>&self.costs[0]
        cdef Py_ssize_t at, symbols = 1, count = record_count(table.shape[0], sizeof(Run))
        for at in range(count):
            symbols = max(symbols, runs[at].value + 1)
        cdef LeastRow* least_rows = <LeastRow*>reserve(
            storage, symbols * (sizeof(LeastRow) + sizeof(Row))
        )
        cdef Row* rows = <Row*>(least_rows + symbols)
        for at in range(symbols):
            rows[at] = by_number[0]
        for at in range(count):
            if runs[at].value:
                rows[runs[at].value] = by_number[lookup(&self.numbers.pages, runs[at].first)]
        for at in range(symbols):
            least_rows[at] = least_of(&rows[at])
        cdef Shapes shapes
        shapes.rows, shapes.least_rows, shapes.longest = rows, least_rows, self.longest
        return shapes


cdef inline LeastRow least_of(const Row* row) noexcept:
    cdef LeastRow least
    cdef int shape
    for shape in range(PAIR_SHAPES + 1):
        least.first[shape], least.last[shape] = row.first[shape], row.last[shape]
    least.inner, least.padding = row.inner[0], 0
    for shape in range(PAIR_SHAPES + 1, SHAPES):
        least.first[PAIR_SHAPES] = min(least.first[PAIR_SHAPES], row.first[shape])
        least.last[PAIR_SHAPES] = min(least.last[PAIR_SHAPES], row.last[shape])
        least.inner = min(least.inner, row.inner[shape - PAIR_SHAPES])
    return least

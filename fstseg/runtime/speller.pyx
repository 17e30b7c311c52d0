"""The tables of a spelling model, checked. `unigram.pyx` searches with them."""

from fstseg.runtime.checks cimport require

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
        self.tables = dict(tables)
        self.numbers = CharMap(tables["numbers"], costs.shape[0] // ROW_WIDTH)
        self.shapes.numbers, self.shapes.rows = &self.numbers.pages, <const Row*>&costs[0]
        for at in range(SHAPES):
            require(0 <= longest[at] <= limits.WORD_LENGTH, "spelling model")
            self.shapes.longest[at] = longest[at]

from libc.stdint cimport int16_t, int32_t

from fstseg.runtime.tables.automaton cimport Automaton
from fstseg.runtime.support.buffer cimport Buffer
from fstseg.runtime.tables.charmap cimport CharMap

# A model has room for so many shapes of two characters, and after them so many of three or more.
cpdef enum:
    PAIR_SHAPES = 2
    LONG_SHAPES = 3
    SHAPES = PAIR_SHAPES + LONG_SHAPES
    ROW_WIDTH = 2 * SHAPES + LONG_SHAPES
    NEVER = 0x7FFF  # in place of a cost: the character does not stand there


# What one character costs in each place of each shape.
cdef struct Row:
    int16_t first[SHAPES]
    int16_t last[SHAPES]
    int16_t inner[LONG_SHAPES]


# The same with the long shapes taken as one, which costs the least of them in each place.
cdef struct LeastRow:
    int16_t first[PAIR_SHAPES + 1]
    int16_t last[PAIR_SHAPES + 1]
    int16_t inner
    int16_t padding


cdef struct Shapes:
    const Row* rows  # by an automaton's symbol
    const LeastRow* least_rows  # likewise
    int32_t longest[SHAPES]  # 0 for a shape that is not in use


cdef class Speller:
    cdef const int16_t[::1] costs
    cdef CharMap numbers  # of the characters' rows
    cdef int32_t longest[SHAPES]

    cdef Shapes shapes_for(self, Automaton automaton, Buffer* storage) except *

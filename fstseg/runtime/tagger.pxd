from libc.stdint cimport int16_t, int32_t, uint32_t

from fstseg.runtime.automaton cimport Automaton
from fstseg.runtime.buffer cimport Buffer
from fstseg.runtime.charmap cimport CharMap
from fstseg.runtime.constants cimport ROW, TAGS

cpdef enum:
    CHARACTER_CLASS_BITS = 4
    CHARACTER_CLASSES = 1 << CHARACTER_CLASS_BITS
    WORD_CLASS_BITS = 5  # the low bits of a word's value; the rest is its number in the LM

# A word class has a row for each length up to SHORT_WORD, then one for each end of a longer word.
cpdef enum:
    SHORT_WORD = 4
    LONG_WORD = 12
    LONG_START = SHORT_WORD
    LONG_END = LONG_START + 1
    ROWS_A_WORD_CLASS = LONG_END + 1

# The rows: for class trigrams, repeated characters, word classes, and n-grams by their numbers.
cpdef enum:
    CLASS_TRIGRAMS = 1 << (3 * CHARACTER_CLASS_BITS)
    FIRST_REPEAT_ROW = CLASS_TRIGRAMS
    FIRST_WORD_ROW = FIRST_REPEAT_ROW + 4
    FIRST_NGRAM_ROW = FIRST_WORD_ROW + (ROWS_A_WORD_CLASS << WORD_CLASS_BITS)


cdef struct Row:
    int16_t cells[ROW]


cdef struct Tagged:
    int32_t costs[TAGS]
    int32_t word  # the longest dictionary word that ends at this character


cdef class Tagger:
    cdef Automaton ngrams, words
    cdef CharMap classes
    cdef const int16_t[::1] rows
    cdef const Row* ngram_rows
    cdef const Row* class_rows
    cdef const Row* repeat_rows
    cdef const Row* word_rows
    cdef int32_t transitions[TAGS * TAGS]

    cdef Tagged* tag(
        self, const uint32_t* characters, int32_t length, Buffer* scratch
    ) except NULL nogil

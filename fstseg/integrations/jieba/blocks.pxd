from libc.stdint cimport int32_t, uint32_t

from fstseg.integrations.jieba.trie cimport Trie
from fstseg.runtime.tables.automaton cimport Automaton
from fstseg.runtime.support.buffer cimport Buffer
from fstseg.runtime.strings cimport View


cdef struct Match:
    double count
    int32_t end


cdef inline bint is_han(uint32_t code) noexcept nogil:
    return 0x4E00 <= code <= 0x9FD5


cdef inline bint is_digit(uint32_t code) noexcept nogil:
    return c"0" <= code <= c"9"


cdef inline bint is_alphanumeric(uint32_t code) noexcept nogil:
    return code < 128 and (is_digit(code) or c"a" <= (code | 32) <= c"z")


cdef inline bint is_sign(uint32_t code) noexcept nogil:
    return code in (c"+", c"#", c"&", c".", c"_", c"%", c"-")


cdef inline bint is_in_pattern(uint32_t code) noexcept nogil:
    """Whether jieba looks for words in a run of such characters."""
    return is_han(code) or code < 128 and (is_alphanumeric(code) or is_sign(code))


cdef class Words:
    cdef Automaton automaton
    cdef const double[::1] counts
    cdef Trie edits


cdef class Blocks:
    cdef Words words
    cdef View view
    cdef uint32_t* characters
    cdef int32_t start, end  # of the current block
    cdef int32_t prefetched
    cdef Match* matches  # the block's words, by start and then by end
    cdef int32_t* firsts  # where in `matches` those of each start begin, and the last ones end
    cdef Buffer text_storage, match_storage, first_storage

    cdef bint advance(self) except -1
    cdef int32_t match_at(self, int32_t start, int32_t count) except -1
    cdef bint is_word(self, int32_t start, int32_t end) noexcept

    cdef inline const Match* first(self, int32_t start) noexcept:
        """The first word that starts here. Those that do run up to `first(start + 1)`."""
        return self.matches + self.firsts[start - self.start]


cdef Blocks blocks_of(Words words, object text)

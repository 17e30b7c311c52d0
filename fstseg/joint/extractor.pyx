"""Every occurrence of a hierarchical rule in aligned sentences (Chiang 2007, section 3.2)."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdint cimport int32_t, uint8_t, uint32_t

from fstseg.runtime.support.buffer cimport Buffer, release, reserve

import numpy as np

cdef enum:
    LONGEST_PHRASE = 10  # words on either side of an initial phrase pair
    MOST_SYMBOLS = 5  # on a rule's source side
    MOST_PHRASES = 55  # within one of the longest

OCCURRENCE = np.dtype(
    [("source", "i4"), ("target", "i4"), ("count", "f4"), ("lexical", "f4", 2), ("links", "u1", 12)]
)


cdef struct Occurrence:
    int32_t source, target
    float count
    float direct_lexical, reverse_lexical  # `lexical` in OCCURRENCE
    uint8_t links[12]  # for each target symbol, a bit for each source symbol


cdef struct Phrase:
    int32_t start, end, target_start, target_end


cdef class RuleExtractor:
    """A side is a string with a code point for each symbol. `sources` and `targets` number them."""

    cdef readonly dict sources, targets
    cdef Buffer memory
    cdef Py_ssize_t count
    cdef bint gaps
    cdef str source, target
    cdef const uint8_t[:, ::1] linked
    cdef const double[::1] source_costs, target_costs

    def __cinit__(self, bint gaps):
        self.sources, self.targets, self.gaps = {}, {}, gaps

    def __dealloc__(self):
        release(&self.memory)

    def occurrences(self):
        """Hand over all that was found, as an array of OCCURRENCE."""
        found = (<char*>self.memory.data)[:self.count * sizeof(Occurrence)]
        release(&self.memory)
        self.count = 0
        return np.frombuffer(found, OCCURRENCE)

    def add(self, str source not None, str target not None, linked, source_costs, target_costs):
        """`linked` is the alignment as a matrix. The costs are each word's lexical weight."""
        self.source, self.target, self.linked = source, target, linked
        self.source_costs, self.target_costs = source_costs, target_costs
        if not linked.shape == (len(source), len(target)) == (len(source_costs), len(target_costs)):
            raise ValueError("the arrays' lengths disagree")
        cdef Phrase inner[MOST_PHRASES]
        cdef const int32_t[:, ::1] found = np.array(self.initial_phrases(), np.int32).reshape(-1, 4)
        cdef const Phrase* phrases = <const Phrase*>&found[0, 0]
        cdef Py_ssize_t whole, part
        cdef int32_t count
        for whole in range(found.shape[0]):
            count = 0
            for part in range(found.shape[0] if self.gaps else 0):
                if phrases[whole].start <= phrases[part].start < phrases[part].end <= (
                    phrases[whole].end
                ):
                    inner[count] = phrases[part]
                    count += 1
            self.subtract(&phrases[whole], inner, count)

    cdef list initial_phrases(self):
        """The pairs of spans that no link leaves, with aligned words at their edges."""
        cdef int32_t rows = self.linked.shape[0], columns = self.linked.shape[1]
        cdef list found = []
        cdef int32_t start, last, row, column, low, high
        cdef bint is_aligned, is_closed
        for start in range(rows):
            low, high = columns, 0
            for last in range(start, min(start + LONGEST_PHRASE, rows)):
                is_aligned = False
                for column in range(columns):
                    if self.linked[last, column]:
                        is_aligned, low, high = True, min(low, column), max(high, column + 1)
                if not high or high - low > LONGEST_PHRASE:
                    break
                is_closed = is_aligned
                for row in range(rows):
                    for column in range(low, high if not start <= row <= last else 0):
                        is_closed &= not self.linked[row, column]
                if is_closed:
                    found.append((start, last + 1, low, high))
        return found

    cdef int subtract(self, const Phrase* whole, const Phrase* inner, int32_t count) except -1:
        """The rules of one phrase pair, which share its count of one."""
        cdef Py_ssize_t at, before = self.count
        cdef int32_t first, second
        self.emit(whole, NULL, NULL)
        for first in range(count):
            self.emit(whole, &inner[first], NULL)
            for second in range(first + 1, count):
                if inner[second].start > inner[first].end:  # gaps may not touch in the source
                    self.emit(whole, &inner[first], &inner[second])
        for at in range(before, self.count):
            (<Occurrence*>self.memory.data)[at].count = 1.0 / (self.count - before)
        return 0

    cdef int emit(self, const Phrase* whole, const Phrase* first, const Phrase* second) except -1:
        cdef uint32_t source[MOST_SYMBOLS]
        cdef uint32_t target[LONGEST_PHRASE]
        cdef int32_t rows[MOST_SYMBOLS]
        cdef int32_t at = whole.start, size = 0, length = 0, place
        cdef bint is_aligned = False
        cdef Occurrence rule = Occurrence(0, 0, 0, 0, 0, [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0])
        while at < whole.end:
            if size == MOST_SYMBOLS:
                return 0
            rows[size] = -1
            if first != NULL and at == first.start:
                source[size], at = 1, first.end
            elif second != NULL and at == second.start:
                source[size], at = 2, second.end
            else:
                source[size], rows[size] = ord(self.source[at]), at
                rule.reverse_lexical += self.source_costs[at]
                at += 1
            size += 1
        at = whole.target_start
        while at < whole.target_end:
            if first != NULL and at == first.target_start:
                target[length], at = 1, first.target_end
            elif second != NULL and at == second.target_start:
                target[length], at = 2, second.target_end
            else:
                target[length] = ord(self.target[at])
                rule.direct_lexical += self.target_costs[at]
                for place in range(size):
                    if rows[place] >= 0 and self.linked[rows[place], at]:
                        rule.links[length] |= 1 << place
                        is_aligned = True
                at += 1
            length += 1
        if is_aligned:
            rule.source = number_of(self.sources, source, size)
            rule.target = number_of(self.targets, target, length)
            reserve(&self.memory, (self.count + 1) * sizeof(Occurrence))
            (<Occurrence*>self.memory.data)[self.count] = rule
            self.count += 1
        return 0


cdef int32_t number_of(dict numbers, const uint32_t* symbols, int32_t count) except -1:
    side = PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, symbols, count)
    return numbers.setdefault(side, len(numbers))

"""A table from every code point to an integer."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.string cimport memset

from fstseg.runtime.support.buffer cimport release, reserve
from fstseg.runtime.support.checks cimport require
from fstseg.runtime.support.records cimport record_count


cdef class CharMap:
    """Built from rising runs (first, last, value), each value under `limit`. The rest map to 0."""

    def __cinit__(self, const int32_t[::1] table not None, Py_ssize_t limit):
        self.pages.values = <int32_t*>reserve(&self.storage, 256 * sizeof(int32_t))
        memset(self.pages.values, 0, 256 * sizeof(int32_t))
        self.page_count = 1
        self.add(table, limit, 0)

    def __dealloc__(self):
        release(&self.storage)

    cdef int add(self, const int32_t[::1] table, Py_ssize_t limit, int shift) except -1:
        """Put the values of further runs into the bits from `shift` up."""
        cdef const Run* runs = <const Run*>&table[0]
        cdef Py_ssize_t at, count = record_count(table.shape[0], sizeof(Run))
        cdef int32_t previous = -1
        require(count >= 0 and limit > 0, "character table")
        for at in range(count):
            require(previous < runs[at].first <= runs[at].last < CODE_POINTS, "character table")
            require(0 <= runs[at].value < limit, "character table")
            previous = runs[at].last
            self.flag(runs[at], <uint32_t>runs[at].value << shift)
        return 0

    cdef int32_t* cell(self, uint32_t code) except NULL:
        cdef size_t page = self.pages.index[code >> 8]
        if page == 0:
            page = self.page_count
            self.pages.values = <int32_t*>reserve(&self.storage, (page + 1) * 256 * sizeof(int32_t))
            memset(self.pages.values + page * 256, 0, 256 * sizeof(int32_t))
            self.pages.index[code >> 8] = page
            self.page_count += 1
        return self.pages.values + ((page << 8) | (code & 0xFF))

    cdef int flag(self, Run run, int32_t flag) except -1:
        """Set these bits in the value of each code point of the run, a page at a time."""
        cdef int32_t at, count, code = run.first
        cdef int32_t* cells
        while code <= run.last:
            cells, count = self.cell(code), min(run.last, code | 0xFF) + 1 - code
            for at in range(count):
                cells[at] |= flag
            code += count
        return 0

    def union(self, str text not None):
        """The bits that are set in the value of any character of `text`."""
        cdef Py_UCS4 character
        cdef int32_t bits = 0
        for character in text:
            bits |= lookup(&self.pages, character)
        return bits

    def values(self, str text not None):
        """The value of each character of `text`."""
        cdef Py_UCS4 character
        return [lookup(&self.pages, character) for character in text]

    def translate(self, str text not None):
        """Each character as the one that its value stands for. With a value of 0 it stays."""
        cdef Buffer codes = Buffer(NULL, 0)
        cdef Py_UCS4* written = <Py_UCS4*>reserve(&codes, (len(text) + 1) * sizeof(Py_UCS4))
        cdef Py_UCS4 character
        cdef Py_ssize_t at
        for at, character in enumerate(text):
            written[at] = <uint32_t>lookup(&self.pages, character) or <uint32_t>character
        try:
            return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, written, len(text))
        finally:
            release(&codes)

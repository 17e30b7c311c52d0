"""Writes a text in its usual spelling. `fstseg.text.equivalents` has the definition."""

from libc.stdint cimport int32_t, uint32_t

from fstseg.runtime.constants cimport CODE_POINTS, ZERO_WIDTH_SPACE
from fstseg.runtime.support.checks cimport require
from fstseg.runtime.support.records cimport new_table, record_count
from fstseg.runtime.tables.automaton cimport Matcher
from fstseg.runtime.tables.charmap cimport Run, lookup

from fstseg.runtime.arrays import group_of


cdef class Respeller:
    def __cinit__(self, tables):
        cdef Py_ssize_t at
        self.tables, self.usual, self.ends = dict(tables), tables["usual"], tables["ends"]
        self.variants = Automaton(group_of("variants", tables))
        self.roles = CharMap(tables["roles"], 2 * STANDS_ALONE)
        require(self.ends.shape[0] == self.variants.word_count + 1 > 1, "variants")
        require(self.ends[0] == 0, "variants")
        for at in range(1, self.ends.shape[0]):
            require(self.ends[at - 1] < self.ends[at] <= self.usual.shape[0], "variants")
            require(self.variants.matcher.words[at].length > 0, "variants")
        for at in range(self.usual.shape[0]):
            require(0 <= self.usual[at] < CODE_POINTS, "variants")
        self.parts_at_zero_width = self.apply(chr(ZERO_WIDTH_SPACE))[0] == " "

    cdef int flag_openings(
        self, CharMap firsts, CharMap seconds, int32_t flag, int32_t alone_flag
    ) except -1:
        cdef const int32_t[::1] table = self.tables["roles"]
        cdef const Run* runs = <const Run*>&table[0]
        cdef Py_ssize_t at
        for at in range(record_count(table.shape[0], sizeof(Run))):
            if runs[at].value & (OPENS | TAKES_SELECTOR):
                firsts.flag(runs[at], flag)
            if runs[at].value & (CONTINUES | SELECTS):
                seconds.flag(runs[at], flag)
            if runs[at].value & STANDS_ALONE:
                seconds.flag(runs[at], alone_flag)
        return 0

    cdef Py_ssize_t respell(
        self, const uint32_t* written, int32_t length, uint32_t* usual, int32_t* origins
    ) noexcept nogil:
        """Returns the new length. With no `usual` to write to, it only counts.

        `origins` gets each new gap's place in the written text. A gap inside the usual spelling of
        one variant may not be cut, and gets the complement of its place, which is negative.
        """
        cdef int32_t at = 0, role, word, size, taken, inside
        cdef Py_ssize_t out = 0
        cdef const uint32_t* spelling
        while at < length:
            role, word = lookup(&self.roles.pages, written[at]), 0
            if role & (OPENS | STANDS_ALONE):
                word = longest_word(&self.variants.matcher, written + at, length - at)
            spelling, size, taken = written + at, 1, 1
            if word:
                spelling = <const uint32_t*>&self.usual[self.ends[word - 1]]
                size = self.ends[word] - self.ends[word - 1]
                taken = self.variants.matcher.words[word].length
            elif role & TAKES_SELECTOR and at + 1 < length:
                taken += lookup(&self.roles.pages, written[at + 1]) & SELECTS != 0
            if usual != NULL:
                for inside in range(size):
                    usual[out + inside] = spelling[inside]
                    origins[out + inside] = ~(at + min(inside, taken - 1)) if inside else at
            at, out = at + taken, out + size
        if usual != NULL:
            origins[out] = length
        return out

    def apply(self, str text not None):
        """The usual spelling, where each of its gaps is in `text`, and those that are never cut."""
        cdef bytes codes = text.encode("utf-32-le", "surrogatepass")
        cdef const uint32_t* written = <const uint32_t*><const char*>codes
        cdef Py_ssize_t at, length = self.respell(written, len(text), NULL, NULL)
        cdef bytearray usual = bytearray(length * sizeof(uint32_t) + 1)
        table = new_table(length + 1, sizeof(int32_t))
        cdef int32_t[::1] origins = table
        self.respell(written, len(text), <uint32_t*><char*>usual, &origins[0])
        cdef list joined = []
        for at in range(length):
            if origins[at] < 0:
                origins[at] = ~origins[at]
                joined.append(at)
        del usual[length * sizeof(uint32_t) :]
        return usual.decode("utf-32-le", "surrogatepass"), table, joined


cdef int32_t longest_word(
    const Matcher* matcher, const uint32_t* characters, int32_t length
) noexcept nogil:
    """The number of the longest word that the characters begin with, or 0."""
    cdef int32_t at, child, symbol, state = 0, found = 0
    for at in range(length):
        symbol = lookup(matcher.symbols, characters[at])
        child = matcher.nodes[state].base + symbol
        if symbol == 0 or matcher.nodes[child].parent != state:
            break
        state = child
        if matcher.words[matcher.nodes[state].word].length == at + 1:
            found = matcher.nodes[state].word
    return found

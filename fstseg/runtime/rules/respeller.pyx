"""Writes a text in its usual spelling. `fstseg.text.equivalents` has the definition."""

from libc.stdint cimport int32_t, uint32_t

from fstseg.runtime.tables.automaton cimport Matcher
from fstseg.runtime.tables.charmap cimport Run, lookup
from fstseg.runtime.support.checks cimport require
from fstseg.runtime.constants cimport CODE_POINTS
from fstseg.runtime.support.records cimport new_table, record_count

from fstseg.runtime.arrays import group_of


cdef class Respeller:
    def __cinit__(self, tables):
        cdef const int32_t[::1] usual = tables["usual"]
        cdef Py_ssize_t at
        self.tables = dict(tables)
        self.variants = Automaton(group_of("variants", tables))
        self.roles = CharMap(tables["roles"], 2 * SELECTS)
        require(
            record_count(usual.shape[0], sizeof(Usual)) == self.variants.word_count > 0, "variants"
        )
        for at in range(usual.shape[0]):
            require(0 <= usual[at] < CODE_POINTS, "variants")
        for at in range(1, self.variants.word_count + 1):
            require(self.variants.matcher.words[at].length >= 2, "variants")
        self.usual = <const Usual*>&usual[0]

    cdef int flag_openings(self, CharMap firsts, CharMap seconds, int32_t flag) except -1:
        cdef const int32_t[::1] table = self.tables["roles"]
        cdef const Run* runs = <const Run*>&table[0]
        cdef Py_ssize_t at
        for at in range(record_count(table.shape[0], sizeof(Run))):
            if runs[at].value & (OPENS | TAKES_SELECTOR):
                firsts.flag(runs[at], flag)
            if runs[at].value & (CONTINUES | SELECTS):
                seconds.flag(runs[at], flag)
        return 0

    cdef int32_t respell(
        self, uint32_t* characters, int32_t length, int32_t* origins
    ) noexcept nogil:
        """In place. Returns the new length, and gives each new gap's place in the old text."""
        cdef int32_t at = 0, out = 0, role, word
        cdef Usual usual
        while at < length:
            origins[out] = at
            role = lookup(&self.roles.pages, characters[at])
            word = 0
            if role & OPENS:
                word = longest_word(&self.variants.matcher, characters + at, length - at)
            if word:
                usual = self.usual[word - 1]
                characters[out] = usual.first
                if usual.second:
                    out += 1
                    origins[out], characters[out] = at + 1, usual.second
                at += self.variants.matcher.words[word].length
            else:
                characters[out] = characters[at]
                at += 1
                if role & TAKES_SELECTOR and at < length:
                    at += lookup(&self.roles.pages, characters[at]) & SELECTS != 0
            out += 1
        origins[out] = length
        return out

    def apply(self, str text not None):
        """The usual spelling, and where each of its gaps is in `text`."""
        cdef unsigned char[::1] codes = bytearray(text.encode("utf-32-le", "surrogatepass"))
        table = new_table(len(text) + 1, sizeof(int32_t))
        cdef int32_t[::1] origins = table
        cdef int32_t length = self.respell(<uint32_t*>&codes[0], len(text), &origins[0])
        if length < len(text):
            text = codes.base[: 4 * length].decode("utf-32-le", "surrogatepass")
        return text, table[: length + 1]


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

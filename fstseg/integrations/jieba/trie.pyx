"""A trie that takes a word at a cost that does not depend on its size. The GIL guards it."""

from libc.stdlib cimport calloc, free

from fstseg.runtime.support.checks cimport check_signals

cdef enum:
    FIRST_BITS = 6


cdef class Trie:
    """Words with counts. The root is node 0."""

    def __cinit__(self):
        self.grow()

    def __dealloc__(self):
        free(self.arcs)

    cdef int grow(self) except -1:
        cdef int bits = self.bits + 1 if self.arcs else FIRST_BITS
        cdef Arc* arcs = <Arc*>calloc(<size_t>1 << bits, sizeof(Arc))
        cdef size_t at
        if arcs == NULL:
            raise MemoryError
        for at in range(<size_t>1 << self.bits if self.arcs else 0):
            if self.arcs[at].key:
                slot_for(arcs, bits, self.arcs[at].key)[0] = self.arcs[at]
        free(self.arcs)
        self.arcs, self.bits = arcs, bits
        return 0

    cdef const Arc* arc_to(self, const uint32_t* characters, Py_ssize_t length) noexcept:
        """The last arc on the path of these characters, if there is such a path."""
        cdef const Arc* arc = self.arc(0, characters[0])
        cdef Py_ssize_t at = 1
        while arc and at < length:
            arc = self.arc(arc.target, characters[at])
            at += 1
        return arc

    def put(self, str word not None, double count):
        cdef Arc* arc = NULL
        cdef int32_t node = 0
        cdef Py_UCS4 character
        for character in word:
            if 2 * <size_t>self.arc_count >= <size_t>1 << self.bits:
                self.grow()
            arc = slot_for(self.arcs, self.bits, key_of(node, character))
            if not arc.key:
                self.arc_count += 1
                arc[0] = Arc(key_of(node, character), NO_WORD, self.arc_count)
            node = arc.target
        if arc:
            arc.count = count

    def has_prefix(self, str text not None):
        """Whether `text` is a word or begins one."""
        cdef const Arc* arc
        cdef int32_t node = 0
        cdef Py_UCS4 character
        for character in text:
            arc = self.arc(node, character)
            if not arc:
                return False
            node = arc.target
        return node != 0

    def spans(self, str text not None):
        """The (start, end) of each occurrence of a word."""
        cdef Py_ssize_t start, end, length = len(text)
        cdef const Arc* arc
        cdef int32_t node
        cdef Py_UCS4 character
        spans = []
        for start in range(length):
            check_signals(start)
            node = 0
            for end in range(start, length):
                character = text[end]
                arc = self.arc(node, character)
                if not arc:
                    break
                node = arc.target
                if arc.count != NO_WORD:
                    spans.append((start, end + 1))
        return spans

"""From cuts to Python strings or UTF-8. Making the strings costs as much as finding the cuts."""

from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.object cimport PyObject, PyTypeObject
from cpython.ref cimport Py_INCREF, Py_XDECREF, Py_XINCREF
from cpython.tuple cimport PyTuple_SET_ITEM
from cpython.type cimport PyType_IsSubtype
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from fstseg.runtime.support.buffer cimport prefetch


cdef extern from "Python.h":
    object PyUnicode_Substring(object text, Py_ssize_t start, Py_ssize_t end)
    void Py_SET_SIZE(object sized, Py_ssize_t size)


cdef extern from *:
    """
    /* It is not tracked: a string and two numbers can be in no cycle. */
    static inline PyObject* fstseg_new_triple(PyTypeObject* kind) {
        PyTupleObject* triple = PyObject_GC_NewVar(PyTupleObject, kind, 3);
    #if PY_VERSION_HEX >= 0x030E0000
        if (triple) triple->ob_hash = -1;
    #endif
        return (PyObject*)triple;
    }
    """
    object new_triple "fstseg_new_triple"(PyTypeObject* kind)

cdef enum:
    CHUNK = 128
    KEPT_OFFSETS = 1024
    RECENT_BITS = 15
    PACKED_LENGTH = 3  # 21-bit characters in a 64-bit key


cdef struct Recent:
    uint64_t key
    PyObject* word

# Short words are most of any text, so their string objects are reused. The GIL guards the table.
cdef Recent recent[1 << RECENT_BITS]
cdef tuple offsets = tuple(range(KEPT_OFFSETS))


cdef list words_of(object text, View view, const uint8_t* cuts, bint keep_whitespace):
    """Works a chunk at a time and a stage at a time, so that the waits for memory overlap."""
    cdef Py_ssize_t filled = 0
    cdef list words = PyList_New(count_cuts(cuts, view.length))
    cdef int32_t ends[CHUNK + 1]
    cdef uint64_t keys[CHUNK + 1]
    cdef Recent* slots[CHUNK]
    cdef uint64_t key = 0
    cdef Py_ssize_t start = 0, done = 0, end, at, count
    while done < view.length:
        count = 0
        for end in range(done + 1, min(done + CHUNK, view.length) + 1):
            key = key << 21 | (character_at(view, end - 1) + 1)
            ends[count], keys[count] = end, key
            key &= <uint64_t>cuts[end] - 1
            count += cuts[end]
        done += CHUNK
        for at in range(count):
            slots[at] = slot_of(keys[at])
            prefetch(slots[at])
        for at in range(count):
            prefetch(slots[at].word)
        for at in range(count):
            end = ends[at]
            if keep_whitespace or not is_whitespace(view, start, end):
                word = word_at(text, slots[at], keys[at], start, end)
                Py_INCREF(word)
                PyList_SET_ITEM(words, filled, word)
                filled += 1
            start = end
    Py_SET_SIZE(words, filled)
    return words


cdef inline int32_t count_cuts(const uint8_t* cuts, int32_t length) noexcept:
    cdef Py_ssize_t at
    cdef int32_t count = 0
    for at in range(length):
        count += cuts[at + 1]
    return count


cdef list tokens_of(
    object text, View view, const uint8_t* cuts, bint keep_whitespace, type token_type
):
    """Each word of `words_of` becomes a tuple in its place, with no call of the tuple's class."""
    cdef list words = words_of(text, view, cuts, True)
    cdef list tokens = []
    cdef int32_t start = 0, end
    cdef object first = 0, last
    for word in words:
        end = start + len(<str>word)
        last = offset(end)
        if keep_whitespace or not is_whitespace(view, start, end):
            tokens.append(new_token(token_type, word, first, last))
        start, first = end, last
    return tokens


cdef int check_token_type(type token_type) except -1:
    if not PyType_IsSubtype(token_type, tuple):
        raise TypeError("a token is a tuple")
    return 0


cdef list tokens_at(
    object text, View view, const Extent* extents, Py_ssize_t count, type token_type
):
    """A token for each extent. As in `words_of`, the waits for memory overlap."""
    cdef list tokens = []
    cdef uint64_t keys[CHUNK]
    cdef Py_ssize_t at, size
    cdef Extent extent
    while count:
        size = min(count, CHUNK)
        for at in range(size):
            keys[at] = key_of(view, extents[at])
            prefetch(slot_of(keys[at]))
        for at in range(size):
            prefetch(slot_of(keys[at]).word)
        for at in range(size):
            extent = extents[at]
            word = word_at(text, slot_of(keys[at]), keys[at], extent.start, extent.end)
            tokens.append(new_token(token_type, word, offset(extent.start), offset(extent.end)))
        extents, count = extents + size, count - size
    return tokens


cdef inline uint64_t key_of(View view, Extent extent) noexcept:
    cdef uint64_t key = 0
    cdef int32_t at
    for at in range(extent.start, min(extent.end, extent.start + PACKED_LENGTH)):
        key = key << 21 | (character_at(view, at) + 1)
    return key


cdef inline object new_token(type token_type, object word, object start, object end):
    token = new_triple(<PyTypeObject*>token_type)
    set_item(token, 0, word)
    set_item(token, 1, start)
    set_item(token, 2, end)
    return token


cdef inline object offset(int32_t position):
    if position < KEPT_OFFSETS:
        return offsets[position]
    return position


cdef inline void set_item(object new_tuple, Py_ssize_t place, object item) noexcept:
    Py_INCREF(item)
    PyTuple_SET_ITEM(new_tuple, place, item)


cdef inline Recent* slot_of(uint64_t key) noexcept:
    return &recent[key * <uint64_t>0x9E3779B97F4A7C15ULL >> (64 - RECENT_BITS)]


cdef inline object word_at(object text, Recent* slot, uint64_t key, int32_t start, int32_t end):
    """`key` packs the word's characters, if it is short enough."""
    if end - start > PACKED_LENGTH:
        return PyUnicode_Substring(text, start, end)
    if slot.key != key:
        word = PyUnicode_Substring(text, start, end)
        Py_XDECREF(slot.word)
        slot[0] = Recent(key, <PyObject*>word)
        Py_XINCREF(slot.word)
    return <object>slot.word


cdef uint8_t* write_words(
    uint8_t* out, View view, const uint8_t* cuts, const char* separator, size_t width
) noexcept nogil:
    """Write the words without whitespace tokens; returns the end of what was written."""
    cdef int32_t start = 0, end, at
    cdef bint first = True
    for end in range(1, view.length + 1):
        if not cuts[end]:
            continue
        if not is_whitespace(view, start, end):
            if not first:
                if width == 1:
                    out[0] = separator[0]
                else:
                    memcpy(out, separator, width)
                out += width
            first = False
            for at in range(start, end):
                out = write_character(out, character_at(view, at))
        start = end
    return out


cdef inline uint8_t* write_character(uint8_t* out, uint32_t code) noexcept nogil:
    if code < 0x80:
        out[0] = code
        return out + 1
    if code < 0x800:
        out[0], out[1] = 0xC0 | code >> 6, 0x80 | code & 0x3F
        return out + 2
    if code < 0x10000:
        out[0], out[1], out[2] = 0xE0 | code >> 12, 0x80 | code >> 6 & 0x3F, 0x80 | code & 0x3F
        return out + 3
    out[0], out[1] = 0xF0 | code >> 18, 0x80 | code >> 12 & 0x3F
    out[2], out[3] = 0x80 | code >> 6 & 0x3F, 0x80 | code & 0x3F
    return out + 4

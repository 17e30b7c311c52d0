from libc.stdint cimport int32_t, uint8_t, uint32_t

from fstseg.runtime.constants cimport ZERO_WIDTH_SPACE


cdef extern from "Python.h":
    int PyUnicode_KIND(object text)
    void* PyUnicode_DATA(object text)
    uint32_t PyUnicode_READ(int kind, const void* data, Py_ssize_t index) nogil
    bint Py_UNICODE_ISSPACE(uint32_t character) nogil


# A Python string's characters, in place. They can be read without the GIL while it is alive.
cdef struct View:
    const void* data
    int kind
    int32_t length
    bint parts_at_zero_width  # whether those count as whitespace


cdef struct Extent:
    int32_t start
    int32_t end


cdef inline uint32_t character_at(View view, Py_ssize_t index) noexcept nogil:
    return PyUnicode_READ(view.kind, view.data, index)


cdef inline View part_of(View view, int32_t start, int32_t end) noexcept nogil:
    view.data, view.length = <const char*>view.data + <size_t>start * view.kind, end - start
    return view


cdef inline bint is_space(uint32_t character) noexcept nogil:
    # No space lies past U+3000, which spares a call for nearly all Chinese and Japanese.
    return character <= 0x3000 and Py_UNICODE_ISSPACE(character)


cdef inline bint is_whitespace(View view, int32_t start, int32_t end) noexcept nogil:
    cdef uint32_t character
    while start < end:
        character = character_at(view, start)
        if not (is_space(character) or character == ZERO_WIDTH_SPACE and view.parts_at_zero_width):
            return False
        start += 1
    return True


cdef list words_of(object text, View view, const uint8_t* cuts, bint keep_whitespace)
cdef list tokens_of(
    object text, View view, const uint8_t* cuts, bint keep_whitespace, type token_type
)
cdef int check_token_type(type token_type) except -1
cdef list tokens_at(
    object text, View view, const Extent* extents, Py_ssize_t count, type token_type
)
cdef uint8_t* write_words(
    uint8_t* out, View view, const uint8_t* cuts, const char* separator, size_t width
) noexcept nogil

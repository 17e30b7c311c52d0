"""From a column of UTF-8 strings to a column of word lists, laid out as Arrow lays them out."""

from cpython.bytearray cimport PyByteArray_AS_STRING, PyByteArray_FromStringAndSize
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t
from libc.string cimport memcpy

from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.engine cimport Engine, Worker, acquire_worker, release_worker
from fstseg.runtime.strings cimport View, is_whitespace

from fstseg import limits
from fstseg.errors import FstsegError, LimitError


cdef struct Output:
    int32_t* word_ends  # after a first 0
    uint8_t* data
    int32_t words


def word_lists(
    Engine engine not None,
    const int64_t[::1] offsets,
    const uint8_t[::1] data,
    bint keep_whitespace,
):
    """Row n is `data[offsets[n]:offsets[n + 1]]`.

    Returns three buffers: where each row's words start, where each word starts, and the words.
    """
    cdef Py_ssize_t row, rows = offsets.shape[0] - 1
    cdef int64_t longest = 0
    for row in range(rows):
        if not 0 <= offsets[row] <= offsets[row + 1] <= data.shape[0]:
            raise FstsegError("the column's offsets are malformed")
        longest = max(longest, offsets[row + 1] - offsets[row])
    cdef int64_t size = offsets[rows] - offsets[0] if rows > 0 else 0
    if size > 8 * limits.LINE_LENGTH:
        raise LimitError(f"a row may have {limits.LINE_LENGTH:,} characters; cut it into lines")
    cdef Py_ssize_t most = limits.LINE_LENGTH, length = 0
    row_starts = PyByteArray_FromStringAndSize(NULL, (rows + 1) * sizeof(int32_t))
    word_starts = PyByteArray_FromStringAndSize(NULL, (size + 2) * sizeof(int32_t))
    words = PyByteArray_FromStringAndSize(NULL, size)
    cdef int32_t* row_ends = <int32_t*>PyByteArray_AS_STRING(row_starts)
    cdef Output out = Output(
        <int32_t*>PyByteArray_AS_STRING(word_starts), <uint8_t*>PyByteArray_AS_STRING(words), 0
    )
    cdef Worker worker = acquire_worker()
    cdef uint32_t* characters = <uint32_t*>reserve(&worker.views, longest * sizeof(uint32_t))
    cdef int32_t* ends = <int32_t*>reserve(&worker.results, (longest + 1) * sizeof(int32_t))
    cdef const uint8_t* text
    cdef View view
    row_ends[0] = out.word_ends[0] = 0
    with nogil:
        for row in range(rows):
            check_signals(row)
            text = &data[0] + offsets[row]
            length = decode(text, offsets[row + 1] - offsets[row], characters, ends)
            if length > most:
                break
            view = View(characters, sizeof(uint32_t), length, engine.parts_at_zero_width)
            engine.cut(worker, view)
            append_words(&out, text, view, ends, worker.job.cuts, keep_whitespace)
            row_ends[row + 1] = out.words
    release_worker(worker)
    if length > most:
        raise LimitError(f"a row may have {most:,} characters; cut it into lines")
    del words[out.word_ends[out.words] :]
    del word_starts[(out.words + 1) * sizeof(int32_t) :]
    return row_starts, word_starts, words


cdef inline Py_ssize_t decode(
    const uint8_t* text, int32_t size, uint32_t* characters, int32_t* ends
) noexcept nogil:
    """`ends[n]` is the byte after n characters. Bad UTF-8 gives wrong words, and no bad read."""
    cdef int32_t at = 0, count = 0
    cdef uint32_t code
    ends[0] = 0
    while at < size:
        code = text[at]
        if code >= 0xF0 and at + 4 <= size:
            code = ((code & 0x07) << 6) | (text[at + 1] & 0x3F)
            code = (code << 12) | ((text[at + 2] & 0x3F) << 6) | (text[at + 3] & 0x3F)
            code, at = min(code, 0x10FFFF), at + 4
        elif code >= 0xE0 and at + 3 <= size:
            code = ((code & 0x0F) << 12) | ((text[at + 1] & 0x3F) << 6) | (text[at + 2] & 0x3F)
            at += 3
        elif code >= 0xC0 and at + 2 <= size:
            code = ((code & 0x1F) << 6) | (text[at + 1] & 0x3F)
            at += 2
        else:
            at += 1
        characters[count] = code
        count += 1
        ends[count] = at
    return count


cdef inline void append_words(
    Output* out,
    const uint8_t* text,
    View view,
    const int32_t* ends,
    const uint8_t* cuts,
    bint keep_whitespace,
) noexcept nogil:
    """The words between two whitespace tokens are copied together."""
    cdef int32_t end, start = 0, copied = 0
    cdef int32_t shift = out.word_ends[out.words]  # from an offset in `text` to one in the output
    for end in range(1, view.length + 1):
        if not cuts[end]:
            continue
        if keep_whitespace or not is_whitespace(view, start, end):
            out.words += 1
            out.word_ends[out.words] = shift + ends[end]
        else:
            memcpy(out.data + shift + copied, text + copied, ends[start] - copied)
            shift, copied = shift - (ends[end] - ends[start]), ends[end]
        start = end
    memcpy(out.data + shift + copied, text + copied, ends[view.length] - copied)

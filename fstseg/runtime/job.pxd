from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t

from fstseg.runtime.lattice.graph cimport Graph
from fstseg.runtime.support.buffer cimport Buffer, reserve

cdef enum:
    SCRATCH_COUNT = 10


cdef struct Span:
    int32_t start
    int32_t end
    int32_t cost


cdef struct Spans:
    Buffer storage
    Span* items
    Py_ssize_t count


# One text on its way through the rules and a search. Only one thread at a time holds a job.
cdef struct Job:
    int32_t length
    uint32_t* characters
    uint8_t* gaps  # UNKNOWN, NO, YES or SPACE
    Spans offers  # words that grammars and the user add
    Spans bans  # removed words. Both lists rise by end, up to a sentinel that ends past the text.
    uint8_t* cuts  # the result: 1 at each boundary
    int64_t cost
    Graph* graph  # if it is not NULL, the result is the whole lattice, and goes here
    # A text that has been respelled lies in `usual_text`, and `cuts` is then not `written_cuts`.
    int32_t written_length
    uint8_t* written_cuts
    Buffer usual_text
    Buffer origins  # where each of its gaps is in the text as written
    Buffer scratch[SCRATCH_COUNT]  # for whichever stage is running


cdef inline int lay_out(Job* job, Buffer* storage, size_t length) except -1 nogil:
    """Make room for a text's characters, gaps and cuts."""
    job.characters = <uint32_t*>reserve(storage, length * sizeof(uint32_t) + 2 * (length + 1))
    job.length, job.gaps = length, <uint8_t*>(job.characters + length)
    job.cuts = job.gaps + length + 1
    return 0


cdef inline bint is_respelled(const Job* job) noexcept nogil:
    return job.cuts != job.written_cuts


cdef inline int append(Spans* spans, int32_t start, int32_t end, int32_t cost) except -1 nogil:
    spans.items = <Span*>reserve(&spans.storage, (spans.count + 1) * sizeof(Span))
    spans.items[spans.count] = Span(start, end, cost)
    spans.count += 1
    return 0


cdef inline bint is_banned(const Job* job, int32_t start, int32_t end) noexcept nogil:
    cdef Py_ssize_t low = 0, high = job.bans.count, middle
    cdef const Span* bans = job.bans.items
    while low < high:
        middle = (low + high) // 2
        if bans[middle].end < end or bans[middle].end == end and bans[middle].start < start:
            low = middle + 1
        else:
            high = middle
    return bans[low].end == end and bans[low].start == start

from libc.stdint cimport int16_t, int32_t, int64_t, uint16_t

from fstseg.runtime.job cimport Job
from fstseg.runtime.mecab.trie cimport Entry

# The matrix lies in strips of this many left ids, each with a row for every right id. So the costs
# between common ids, which have the low numbers, share a few pages of memory.
cpdef enum:
    STRIP = 64

cdef enum:
    SKIPPED = -1

# What each of a job's scratch buffers holds in this search.
cdef enum:
    COLUMNS, CANDIDATES, NODES, CONTENDERS, NEXT_OFFERS, STEPS, ENTRIES


cdef struct Matrix:
    const int16_t* costs
    size_t left_count
    size_t right_count
    const uint16_t* margins  # by how much, at most, one right id connects dearer than another
    size_t common_count  # the ids that have margins. The last stands for all others too.


# A span of the text with some entries. Each entry is a node in the column at the span's end.
cdef struct Candidate:
    const Entry* entries  # NULL for skipped spaces, which carry the nodes before them across
    int32_t count
    int32_t number  # of its first entry
    int32_t start
    int32_t end
    int32_t extra_cost
    int32_t place  # of its first node, in that column
    int32_t rival  # the candidate before it with the same end, or -1


cdef struct Column:
    int32_t first_node
    int32_t size
    int32_t last_candidate
    int32_t first_offer  # of those that start here, counted from 1
    bint starts_ban


# The cost of the best path through an entry, above 16 bits that hold the entry's right id.
ctypedef int64_t Node


cdef struct Lattice:
    Job* job
    Column* columns
    Candidate* candidates
    int32_t count
    Node* nodes


cdef inline size_t place_in_row(size_t left, size_t right_count) noexcept nogil:
    return (left - left % STRIP) * right_count + left % STRIP


cdef int weigh(const Matrix* matrix, Lattice* lattice) except -1 nogil
cdef int64_t trace(const Matrix* matrix, Lattice* lattice) except? -1 nogil

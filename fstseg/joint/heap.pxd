from libc.stdint cimport int32_t

from fstseg.runtime.support.buffer cimport Buffer, reserve


cdef struct Entry:
    double cost
    int32_t index


cdef struct Heap:
    Buffer entries
    int32_t size


cdef inline int push(Heap* heap, double cost, int32_t index) except -1:
    cdef Entry* entries = <Entry*>reserve(&heap.entries, (heap.size + 1) * sizeof(Entry))
    cdef int32_t at = heap.size
    heap.size += 1
    while at and entries[(at - 1) >> 1].cost > cost:
        entries[at] = entries[(at - 1) >> 1]
        at = (at - 1) >> 1
    entries[at] = Entry(cost, index)
    return 0


cdef inline int32_t pop(Heap* heap) noexcept:
    """The index of the cheapest entry. The heap must not be empty."""
    cdef Entry* entries = <Entry*>heap.entries.data
    cdef int32_t cheapest = entries[0].index, at = 0, child = 1
    heap.size -= 1
    cdef Entry last = entries[heap.size]
    while child < heap.size:
        child += child + 1 < heap.size and entries[child + 1].cost < entries[child].cost
        if entries[child].cost >= last.cost:
            break
        entries[at] = entries[child]
        at, child = child, 2 * child + 1
    entries[at] = last
    return cheapest

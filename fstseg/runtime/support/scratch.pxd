from fstseg.runtime.support.buffer cimport Buffer

cdef enum:
    BUFFER_COUNT = 6


cdef class Scratch:
    cdef Buffer buffers[BUFFER_COUNT]

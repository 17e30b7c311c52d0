"""Memory that belongs to a Python object, so that it is freed whatever is raised."""

from fstseg.runtime.support.buffer cimport release


cdef class Scratch:
    def __dealloc__(self):
        cdef int at
        for at in range(BUFFER_COUNT):
            release(&self.buffers[at])

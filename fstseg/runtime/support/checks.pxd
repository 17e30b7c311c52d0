from cpython.exc cimport PyErr_CheckSignals


cdef int refuse(str what) except -1


cdef inline int require(bint condition, str what) except -1:
    """Refuse a table that would send a search out of bounds or round in circles."""
    return 0 if condition else refuse(what)


cdef inline int check_signals(Py_ssize_t step) except -1 nogil:
    """Let Ctrl-C end a long loop. Call it at every step; it looks once in 65,536."""
    if step & 0xFFFF == 0xFFFF:
        with gil:
            PyErr_CheckSignals()
    return 0

"""Raising is kept out of line, so that `require` is small enough to be inlined in every loop."""

from fstseg.errors import DamagedTablesError


cdef int refuse(str what) except -1:
    raise DamagedTablesError(f"inconsistent {what}")

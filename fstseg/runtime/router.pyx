"""An engine that hands each run of a line to another. `languages.routing` defines the runs."""

from cpython.object cimport PyObject
from cpython.unicode cimport PyUnicode_FromKindAndData
from libc.stdint cimport int32_t, uint8_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

from fstseg.runtime.engine cimport Engine, Worker
from fstseg.runtime.strings cimport View, character_at, part_of
from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.tables.charmap cimport CharMap, lookup


cdef class Router(Engine):
    """`runs(line)` gives the end and the engine of each run, and needs the GIL.

    But the marks of a line's letters mostly settle that it is one run, and whose. Once `settle`
    has said so for some marks, no line with those needs Python.
    """

    cdef CharMap marks
    cdef object runs
    cdef PyObject** settled  # by marks. `engines` keeps them alive.
    cdef list engines
    cdef Py_ssize_t limit

    def __cinit__(self, CharMap marks not None, Py_ssize_t limit, runs):
        """`limit` is a power of two that no letter's marks reach."""
        self.marks, self.limit, self.runs, self.engines = marks, limit, runs, []
        self.settled = <PyObject**>calloc(limit, sizeof(PyObject*))
        self.parts_at_zero_width = True
        if self.settled == NULL:
            raise MemoryError

    def __init__(self, *_):
        """It has no rules and no search of its own."""

    def lattice(self, text):
        raise NotImplementedError("the lattices of the runs are joined in Python")

    def gaps(self, text):
        raise NotImplementedError("only the engine of a run has rules")

    def __dealloc__(self):
        free(self.settled)

    def settle(self, Py_ssize_t marks, Engine engine not None):
        self.engines.append(engine)
        self.settled[marks & (self.limit - 1)] = <PyObject*>engine

    cdef int cut(self, Worker worker, View view) except -1 nogil:
        cdef int32_t at, marks = 0
        for at in range(view.length):
            marks |= lookup(&self.marks.pages, character_at(view, at))
        cdef PyObject* engine = self.settled[marks & (self.limit - 1)]
        if engine != NULL:
            return (<Engine>engine).cut(worker, view)
        with gil:
            return self.cut_runs(worker, view)

    cdef int cut_runs(self, Worker worker, View view) except -1:
        runs = self.runs(PyUnicode_FromKindAndData(view.kind, view.data, view.length))
        cdef uint8_t* cuts = <uint8_t*>reserve(&worker.cuts_of_runs, view.length + 1)
        cdef int32_t start = 0, end
        cdef Engine engine
        for end, engine in runs:
            if engine is None or not start <= end <= view.length:
                raise ValueError("the runs do not follow one another")
            engine.cut_alone(worker, part_of(view, start, end))
            memcpy(cuts + start + 1, worker.job.cuts + 1, end - start)
            start = end
        if start < view.length:
            raise ValueError("the runs stop short of the line's end")
        worker.job.cuts = cuts
        return 0

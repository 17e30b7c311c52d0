from fstseg.runtime.support.buffer cimport Buffer
from fstseg.runtime.job cimport Job
from fstseg.runtime.rules.rules cimport Rules
from fstseg.runtime.search cimport Search
from fstseg.runtime.strings cimport View


cdef class Worker:
    cdef Job job
    cdef Buffer text, views, results, cuts_of_runs
    cdef int load(self, View view) except -1 nogil
    cdef size_t capacity(self) noexcept


cdef class Engine:
    cdef Rules rules
    cdef Search search
    cdef readonly bint parts_at_zero_width
    cdef View view_of(self, text) except *
    cdef View view_of_any(self, str text) noexcept
    cdef int cut_alone(self, Worker worker, View view) except -1
    cdef int cut(self, Worker worker, View view) except -1 nogil
    cdef Worker worker_after(self, View view)


cdef Worker acquire_worker()
cdef int release_worker(Worker worker) except -1

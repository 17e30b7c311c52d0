from fstseg.runtime.support.buffer cimport Buffer
from fstseg.runtime.job cimport Job
from fstseg.runtime.rules.rules cimport Rules
from fstseg.runtime.search cimport Search
from fstseg.runtime.strings cimport View


cdef class Worker:
    cdef Job job
    cdef Buffer text, views, results
    cdef int load(self, View view) except -1 nogil
    cdef size_t capacity(self) noexcept


cdef class Engine:
    cdef Rules rules
    cdef Search search
    cdef int cut(self, Worker worker, View view) except -1 nogil
    cdef Worker worker_after(self, View view)


cdef Worker acquire_worker()
cdef int release_worker(Worker worker) except -1

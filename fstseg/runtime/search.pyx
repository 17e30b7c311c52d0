"""What the engine needs of a model."""


cdef class Search:
    """A model's read-only tables. `run` sets the cuts and the cost of a job's best path.

    If the job has a graph, which has been begun, `run` adds all its nodes and edges instead.
    """

    cdef int run(self, Job* job) except -1 nogil:
        with gil:
            raise NotImplementedError

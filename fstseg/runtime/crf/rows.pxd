from libc.stdint cimport int16_t, int32_t


cdef extern from "rows.h" nogil:
    ctypedef struct Row "fstseg_row":
        int16_t cells[20]

    ctypedef struct Sum "fstseg_sum":
        int32_t cells[24]

    ctypedef struct Event "fstseg_event":
        const Row* row
        Sum* sum

    ctypedef void (*Adder "fstseg_adder")(Sum*, size_t, const Event*, size_t) noexcept nogil

    void add_plainly "fstseg_add_plainly"(Sum*, size_t, const Event*, size_t) noexcept
    Adder fastest_adder "fstseg_fastest_adder"()

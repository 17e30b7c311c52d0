"""A long table of rising numbers, packed."""

from fstseg.runtime.support.checks cimport require


cdef class Offsets:
    """Reads the table `name`, with `name_blocks` and `name_steps` if it is packed."""

    def __cinit__(self, tables, str name):
        cdef Py_ssize_t at, end
        self.wide = tables[name]
        self.rising, self.size = Rising(NULL, NULL, &self.wide[0]), self.wide.shape[0]
        if f"{name}_blocks" not in tables:
            return
        self.blocks, self.steps = tables[f"{name}_blocks"], tables[f"{name}_steps"]
        self.size = self.steps.shape[0]
        require(self.size and self.blocks.shape[0] > (self.size - 1) >> BLOCK_BITS, "offsets")
        for at in range(self.blocks.shape[0]):
            if self.blocks[at] >> WIDE_BIT:
                end = (self.blocks[at] ^ (1u << WIDE_BIT)) + (1 << BLOCK_BITS)
                require(end <= self.wide.shape[0], "offsets")
        self.rising.blocks, self.rising.steps = &self.blocks[0], &self.steps[0]

    def __getitem__(self, Py_ssize_t index):
        if not 0 <= index < self.size:
            raise IndexError("no such offset")
        return offset_at(&self.rising, index)

    def between(self, Py_ssize_t start, Py_ssize_t end):
        """The numbers from `start` up to `end`, as a plain array."""
        cdef Py_ssize_t at
        if not 0 <= start <= end <= self.size:
            raise IndexError("no such offset")
        cdef uint32_t[::1] numbers = memoryview(bytearray(4 * (end - start))).cast("I")
        for at in range(start, end):
            numbers[at - start] = offset_at(&self.rising, at)
        return numbers.base

from libc.stdlib cimport free, realloc


cdef extern from *:
    """
    #ifdef __GNUC__
    /* Without the empty asm, GCC takes a loop of prefetches to do nothing, and drops it. */
    #define fstseg_prefetch(address) do { __builtin_prefetch(address); __asm__(""); } while (0)
    #else
    #define fstseg_prefetch(address)
    #endif

    #ifdef __linux__
    #include <sys/mman.h>
    #endif
    /* Faulting in small pages would take a sixth of a long line's time. The advice covers whole
       pages, so that the mapping stays in one piece, which realloc can move without a copy. */
    static inline void fstseg_prefer_huge_pages(void* data, size_t size) {
    #ifdef MADV_HUGEPAGE
        size_t into_page = (size_t)data & 4095;
        if (size >= 1 << 22) madvise((char*)data - into_page, size + into_page, MADV_HUGEPAGE);
    #endif
    }
    """
    void prefetch "fstseg_prefetch"(const void* address) nogil
    void prefer_huge_pages "fstseg_prefer_huge_pages"(void* data, size_t size) nogil


# Scratch memory that only grows, so that a warm call allocates nothing.
cdef struct Buffer:
    void* data
    size_t capacity


cdef inline void* reserve(Buffer* buffer, size_t size) except NULL nogil:
    """Make room for `size` bytes, keeping the contents. Earlier pointers become invalid."""
    cdef void* grown
    if size >= buffer.capacity:
        size += size // 2 + 256
        grown = realloc(buffer.data, size)
        if grown == NULL:
            with gil:
                raise MemoryError
        prefer_huge_pages(grown, size)
        buffer.data, buffer.capacity = grown, size
    return buffer.data


cdef inline void release(Buffer* buffer) noexcept nogil:
    free(buffer.data)
    buffer.data, buffer.capacity = NULL, 0

/* Adding up rows of weights: in plain C, and with AVX2 for the processors that have it. */

#include <stdint.h>
#include <string.h>

#define FSTSEG_TAGS 4
#define FSTSEG_ROW 20

typedef struct { int16_t cells[FSTSEG_ROW]; } fstseg_row;

/* The rows that fire at one character, added up. It is padded to whole vectors. */
typedef struct { int32_t cells[24]; } fstseg_sum;

typedef struct { const fstseg_row* row; fstseg_sum* sum; } fstseg_event;

/* Clears `sum_count` sums, and then adds each event's row to its sum. */
typedef void (*fstseg_adder)(
    fstseg_sum* sums, size_t sum_count, const fstseg_event* events, size_t event_count);

static void fstseg_add_plainly(
    fstseg_sum* sums, size_t sum_count, const fstseg_event* events, size_t event_count)
{
    memset(sums, 0, sum_count * sizeof *sums);
    for (size_t at = 0; at < event_count; at++)
        for (int cell = 0; cell < FSTSEG_ROW; cell++)
            events[at].sum->cells[cell] += events[at].row->cells[cell];
}

#if defined(__GNUC__) && defined(__x86_64__)
#include <immintrin.h>

__attribute__((target("avx2")))
static inline void fstseg_add_eight(int32_t* sum, __m128i cells)
{
    __m256i before = _mm256_loadu_si256((const __m256i*)sum);
    _mm256_storeu_si256((__m256i*)sum, _mm256_add_epi32(before, _mm256_cvtepi16_epi32(cells)));
}

__attribute__((target("avx2")))
static void fstseg_add_by_avx2(
    fstseg_sum* sums, size_t sum_count, const fstseg_event* events, size_t event_count)
{
    memset(sums, 0, sum_count * sizeof *sums);
    for (size_t at = 0; at < event_count; at++) {
        const int16_t* row = events[at].row->cells;
        int32_t* sum = events[at].sum->cells;
        fstseg_add_eight(sum, _mm_loadu_si128((const __m128i*)row));
        fstseg_add_eight(sum + 8, _mm_loadu_si128((const __m128i*)(row + 8)));
        fstseg_add_eight(sum + 16, _mm_loadl_epi64((const __m128i*)(row + 16)));
    }
}

static inline fstseg_adder fstseg_fastest_adder(void)
{
    return __builtin_cpu_supports("avx2") ? fstseg_add_by_avx2 : fstseg_add_plainly;
}
#else
static inline fstseg_adder fstseg_fastest_adder(void) { return fstseg_add_plainly; }
#endif

"""Trains a four-tag conditional random field by AdaGrad.

A feature that fires at one character owns a row: a weight for each tag at each of the five
positions around it. Tags are b, m, e and s, in that order.
"""

from libc.math cimport exp
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memset

from fstseg.runtime.support.buffer cimport Buffer, prefetch, release, reserve
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.constants cimport B, E, M, ROW, S, TAGS


cdef extern from "math.h":
    float expf(float value) nogil
    float sqrtf(float value) nogil

cdef enum:
    PADDING = 3  # positions of scratch before a sentence and after it
    ANY_TAG = 15

# Most characters soon have a gradient under this, and skipping them is most of the speed.
cdef float NEGLIGIBLE = 0.002


def by_character(list events not None, Py_ssize_t length):
    """From arrays of where features fire and of their rows, to a Trainer's `first` and `rows`."""
    cdef int64_t[::1] first = memoryview(bytearray(8 * (length + 2))).cast("q")
    cdef const int32_t[::1] anchors, rows
    cdef Py_ssize_t at
    for anchors, rows in events:
        if anchors.shape[0] != rows.shape[0]:
            raise ValueError("expected a row for each anchor")
        for at in range(anchors.shape[0]):
            if not 0 <= anchors[at] < length:
                raise IndexError("a feature fires outside the text")
            first[anchors[at] + 2] += 1
    for at in range(length):
        first[at + 2] += first[at + 1]
    cdef int32_t[::1] grouped = memoryview(bytearray(4 * first[length + 1])).cast("i")
    for anchors, rows in events:
        for at in range(anchors.shape[0]):
            grouped[first[anchors[at] + 1]] = rows[at]
            first[anchors[at] + 1] += 1
    return first.base[: length + 1], grouped.base


cdef class Trainer:
    """`rows[first[i]:first[i + 1]]` fire at character i, whose tag is among the bits `allowed[i]`.

    `weights` has a row of weights, then a row of summed squared gradients, for each feature. Its
    last feature holds the 16 transitions. A sentence needs a character before and after it.
    """

    cdef const int64_t[::1] first
    cdef const int32_t[::1] rows
    cdef const uint8_t[::1] allowed
    cdef float[:, ::1] weights
    cdef Buffer scratch

    def __cinit__(self, first, rows, allowed, weights):
        self.first, self.rows, self.allowed, self.weights = first, rows, allowed, weights

    def __dealloc__(self):
        release(&self.scratch)

    def epoch(self, const int64_t[:, ::1] sentences, float rate, float margin):
        """One pass over the (start, end) pairs.

        The right tag has to win by `margin` nats: softmax-margin (Gimpel and Smith 2010).
        """
        cdef Py_ssize_t at
        with nogil:
            for at in range(sentences.shape[0]):
                check_signals(at << 8 | 0xFF)
                self.learn(sentences[at, 0], sentences[at, 1], rate, margin)

    cdef int learn(self, int64_t start, int64_t end, float rate, float margin) except -1 nogil:
        cdef int64_t length = end - start, padded = (length + 2 * PADDING) * TAGS, at, event
        cdef int64_t last = self.first[end + 1]
        cdef double* forward = <double*>reserve(&self.scratch, 24 * padded)
        cdef double* potentials = forward + padded
        cdef float* scores = <float*>(potentials + padded)
        cdef float* gradient = scores + padded
        cdef float* transitions = &self.weights[self.weights.shape[0] - 1, 0]
        cdef float transition_gradient[ROW]
        cdef float total[ROW]
        cdef float* row
        cdef const uint8_t* allowed
        cdef float largest
        cdef int cell
        memset(scores, 0, 2 * padded * sizeof(float))
        memset(transition_gradient, 0, sizeof(transition_gradient))

        for at in range(start - 1, end + 1):
            memset(total, 0, sizeof(total))
            for event in range(self.first[at], self.first[at + 1]):
                row = &self.weights[self.rows[min(event + 24, last - 1)], 0]
                prefetch(row)
                prefetch(row + 16)
                row = &self.weights[self.rows[event], 0]
                for cell in range(ROW):
                    total[cell] += row[cell]
            for cell in range(ROW):
                scores[(at - start + 1) * TAGS + cell] += total[cell]

        row = gradient + PADDING * TAGS
        allowed = &self.allowed[start]
        for at in range(length):
            for cell in range(TAGS):
                scores[(at + PADDING) * TAGS + cell] -= margin * (allowed[at] >> cell & 1)
        exponentiate(scores + PADDING * TAGS, potentials, length)
        expect(potentials, transitions, allowed, length, forward, 1, row, transition_gradient)
        expect(potentials, transitions, NULL, length, forward, -1, row, transition_gradient)

        ascend(transitions, transition_gradient, rate)
        for at in range(start - 1, end + 1):
            row, largest = gradient + (at - start + 1) * TAGS, 0
            for cell in range(ROW):
                largest = max(largest, row[cell])
            if largest > NEGLIGIBLE:
                for event in range(self.first[at], self.first[at + 1]):
                    ascend(&self.weights[self.rows[event], 0], row, rate)
        return 0


cdef inline void ascend(float* weights, const float* gradient, float rate) noexcept nogil:
    cdef float steps[ROW]
    cdef int cell
    for cell in range(ROW):
        steps[cell] = gradient[cell]
    for cell in range(ROW):
        weights[ROW + cell] += steps[cell] * steps[cell]
        weights[cell] += rate * steps[cell] / sqrtf(weights[ROW + cell])


cdef void exponentiate(const float* scores, double* potentials, int64_t length) noexcept nogil:
    cdef int64_t at
    cdef int tag
    cdef float top
    for at in range(0, length * TAGS, 4):
        top = max(scores[at], scores[at + 1], scores[at + 2], scores[at + 3])
        for tag in range(TAGS):
            potentials[at + tag] = expf(max(scores[at + tag] - top, -50))


cdef void expect(
    const double* potentials,
    const float* transitions,
    const uint8_t* allowed,
    int64_t length,
    double* forward,
    float sign,
    float* gradient,
    float* transition_gradient,
) noexcept nogil:
    """Forward-backward over the allowed taggings: add each tag's and transition's expectation."""
    cdef double moves[TAGS * TAGS]
    cdef double backward[TAGS]
    cdef double earlier[TAGS]
    cdef double total, flow
    cdef const double* before
    cdef double* here
    cdef int64_t at
    cdef int tag, previous, tags
    for tag in range(TAGS * TAGS):
        moves[tag] = exp(transitions[tag])
    forward[B], forward[M], forward[E], forward[S] = 0, 0, 0, 1
    for at in range(length):
        before, here, total = forward + at * TAGS, forward + (at + 1) * TAGS, 0
        tags = allowed[at] if allowed else ANY_TAG
        if at == length - 1:
            tags &= 1 << E | 1 << S
        for tag in range(TAGS):
            previous = first_before(tag)
            flow = before[previous] * moves[previous * TAGS + tag]
            flow += before[previous + 1] * moves[(previous + 1) * TAGS + tag]
            here[tag] = flow * potentials[at * TAGS + tag] * (tags >> tag & 1)
            total += here[tag]
        total = 1 / total
        for tag in range(TAGS):
            here[tag] *= total

    # Going back, each tag's probability is shared between the two tags that can precede it.
    for tag in range(TAGS):
        backward[tag] = forward[length * TAGS + tag]
    for at in range(length - 1, -1, -1):
        before = forward + at * TAGS
        memset(earlier, 0, sizeof(earlier))
        for tag in range(TAGS):
            if backward[tag] < 1e-9:
                continue
            gradient[at * TAGS + tag] += sign * backward[tag]
            previous = first_before(tag)
            flow = before[previous] * moves[previous * TAGS + tag]
            total = flow + before[previous + 1] * moves[(previous + 1) * TAGS + tag]
            flow *= backward[tag] / total
            earlier[previous] += flow
            earlier[previous + 1] += backward[tag] - flow
            transition_gradient[previous * TAGS + tag] += sign * flow
            transition_gradient[(previous + 1) * TAGS + tag] += sign * (backward[tag] - flow)
        for tag in range(TAGS):
            backward[tag] = earlier[tag]


cdef inline int first_before(int tag) noexcept nogil:
    """A word starts after e or s, and goes on after b or m."""
    return E if tag == B or tag == S else B

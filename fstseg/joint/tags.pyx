"""The paper's P(tag | character, sentence), as the marginals of the segmenter's CRF.

The CRF's own costs are normalised over whole sentences and tie each word to its neighbours. Its
marginals are normalised at each character, as the paper's maximum entropy model is.
"""

from libc.math cimport exp, fabs, log1p
from libc.stdint cimport int32_t

import numpy as np

from fstseg.runtime.constants cimport B, E, M, S, TAGS

cdef double NEVER = 1e9, COSTLIEST = 50


def marginal_costs(
    const int32_t[::1] costs not None,
    const int32_t[::1] transitions not None,
    const unsigned char[::1] may_cut not None,
    const unsigned char[::1] may_join not None,
    double scale,
):
    """-log P of each tag at each character, given what each of the n + 1 gaps allows."""
    cdef Py_ssize_t at, length = costs.shape[0] // TAGS
    if transitions.shape[0] != TAGS * TAGS or not len(may_cut) == len(may_join) == length + 1:
        raise ValueError("the arrays' lengths disagree")
    sums = np.full((3, length, TAGS), NEVER)
    cdef double[:, ::1] own = sums[0], forward = sums[1], backward = sums[2]
    cdef int tag, other
    cdef double total
    for at in range(length):
        for tag in range(TAGS):
            if (may_cut if opens(tag) else may_join)[at] and (
                may_cut if closes(tag) else may_join
            )[at + 1]:
                own[at, tag] = costs[TAGS * at + tag] / scale
            # The text begins as if after a word of one character.
            total = transitions[TAGS * S + tag] / scale if at == 0 else NEVER
            for other in range(TAGS if at else 0):
                if closes(other) == opens(tag):
                    total = either(
                        total, forward[at - 1, other] + transitions[TAGS * other + tag] / scale
                    )
            forward[at, tag] = total + own[at, tag]
    for at in range(length - 1, -1, -1):
        for tag in range(TAGS):
            total = 0 if at == length - 1 else NEVER
            for other in range(TAGS if at < length - 1 else 0):
                if closes(tag) == opens(other):
                    total = either(
                        total,
                        transitions[TAGS * tag + other] / scale
                        + own[at + 1, other]
                        + backward[at + 1, other],
                    )
            backward[at, tag] = total
    if length:
        total = either(forward[length - 1, E], forward[length - 1, S])
    for at in range(length):
        for tag in range(TAGS):
            own[at, tag] = min(forward[at, tag] + backward[at, tag] - total, COSTLIEST)
    return sums[0]


cdef inline bint opens(int tag) noexcept:
    return tag == B or tag == S


cdef inline bint closes(int tag) noexcept:
    return tag != B and tag != M


cdef inline double either(double one, double other) noexcept:
    """The cost of the sum of two probabilities."""
    return min(one, other) - log1p(exp(-fabs(one - other)))

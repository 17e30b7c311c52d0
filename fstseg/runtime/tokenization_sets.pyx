"""Guo's five sets, by dynamic programming over a text's words. `machines.languages` defines them.

A text is given as `ends_from`: for each position, where the words that start there end, nearest
first. A tokenization is the position at which each of its words ends.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t

from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.support.scratch cimport Scratch

from fstseg import limits
from fstseg.errors import LimitError

cdef enum:
    STATES, ARCS, ORDER


# A boundary, and what the words before it allow after it. Its arcs are words, shortest first.
cdef struct State:
    int32_t position
    int32_t first_arc
    int32_t arc_count


def exhaustive(list ends_from not None):
    """Definition 4: every way to write the text as words."""
    return TokenizationSet(ends_from, False)


def critical(list ends_from not None):
    """Definition 10: those in which no consecutive tokens join into a word."""
    return TokenizationSet(ends_from, True)


def forward(list ends_from not None):
    """Definition 14: each token is the longest word that starts where it does."""
    return exhaustive([ends[len(ends) - 1 :] for ends in ends_from])


@cython.boundscheck(True)
def backward(list ends_from not None):
    """Definition 15: each token is the longest word that ends where it does."""
    cdef dict earliest = {}
    return exhaustive([
        [end for end in ends if earliest.setdefault(end, start) == start]
        for start, ends in enumerate(ends_from)
    ])


@cython.boundscheck(True)
def shortest(list ends_from not None, free):
    """Definition 16: those with the fewest words. The spans in `free` are not counted."""
    cdef Py_ssize_t start, end, size = len(ends_from)
    cdef list fewest = [0] + [size] * (size - 1)
    for start in range(size):
        for end in ends_from[start]:
            fewest[end] = min(fewest[end], fewest[start] + ((start, end) not in free))
    return exhaustive([
        [end for end in ends if fewest[end] == fewest[start] + ((start, end) not in free)]
        for start, ends in enumerate(ends_from)
    ])


@cython.final
cdef class TokenizationSet(Scratch):
    """A deterministic acceptor with a word on each arc. State 0 is its start.

    It is listed by longest first word, then longest second word, and so on.
    """

    cdef int32_t length, state_count, arc_count
    cdef State* states
    cdef int32_t* targets  # of the arcs
    cdef int32_t* order  # the states, by position
    cdef object known_count

    def __cinit__(self, list ends_from not None, bint is_critical):
        if not 0 < len(ends_from) <= limits.LINE_LENGTH:
            raise ValueError("expected a list of ends for each position")
        self.length = len(ends_from) - 1
        self.expand(ends_from, is_critical)
        self.drop_dead_ends()

    @property
    def count(self):
        if self.known_count is None:
            self.known_count = self.count_paths()
        return self.known_count

    @property
    def first(self):
        return next(iter(self), None)

    def __iter__(self):
        cdef list arcs = [], ends = []
        cdef int32_t arc, state = 0
        if not self.leads_on(0):
            return
        while True:
            while self.states[state].position < self.length:
                arc = self.states[state].first_arc + self.states[state].arc_count - 1
                state = self.targets[arc]
                arcs.append(arc)
                ends.append(self.states[state].position)
            yield tuple(ends)
            # Go back to the last word that has a shorter rival, and take that.
            while True:
                if not arcs:
                    return
                arc = arcs.pop()
                ends.pop()
                state = self.targets[<int32_t>arcs[len(arcs) - 1]] if arcs else 0
                if arc > self.states[state].first_arc:
                    break
            state = self.targets[arc - 1]
            arcs.append(arc - 1)
            ends.append(self.states[state].position)

    def __contains__(self, ends):
        cdef State state = self.states[0]
        cdef Py_ssize_t end
        cdef int32_t arc
        for end in ends:
            for arc in range(state.first_arc, state.first_arc + state.arc_count):
                if self.states[self.targets[arc]].position == end:
                    state = self.states[self.targets[arc]]
                    break
            else:
                return False
        return state.position == self.length

    def common_boundaries(self):
        """The positions that no word of any tokenization spans."""
        cdef list points = []
        cdef int32_t position, at = 0, reach = 0, longest
        cdef State state
        for position in range(self.length + 1):
            if position >= reach:
                points.append(position)
            while at < self.state_count and self.states[self.order[at]].position == position:
                state = self.states[self.order[at]]
                if state.arc_count:
                    longest = self.targets[state.first_arc + state.arc_count - 1]
                    reach = max(reach, self.states[longest].position)
                at += 1
        return tuple(points)

    cdef int expand(self, list ends_from, bint is_critical) except -1:
        """Make the states that can be reached.

        A critical tokenization may not be cut where a word ends that began at an earlier boundary
        than the last. Its state is the set of those places: bit k is k characters ahead.
        """
        cdef list states_at = [None] * (self.length + 1), ends
        cdef Py_ssize_t start, end, done = 0
        cdef Py_ssize_t most_arcs = limits.MACHINE_ARCS + limits.STATE_GROWTH * self.length
        cdef int32_t state
        cdef object one = 1
        states_at[0] = {0: self.add_state(0)}
        for start in range(self.length + 1):
            if states_at[start] is None:
                continue
            ends, word_ends = ends_from[start], 0
            most_arcs += len(ends)
            for end in ends:
                if not start < end <= self.length:
                    raise ValueError(f"({start}, {end}) is not a span of the text")
                if is_critical:
                    word_ends |= one << (end - start)
            for barred, state in (<dict>states_at[start]).items():
                PyErr_CheckSignals()
                self.order[done], self.states[state].first_arc = state, self.arc_count
                done += 1
                for end in ends:
                    if not (barred >> (end - start)) & 1:
                        self.add_arc(state, states_at, end, (barred | word_ends) >> (end - start))
                if self.arc_count > min(most_arcs, 1 << 30):
                    raise LimitError(
                        f"this set needs more than {most_arcs:,} arcs, as its words overlap in too "
                        "many ways; use a shorter text or fewer long, repetitive words"
                    )
            states_at[start] = None
        return 0

    cdef int32_t add_state(self, int32_t position) except -1:
        self.state_count += 1
        self.states = <State*>reserve(&self.buffers[<int>STATES], self.state_count * sizeof(State))
        self.order = <int32_t*>reserve(
            &self.buffers[<int>ORDER], self.state_count * sizeof(int32_t)
        )
        self.states[self.state_count - 1] = State(position, 0, 0)
        return self.state_count - 1

    cdef int add_arc(self, int32_t source, list states_at, int32_t end, barred) except -1:
        if states_at[end] is None:
            states_at[end] = {}
        cdef dict states = states_at[end]
        if barred not in states:
            states[barred] = self.add_state(end)
        self.arc_count += 1
        self.targets = <int32_t*>reserve(&self.buffers[<int>ARCS], self.arc_count * sizeof(int32_t))
        self.targets[self.arc_count - 1] = states[barred]
        self.states[source].arc_count += 1
        return 0

    cdef inline bint leads_on(self, int32_t state) noexcept:
        return self.states[state].arc_count or self.states[state].position == self.length

    cdef void drop_dead_ends(self) noexcept:
        cdef int32_t at, arc, kept
        cdef State* state
        for at in range(self.state_count - 1, -1, -1):
            state, kept = &self.states[self.order[at]], 0
            for arc in range(state.first_arc, state.first_arc + state.arc_count):
                if self.leads_on(self.targets[arc]):
                    self.targets[state.first_arc + kept] = self.targets[arc]
                    kept += 1
            state.arc_count = kept

    cdef object count_paths(self):
        cdef list ways_in = [1] + [0] * (self.state_count - 1)
        cdef int32_t at, arc, number
        cdef State state
        total = 0
        for at in range(self.state_count):
            PyErr_CheckSignals()
            number = self.order[at]
            state = self.states[number]
            # A count can run to thousands of digits, so each is dropped once it is passed on.
            ways, ways_in[number] = ways_in[number], None
            if state.position == self.length:
                total += ways
            for arc in range(state.first_arc, state.first_arc + state.arc_count):
                ways_in[self.targets[arc]] += ways
        return total

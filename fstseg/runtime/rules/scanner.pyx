"""A grammar as a table: a deterministic acceptor over classes of characters."""

from fstseg.runtime.tables.charmap cimport Run
from fstseg.runtime.support.checks cimport require
from fstseg.runtime.support.records cimport record_count


cdef class Scanner:
    """It gives up `lookahead` characters past its last match, which keeps a scan linear."""

    def __cinit__(self, tables, int32_t lookahead):
        cdef const int32_t[::1] moves = tables["moves"]
        cdef const uint8_t[::1] finals = tables["finals"]
        cdef Py_ssize_t at, states = finals.shape[0]
        require(states > START and moves.shape[0] % states == 0, "grammar")
        for at in range(moves.shape[0]):
            require(0 <= moves[at] < states, "grammar")
        self.tables = dict(tables)
        self.classes = CharMap(tables["classes"], moves.shape[0] // states)
        self.acceptor = Acceptor(
            &self.classes.pages, &moves[0], &finals[0], moves.shape[0] // states, lookahead
        )

    cdef bint flag_openings(self, CharMap firsts, CharMap seconds, int32_t flag) except -1:
        """Flag what may come first and second in a match. Returns whether one character matches."""
        cdef Py_ssize_t column, width = self.acceptor.class_count
        cdef const int32_t* moves = self.acceptor.moves
        cdef int32_t state
        after_one = {moves[START * width + column] for column in range(width)} - {DEAD}
        for flags, states in ((firsts, {START}), (seconds, after_one)):
            live = [False] * width
            for state in states:
                for column in range(width):
                    if moves[state * width + column] != DEAD:
                        live[column] = True
            self.flag_classes(flags, live, flag)
        return any([self.acceptor.finals[state] for state in after_one])

    cdef int flag_classes(self, CharMap flags, list chosen, int32_t flag) except -1:
        cdef const int32_t[::1] table = self.tables["classes"]
        cdef const Run* runs = <const Run*>&table[0]
        cdef Py_ssize_t at
        for at in range(record_count(table.shape[0], sizeof(Run))):
            if chosen[runs[at].value]:
                flags.flag(runs[at], flag)
        return 0

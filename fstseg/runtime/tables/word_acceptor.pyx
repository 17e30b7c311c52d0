"""Finds the words of an acceptor that may have cycles, epsilons, weights and flag diacritics.

Removing the epsilons and the flags, or determinizing, can make a real analyser exponentially
larger. So the machine is run as it is, on all its paths at once, from every start in the text.
"""

from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcmp, memcpy, memset

from fstseg.runtime.constants cimport COST_LIMIT
from fstseg.runtime.job cimport append
from fstseg.runtime.support.buffer cimport release, reserve
from fstseg.runtime.support.checks cimport check_signals, require
from fstseg.runtime.support.records cimport record_count
from fstseg.runtime.tables.charmap cimport lookup

from fstseg import limits
from fstseg.errors import FstsegError, LimitError

cdef extern from "Python.h":
    bint is_space "Py_UNICODE_ISSPACE"(Py_UCS4 character) nogil

cdef enum:
    FIRST_SLOTS = 32
    DEAREST_PATH = 1 << 29  # a sum stops here, so that adding an arc's cost cannot overflow

cdef Py_ssize_t longest_word = limits.WORD_LENGTH
cdef Py_ssize_t most_occurrences = limits.OCCURRENCES
cdef Py_ssize_t most_paths = limits.ANALYSER_PATHS
cdef Py_ssize_t most_features = limits.FLAG_FEATURES


# Two paths from one start are the same from here on if their first two fields are.
cdef struct Path:
    int32_t state
    int32_t settings  # the row that has each feature's value; negated, if it was set negatively
    int32_t start
    int32_t cost


cdef struct Slot:
    int64_t generation  # the slot is empty unless this is its set's
    Py_ssize_t row


# Rows of integers, numbered as they come, and told apart by their first `key_width`.
cdef struct RowSet:
    Buffer* rows
    Buffer* slots
    Py_ssize_t width
    Py_ssize_t key_width
    Py_ssize_t count
    Py_ssize_t slot_count
    int64_t generation


cdef struct Paths:
    Buffer* storage
    Py_ssize_t count


cdef struct Walk:
    const Graph* graph
    RowSet reached  # the paths from one start, after one more character
    RowSet settings
    Py_ssize_t steps


cdef class WordAcceptor:
    """`labels` are the runs that give each character its label, or 0 for `OTHER`.

    A word costs `word_cost` more than its cheapest path, and never less than nothing.
    """

    def __cinit__(self, tables, labels, int32_t word_cost):
        cdef const int32_t[::1] first_arcs = tables["first_arcs"], finals = tables["finals"]
        cdef const int32_t[::1] reads = tables["reads"], targets = tables["targets"]
        cdef const int32_t[::1] costs = tables["costs"], flags = tables["flags"]
        cdef Py_ssize_t states = finals.shape[0], arcs = reads.shape[0]
        cdef Py_ssize_t flag_count = record_count(flags.shape[0], sizeof(Flag))
        require(0 < states == first_arcs.shape[0] - 1 and flag_count >= 0, "analyser")
        require(first_arcs[0] == 0 and first_arcs[states] == arcs, "analyser")
        require(targets.shape[0] == costs.shape[0] == arcs, "analyser")
        require(0 <= word_cost < COST_LIMIT, "analyser")
        self.tables, self.labels = dict(tables), CharMap(labels, OTHER)
        self.graph = Graph(
            &first_arcs[0],
            &reads[0],
            &targets[0],
            &costs[0],
            &finals[0],
            <const Flag*>&flags[0],
            feature_count(<const Flag*>&flags[0], flag_count),
            word_cost,
        )
        check_graph(&self.graph, states, flag_count)

    def matches(self, str text not None):
        """Each occurrence of a word as (start, end, cost), by end, then longest first."""
        cdef Buffer scratch[WALK_BUFFERS]
        cdef Buffer copy = Buffer(NULL, 0)
        cdef Spans found = Spans(Buffer(NULL, 0), NULL, 0)
        cdef Py_ssize_t at
        memset(scratch, 0, sizeof(scratch))
        cdef uint32_t* characters = <uint32_t*>reserve(&copy, len(text) * sizeof(uint32_t))
        try:
            for at in range(len(text)):
                characters[at] = <Py_UCS4>text[at]
            self.find(characters, len(text), scratch, &found)
            return [
                (found.items[at].start, found.items[at].end, found.items[at].cost)
                for at in range(found.count)
            ]
        finally:
            release(&copy)
            release(&found.storage)
            release_all(scratch)

    def cost(self, str word not None):
        """None if it is not a word."""
        cdef Buffer scratch[WALK_BUFFERS]
        cdef Paths alive = Paths(&scratch[0], 0)
        cdef Walk walk
        cdef Py_UCS4 character
        cdef int32_t label
        if not 0 < len(word) <= longest_word or word != word.strip():
            return None
        memset(scratch, 0, sizeof(scratch))
        try:
            begin(&walk, &self.graph, &scratch[2])
            for character in word:
                alive.count, label = 0, lookup(&self.labels.pages, character) or OTHER
                keep_reached(&walk, &alive)
                clear(&walk.reached)
                read(&walk, <const Path*>alive.storage.data, alive.count, label, 0)
            least = cheapest_ending(&walk)
            return None if least == NOT_FINAL else least
        finally:
            release_all(scratch)

    cdef int find(
        self, const uint32_t* characters, int32_t length, Buffer* scratch, Spans* found
    ) except -1 nogil:
        """Append what `matches` lists. No word has whitespace at either end."""
        cdef Walk walk
        cdef Paths alive = Paths(&scratch[0], 0), going_on = Paths(&scratch[1], 0)
        cdef const Path* paths
        cdef Py_ssize_t first, last, opening
        cdef int32_t at, label, start, cost
        begin(&walk, &self.graph, &scratch[2])
        # Both lists open with the paths that have read nothing, which every start shares.
        keep_reached(&walk, &alive)
        opening = keep_reached(&walk, &going_on)
        clear(&walk.reached)
        for at in range(length):
            label = lookup(&self.labels.pages, characters[at]) or OTHER
            paths, first, going_on.count = <const Path*>alive.storage.data, opening, opening
            start = -1
            while start < at:
                if first < alive.count:
                    start, last = paths[first].start, first
                    while last < alive.count and paths[last].start == start:
                        last += 1
                    if at - start < longest_word:
                        read(&walk, paths + first, last - first, label, start)
                    first = last
                else:
                    start = at
                    if not is_space(characters[at]):
                        read(&walk, paths, opening, label, start)
                cost = cheapest_ending(&walk)
                if cost != NOT_FINAL and not is_space(characters[at]):
                    append(found, start, at + 1, cost)
                keep_reached(&walk, &going_on)
                clear(&walk.reached)
            if found.count > most_occurrences:
                with gil:
                    raise LimitError(
                        f"the analyser's words occur more than {most_occurrences:,} times in one "
                        "text; cut it into shorter lines"
                    )
            alive, going_on = going_on, alive
        return 0


cdef void release_all(Buffer* scratch) noexcept:
    cdef int at
    for at in range(WALK_BUFFERS):
        release(&scratch[at])


cdef int begin(Walk* walk, const Graph* graph, Buffer* scratch) except -1 nogil:
    """Reach what the start state does before any character, with no feature set."""
    walk.graph, walk.steps = graph, 0
    open_set(&walk.reached, scratch, sizeof(Path) // sizeof(int32_t), 2)
    open_set(&walk.settings, scratch + 2, graph.features, graph.features)
    memset(draft(&walk.settings), 0, graph.features * sizeof(int32_t))
    reach(walk, Path(0, number_of_draft(&walk.settings), 0, 0))
    return follow_epsilons(walk)


cdef int read(
    Walk* walk, const Path* paths, Py_ssize_t count, int32_t label, int32_t start
) except -1 nogil:
    cdef const Graph* graph = walk.graph
    cdef Py_ssize_t at
    cdef int32_t arc, end, cost
    cdef Path path
    for at in range(count):
        path = paths[at]
        end = graph.first_arcs[path.state + 1]
        arc = first_reading(graph.reads, graph.first_arcs[path.state], end, label)
        while arc < end and graph.reads[arc] == label:
            cost = path.cost + graph.costs[arc]
            reach(walk, Path(graph.targets[arc], path.settings, start, cost))
            arc += 1
    return follow_epsilons(walk)


cdef inline int32_t first_reading(
    const int32_t* reads, int32_t low, int32_t high, int32_t label
) noexcept nogil:
    cdef int32_t middle
    while low < high:
        middle = low + (high - low) // 2
        if reads[middle] < label:
            low = middle + 1
        else:
            high = middle
    return low


cdef int follow_epsilons(Walk* walk) except -1 nogil:
    """Bellman and Ford's rounds: another is needed if a path that was passed has become cheaper."""
    cdef const Graph* graph = walk.graph
    cdef Py_ssize_t at, rounds = 0
    cdef int32_t arc, settings
    cdef Path path, longer
    cdef bint is_settled = False
    while not is_settled:
        is_settled, at, rounds = True, 0, rounds + 1
        while at < walk.reached.count:
            path = (<const Path*>walk.reached.rows.data)[at]
            for arc in range(graph.first_arcs[path.state], graph.first_arcs[path.state + 1]):
                if graph.reads[arc] > 0:
                    break
                settings = path.settings
                if graph.reads[arc] < 0:
                    settings = obey(&walk.settings, settings, graph.flags[-1 - graph.reads[arc]])
                if settings >= 0:
                    longer = Path(
                        graph.targets[arc], settings, path.start, path.cost + graph.costs[arc]
                    )
                    is_settled &= reach(walk, longer) > at
            at += 1
        if not is_settled and rounds > walk.reached.count:
            with gil:
                raise FstsegError(
                    "the analyser has a loop of negative weight that reads nothing, so its words "
                    "have no least cost"
                )
    return 0


cdef inline Py_ssize_t reach(Walk* walk, Path path) except -1 nogil:
    """The path's row if it is new or cheaper; otherwise a number past every row."""
    cdef Py_ssize_t before = walk.reached.count
    walk.steps += 1
    check_signals(walk.steps)
    path.cost = max(-DEAREST_PATH, min(path.cost, DEAREST_PATH))
    (<Path*>draft(&walk.reached))[0] = path
    cdef Py_ssize_t row = number_of_draft(&walk.reached)
    cdef Path* known = <Path*>walk.reached.rows.data + row
    if row < before and known.cost <= path.cost:
        return before
    known.cost = path.cost
    return row


cdef int32_t obey(RowSet* settings, int32_t row, Flag flag) except -2 nogil:
    """The settings after a flag, or -1 if it fails. `lexicon/regular/flags.py` defines this."""
    cdef int32_t now = (<const int32_t*>settings.rows.data)[row * settings.width + flag.feature]
    cdef bint holds = now == flag.value if flag.value else now != 0
    cdef bint may_hold = holds or (now < 0 and now != -flag.value)
    if flag.operation == REQUIRE:
        return row if holds else -1
    if flag.operation == DISALLOW:
        return -1 if may_hold else row
    if flag.operation == UNIFY and now != 0 and not may_hold:
        return -1
    cdef int32_t* changed = draft(settings)
    memcpy(changed, <int32_t*>settings.rows.data + row * settings.width, 4 * settings.width)
    if flag.operation == CLEAR:
        changed[flag.feature] = 0
    else:
        changed[flag.feature] = -flag.value if flag.operation == NEGATIVE_SET else flag.value
    return number_of_draft(settings)


cdef inline int32_t cheapest_ending(const Walk* walk) noexcept nogil:
    cdef const Path* paths = <const Path*>walk.reached.rows.data
    cdef int32_t final, least = NOT_FINAL
    cdef Py_ssize_t at
    for at in range(walk.reached.count):
        final = walk.graph.finals[paths[at].state]
        if final != NOT_FINAL:
            least = min(least, paths[at].cost + final)
    if least == NOT_FINAL:
        return NOT_FINAL
    return max(0, min(least + walk.graph.word_cost, COST_LIMIT - 1))


cdef inline Py_ssize_t keep_reached(Walk* walk, Paths* kept) except -1 nogil:
    """Append the paths that can read on: those whose state's last arc has a character."""
    cdef const Graph* graph = walk.graph
    cdef const Path* reached = <const Path*>walk.reached.rows.data
    cdef Py_ssize_t at, most = kept.count + walk.reached.count
    cdef int32_t end
    if most > most_paths:
        refuse_so_many_paths()
    cdef Path* paths = <Path*>reserve(kept.storage, most * sizeof(Path))
    for at in range(walk.reached.count):
        end = graph.first_arcs[reached[at].state + 1]
        if end > graph.first_arcs[reached[at].state] and graph.reads[end - 1] > 0:
            paths[kept.count] = reached[at]
            kept.count += 1
    return kept.count


cdef int refuse_so_many_paths() except -1 with gil:
    raise LimitError(
        f"the analyser has over {most_paths:,} paths or settings of its flags at one place in "
        "the text; minimize it, or eliminate some of its flags"
    )


cdef int open_set(
    RowSet* rows, Buffer* scratch, Py_ssize_t width, Py_ssize_t key_width
) except -1 nogil:
    rows[0] = RowSet(scratch, scratch + 1, width, key_width, 0, 0, 1)
    return spread(rows, FIRST_SLOTS)


cdef inline void clear(RowSet* rows) noexcept nogil:
    rows.count = 0
    rows.generation += 1


cdef inline int32_t* draft(RowSet* rows) except NULL nogil:
    """Room after the last row, to be filled in and then given to `number_of_draft`."""
    cdef size_t size = (rows.count + 1) * rows.width * sizeof(int32_t)
    return <int32_t*>reserve(rows.rows, size) + rows.count * rows.width


cdef inline Py_ssize_t number_of_draft(RowSet* rows) except -1 nogil:
    """That of the row with its key. If there is none, the draft becomes a row."""
    cdef Slot* slot = slot_of(rows, rows.count)
    if slot.generation == rows.generation:
        return slot.row
    slot[0] = Slot(rows.generation, rows.count)
    rows.count += 1
    if rows.count > most_paths or rows.count * rows.width > 16 * most_paths:
        refuse_so_many_paths()
    if 2 * rows.count > rows.slot_count:
        spread(rows, 2 * rows.slot_count)
    return rows.count - 1


cdef inline Slot* slot_of(const RowSet* rows, Py_ssize_t row) noexcept nogil:
    """The one that holds the row's key, or the empty one where it belongs."""
    cdef const int32_t* data = <const int32_t*>rows.rows.data
    cdef const int32_t* key = data + row * rows.width
    cdef Slot* slots = <Slot*>rows.slots.data
    cdef uint64_t mixed = 0
    cdef Py_ssize_t at
    for at in range(rows.key_width):
        mixed = (mixed + <uint32_t>key[at] + 1) * 0x9E3779B97F4A7C15ULL
    at = (mixed >> 32) & (rows.slot_count - 1)
    while slots[at].generation == rows.generation and memcmp(
        data + slots[at].row * rows.width, key, rows.key_width * sizeof(int32_t)
    ):
        at = (at + 1) & (rows.slot_count - 1)
    return slots + at


cdef int spread(RowSet* rows, Py_ssize_t slot_count) except -1 nogil:
    cdef Py_ssize_t row
    memset(reserve(rows.slots, slot_count * sizeof(Slot)), 0, slot_count * sizeof(Slot))
    rows.slot_count = slot_count
    for row in range(rows.count):
        slot_of(rows, row)[0] = Slot(rows.generation, row)
    return 0


cdef int32_t feature_count(const Flag* flags, Py_ssize_t count) except -1:
    cdef Py_ssize_t at
    cdef int32_t features = 0
    for at in range(count):
        require(POSITIVE_SET <= flags[at].operation <= UNIFY, "flag diacritics")
        require(0 <= flags[at].feature < most_features and flags[at].value >= 0, "flag diacritics")
        features = max(features, flags[at].feature + 1)
    return features


cdef int check_graph(const Graph* graph, Py_ssize_t states, Py_ssize_t flag_count) except -1:
    cdef Py_ssize_t state, arc, least_label
    for state in range(states):
        require(graph.first_arcs[state] <= graph.first_arcs[state + 1], "analyser")
    for state in range(states):
        require(graph.finals[state] == NOT_FINAL or is_cost(graph.finals[state]), "analyser")
        least_label = -flag_count
        for arc in range(graph.first_arcs[state], graph.first_arcs[state + 1]):
            require(least_label <= graph.reads[arc] <= OTHER, "analyser")
            require(0 <= graph.targets[arc] < states and is_cost(graph.costs[arc]), "analyser")
            least_label = graph.reads[arc]
    return 0


cdef inline bint is_cost(int32_t cost) noexcept:
    return -COST_LIMIT < cost < COST_LIMIT

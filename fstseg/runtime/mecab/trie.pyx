"""A MeCab dictionary's words, as a double array over characters that is walked from each start."""

from fstseg.runtime.support.buffer cimport prefetch
from fstseg.runtime.support.checks cimport require
from fstseg.runtime.constants cimport CODE_POINTS
from fstseg.runtime.support.records cimport record_count


cdef class Trie:
    """The words of one dictionary file, each with its entries."""

    def __cinit__(self, tables):
        cdef const int32_t[::1] slots = tables["slots"]
        cdef const int16_t[::1] entries = tables["entries"]
        cdef const int16_t[::1] after_space = tables.get("entries_after_space", tables["entries"])
        require(after_space.shape[0] == entries.shape[0], "entries")
        require(record_count(slots.shape[0], sizeof(Slot)) > 0, "word table")
        require(entries.shape[0] % 3 == 0 and entries.shape[0] < 1 << 30, "entries")
        self.tables, self.symbols = dict(tables), CharMap(tables["symbols"], CODE_POINTS)
        self.words = Words(
            &self.symbols.pages,
            <const Slot*>&slots[0],
            <const Entry*>&entries[0],
            <const Entry*>&after_space[0],
            record_count(slots.shape[0], sizeof(Slot)),
            entries.shape[0] // 3,
            0,
        )

    def __len__(self):
        return self.words.entry_count

    def entry(self, size_t number, *, bint after_space=False):
        """Its left id, right id and cost."""
        require(number < self.words.entry_count, "entries")
        cdef const Words* words = &self.words
        cdef Entry entry = (words.entries_after_space if after_space else words.entries)[number]
        return entry.left, entry.right, entry.cost

    def prefixes(self, str text not None, Py_ssize_t start):
        """The (end, entries) of each word at `start`, and the end of the longest beginning."""
        cdef int32_t state = 0
        cdef const Slot* slot
        found = []
        while 0 <= start < len(text):
            state = child(&self.words, state, <Py_UCS4>text[start])
            if state < 0:
                break
            start, slot = start + 1, &self.words.slots[state]
            if slot.count:
                require(<size_t>slot.first + slot.count <= self.words.entry_count, "entries")
                found.append((start, range(slot.first, slot.first + slot.count)))
        return found, start


cdef void walk_together(
    const Words* words, const Job* job, int32_t first, Walk* walks
) noexcept nogil:
    """A level at a time and with no branch on what is found, so that waits for memory overlap."""
    cdef int32_t starts[WALKS]
    cdef int32_t states[WALKS]
    cdef size_t targets[WALKS]
    cdef uint32_t symbols[WALKS + WALK_DEPTH]
    cdef int32_t at, alive, depth, start, count = min(WALKS, job.length - first)
    cdef size_t target, last = words.slot_count - 1
    cdef const Slot* slots = words.slots
    cdef Walk* walk
    cdef bint is_child
    for at in range(count + WALK_DEPTH):
        start = first + at
        symbols[at] = lookup(words.symbols, job.characters[start]) if start < job.length else 0
    for at in range(count):
        starts[at], states[at], walks[at].count, walks[at].state = at, 0, 0, -1
        targets[at] = min(<size_t><uint32_t>slots[0].base + symbols[at], last)
        prefetch(&slots[targets[at]])
    for depth in range(1, WALK_DEPTH + 1):
        alive = 0
        for at in range(count):
            start, target = starts[at], targets[at]
            walk, is_child = &walks[start], slots[target].parent == states[at]
            walk.matches[walk.count] = Match(first + start + depth, target)
            walk.count += is_child & (slots[target].count != 0)
            starts[alive], states[alive] = start, target
            target = <size_t><uint32_t>slots[target].base + symbols[start + depth]
            targets[alive] = min(target, last)
            alive += is_child
        count = alive
        for at in range(count):
            prefetch(&slots[targets[at]])
            prefetch(words.entries + slots[states[at]].first)
    for at in range(count):
        walks[starts[at]].state = states[at]

"""Packs a list of words into the tables that `Automaton` runs."""

from libc.stdint cimport int32_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport qsort
from libc.string cimport memset

from fstseg.runtime.tables.automaton cimport Node, Word, follow
from fstseg.runtime.support.buffer cimport Buffer, release, reserve
from fstseg.runtime.tables.charmap cimport CharMap, lookup
from fstseg.runtime.support.checks cimport check_signals, require
from fstseg.runtime.support.records cimport new_table

from fstseg.runtime.arrays import runs_of


# A word on its way down the trie. Entries are sorted by `key` a level at a time.
cdef struct Entry:
    uint32_t key  # twice its code point at this level, and 1 more if it goes on
    int32_t number
    Py_ssize_t start  # in the spelling of all the words


# A trie node, and the range of entries that pass through it.
cdef struct Branch:
    int32_t slot
    int32_t symbol
    int32_t first
    int32_t last


def compile_words(list words not None, values, folding):
    """Tables for distinct, non-empty, folded `words`. Word i gets number i + 1 and `values[i]`.

    `folding` maps code points. It is merged into the symbol table, so it costs nothing to run.
    """
    # Frequent characters get small symbols, which keeps a node's children close together.
    spelling = "".join(words)
    ranked = by_frequency(spelling)
    symbols = {code: rank for rank, code in enumerate(ranked, 1)}
    symbols |= {code: symbols[folded] for code, folded in folding.items() if folded in symbols}
    runs, symbol_count = runs_of(symbols), len(ranked) + 1
    tables = Packer(words, spelling, values, CharMap(runs, symbol_count), symbol_count).pack()
    return {"symbols": runs, **tables}


cdef list by_frequency(str text):
    """Its code points: the commonest first, and of equals the earliest."""
    cdef CharMap counts = CharMap(runs_of({}), 1)
    cdef Py_UCS4 character
    cdef int32_t* count
    codes = []
    for character in text:
        count = counts.cell(character)
        if count[0] == 0:
            codes.append(<uint32_t>character)
        count[0] += 1
    return sorted(codes, key=lambda code: -lookup(&counts.pages, code))


cdef int compare_entries(const void* first, const void* second) noexcept nogil:
    return <int>(<const Entry*>first).key - <int>(<const Entry*>second).key


cdef class Packer:
    cdef str spelling
    cdef CharMap symbols
    cdef Py_ssize_t word_count, symbol_count, size, capacity
    cdef int32_t[::1] word_table
    cdef Word* words
    cdef Buffer entries, nodes, depths, taken, queue
    # Where the last search ended, by the bit length of the number of children. Nodes with many
    # children need sparse ground; those with few fill the holes that the others leave behind.
    cdef Py_ssize_t frontier[32]

    def __cinit__(self, list words, str spelling, values, CharMap symbols, Py_ssize_t symbol_count):
        cdef Py_ssize_t at, start = 0
        cdef Entry* entries = <Entry*>reserve(&self.entries, (len(words) + 1) * sizeof(Entry))
        self.spelling, self.word_count = spelling, len(words)
        self.symbols, self.symbol_count, self.size = symbols, symbol_count, symbol_count
        self.word_table = new_table(len(words) + 1, sizeof(Word))
        self.words = <Word*>&self.word_table[0]
        for at, value in enumerate(values):
            self.words[at + 1].value = value
        for at in range(len(words)):
            self.words[at + 1].length = len(words[at])
            require(self.words[at + 1].length > 0, "list of words")
            entries[at] = Entry(1, at + 1, start)
            start += self.words[at + 1].length
        self.extend(symbol_count)
        (<uint64_t*>self.taken.data)[0] = 1

    def __dealloc__(self):
        release(&self.entries)
        release(&self.nodes)
        release(&self.depths)
        release(&self.taken)
        release(&self.queue)

    def pack(self):
        """Lay the trie out breadth first, so that failure links point at finished nodes."""
        cdef Py_ssize_t head = 0, tail = 1, children
        (<Branch*>reserve(&self.queue, sizeof(Branch)))[0] = Branch(0, 0, 0, self.word_count)
        while head < tail:
            check_signals(head)
            children = self.list_children((<Branch*>self.queue.data)[head], tail)
            if children:
                self.place((<Branch*>self.queue.data)[head].slot, tail, children)
            head, tail = head + 1, tail + children
        return {
            "nodes": memoryview((<char*>self.nodes.data)[: self.size * sizeof(Node)]).cast("i"),
            "depths": memoryview((<char*>self.depths.data)[: self.size * 2]).cast("H"),
            "words": self.word_table.base,
        }

    cdef Py_ssize_t list_children(self, Branch branch, Py_ssize_t tail) except -1:
        cdef Py_ssize_t depth = (<uint16_t*>self.depths.data)[branch.slot], count = 0
        cdef int32_t at, symbol, previous = 0
        cdef Branch* children = NULL
        cdef Entry* entries = <Entry*>self.entries.data
        while branch.first < branch.last and not goes_on(entries[branch.first]):
            branch.first += 1
        for at in range(branch.first, branch.last):
            entries[at].key = 2 * <uint32_t><Py_UCS4>self.spelling[entries[at].start + depth]
            entries[at].key += self.words[entries[at].number].length > depth + 1
        qsort(entries + branch.first, branch.last - branch.first, sizeof(Entry), compare_entries)
        for at in range(branch.first, branch.last):
            symbol = lookup(&self.symbols.pages, entries[at].key // 2)
            if symbol != previous:
                count += 1
                children = <Branch*>reserve(&self.queue, (tail + count) * sizeof(Branch)) + tail
                children[count - 1] = Branch(0, symbol, at, at)
                previous = symbol
            children[count - 1].last = at + 1
        return count

    cdef int place(self, int32_t parent, Py_ssize_t tail, Py_ssize_t count) except -1:
        cdef Branch* children = <Branch*>self.queue.data + tail
        cdef int32_t base = self.free_base(children, count), slot, fail, word, number
        cdef Node* nodes = <Node*>self.nodes.data
        cdef uint16_t* depths = <uint16_t*>self.depths.data
        cdef Entry shortest
        cdef Py_ssize_t at
        nodes[parent].base = base
        self.size = max(self.size, base + self.symbol_count)
        for at in range(count):
            slot = children[at].slot = base + children[at].symbol
            (<uint64_t*>self.taken.data)[slot >> 6] |= <uint64_t>1 << (slot & 63)
            depths[slot] = depths[parent] + 1
            fail = follow(nodes, nodes[parent].fail, children[at].symbol) if parent else 0
            word = nodes[fail].word
            shortest = (<Entry*>self.entries.data)[children[at].first]
            if not goes_on(shortest):
                number = shortest.number
                self.words[number].suffix = word
                word = number
            nodes[slot] = Node(0, parent, fail, word)
        return 0

    cdef int32_t free_base(self, const Branch* children, Py_ssize_t count) except -1:
        """A base at which every child's slot is empty. Tries 64 bases at a time."""
        cdef Py_ssize_t at, rank = 0, lowest = self.symbol_count, base
        cdef uint64_t blocked
        for at in range(count):
            lowest = min(lowest, children[at].symbol)
        while count >> rank:
            rank += 1
        base = max(0, self.frontier[rank] - lowest)
        while True:
            self.extend(base + self.symbol_count)
            blocked = 0
            for at in range(count):
                blocked |= window(<uint64_t*>self.taken.data, base + children[at].symbol)
                if ~blocked == 0:
                    break
            if ~blocked:
                break
            base += 64
        while blocked & 1:
            blocked, base = blocked >> 1, base + 1
        self.frontier[rank] = base + lowest
        return base

    cdef int extend(self, Py_ssize_t slots) except -1:
        """Have empty slots up to `slots`, and enough past it for a window of 64."""
        cdef Py_ssize_t slot, old = self.capacity
        if slots + 128 <= old:
            return 0
        self.capacity = (slots + 4096) & ~63
        cdef Node* nodes = <Node*>reserve(&self.nodes, self.capacity * sizeof(Node))
        for slot in range(old, self.capacity):
            nodes[slot] = Node(0, -1, 0, 0)
        cdef Py_ssize_t added = self.capacity - old
        memset(<char*>reserve(&self.depths, self.capacity * 2) + old * 2, 0, added * 2)
        memset(<char*>reserve(&self.taken, self.capacity // 8) + old // 8, 0, added // 8)
        return 0


cdef inline bint goes_on(Entry entry) noexcept:
    return entry.key & 1


cdef inline uint64_t window(const uint64_t* bits, Py_ssize_t start) noexcept:
    cdef int shift = start & 63
    bits += start >> 6
    if shift == 0:
        return bits[0]
    return (bits[0] >> shift) | (bits[1] << (64 - shift))

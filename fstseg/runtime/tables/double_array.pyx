"""Packs a list of words into the tables that `Automaton` runs."""

from collections import Counter

from libc.stdint cimport int32_t, uint16_t, uint64_t
from libc.string cimport memset

from fstseg.runtime.tables.automaton cimport Node, Word, follow
from fstseg.runtime.support.buffer cimport Buffer, release, reserve
from fstseg.runtime.tables.charmap cimport CharMap, lookup
from fstseg.runtime.support.checks cimport check_signals
from fstseg.runtime.support.records cimport new_table

from fstseg.runtime.arrays import runs_of


# A trie node, and the range of sorted words that pass through it.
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
    ranked = Counter("".join(words)).most_common()
    symbols = {ord(character): rank for rank, (character, _) in enumerate(ranked, 1)}
    symbols |= {code: symbols[folded] for code, folded in folding.items() if folded in symbols}
    runs = runs_of(symbols)
    tables = Packer(words, values, CharMap(runs, len(ranked) + 1), len(ranked) + 1).pack()
    return {"symbols": runs, **tables}


cdef class Packer:
    cdef list sorted_words
    cdef list order
    cdef CharMap symbols
    cdef Py_ssize_t symbol_count, size, capacity
    cdef int32_t[::1] word_table
    cdef Word* words
    cdef Buffer nodes, depths, taken, queue
    # Where the last search ended, by the bit length of the number of children. Nodes with many
    # children need sparse ground; those with few fill the holes that the others leave behind.
    cdef Py_ssize_t frontier[32]

    def __cinit__(self, list words, values, CharMap symbols, Py_ssize_t symbol_count):
        cdef Py_ssize_t at
        self.order = sorted(range(len(words)), key=words.__getitem__)
        self.sorted_words = [words[at] for at in self.order]
        self.symbols, self.symbol_count, self.size = symbols, symbol_count, symbol_count
        self.word_table = new_table(len(words) + 1, sizeof(Word))
        self.words = <Word*>&self.word_table[0]
        for at, value in enumerate(values):
            self.words[at + 1].length = len(words[at])
            self.words[at + 1].value = value
        self.extend(symbol_count)
        (<uint64_t*>self.taken.data)[0] = 1

    def __dealloc__(self):
        release(&self.nodes)
        release(&self.depths)
        release(&self.taken)
        release(&self.queue)

    def pack(self):
        """Lay the trie out breadth first, so that failure links point at finished nodes."""
        cdef Py_ssize_t head = 0, tail = 1, children
        (<Branch*>reserve(&self.queue, sizeof(Branch)))[0] = Branch(0, 0, 0, len(self.order))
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
        cdef str word
        for at in range(branch.first, branch.last):
            word = self.sorted_words[at]
            if len(word) == depth:
                continue
            symbol = lookup(&self.symbols.pages, <Py_UCS4>word[depth])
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
        cdef Py_ssize_t at
        nodes[parent].base = base
        self.size = max(self.size, base + self.symbol_count)
        for at in range(count):
            slot = children[at].slot = base + children[at].symbol
            (<uint64_t*>self.taken.data)[slot >> 6] |= <uint64_t>1 << (slot & 63)
            depths[slot] = depths[parent] + 1
            fail = follow(nodes, nodes[parent].fail, children[at].symbol) if parent else 0
            word = nodes[fail].word
            if len(<str>self.sorted_words[children[at].first]) == depths[slot]:
                number = self.order[children[at].first] + 1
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


cdef inline uint64_t window(const uint64_t* bits, Py_ssize_t start) noexcept:
    cdef int shift = start & 63
    bits += start >> 6
    if shift == 0:
        return bits[0]
    return (bits[0] >> shift) | (bits[1] << (64 - shift))

"""A MeCab dictionary's search: Viterbi over its entries, with a cost between each two.

The tables are too large to check when they are opened, so each index is checked as it is used.
`models/mecab/decoder.py` defines the candidates.
"""

from math import isqrt

from libc.stdint cimport INT64_MAX, int16_t, int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from fstseg.runtime.buffer cimport Buffer, prefetch, release, reserve
from fstseg.runtime.charmap cimport CharMap, Pages, lookup
from fstseg.runtime.checks cimport check_signals, refuse, require
from fstseg.runtime.constants cimport CODE_POINTS, NO, SCALE, YES
from fstseg.runtime.job cimport Job, is_banned
from fstseg.runtime.records cimport record_count
from fstseg.runtime.search cimport Search
from fstseg.runtime.strings cimport is_space

from fstseg import limits
from fstseg.errors import LimitError

# A character's class, as char.bin packs it. From the low bits: its categories, the one that names
# its unknown words, how many prefixes are such words, whether its run is, and whether always.
cpdef enum:
    CLASSED_CHARACTERS = 0xFFFF
    CATEGORY_BITS = 18
    CATEGORY_MASK = (1 << CATEGORY_BITS) - 1
    CATEGORIES = 256
    LENGTH_SHIFT = 26
    LONGEST_PREFIX = 15
    GROUP_SHIFT = 30
    INVOKE_SHIFT = 31

# The matrix lies in strips of this many left ids, each with a row for every right id. So the costs
# between common ids, which have the low numbers, share a few pages of memory.
cpdef enum:
    STRIP = 64

cpdef enum:
    LARGEST_COST_FACTOR = 16384  # past it, an offer's cost would not fit in 32 bits
    LONGEST_GROUP = 1000

cdef enum:
    WALKS = 64  # starts whose walks through the system's trie are made together
    WALK_DEPTH = 6  # past it, the few that go on do so alone
    BLOCK = 4  # nodes that are tried together, so that most loops over them run once
    SKIPPED = -1

# What each of a job's scratch buffers holds here.
cdef enum:
    COLUMNS, CANDIDATES, NODES, CONTENDERS, NEXT_OFFERS, STEPS, ENTRIES

cdef int64_t UNREACHABLE = INT64_MAX // 2
cdef Py_ssize_t most_nodes = limits.MECAB_NODES


cdef struct Entry:
    uint16_t left
    uint16_t right
    int16_t cost


# A slot of the double array, and the entries of the word that ends there.
cdef struct Slot:
    int32_t base
    int32_t parent
    uint32_t first
    uint32_t count


cdef struct Words:
    const Pages* symbols
    const Slot* slots
    const Entry* entries
    size_t slot_count
    size_t entry_count
    int32_t first_number  # entries are numbered through all of a search's tries


# A span of the text with some entries. Each entry is a node in the column at the span's end.
cdef struct Candidate:
    const Entry* entries  # NULL for skipped spaces, which carry the nodes before them across
    int32_t count
    int32_t number  # of its first entry
    int32_t start
    int32_t end
    int32_t extra_cost
    int32_t place  # of its first node, in that column
    int32_t rival  # the candidate before it with the same end, or -1


cdef struct Column:
    int32_t first_node
    int32_t size
    int32_t last_candidate
    int32_t first_offer  # of those that start here, counted from 1
    bint starts_ban


# The cost of the best path through an entry, above 16 bits that hold the entry's right id.
ctypedef int64_t Node


cdef struct Match:
    int32_t end
    int32_t state


# The words at one start, up to `WALK_DEPTH`, and the state there or -1.
cdef struct Walk:
    int32_t count
    int32_t state
    Match matches[WALK_DEPTH]


cdef struct Lattice:
    Job* job
    Column* columns
    Candidate* candidates
    int32_t count
    Node* nodes


# A node on a cheapest path, and the step after it.
cdef struct Step:
    int32_t candidate
    int32_t entry
    int32_t following


# How a step is reached: its left id, unless it is SKIPPED, and the cost on arrival.
cdef struct Way:
    int32_t left
    int64_t cost


cdef class Trie:
    """The words of one dictionary file, each with its entries."""

    cdef Words words
    cdef CharMap symbols
    cdef object tables

    def __cinit__(self, tables):
        cdef const int32_t[::1] slots = tables["slots"]
        cdef const int16_t[::1] entries = tables["entries"]
        require(record_count(slots.shape[0], sizeof(Slot)) > 0, "word table")
        require(entries.shape[0] % 3 == 0 and entries.shape[0] < 1 << 30, "entries")
        self.tables, self.symbols = dict(tables), CharMap(tables["symbols"], CODE_POINTS)
        self.words = Words(
            &self.symbols.pages,
            <const Slot*>&slots[0],
            <const Entry*>&entries[0],
            record_count(slots.shape[0], sizeof(Slot)),
            entries.shape[0] // 3,
            0,
        )

    def __len__(self):
        return self.words.entry_count

    def entry(self, size_t number):
        """Its left id, right id and cost."""
        require(number < self.words.entry_count, "entries")
        cdef Entry entry = self.words.entries[number]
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


cdef inline int32_t child(const Words* words, int32_t state, uint32_t code) noexcept nogil:
    cdef size_t symbol = lookup(words.symbols, code)
    cdef size_t slot = <uint32_t>words.slots[state].base + symbol
    if symbol == 0 or slot >= words.slot_count or words.slots[slot].parent != state:
        return -1
    return slot


cdef class MecabSearch(Search):
    """`tries` begin with the unknown words', whose entries `tables["categories"]` shares out."""

    cdef list tries
    cdef object tables
    cdef Buffer storage
    cdef Words* words
    cdef Py_ssize_t trie_count
    cdef const int16_t* matrix
    cdef size_t left_count, right_count
    cdef const uint16_t* margins  # by how much, at most, one right id connects dearer than another
    cdef size_t common_count
    cdef const uint32_t* classes
    cdef const int32_t* categories  # the first unknown entry of each, and how many
    cdef int32_t longest_group, cost_factor, noun

    def __cinit__(
        self,
        list tries not None,
        tables,
        int32_t longest_group,
        int32_t cost_factor,
        int32_t noun,
    ):
        cdef const int16_t[::1] matrix = tables["matrix"]
        cdef const uint16_t[::1] margins = tables["margins"]
        cdef const uint32_t[::1] classes = tables["classes"]
        cdef const int32_t[::1] categories = tables["categories"]
        cdef Py_ssize_t at, numbered = 0
        cdef Trie trie
        self.tries, self.tables, self.trie_count = list(tries), dict(tables), len(tries)
        require(self.trie_count > 1, "list of dictionaries")
        self.words = <Words*>reserve(&self.storage, self.trie_count * sizeof(Words))
        for at, trie in enumerate(self.tries):
            require(trie is not None and numbered < 1 << 30, "list of dictionaries")
            self.words[at] = trie.words
            self.words[at].first_number = numbered
            numbered += trie.words.entry_count
        self.left_count, self.right_count = len(tables["left_ids"]), len(tables["right_ids"])
        cdef size_t strips = (self.left_count + STRIP - 1) // STRIP
        require(0 < <size_t>matrix.shape[0] == strips * STRIP * self.right_count, "matrix")
        self.common_count = isqrt(margins.shape[0])
        require(self.common_count > 0, "margins")
        self.margins = &margins[0]
        require(classes.shape[0] == CLASSED_CHARACTERS, "character classes")
        require(categories.shape[0] == 2 * CATEGORIES, "unknown words")
        cdef Py_ssize_t first, count, unknown_count = self.words[0].entry_count
        for at in range(CATEGORIES):
            first, count = categories[2 * at], categories[2 * at + 1]
            require(0 <= first < first + count <= unknown_count, "unknown words")
        require(0 <= noun < unknown_count, "unknown words")
        require(0 < longest_group <= LONGEST_GROUP, "max-grouping-size")
        require(0 < cost_factor <= LARGEST_COST_FACTOR, "cost-factor")
        self.matrix, self.classes, self.categories = &matrix[0], &classes[0], &categories[0]
        self.longest_group, self.cost_factor, self.noun = longest_group, cost_factor, noun

    def __dealloc__(self):
        release(&self.storage)

    cdef int run(self, Job* job) except -1 nogil:
        self.analyze(job, NULL)
        return 0

    cdef int analyze(self, Job* job, const uint8_t* given) except -1 nogil:
        """Set the cuts, or keep to those `given`. Each word's entry is left at its end."""
        cdef Lattice lattice
        memset(job.cuts, 0, job.length + 1)
        job.cost = 0
        if job.length:
            self.lay_out(&lattice, job, given)
            self.weigh(&lattice)
            self.trace(&lattice)
        return 0

    cdef int lay_out(self, Lattice* lattice, Job* job, const uint8_t* given) except -1 nogil:
        cdef int32_t start, limit = 0, first
        cdef Py_ssize_t nodes = 0
        cdef Column* column
        cdef Walk walks[WALKS]
        begin(lattice, job)
        for start in range(job.length + 1):
            check_signals(start)
            if start % WALKS == 0:
                walk_together(&self.words[1], job, start, walks)
            column = &lattice.columns[start]
            column.first_node = nodes
            nodes += column.size
            if nodes > most_nodes:
                with gil:
                    raise LimitError(
                        f"this text has over {most_nodes:,} candidate words; cut it into lines"
                    )
            if column.size == 0 or start == job.length:
                continue
            while limit <= start or job.gaps[limit] != YES:
                limit += 1
            first = lattice.count
            self.add_candidates(lattice, start, limit, &walks[start % WALKS])
            if given != NULL:
                self.keep_given(lattice, first, start, given)
            for first in range(first, lattice.count):
                link(lattice, first)
        lattice.nodes = <Node*>reserve(&job.scratch[<int>NODES], nodes * sizeof(Node))
        return 0

    cdef inline uint32_t class_of(self, uint32_t code) noexcept nogil:
        return self.classes[code if code < CLASSED_CHARACTERS else 0]

    cdef inline int add_candidates(
        self, Lattice* lattice, int32_t start, int32_t limit, const Walk* walk
    ) except -1 nogil:
        """Those that start here. None passes `limit`, the next gap that must be cut."""
        cdef const Job* job = lattice.job
        cdef int32_t first = lattice.count, unit_end = open_gap(job, start + 1), at = start
        cdef uint32_t character_class = self.class_of(job.characters[start])
        while at < unit_end and is_space(job.characters[at]):
            at += 1
        if at == unit_end:
            return self.add_whitespace(lattice, start, unit_end)
        for at in range(walk.count):
            add_listed(lattice, &self.words[1], start, walk.matches[at], limit)
        walk_alone(lattice, &self.words[1], start, Match(start + WALK_DEPTH, walk.state), limit)
        for at in range(2, self.trie_count):
            walk_alone(lattice, &self.words[at], start, Match(start, 0), limit)
        cdef int32_t listed_end = lattice.count
        if listed_end == first or character_class >> INVOKE_SHIFT:
            self.add_unknown_words(lattice, character_class, start, limit)
        if lattice.count == first or lattice.columns[start].starts_ban:
            self.add_unknown(lattice, character_class, start, unit_end)
        if lattice.columns[start].first_offer:
            self.add_offers(lattice, start, limit, first, listed_end)
        return 0

    cdef int add_whitespace(self, Lattice* lattice, int32_t start, int32_t end) except -1 nogil:
        """A run is skipped, or else is one word, with the entries of the first that is not."""
        cdef const uint32_t* characters = lattice.job.characters
        cdef int32_t at = start, state, first = lattice.count
        cdef Py_ssize_t trie
        while at < end and self.class_of(characters[at]) & self.classes[32] & CATEGORY_MASK:
            at += 1
        if at == end:
            return add(lattice, NULL, lattice.columns[start].size, SKIPPED, start, end)
        for trie in range(1, self.trie_count):
            state = child(&self.words[trie], 0, characters[at])
            if state >= 0 and self.words[trie].slots[state].count:
                add_word(lattice, &self.words[trie], state, start, end)
        cdef uint32_t character_class = self.class_of(characters[at])
        if lattice.count == first or character_class >> INVOKE_SHIFT:
            self.add_unknown(lattice, character_class, start, end)
        return 0

    cdef int add_unknown_words(
        self, Lattice* lattice, uint32_t character_class, int32_t start, int32_t limit
    ) except -1 nogil:
        cdef const uint32_t* characters = lattice.job.characters
        cdef uint32_t following, previous = character_class
        cdef int32_t end, run_end = 0, reach = max(self.longest_group + 1, LONGEST_PREFIX)
        if character_class >> GROUP_SHIFT & 1:
            run_end = start + 1
            while run_end < limit and run_end - start <= reach:
                following = self.class_of(characters[run_end])
                if not following & previous & CATEGORY_MASK:
                    break
                run_end, previous = run_end + 1, following
            if run_end - start <= self.longest_group + 1:
                self.add_unknown(lattice, character_class, start, run_end)
        for end in range(start + 1, start + 1 + (character_class >> LENGTH_SHIFT & LONGEST_PREFIX)):
            if end == run_end:
                break
            self.add_unknown(lattice, character_class, start, end)
            if end == limit or not self.class_of(characters[end]) & character_class & CATEGORY_MASK:
                break
        return 0

    cdef inline int add_unknown(
        self, Lattice* lattice, uint32_t character_class, int32_t start, int32_t end
    ) except -1 nogil:
        """It grows until it may be cut."""
        cdef const int32_t* category = &self.categories[
            2 * (character_class >> CATEGORY_BITS & (CATEGORIES - 1))
        ]
        end = open_gap(lattice.job, end)
        if lattice.columns[start].starts_ban and is_banned(lattice.job, start, end):
            return 0
        return add(
            lattice, self.words[0].entries + category[0], category[1], category[0], start, end
        )

    cdef int add_offers(
        self, Lattice* lattice, int32_t start, int32_t limit, int32_t first, int32_t listed_end
    ) except -1 nogil:
        """An offered word keeps its entries if it is listed, and is otherwise a noun."""
        cdef const Job* job = lattice.job
        cdef const int32_t* next_offers = <int32_t*>job.scratch[<int>NEXT_OFFERS].data
        cdef int32_t offer = lattice.columns[start].first_offer, end, cost, at, before
        cdef Candidate listed
        while offer:
            end = job.offers.items[offer - 1].end
            cost = <int64_t>job.offers.items[offer - 1].cost * self.cost_factor >> 8
            offer = next_offers[offer - 1]
            if end > limit or job.gaps[end] == NO or is_banned(job, start, end):
                continue
            before = lattice.count
            for at in range(first, listed_end):
                listed = lattice.candidates[at]
                if listed.end == end:
                    add(lattice, listed.entries, listed.count, listed.number, start, end)
            if lattice.count == before:
                add(lattice, self.words[0].entries + self.noun, 1, self.noun, start, end)
            for at in range(before, lattice.count):
                lattice.candidates[at].extra_cost = cost - least_cost(&lattice.candidates[at])
        return 0

    cdef int keep_given(
        self, Lattice* lattice, int32_t first, int32_t start, const uint8_t* given
    ) except -1 nogil:
        """Drop the candidates from `first` on that are not the given word."""
        cdef int32_t at, kept = first, end = start + 1
        cdef const Entry* entries
        while end < lattice.job.length and not given[end]:
            end += 1
        for at in range(first, lattice.count):
            if lattice.candidates[at].end == end:
                lattice.candidates[kept] = lattice.candidates[at]
                kept += 1
        lattice.count = kept
        if kept == first:
            at = self.class_of(lattice.job.characters[start]) >> CATEGORY_BITS & (CATEGORIES - 1)
            first = self.categories[2 * at]
            entries = self.words[0].entries + first
            add(lattice, entries, self.categories[2 * at + 1], first, start, end)
        return 0

    cdef int weigh(self, Lattice* lattice) except -1 nogil:
        """Give each node the cost of its best path. Which path that is, `trace` finds again."""
        cdef const Candidate* candidate
        cdef const Column* before
        cdef Node* nodes
        cdef Node* contenders = NULL
        cdef int32_t start = -1
        cdef Py_ssize_t number, block, count = 0
        lattice.nodes[0] = 0
        for number in range(lattice.count):
            check_signals(number)
            candidate = &lattice.candidates[number]
            before = &lattice.columns[candidate.start]
            nodes = lattice.nodes + lattice.columns[candidate.end].first_node + candidate.place
            if candidate.entries == NULL:
                memcpy(nodes, lattice.nodes + before.first_node, before.size * sizeof(Node))
                continue
            if candidate.start != start:
                start = candidate.start
                contenders = <Node*>reserve(
                    &lattice.job.scratch[<int>CONTENDERS], (before.size + BLOCK) * sizeof(Node)
                )
                count = self.keep_contenders(
                    lattice.nodes + before.first_node, before.size, contenders
                )
            self.connect(contenders, candidate, nodes, True)
            for block in range(1, (count + BLOCK - 1) // BLOCK):
                self.connect(contenders + block * BLOCK, candidate, nodes, False)
        return 0

    cdef inline Py_ssize_t keep_contenders(
        self, const Node* nodes, Py_ssize_t size, Node* kept
    ) noexcept nogil:
        """Those that could beat the cheapest before some word: about a third. It pads them."""
        cdef Py_ssize_t at, count = 0
        cdef size_t rare = self.common_count - 1
        cdef Node least = nodes[0]
        if size <= BLOCK:
            for at in range(BLOCK):
                kept[at] = nodes[min(at, size - 1)]
            return BLOCK
        for at in range(1, size):
            least = min(least, nodes[at])
        cdef const uint16_t* margins = self.margins + min(right_of(least), rare) * (rare + 1)
        for at in range(size):
            kept[count] = nodes[at]
            count += cost_of(nodes[at]) - cost_of(least) <= margins[min(right_of(nodes[at]), rare)]
        for at in range(BLOCK):
            kept[count + at] = least
        return count

    cdef inline int connect(
        self, const Node* block, const Candidate* candidate, Node* nodes, bint is_first
    ) except -1 nogil:
        """Try a block of nodes before each of a candidate's entries."""
        cdef const int16_t* rows[BLOCK]
        cdef int64_t costs[BLOCK]
        cdef int64_t best
        cdef Py_ssize_t at, lane
        cdef size_t left, right, lefts = self.left_count, rights = self.right_count
        cdef const Entry* entries = candidate.entries
        for lane in range(BLOCK):
            rows[lane] = self.row_of(block[lane])
            costs[lane] = cost_of(block[lane]) + candidate.extra_cost
        for at in range(candidate.count):
            left, right = entries[at].left, entries[at].right
            if is_first and (left >= lefts or right >= rights):
                with gil:
                    refuse("connection ids")
            left = place_in_row(left, rights)
            best = costs[0] + rows[0][left]
            for lane in range(1, BLOCK):
                best = min(best, costs[lane] + rows[lane][left])
            best = <uint64_t>(best + entries[at].cost) << 16 | right
            nodes[at] = best if is_first else min(best, nodes[at])
        return 0

    cdef inline const int16_t* row_of(self, Node node) noexcept nogil:
        return self.matrix + right_of(node) * STRIP

    cdef inline int64_t cost_after(self, Node node, size_t left) noexcept nogil:
        return cost_of(node) + self.row_of(node)[place_in_row(left, self.right_count)]

    cdef int trace(self, Lattice* lattice) except -1 nogil:
        """Go back along the cheapest paths. As in MeCab, the shorter word wins a tie."""
        cdef Job* job = lattice.job
        cdef int32_t end = job.length, first = 0, last = 1, count, at
        cdef Step* steps = <Step*>reserve(&job.scratch[<int>STEPS], sizeof(Step))
        cdef int32_t* entries = <int32_t*>reserve(&job.scratch[<int>ENTRIES], 4 * (end + 1))
        cdef const Candidate* candidate
        cdef const Node* last_nodes = lattice.nodes + lattice.columns[end].first_node
        cdef int64_t total = UNREACHABLE
        for at in range(lattice.columns[end].size):
            total = min(total, self.cost_after(last_nodes[at], 0))
        job.cost = total * SCALE // self.cost_factor
        steps[0] = Step(-1, 0, -1)
        while end:
            check_signals(last)
            job.cuts[end] = 1
            count = self.step_back(lattice, end, first, last, total)
            steps = <Step*>job.scratch[<int>STEPS].data
            first, last = last, count
            end = lattice.candidates[steps[first].candidate].start
        # Of homographs that tie, the first in the dictionary wins. They were found in that order.
        at = first
        while at:
            candidate = &lattice.candidates[steps[at].candidate]
            entries[candidate.end] = (
                SKIPPED if candidate.entries == NULL else candidate.number + steps[at].entry
            )
            at = steps[at].following
        return 0

    cdef int32_t step_back(
        self, Lattice* lattice, int32_t end, int32_t first, int32_t last, int64_t total
    ) except -1 nogil:
        """Add the nodes of the shortest word that leads cheapest to a step from `first` to `last`.

        Returns the new number of steps.
        """
        cdef Buffer* storage = &lattice.job.scratch[<int>STEPS]
        cdef const Column* column = &lattice.columns[end]
        cdef Step* steps = <Step*>reserve(storage, (last + column.size) * sizeof(Step))
        cdef const Node* nodes = lattice.nodes + column.first_node
        cdef int32_t at = column.last_candidate, count = last, start = -1, place, step
        cdef int32_t highest = column.size - 1, fitting, fits
        cdef const int16_t* costs
        cdef const Candidate* candidate
        cdef Way way = self.way_into(lattice, &steps[first], total)
        if last - first == 1 and way.left != SKIPPED:
            # Nearly always, and one pass with no branches then finds the one node that fits.
            costs, fitting = self.matrix + place_in_row(way.left, self.right_count), 0
            for place in range(column.size):
                fits = cost_of(nodes[place]) + costs[right_of(nodes[place]) * STRIP] == way.cost
                fitting, highest = fitting + fits, place if fits else highest
            if fitting == 1:
                while lattice.candidates[at].place > highest:
                    at = lattice.candidates[at].rival
                steps[last] = Step(at, highest - lattice.candidates[at].place, first)
                return last + 1
        for place in range(highest, -1, -1):
            while lattice.candidates[at].place > place:
                at = lattice.candidates[at].rival
            candidate = &lattice.candidates[at]
            if candidate.start < start:
                break
            for step in range(first, last):
                way = self.way_into(lattice, &steps[step], total)
                if (
                    place == steps[step].entry
                    if way.left == SKIPPED
                    else self.cost_after(nodes[place], way.left) == way.cost
                ):
                    steps[count] = Step(at, place - candidate.place, step)
                    count, start = count + 1, candidate.start
                    break
        if count == last:  # only if the mapped file changed under the search
            with gil:
                refuse("matrix")
        for at in range((count - last) // 2):
            steps[last + at], steps[count - 1 - at] = steps[count - 1 - at], steps[last + at]
        return count

    cdef inline Way way_into(
        self, const Lattice* lattice, const Step* step, int64_t total
    ) noexcept nogil:
        if step.candidate < 0:  # the text's end
            return Way(0, total)
        cdef const Candidate* after = &lattice.candidates[step.candidate]
        if after.entries == NULL:
            return Way(SKIPPED, 0)
        cdef const Entry* entry = &after.entries[step.entry]
        cdef int32_t node = lattice.columns[after.end].first_node + after.place + step.entry
        return Way(entry.left, cost_of(lattice.nodes[node]) - entry.cost - after.extra_cost)


cdef inline size_t place_in_row(size_t left, size_t right_count) noexcept nogil:
    return (left - left % STRIP) * right_count + left % STRIP


cdef inline int64_t cost_of(Node node) noexcept nogil:
    return node >> 16


cdef inline size_t right_of(Node node) noexcept nogil:
    return <uint16_t>node


cdef int begin(Lattice* lattice, Job* job) except -1 nogil:
    cdef Py_ssize_t at, size = (job.length + 1) * sizeof(Column)
    cdef Column* columns = <Column*>reserve(&job.scratch[<int>COLUMNS], size)
    cdef int32_t* next_offers = <int32_t*>reserve(
        &job.scratch[<int>NEXT_OFFERS], job.offers.count * sizeof(int32_t)
    )
    for at in range(job.length + 1):
        columns[at] = Column(0, 0, -1, 0, False)
    columns[0].size = 1  # the sentence's start
    for at in range(job.offers.count):
        next_offers[at] = columns[job.offers.items[at].start].first_offer
        columns[job.offers.items[at].start].first_offer = at + 1
    for at in range(job.bans.count):
        columns[job.bans.items[at].start].starts_ban = True
    lattice[0] = Lattice(job, columns, NULL, 0, NULL)
    return 0


cdef inline int32_t open_gap(const Job* job, int32_t at) noexcept nogil:
    while job.gaps[at] == NO:
        at += 1
    return at


cdef inline int add(
    Lattice* lattice,
    const Entry* entries,
    int32_t count,
    int32_t number,
    int32_t start,
    int32_t end,
) except -1 nogil:
    lattice.candidates = <Candidate*>reserve(
        &lattice.job.scratch[<int>CANDIDATES], (lattice.count + 1) * sizeof(Candidate)
    )
    lattice.candidates[lattice.count] = Candidate(entries, count, number, start, end, 0, 0, -1)
    lattice.count += 1
    return 0


cdef inline int link(Lattice* lattice, int32_t number) except -1 nogil:
    """Give a candidate its nodes."""
    cdef Candidate* candidate = &lattice.candidates[number]
    cdef Column* column = &lattice.columns[candidate.end]
    candidate.place, candidate.rival = column.size, column.last_candidate
    column.size = min(<Py_ssize_t>column.size + candidate.count, most_nodes + 1)
    column.last_candidate = number
    return 0


cdef inline int add_word(
    Lattice* lattice, const Words* words, int32_t state, int32_t start, int32_t end
) except -1 nogil:
    cdef const Slot* slot = &words.slots[state]
    if <size_t>slot.first + slot.count > words.entry_count:
        with gil:
            refuse("entries")
    return add(
        lattice, words.entries + slot.first, slot.count, words.first_number + slot.first, start, end
    )


cdef inline int add_listed(
    Lattice* lattice, const Words* words, int32_t start, Match match, int32_t limit
) except -1 nogil:
    if match.end > limit or lattice.job.gaps[match.end] == NO:
        return 0
    if lattice.columns[start].starts_ban and is_banned(lattice.job, start, match.end):
        return 0
    return add_word(lattice, words, match.state, start, match.end)


cdef inline int walk_alone(
    Lattice* lattice, const Words* words, int32_t start, Match reached, int32_t limit
) except -1 nogil:
    """Add the words at `start` that are longer than what is `reached`."""
    while reached.state >= 0 and reached.end < limit:
        reached.state = child(words, reached.state, lattice.job.characters[reached.end])
        reached.end += 1
        if reached.state >= 0 and words.slots[reached.state].count:
            add_listed(lattice, words, start, reached, limit)
    return 0


cdef inline int32_t least_cost(const Candidate* candidate) noexcept nogil:
    cdef int32_t at, least = candidate.entries[0].cost
    for at in range(candidate.count):
        least = min(least, candidate.entries[at].cost)
    return least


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


cdef class EntryRecorder(Search):
    """For one text: runs a search, on the `given` cuts if any, and keeps the entries it chose."""

    cdef MecabSearch search
    cdef bytes given
    cdef readonly list path
    """Each word's start, end and entry number. Skipped spaces are left out."""

    def __cinit__(self, MecabSearch search not None, bytes given):
        self.search, self.given = search, given

    cdef int run(self, Job* job) except -1 nogil:
        cdef const uint8_t* given = NULL
        cdef int32_t start = 0, end
        with gil:
            if self.given is not None:
                if len(self.given) != job.length + 1:
                    raise ValueError("expected a byte for each gap")
                given = self.given
        self.search.analyze(job, given)
        cdef const int32_t* entries = <int32_t*>job.scratch[<int>ENTRIES].data
        with gil:
            self.path = []
            for end in range(1, job.length + 1):
                if job.cuts[end]:
                    if entries[end] != SKIPPED:
                        self.path.append((start, end, entries[end]))
                    start = end
        return 0

"""A MeCab dictionary's search: it lays out the candidate words, for `paths` to weigh.

The tables are too large to check when they are opened, so each index is checked as it is used.
`models/mecab/decoder.py` defines the candidates.
"""

from math import isqrt

from libc.stdint cimport int16_t, int32_t, int64_t, uint8_t, uint16_t, uint32_t
from libc.string cimport memset

from fstseg.runtime.support.buffer cimport Buffer, release, reserve
from fstseg.runtime.support.checks cimport check_signals, refuse, require
from fstseg.runtime.constants cimport NO, SCALE, YES
from fstseg.runtime.job cimport Job, is_banned
from fstseg.runtime.mecab.edges cimport fill_graph
from fstseg.runtime.mecab.paths cimport (
    CANDIDATES,
    COLUMNS,
    ENTRIES,
    NEXT_OFFERS,
    NODES,
    SKIPPED,
    STRIP,
    Candidate,
    Column,
    Lattice,
    Matrix,
    Node,
    trace,
    weigh,
)
from fstseg.runtime.mecab.trie cimport (
    WALK_DEPTH, WALKS, Entry, Match, Slot, Trie, Walk, Words, child, walk_together,
)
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

cpdef enum:
    LARGEST_COST_FACTOR = 16384  # past it, an offer's cost would not fit in 32 bits
    LONGEST_GROUP = 1000

cdef enum:
    SCALE_BITS = 8  # a shift rounds down, as the reference does and C division does not

cdef Py_ssize_t most_nodes = limits.MECAB_NODES


cdef class MecabSearch(Search):
    """`tries` begin with the unknown words', whose entries `tables["categories"]` shares out."""

    cdef list tries
    cdef object tables
    cdef Buffer storage
    cdef Words* words
    cdef Py_ssize_t trie_count
    cdef Matrix matrix
    cdef const uint32_t* classes
    cdef const int32_t* categories  # the first unknown entry of each, and how many
    cdef int32_t longest_group, cost_factor, noun
    cdef bint has_space_penalties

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
        cdef size_t lefts = len(tables["left_ids"]), rights = len(tables["right_ids"])
        cdef size_t strips = (lefts + STRIP - 1) // STRIP
        require(0 < <size_t>matrix.shape[0] == strips * STRIP * rights, "matrix")
        require(margins.shape[0] > 0, "margins")
        self.matrix = Matrix(&matrix[0], lefts, rights, &margins[0], isqrt(margins.shape[0]))
        require(classes.shape[0] == CLASSED_CHARACTERS, "character classes")
        require(categories.shape[0] == 2 * CATEGORIES, "unknown words")
        cdef Py_ssize_t first, count, unknown_count = self.words[0].entry_count
        for at in range(CATEGORIES):
            first, count = categories[2 * at], categories[2 * at + 1]
            require(0 <= first < first + count <= unknown_count, "unknown words")
        require(0 <= noun < unknown_count, "unknown words")
        require(0 < longest_group <= LONGEST_GROUP, "max-grouping-size")
        require(0 < cost_factor <= LARGEST_COST_FACTOR, "cost-factor")
        self.has_space_penalties = "space_penalties" in tables
        self.classes, self.categories = &classes[0], &categories[0]
        self.longest_group, self.cost_factor, self.noun = longest_group, cost_factor, noun

    def __dealloc__(self):
        release(&self.storage)

    cdef int run(self, Job* job) except -1 nogil:
        cdef Lattice lattice
        if job.graph == NULL:
            return self.analyze(job, NULL)
        self.lay_out(&lattice, job, NULL)
        return fill_graph(&self.matrix, &lattice, self.cost_factor)

    cdef int analyze(self, Job* job, const uint8_t* given) except -1 nogil:
        """Set the cuts, or keep to those `given`. Each word's entry is left at its end."""
        cdef Lattice lattice
        memset(job.cuts, 0, job.length + 1)
        job.cost = 0
        if job.length:
            self.lay_out(&lattice, job, given)
            weigh(&self.matrix, &lattice)
            job.cost = trace(&self.matrix, &lattice) * SCALE // self.cost_factor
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
            if self.has_space_penalties and start and self.is_skipped(job.characters[start - 1]):
                self.penalize(lattice, first)
            for first in range(first, lattice.count):
                link(lattice, first)
        lattice.nodes = <Node*>reserve(&job.scratch[<int>NODES], nodes * sizeof(Node))
        return 0

    cdef inline uint32_t class_of(self, uint32_t code) noexcept nogil:
        return self.classes[code if code < CLASSED_CHARACTERS else 0]

    cdef inline bint is_skipped(self, uint32_t code) noexcept nogil:
        return is_space(code) and (self.class_of(code) & self.classes[32] & CATEGORY_MASK) != 0

    cdef inline void penalize(self, Lattice* lattice, int32_t first) noexcept nogil:
        """Give the candidates from `first` on the costs that their entries have after a space."""
        cdef Candidate* candidate
        cdef const Words* words
        cdef int32_t at
        for at in range(first, lattice.count):
            candidate, words = &lattice.candidates[at], &self.words[self.trie_count - 1]
            if candidate.entries == NULL:
                continue
            while words.first_number > candidate.number:
                words -= 1
            candidate.entries = words.entries_after_space + (candidate.number - words.first_number)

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
            cost = <int64_t>job.offers.items[offer - 1].cost * self.cost_factor >> SCALE_BITS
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

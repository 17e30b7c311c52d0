"""What holds for a text before any model sees it. `fstseg.rules` has the definition."""

from libc.stdint cimport INT32_MIN, uint32_t
from libc.string cimport memchr, memcpy

from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.tables.charmap cimport Pages, lookup
from fstseg.runtime.support.checks cimport check_signals, require
from fstseg.runtime.constants cimport COST_LIMIT, NO, SPACE, YES
from fstseg.runtime.job cimport Span, Spans, append, lay_out
from fstseg.runtime.rules.scanner cimport Scanner, longest_match

# What a grammar's matches do, in the order that grammars run.
EFFECTS = ("force", "glue", "offer", "ban")

cdef enum:
    FORCE, GLUE, OFFER, BAN

# The bit after the grammars' is for two characters that may begin an unusual spelling.
cdef int32_t VARIANT_FLAG = INT32_MIN

# Among the flags that a whole text shows, the bits of the cluster classes are free.
cdef enum:
    LONE_VARIANT_FLAG = 1
    SPACED_FLAG = 2


# A position where some grammars' matches may begin, as far as two characters can tell.
cdef struct Opening:
    int32_t start
    int32_t grammars


cdef class Rules:
    """The usual spelling, grapheme clusters, the user's words, and then each grammar in turn.

    A stage is a scanner, and these fields of its `Grammar`: effect, cost, needs_unspaced,
    space_suffices and ends_open.
    """

    def __cinit__(
        self, characters, list stages not None, UserWords user_words, Respeller respeller=None
    ):
        cdef Py_ssize_t at
        cdef Scanner scanner
        self.flags = CharMap(characters["classes"], 2 * UNSPACED_FLAG)
        self.seconds = CharMap(characters["classes"][:0], 1)
        self.cluster_moves = characters["moves"]
        cdef Py_ssize_t size = self.cluster_moves.shape[0]
        require(size > 0 and size % CLUSTER_CLASSES == 0, "cluster table")
        for at in range(size):
            require(self.cluster_moves[at] >> GAP_BITS < size // CLUSTER_CLASSES, "cluster table")
        require(len(stages) <= GRAMMAR_LIMIT, "list of grammars")
        self.scanners, self.stage_count, self.user_words = [], len(stages), user_words
        self.respeller = respeller
        if respeller is not None:
            respeller.flag_openings(self.flags, self.seconds, VARIANT_FLAG, LONE_VARIANT_FLAG)
        for at, stage in enumerate(stages):
            scanner, effect, cost, needs_unspaced, space_suffices, ends_open = stage
            require(scanner is not None and effect in EFFECTS and abs(cost) < COST_LIMIT, "grammar")
            self.scanners.append(scanner)
            flag = 1 << (FIRST_GRAMMAR_BIT + at % GRAMMAR_BITS)
            if scanner.flag_openings(self.flags, self.seconds, flag) and effect != "glue":
                self.lone |= flag
            needs = UNSPACED_FLAG | (SPACED_FLAG if space_suffices else 0) if needs_unspaced else 0
            self.stages[at] = Stage(
                &scanner.acceptor, EFFECTS.index(effect), cost, flag, needs, ends_open
            )

    cdef int constrain(self, Job* job) except -1 nogil:
        """Set the job's gaps, offers and bans. Respelling may give it another text."""
        cdef Py_ssize_t at
        cdef const Stage* stage
        cdef int32_t present = self.mark_clusters(job)
        job.written_length, job.written_cuts = job.length, job.cuts
        if present & (VARIANT_FLAG | LONE_VARIANT_FLAG):
            present = self.respell(job)
        if memchr(job.gaps, SPACE, job.length):
            present |= SPACED_FLAG
        job.offers.count = job.bans.count = 0
        if self.user_words is not None:
            self.user_words.force(job)
        for at in range(self.stage_count):
            stage = &self.stages[at]
            if present & stage.flag and (present & stage.needs or not stage.needs):
                scan(stage, job, <const Opening*>job.scratch[1].data)
        cdef Py_ssize_t first_preferred = job.offers.count
        if self.user_words is not None:
            self.user_words.offer_and_ban(job)
        close(&job.bans, job)
        if job.bans.count and first_preferred < job.offers.count:
            lift_bans(job, first_preferred)
        close(&job.offers, job)
        return 0

    cdef int32_t mark_clusters(self, Job* job) except? -1 nogil:
        cdef Opening* openings = <Opening*>reserve(
            &job.scratch[1], (job.length + 1) * sizeof(Opening)
        )
        cdef const uint8_t* moves = &self.cluster_moves[0]
        return constrain_clusters(
            &self.flags.pages, &self.seconds.pages, self.lone, moves, job, openings
        )

    cdef int32_t respell(self, Job* job) except? -1 nogil:
        """Give the job its text's usual spelling, and mark that one's clusters."""
        cdef const uint32_t* written = job.characters
        cdef Py_ssize_t at, length = self.respeller.respell(written, job.length, NULL, NULL)
        cdef int32_t* origins = <int32_t*>reserve(&job.origins, (length + 1) * sizeof(int32_t))
        lay_out(job, &job.usual_text, length)
        self.respeller.respell(written, job.written_length, job.characters, origins)
        cdef int32_t present = self.mark_clusters(job)
        for at in range(length):
            if origins[at] < 0:
                origins[at], job.gaps[at] = ~origins[at], NO
        return present


cdef int32_t constrain_clusters(
    const Pages* flags,
    const Pages* seconds,
    int32_t lone,
    const uint8_t* moves,
    Job* job,
    Opening* openings,
) noexcept nogil:
    """Set the gaps, list the openings up to one of no grammars, and return the flags seen."""
    cdef const uint32_t* characters = job.characters
    cdef uint8_t* gaps = job.gaps
    cdef Py_ssize_t at, length = job.length
    cdef uint32_t character
    cdef int32_t flag, second, grammars, previous = 0, present = 0, scripts = 0, alone = 0
    cdef size_t move = 0
    for at in range(length):
        character = characters[at]
        flag = lookup(flags, character)
        second = lookup(seconds, character)
        grammars = previous & (second | lone)
        move = moves[(move >> GAP_BITS) * CLUSTER_CLASSES + (flag & (CLUSTER_CLASSES - 1))]
        gaps[at] = move & ((1 << GAP_BITS) - 1)
        # Written whether or not it is one, as a branch here could not be predicted.
        openings[0] = Opening(at - 1, grammars)
        openings += grammars != 0
        previous, present, scripts = flag, present | grammars, scripts | flag
        alone |= second
    openings[0] = Opening(length - 1, previous & lone)
    if previous & lone:
        openings[1].grammars = 0
    gaps[0] = gaps[length] = YES
    return present | (previous & lone) | (scripts & UNSPACED_FLAG) | (alone & LONE_VARIANT_FLAG)


cdef int scan(const Stage* stage, Job* job, const Opening* openings) except -1 nogil:
    cdef int32_t start, end, at, reached = 0, flag = stage.flag
    cdef uint8_t* gaps = job.gaps
    cdef const uint8_t* must_be_open = gaps if stage.ends_open else NULL
    cdef int32_t* starts = <int32_t*>reserve(&job.scratch[0], (job.length + 1) * sizeof(int32_t))
    cdef Py_ssize_t number, count = 0
    # This stage's openings are picked out first, by a loop that has no branch to mispredict.
    while openings.grammars:
        starts[count] = openings.start
        count += openings.grammars & flag != 0
        openings += 1
    for number in range(count):
        check_signals(number)
        start = starts[number]
        if start < reached or gaps[start] == NO:
            continue
        end = longest_match(stage.acceptor, job.characters, start, job.length, must_be_open)
        if end == start:
            continue
        if stage.effect == OFFER:
            append(&job.offers, start, end, stage.cost)
        elif stage.effect == BAN:
            at = start + 1
            while at < end and gaps[at] == NO:
                at += 1
            if at < end and gaps[end] != NO:
                append(&job.bans, start, end, 0)
        else:
            if stage.effect == FORCE and not memchr(gaps + start + 1, YES, end - start - 1):
                gaps[start] = YES
                at = end
                while gaps[at] == NO:
                    at += 1
                gaps[at] = YES
            for at in range(start + 1, end):
                if gaps[at] != YES:
                    gaps[at] = NO
            reached = end
    return 0


cdef void lift_bans(Job* job, Py_ssize_t offer) noexcept nogil:
    """A word that the user prefers is never banned. Both lists rise by end from here on."""
    cdef Py_ssize_t at, kept = 0
    cdef Span* bans = job.bans.items
    for at in range(job.bans.count + 1):
        while offer < job.offers.count and by_end(&job.offers.items[offer], &bans[at]) < 0:
            offer += 1
        if offer == job.offers.count or by_end(&job.offers.items[offer], &bans[at]):
            bans[kept] = bans[at]
            kept += 1
    job.bans.count = kept - 1


cdef int close(Spans* spans, Job* job) except -1 nogil:
    """Sort by merging runs: each stage leaves about one, and Ctrl-C could not stop qsort."""
    cdef Py_ssize_t low, middle, high, count = spans.count
    cdef Span* items = spans.items
    cdef Span* aside
    while run_end(items, 0, count) < count:
        low = 0
        while low < count:
            middle = run_end(items, low, count)
            high = run_end(items, middle, count)
            aside = <Span*>reserve(&job.scratch[0], (middle - low) * sizeof(Span))
            memcpy(aside, items + low, (middle - low) * sizeof(Span))
            merge(aside, items, low, middle, high)
            low = high
    append(spans, 0, job.length + 1, 0)
    spans.count -= 1
    return 0


cdef Py_ssize_t run_end(const Span* items, Py_ssize_t at, Py_ssize_t count) noexcept nogil:
    at += 1
    while at < count and by_end(&items[at - 1], &items[at]) <= 0:
        at += 1
    return min(at, count)


cdef int merge(
    const Span* left, Span* items, Py_ssize_t out, Py_ssize_t right, Py_ssize_t high
) except -1 nogil:
    """`left` is a copy of the run from `out` to `right`."""
    while out < right:
        check_signals(out)
        if right < high and by_end(&items[right], left) < 0:
            items[out] = items[right]
            right += 1
        else:
            items[out] = left[0]
            left += 1
        out += 1
    return 0


cdef inline int by_end(const Span* first, const Span* second) noexcept nogil:
    return first.end - second.end or first.start - second.start

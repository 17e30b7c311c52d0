"""The word classifier and its three searches. `models.wordclass` defines them."""

from libc.stdint cimport INT64_MAX, int16_t, int32_t, int64_t, uint8_t, uint64_t
from libc.string cimport memcpy, memset

from fstseg.runtime.tables.automaton cimport Automaton, Matcher, step
from fstseg.runtime.support.buffer cimport reserve
from fstseg.runtime.tables.charmap cimport CharMap, lookup
from fstseg.runtime.support.checks cimport check_signals, require
from fstseg.runtime.constants cimport COST_LIMIT, NO, SCALE, YES
from fstseg.runtime.job cimport Job, Span, is_banned
from fstseg.runtime.lattice.graph cimport add_node, add_word_edge
from fstseg.runtime.search cimport Search

cpdef enum:
    LONGEST = 8  # characters in a guessed word
    SHAPES = 4  # spans of two, three, four and more characters each have a regression of their own
    GRADES = 8  # of how common the commonest dictionary word across a gap is
    BREAK = 1  # the symbol of punctuation, whitespace and the text's edges: no guess holds one
    STEP = SCALE >> 3  # of the score, from one entry of the confidences to the next
    CERTAIN = 1024  # a confidence of one
    DRAWS_A_CHARACTER = 100
    MOST_DRAWS = 10000

# A character is before a span, its first, inside it, its last, or after it.
cpdef enum:
    BEFORE, FIRST, INSIDE, LAST, AFTER, ROLES

cdef enum:
    NOT_A_WORD = 1  # no token costs more than 0

ALGORITHMS = ("exact", "windowed", "random")

cdef enum:
    EXACT, WINDOWED, RANDOM

cdef enum:
    PLACES, TOKENS, TRIAL


cdef struct Token:
    int32_t start
    int32_t cost


# A gap, and the character before it.
cdef struct Place:
    int64_t cost  # of the best path up to here
    int64_t tokens  # how many end here or earlier
    int32_t start  # of that path's last word
    int32_t symbol
    int32_t state  # of the dictionary's automaton
    uint8_t grade
    uint8_t spanned


cdef class WordClassSearch(Search):
    cdef Automaton automaton
    cdef CharMap symbols
    cdef const int16_t[::1] characters, gaps, lengths
    cdef const int32_t[::1] length_ranks, gains, confidences
    cdef int32_t unknown_cost, algorithm, window

    def __cinit__(
        self, Automaton automaton not None, int32_t unknown_cost, tables, gains, confidences,
        str algorithm, int32_t window,
    ):
        automaton.require_values(0, COST_LIMIT)
        require(0 <= unknown_cost < COST_LIMIT and window > 0, "classifier settings")
        self.automaton, self.unknown_cost, self.window = automaton, unknown_cost, window
        self.characters, self.gaps = tables["characters"], tables["gaps"]
        self.lengths, self.length_ranks = tables["lengths"], tables["length_ranks"]
        self.gains, self.confidences = gains, confidences
        self.algorithm = ALGORITHMS.index(algorithm)
        cdef Py_ssize_t symbol_count = self.characters.shape[0] // (SHAPES * ROLES)
        require(symbol_count > BREAK and self.gaps.shape[0] == SHAPES * 2 * GRADES, "classifier")
        require(self.lengths.shape[0] == LONGEST + 1, "classifier")
        require(self.length_ranks.shape[0] == LONGEST, "classifier")
        require(self.gains.shape[0] > LONGEST and self.confidences.shape[0] > 0, "classifier")
        self.symbols = CharMap(tables["symbols"], symbol_count)

    cdef int run(self, Job* job) except -1 nogil:
        cdef Place* places = <Place*>reserve(&job.scratch[PLACES], (job.length + 2) * sizeof(Place))
        self.read(job, places)
        self.list_tokens(job, places)
        if job.graph != NULL and self.algorithm == EXACT:
            return add_all_tokens(job, places)
        memset(job.cuts, 0, job.length + 1)
        job.cost = 0
        if self.algorithm == EXACT:
            search_exactly(job, places)
        elif self.algorithm == WINDOWED:
            search_windows(job, places, self.window)
        else:
            search_at_random(job, places, &self.length_ranks[0])
        return 0 if job.graph == NULL else add_only_path(job, places)

    cdef int read(self, const Job* job, Place* places) except -1 nogil:
        cdef const Matcher* matcher = &self.automaton.matcher
        cdef int32_t end, gap, word, grade, state = 0
        memset(places, 0, (job.length + 2) * sizeof(Place))
        places[0].symbol = places[job.length + 1].symbol = BREAK
        for end in range(1, job.length + 1):
            check_signals(end)
            places[end].symbol = lookup(&self.symbols.pages, job.characters[end - 1])
            places[end].state = state = step(matcher, state, job.characters[end - 1])
            word = matcher.nodes[state].word
            while word:
                grade = min((self.unknown_cost - matcher.words[word].value) // SCALE, GRADES - 1)
                for gap in range(end - matcher.words[word].length + 1, end):
                    places[gap].grade = max(<int32_t>places[gap].grade, grade)
                word = matcher.words[word].suffix
        return 0

    cdef int list_tokens(self, Job* job, Place* places) except -1 nogil:
        """All possible tokens, by end. A span may come twice, at two costs."""
        cdef const Matcher* matcher = &self.automaton.matcher
        cdef const Span* offer = job.offers.items
        cdef int32_t end, start, word, score, confidence, last_open = 0, last_cut = 0
        for end in range(1, job.length + 1):
            check_signals(end)
            places[end].tokens = places[end - 1].tokens
            while offer.end <= end:
                start = offer.start
                if start >= last_cut and job.gaps[end] != NO:
                    add(job, places, start, end, min(offer.cost, -self.gain(end - start)))
                offer += 1
            if job.gaps[end] == NO:
                continue
            add(job, places, last_open, end, 0)
            word = matcher.nodes[places[end].state].word
            while word:
                start = end - matcher.words[word].length
                if start >= last_cut:
                    add(job, places, start, end, -self.gain(end - start))
                word = matcher.words[word].suffix
            start = end - 2
            while start >= max(last_cut, end - LONGEST) and places[end].symbol != BREAK:
                if places[start + 1].symbol == BREAK:
                    break
                score = self.score(places, start, end)
                if score > 0:
                    confidence = self.confidences[min(score // STEP, self.confidences.shape[0] - 1)]
                    add(job, places, start, end, -(self.gain(end - start) * confidence // CERTAIN))
                start -= 1
            last_open = end
            if job.gaps[end] == YES:
                last_cut = end
        return 0

    cdef inline int32_t gain(self, int32_t length) noexcept nogil:
        return self.gains[min(length, self.gains.shape[0] - 1)]

    cdef inline int32_t score(self, const Place* places, int32_t start, int32_t end) noexcept nogil:
        cdef int32_t at, shape = min(end - start - 2, SHAPES - 1)
        cdef size_t row = SHAPES * ROLES
        cdef const int16_t* roles = &self.characters[shape * ROLES]
        cdef const int16_t* edge = &self.gaps[shape * 2 * GRADES]
        cdef const int16_t* inside = edge + GRADES
        cdef int32_t score = (
            self.lengths[end - start]
            + roles[places[start].symbol * row + BEFORE] + edge[places[start].grade]
            + roles[places[start + 1].symbol * row + FIRST] + inside[places[start + 1].grade]
            + roles[places[end].symbol * row + LAST] + edge[places[end].grade]
            + roles[places[end + 1].symbol * row + AFTER]
        )
        for at in range(start + 2, end):
            score += roles[places[at].symbol * row + INSIDE] + inside[places[at].grade]
        return score


cdef inline int add(
    Job* job, Place* places, int32_t start, int32_t end, int32_t cost
) except -1 nogil:
    cdef Token* tokens
    if job.gaps[start] != NO and not (job.bans.count and is_banned(job, start, end)):
        tokens = <Token*>reserve(&job.scratch[TOKENS], (places[end].tokens + 1) * sizeof(Token))
        tokens[places[end].tokens] = Token(start, cost)
        places[end].tokens += 1
    return 0


cdef int add_all_tokens(const Job* job, const Place* places) except -1 nogil:
    cdef const Token* tokens = <const Token*>job.scratch[TOKENS].data
    cdef int32_t end
    cdef int64_t at
    for end in range(1, job.length + 1):
        if job.gaps[end] != NO:
            add_node(job.graph, end)
            for at in range(places[end - 1].tokens, places[end].tokens):
                add_word_edge(job.graph, tokens[at].start, tokens[at].cost)
    return 0


cdef int add_only_path(const Job* job, const Place* places) except -1 nogil:
    """An inexact search allows one tokenization. A token of it that is not a word gains nothing."""
    cdef int32_t start = 0, end
    for end in range(1, job.length + 1):
        if job.cuts[end]:
            add_node(job.graph, end)
            add_word_edge(job.graph, start, min(token_cost(job, places, start, end), 0))
            start = end
    return 0


cdef inline void find_paths(
    const Job* job, Place* places, int32_t first, int32_t last
) noexcept nogil:
    """The cheapest path from `first` to each gap up to `last`. Ties go to the longer last word."""
    cdef const Token* tokens = <const Token*>job.scratch[TOKENS].data
    cdef int32_t end, start
    cdef int64_t at, cost
    cdef Place* place
    places[first].cost = 0
    for end in range(first + 1, last + 1):
        place = &places[end]
        place.cost = INT64_MAX
        for at in range(places[end - 1].tokens, places[end].tokens):
            start = tokens[at].start
            if start >= first:
                cost = places[start].cost + tokens[at].cost
                if cost < place.cost or cost == place.cost and start < place.start:
                    place.cost, place.start = cost, start


cdef void search_exactly(Job* job, Place* places) noexcept nogil:
    cdef int32_t at = job.length
    find_paths(job, places, 0, job.length)
    job.cost = places[at].cost
    while at:
        job.cuts[at] = 1
        at = places[at].start


cdef int search_windows(Job* job, Place* places, int32_t window) except -1 nogil:
    cdef int32_t first = 0, end
    while first < job.length:
        check_signals(first)
        end = open_gap(job, min(first + window, job.length))
        find_paths(job, places, first, end)
        while places[end].start != first:
            end = places[end].start
        job.cuts[end], first = 1, end
        job.cost += places[end].cost
    return 0


cdef int search_at_random(Job* job, Place* places, const int32_t* ranks) except -1 nogil:
    cdef const Token* tokens = <const Token*>job.scratch[TOKENS].data
    cdef int32_t end, first = 0, earliest = job.length
    cdef int64_t at
    for end in range(job.length, 0, -1):
        places[end].spanned = earliest < end or job.gaps[end] == NO
        for at in range(places[end - 1].tokens, places[end].tokens):
            earliest = min(earliest, tokens[at].start)
    for end in range(1, job.length + 1):
        if job.gaps[end] == YES or not places[end].spanned and (
            places[end].symbol == BREAK or places[end + 1].symbol == BREAK
        ):
            job.cost += draw_phrase(job, places, first, end, ranks)
            first = end
    return 0


cdef int64_t draw_phrase(
    Job* job, const Place* places, int32_t first, int32_t last, const int32_t* ranks
) except? -1 nogil:
    """Cut one phrase as the best draw does, and return that draw's cost."""
    cdef uint8_t* trial = <uint8_t*>reserve(&job.scratch[TRIAL], job.length + 1)
    cdef int32_t _, start = first, end, length, token
    cdef int64_t cost, best = 0
    cdef uint64_t state = 0
    cdef bint allowed
    while start < last:
        end = open_gap(job, start + 1)
        best += token_cost(job, places, start, end)
        job.cuts[end], start = 1, end
    for _ in range(min(DRAWS_A_CHARACTER * <int64_t>(last - first), MOST_DRAWS)):
        memset(trial + first, 0, last - first + 1)
        start, cost, allowed = first, 0, True
        while start < last:
            state = state * 6364136223846793005ULL + 1442695040888963407ULL
            check_signals(state >> 32)
            length = 1
            while length <= LONGEST and ranks[length - 1] <= <int32_t>(state >> 48):
                length += 1
            end = open_gap(job, min(start + length, last))
            token = token_cost(job, places, start, end)
            if token == NOT_A_WORD:
                allowed &= may_be_drawn(job, places, start, end)
            else:
                cost += token
            trial[end], start = 1, end
        if allowed and cost < best:
            best = cost
            memcpy(job.cuts + first + 1, trial + first + 1, last - first)
    return best


cdef inline int32_t token_cost(
    const Job* job, const Place* places, int32_t start, int32_t end
) noexcept nogil:
    cdef const Token* tokens = <const Token*>job.scratch[TOKENS].data
    cdef int32_t cost = NOT_A_WORD
    cdef int64_t at
    for at in range(places[end - 1].tokens, places[end].tokens):
        if tokens[at].start == start:
            cost = min(cost, tokens[at].cost)
    return cost


cdef inline bint may_be_drawn(
    const Job* job, const Place* places, int32_t start, int32_t end
) noexcept nogil:
    cdef int32_t at
    for at in range(start + 1, end + 1):
        if places[at].symbol == BREAK:
            return False
    return not (job.bans.count and is_banned(job, start, end))


cdef inline int32_t open_gap(const Job* job, int32_t at) noexcept nogil:
    while job.gaps[at] == NO:
        at += 1
    return at

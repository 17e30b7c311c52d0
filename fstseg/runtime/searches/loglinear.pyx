"""The log-linear model's search. `models.loglinear` defines it."""

cimport cython
from libc.stdint cimport INT32_MAX, INT64_MAX, int32_t, int64_t, uint8_t

from fstseg.runtime.tables.automaton cimport Word, step
from fstseg.runtime.support.buffer cimport prefetch, reserve
from fstseg.runtime.support.checks cimport require
from fstseg.runtime.constants cimport B, BEFORE_SPACE, COST_LIMIT, E, M, NO, S, TAGS, UNKNOWN
from fstseg.runtime.job cimport Job, Span
from fstseg.runtime.tables.ngram cimport NGRAM_SCALE_BITS, UNKNOWN_WORD, Ngrams, NgramTable, predict
from fstseg.runtime.support.records cimport record_count
from fstseg.runtime.search cimport Search
from fstseg.runtime.searches.spaces cimport SpaceOpener
from fstseg.runtime.strings cimport is_space
from fstseg.runtime.crf.scorer cimport WORD_CLASS_BITS, TagCosts, Scorer
from fstseg.runtime.searches.trellis cimport (
    FREE_SCRATCH, Trellis, advance, begin, finish, relax, prune,
)

# A state is 1 to 3 inside an unknown word, by its length so far, and the next bit says whether the
# word has had a space. At a boundary the length is 0, that bit says whether the last tag was e, and
# the rest hold the language model's state. A model with standards takes the top two for them.
cdef enum:
    INSIDE = 3
    AFTER_SPACE = 4
    AFTER_E = 4
    HISTORY_SHIFT = 3
    STANDARD_SHIFT = 29

# Which standard a path follows, in the stored models of `models.loglinear.retired` that have two.
# In any other model, or before a line's first word, it is UNDECIDED.
cpdef enum:
    UNDECIDED, COARSE, FINE

# The fine standard's cost for each gap inside an unknown word. Without it the two would tie all
# along an endless word, and the line would never settle.
cpdef enum:
    FINE_JOIN = 1

cdef int64_t UNREACHABLE = INT64_MAX // 4


cdef struct Weights:
    int32_t language
    int32_t word
    int32_t unknown_character
    int32_t unknown_word[4]
    int32_t unknown_further_space


cdef struct ByStandard:
    int32_t coarse
    int32_t fine


@cython.final
cdef class LogLinearSearch(Search):
    cdef Scorer scorer
    cdef NgramTable language
    cdef SpaceOpener spaces
    cdef Weights weights
    cdef const int32_t[::1] standards_table
    cdef const ByStandard* standard_costs  # for each word, or NULL
    cdef int32_t change_of_standard, standard_bits
    cdef int32_t longest_word
    cdef int32_t after_unknown
    cdef int64_t least_language_cost
    # Two paths at one boundary, in one standard, differ from there on by one transition and a few
    # predictions. One that trails by more than those can cost will never be best, and is dropped.
    cdef int64_t pruning_margin

    def __cinit__(
        self, Scorer scorer not None, NgramTable language, weights, SpaceOpener spaces, standards
    ):
        """With no `language`, only the tags count."""
        cdef int32_t state = 0
        self.scorer, self.language, self.spaces = scorer, language, spaces
        cdef Py_ssize_t word
        self.longest_word = 1
        for word in range(scorer.words.word_count + 1):
            self.longest_word = max(self.longest_word, scorer.words.matcher.words[word].length)
        require(all([abs(each) < COST_LIMIT >> 8 for each in weights]), "feature weights")
        self.weights.language, self.weights.word, self.weights.unknown_character = weights[:3]
        self.weights.unknown_word = weights[3:7]
        self.weights.unknown_further_space = weights[7]
        if language is None:
            require(not any(weights), "feature weights")
            scorer.words.require_values(0, (1 << WORD_CLASS_BITS) - 1)
        else:
            scorer.words.require_values(0, (<int64_t>language.word_count << WORD_CLASS_BITS) - 1)
            predict(&language.ngrams, 0, UNKNOWN_WORD, &state)
            self.after_unknown = (state ^ language.start) << HISTORY_SHIFT
            low, high = sorted([weights[0] * language.cheapest, weights[0] * language.costliest])
            low, high = low >> NGRAM_SCALE_BITS, high >> NGRAM_SCALE_BITS
            self.least_language_cost = low
            self.pruning_margin = (language.order - 1) * (high - low)
        if standards is not None:
            self.take_standards(standards.costs, standards.change)
        cdef const int32_t* moves = scorer.transitions
        self.pruning_margin += max(
            abs(moves[E * TAGS + B] - moves[S * TAGS + B]),
            abs(moves[E * TAGS + S] - moves[S * TAGS + S]),
        )

    cdef int take_standards(self, const int32_t[::1] costs, change) except -1:
        require(self.language is not None and abs(change) < COST_LIMIT, "standards")
        require(self.language.size < 1 << (STANDARD_SHIFT - HISTORY_SHIFT), "standards")
        cdef Py_ssize_t count = record_count(costs.shape[0], sizeof(ByStandard))
        require(count == self.language.word_count, "standards")
        self.standards_table, self.standard_costs = costs, <const ByStandard*>&costs[0]
        self.change_of_standard, self.standard_bits = change, (COARSE | FINE) << STANDARD_SHIFT
        return 0

    cdef int run(self, Job* job) except -1 nogil:
        cdef TagCosts* scored = self.scorer.score(
            job.characters, job.length, &job.scratch[FREE_SCRATCH]
        )
        if self.spaces is not None:
            self.spaces.open(job)
        cdef bint has_rules = job.offers.count or job.bans.count
        if self.language is None and not has_rules and job.graph == NULL:
            return best_tags(job, scored, self.scorer.transitions)
        cdef Trellis trellis
        cdef const Span* offer = job.offers.items
        cdef const int32_t* words = self.longest_words(job)
        cdef int64_t cutoffs[FINE + 1]
        begin(&trellis, job, self.longest_word)
        while trellis.end < job.length:
            advance(&trellis)
            cutoffs[UNDECIDED] = cutoffs[COARSE] = cutoffs[FINE] = UNREACHABLE
            if self.language is not None and trellis.end + 4 < job.length:
                self.prefetch_words(words + trellis.end)
            # Known words go first where their cutoffs can spare work. A lattice has its reference's
            # order, on which the sample for a seed depends.
            if job.graph != NULL:
                self.add_unknown_character(&trellis, scored[trellis.end - 1].costs, cutoffs)
            if self.language is not None and not trellis.joined & 1:
                self.add_known_words(&trellis, scored, words[trellis.end - 1], cutoffs)
            if job.graph == NULL:
                self.add_unknown_character(&trellis, scored[trellis.end - 1].costs, cutoffs)
            while offer.end == trellis.end:
                if offer.start >= trellis.last_yes and not trellis.joined & 1:
                    self.add_word(&trellis, scored, offer.start, UNKNOWN_WORD, offer.cost, cutoffs)
                offer += 1
            prune(&trellis, INT32_MAX, INT64_MAX)
        return finish(&trellis)

    cdef const int32_t* longest_words(self, Job* job) except NULL nogil:
        """The longest word that ends at each character, if a language model will score it."""
        cdef int32_t at, state = 0, count = job.length if self.language is not None else 0
        cdef int32_t* words = <int32_t*>reserve(
            &job.scratch[FREE_SCRATCH + 1], count * sizeof(int32_t)
        )
        for at in range(count):
            state = step(&self.scorer.words.matcher, state, job.characters[at])
            words[at] = self.scorer.words.matcher.nodes[state].word
        return words

    cdef inline void prefetch_words(self, const int32_t* ahead) noexcept nogil:
        """Fetch the likeliest word's entry from four characters ahead, and then what follows it."""
        cdef const Word* words = self.scorer.words.matcher.words
        cdef const Ngrams* ngrams = &self.language.ngrams
        cdef int32_t far = (words[ahead[4]].value >> WORD_CLASS_BITS) + 1
        cdef int32_t near = (words[ahead[0]].value >> WORD_CLASS_BITS) + 1
        cdef int32_t first = ngrams.contexts[near].first_child
        cdef int32_t quarter = (ngrams.contexts[near + 1].first_child - first) >> 2
        prefetch(&ngrams.contexts[far])
        prefetch(&ngrams.moves[far])
        prefetch(&ngrams.words[first])
        prefetch(&ngrams.words[first + quarter])
        prefetch(&ngrams.words[first + 2 * quarter])
        prefetch(&ngrams.moves[first])

    cdef inline int close_word(
        self, Trellis* trellis, int32_t source, int32_t start, int32_t word, int32_t state,
        int64_t cost, int64_t* cutoffs,
    ) except -1 nogil:
        """End a word under each standard that it may follow. Only an unknown one changes it."""
        if self.standard_costs == NULL or trellis.job.characters[trellis.end - 1] == ord("\n"):
            return self.arrive(trellis, source, start, state, cost, &cutoffs[UNDECIDED])
        cdef int32_t standard, before = self.standard_in(trellis.nodes[source].state)
        cdef int64_t total
        for standard in range(COARSE, FINE + 1):
            total = cost + self.standard_cost(word, standard)
            if before != UNDECIDED and before != standard:
                if word != UNKNOWN_WORD:
                    continue
                total += self.change_of_standard
            self.arrive(
                trellis, source, start, state | standard << STANDARD_SHIFT, total,
                &cutoffs[standard],
            )
        return 0

    cdef inline int32_t standard_in(self, int32_t state) noexcept nogil:
        return (state & self.standard_bits) >> STANDARD_SHIFT

    cdef inline int64_t standard_cost(self, int32_t word, int32_t standard) noexcept nogil:
        if standard == UNDECIDED:
            return 0
        cdef ByStandard costs = self.standard_costs[word]
        return costs.coarse if standard == COARSE else costs.fine

    cdef inline int arrive(
        self, Trellis* trellis, int32_t source, int32_t start, int32_t state, int64_t cost,
        int64_t* cutoff,
    ) except -1 nogil:
        """`cutoff` is the cost past which a path to this boundary cannot be best."""
        cdef int64_t total = trellis.nodes[source].cost + cost
        if total > cutoff[0]:
            return 0
        # Under a ban the cheapest path may yet be stopped, and a lattice has every path.
        if not trellis.job.bans.count and trellis.job.graph == NULL:
            cutoff[0] = min(cutoff[0], total + self.pruning_margin)
        return relax(trellis, source, start, 1, state, cost)

    cdef inline int add_known_words(
        self, Trellis* trellis, const TagCosts* scored, int32_t word, int64_t* cutoffs
    ) except -1 nogil:
        cdef const Word* words = self.scorer.words.matcher.words
        cdef int32_t start, number
        while word:
            start, number = trellis.end - words[word].length, words[word].value >> WORD_CLASS_BITS
            if number != UNKNOWN_WORD and start >= trellis.last_parted:
                self.add_word(trellis, scored, start, number, self.weights.word, cutoffs)
            word = words[word].suffix
        return 0

    cdef inline int add_word(
        self, Trellis* trellis, const TagCosts* scored, int32_t start, int32_t word, int64_t cost,
        int64_t* cutoffs,
    ) except -1 nogil:
        """A word of the language model or, as UNKNOWN_WORD, an offer, which it does not score."""
        cdef const int32_t* moves = self.scorer.transitions
        cdef int32_t at, source, state, following = self.after_unknown, end = trellis.end
        cdef int32_t first = B if end - start > 1 else S, previous = first, tag, standard
        cdef int64_t total, least
        cost += scored[start].costs[first]
        for at in range(start + 1, end):
            tag = M if at < end - 1 else E
            cost += moves[previous * TAGS + tag] + scored[at].costs[tag]
            previous = tag
        for source in range(trellis.first[start].node, trellis.first[start + 1].node):
            state = trellis.nodes[source].state
            if state & INSIDE:
                continue
            total = cost + moves[(E if state & AFTER_E else S) * TAGS + first]
            if word != UNKNOWN_WORD:
                standard = self.standard_in(state)
                least = total + self.least_language_cost + self.standard_cost(word, standard)
                if trellis.nodes[source].cost + least > cutoffs[standard]:
                    continue
                total += self.language_cost(state, word, &following)
            state = following | (AFTER_E if first == B else 0)
            self.close_word(trellis, source, start, word, state, total, cutoffs)
        return 0

    cdef inline int add_unknown_character(
        self, Trellis* trellis, const int32_t* costs, int64_t* cutoffs
    ) except -1 nogil:
        """Any span may be an unknown word, which is read a character at a time."""
        cdef const int32_t* moves
        cdef int32_t source, state, length, closing, going_on, ignored, start = trellis.end - 1
        cdef int32_t closed = self.after_unknown
        cdef int64_t cost
        cdef int32_t had_space, space = 0
        if self.weights.unknown_further_space and trellis.job.characters[start] == ord(" "):
            space = AFTER_SPACE
        if is_space(trellis.job.characters[start]):
            closed = 0
        for source in range(trellis.first[start].node, trellis.first[start + 1].node):
            state = trellis.nodes[source].state
            length, cost = state & INSIDE, self.weights.unknown_character
            had_space = state & AFTER_SPACE if length else 0
            if had_space & space:
                cost += self.weights.unknown_further_space
            if length:
                moves = &self.scorer.transitions[(B if length == 1 else M) * TAGS]
                closing, going_on = E, M
            else:
                moves = &self.scorer.transitions[(E if state & AFTER_E else S) * TAGS]
                closing, going_on = S, B
                if self.language is not None:
                    cost += self.weights.word + self.language_cost(state, UNKNOWN_WORD, &ignored)
            # An opened space is a word of its own, or inside one.
            if not (trellis.joined & 1 or trellis.spaces & 1 and length):
                self.close_word(
                    trellis, source, start, UNKNOWN_WORD, closed | (AFTER_E if length else 0),
                    cost + moves[closing] + costs[closing] + self.weights.unknown_word[length],
                    cutoffs,
                )
            if not (trellis.parted & 1 or trellis.spaces & 1 and not length):
                cost += moves[going_on] + costs[going_on]
                self.go_on(trellis, source, min(length + 1, INSIDE) | had_space | space, cost)
        return 0

    cdef inline int go_on(
        self, Trellis* trellis, int32_t source, int32_t state, int64_t cost
    ) except -1 nogil:
        """A word left UNDECIDED would have no rival, and keep a whole line from settling."""
        cdef int32_t start = trellis.end - 1, before = self.standard_in(trellis.nodes[source].state)
        if self.standard_costs == NULL:
            return relax(trellis, source, start, 0, state, cost)
        if before != FINE:
            relax(trellis, source, start, 0, state | COARSE << STANDARD_SHIFT, cost)
        if before != COARSE:
            relax(trellis, source, start, 0, state | FINE << STANDARD_SHIFT, cost + FINE_JOIN)
        return 0

    cdef inline int64_t language_cost(
        self, int32_t state, int32_t word, int32_t* following
    ) noexcept nogil:
        cdef int32_t history = (state & ~self.standard_bits) >> HISTORY_SHIFT ^ self.language.start
        cdef int64_t cost = predict(&self.language.ngrams, history, word, &history)
        following[0] = (history ^ self.language.start) << HISTORY_SHIFT
        return (cost * self.weights.language) >> NGRAM_SCALE_BITS


cdef int best_tags(Job* job, const TagCosts* scored, const int32_t* moves) except -1 nogil:
    """Viterbi over four tags. By the tie rule, e is preferred to s, and m to b."""
    cdef uint8_t* choices = <uint8_t*>reserve(&job.scratch[0], job.length)
    cdef int64_t b = UNREACHABLE, m = UNREACHABLE, e = UNREACHABLE, s = 0
    cdef int64_t next_b, next_m, next_e, next_s
    cdef int32_t at, gap, tag
    cdef int chosen
    for at in range(job.length):
        chosen = 0
        next_b = lesser(e + moves[E * TAGS + B], s + moves[S * TAGS + B], &chosen, B)
        next_m = lesser(m + moves[M * TAGS + M], b + moves[B * TAGS + M], &chosen, M)
        next_e = lesser(m + moves[M * TAGS + E], b + moves[B * TAGS + E], &chosen, E)
        next_s = lesser(e + moves[E * TAGS + S], s + moves[S * TAGS + S], &chosen, S)
        choices[at], gap = chosen, job.gaps[at + 1]
        b, m = next_b + scored[at].costs[B], next_m + scored[at].costs[M]
        e, s = next_e + scored[at].costs[E], next_s + scored[at].costs[S]
        if job.gaps[at] == BEFORE_SPACE:
            b = e = UNREACHABLE
        if gap == NO:
            e = s = UNREACHABLE
        elif gap != UNKNOWN and gap != BEFORE_SPACE:
            b = m = UNREACHABLE
    job.cost, tag = min(e, s), E if e <= s else S
    for at in range(job.length - 1, -1, -1):
        job.cuts[at + 1] = tag >> 1
        # The tag before b or s is e, or else s; that before m or e is m, or else b.
        tag = (E if tag == B or tag == S else M) ^ (choices[at] >> tag & 1)
    return 0


cdef inline int64_t lesser(int64_t first, int64_t second, int* chosen, int tag) noexcept nogil:
    chosen[0] |= (second < first) << tag
    return second if second < first else first

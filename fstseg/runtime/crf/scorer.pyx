"""The cost of each tag at each character. `models.loglinear` defines the features."""

cimport cython
from libc.string cimport memcpy, memset

from fstseg.runtime.tables.automaton cimport Matcher, Node, Walk, Word
from fstseg.runtime.support.buffer cimport prefetch, release, reserve
from fstseg.runtime.tables.charmap cimport lookup
from fstseg.runtime.support.checks cimport check_signals, require
from fstseg.runtime.constants cimport CODE_POINTS, REACH, ROW
from fstseg.runtime.tables.perfect_hash cimport bucket_of, key_of, row_in, slot_by
from fstseg.runtime.support.records cimport new_table
from fstseg.runtime.crf.rows cimport add_plainly, fastest_adder
from fstseg.runtime.strings cimport PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ
from fstseg.runtime.crf.syllables cimport (
    Sides, SpacedText, both_of, is_space_at, own_values, sides_of,
)

from fstseg.runtime.arrays import group_of

WORDHOOD_TABLE = "standings"  # as stored models name it

cdef enum:
    EDGE = 32  # a space stands before the text and after it
    SUMS = BEHIND + BLOCK + 4 * REACH  # with empty ones on both sides
    CACHE_LINE = 64


# Where the next key goes. A local copy of it can stay in registers.
cdef struct KeyList:
    Keyed* next
    Sum* sums


@cython.final
cdef class Scorer:
    """Lists the rows that fire in a block of text, asking memory for each, and then adds them up.

    An n-gram's row includes those of its suffixes, so only the longest n-gram is looked up.
    `portable` does without the processor's vector instructions.
    """

    def __cinit__(
        self, Automaton ngrams not None, Automaton words not None, tables, *, bint portable=False
    ):
        cdef const int16_t[::1] transitions = tables["transitions"]
        cdef Py_ssize_t at
        self.ngrams, self.words, self.rows = ngrams, words, tables["rows"]
        self.properties = CharMap(tables["classes"][:0], 1)
        self.properties.add(tables["classes"], CHARACTER_CLASSES, CLASS_SHIFT)
        cdef Py_ssize_t count = FIRST_NGRAM_ROW + ngrams.word_count + 1
        require(self.rows.shape[0] == ROW * count, "weights")
        require(transitions.shape[0] == TAGS * TAGS, "weights")
        self.fixed_rows = <const Row*>&self.rows[0]
        for at in range(TAGS * TAGS):
            self.transitions[at] = transitions[at]
        for at in range(ngrams.word_count + 1):
            self.longest_ngram = max(self.longest_ngram, ngrams.matcher.words[at].length)
        require(self.longest_ngram <= LONG_WORD, "n-grams")
        self.add_rows = add_plainly if portable else fastest_adder()
        if "templates" not in tables and "word_rows" not in tables:
            return
        self.properties.add(tables["folding"], CODE_POINTS, 0)
        self.keyed_table = tables["keyed_rows"]
        self.keyed_rows, count = <const Row*>&self.keyed_table[0], self.keyed_table.shape[0] // ROW
        self.own_keys = KeyTable(group_of("own", tables))
        self.shared_keys = KeyTable(group_of("shared", tables))
        self.own_keys.require_rows(count)
        self.shared_keys.require_rows(count)
        if wordhood := group_of(WORDHOOD_TABLE, tables):
            self.wordhood = KeyTable(wordhood)
        if "tags" in tables:
            self.properties.add(tables["tags"], CHARACTER_CLASSES + MOST_TAGS, TAG_SHIFT)
        [self.templates] = tables["templates"]
        self.own_table = tables["word_rows"]
        require(self.own_table.shape[0] == words.word_count + 1, "weights")
        for at in range(self.own_table.shape[0]):
            require(0 <= self.own_table[at] < count - 1, "weights")
        self.own_rows = &self.own_table[0]

    @property
    def is_vectorized(self):
        return self.add_rows != <Adder>add_plainly

    def tag_costs(self, str text not None):
        """The costs of the four tags at each character in turn, in one flat array."""
        cdef Buffer scratch = Buffer(NULL, 0)
        cdef Py_ssize_t at, length = len(text)
        cdef uint32_t[::1] characters = memoryview(bytearray(4 * length + 4)).cast("I")
        cdef int32_t[::1] costs = new_table(length, TAGS * sizeof(int32_t))
        cdef const TagCosts* scored
        for at in range(length):
            characters[at] = PyUnicode_READ(PyUnicode_KIND(text), PyUnicode_DATA(text), at)
        try:
            scored = self.score(&characters[0], length, &scratch)
            for at in range(length):
                memcpy(&costs[TAGS * at], scored[at].costs, sizeof(scored.costs))
            return costs.base
        finally:
            release(&scratch)

    cdef TagCosts* score(
        self, const uint32_t* characters, int32_t length, Buffer* scratch
    ) except NULL nogil:
        cdef size_t lists = MOST_EVENTS * (sizeof(Event) + sizeof(Keyed))
        cdef size_t size = (SUMS + 1) * sizeof(Sum) + lists + <size_t>length * sizeof(TagCosts)
        cdef size_t memory = <size_t>reserve(scratch, size)
        cdef size_t aligned = (memory + CACHE_LINE - 1) // CACHE_LINE * CACHE_LINE
        cdef Sum* sums = <Sum*>aligned
        cdef Event* events = <Event*>(sums + SUMS)
        cdef uint32_t codes[BEHIND + BLOCK]
        cdef uint32_t properties[BEHIND + BLOCK]
        cdef Prefix prefixes[MOST_PREFIXES]
        cdef int32_t behind
        cdef Block block
        block.characters, block.length = characters, length
        block.codes, block.properties = codes + BEHIND, properties + BEHIND
        block.sums = sums + 2 * REACH + BEHIND
        block.first_keyed = <Keyed*>(events + MOST_EVENTS)
        block.scored = <TagCosts*>(block.first_keyed + MOST_EVENTS)
        block.start, block.prefixes = -1, prefixes
        memset(codes, 0, BEHIND * sizeof(uint32_t))
        memset(properties, 0, BEHIND * sizeof(uint32_t))
        memset(block.scored, 0, <size_t>length * sizeof(TagCosts))
        while block.start <= length:
            check_signals(block.start + BLOCK)
            block.size = min(BLOCK, length + 1 - block.start)
            block.events, block.keyed = events, block.first_keyed
            self.list_fixed(&block)
            if self.templates:
                self.list_shared(&block)
                self.look_up(&block, &self.shared_keys.table)
            self.list_words(&block)
            if self.templates:
                self.list_characters(&block)
                self.look_up(&block, &self.own_keys.table)
            behind = 2 * REACH + min(BEHIND, block.start + 1)
            self.add_rows(
                block.sums - behind, behind + block.size + 2 * REACH, events, block.events - events
            )
            spread(&block)
            memcpy(codes, codes + BLOCK, BEHIND * sizeof(uint32_t))
            memcpy(properties, properties + BLOCK, BEHIND * sizeof(uint32_t))
            block.start += BLOCK
        return block.scored

    cdef inline bint has(self, int template) noexcept nogil:
        return (self.templates >> template) & 1

    cdef void list_fixed(self, Block* block) noexcept nogil:
        """The n-grams, the class trigrams and the repetitions."""
        cdef int32_t ends[LONG_WORD + 1]
        cdef int32_t longest[BLOCK]
        cdef int32_t at, start = block.start
        cdef uint32_t code, repeats, last = ~0u, before_last = ~0u
        cdef const uint32_t* behind = block.properties - 2
        cdef uint32_t classes = (class_in(behind[0]) << CHARACTER_CLASS_BITS) | class_in(behind[1])
        cdef const Row* rows = self.fixed_rows
        cdef Event* event = block.events
        cdef Sum* sums = block.sums
        find_prefixes(&self.ngrams.matcher, block, self.longest_ngram, ends)
        memset(longest, 0, sizeof(longest))
        for at in range(ends[self.longest_ngram]):
            longest[block.prefixes[at].last] = block.prefixes[at].word
        if start > 0:
            before_last, last = character(block, start - 2), character(block, start - 1)
        for at in range(block.size):
            code = character(block, start + at)
            block.codes[at] = folded(&self.properties.pages, code)
            block.properties[at] = lookup(&self.properties.pages, code)
            classes = (classes << CHARACTER_CLASS_BITS) | class_in(block.properties[at])
            repeats = (code == last) + 2 * (code == before_last)
            event[0] = fetched(rows + FIRST_NGRAM_ROW + longest[at], sums + at)
            event[1] = Event(rows + (classes & (CLASS_TRIGRAMS - 1)), sums + at)
            event[2] = Event(rows + FIRST_REPEAT_ROW + repeats, sums + at)
            event, before_last, last = event + 3, last, code
        block.events = event

    cdef void list_shared(self, Block* block) noexcept nogil:
        cdef const uint32_t* codes = block.codes
        cdef KeyList keys = KeyList(block.keyed, block.sums)
        cdef uint64_t trigram
        cdef int32_t at
        if self.has(BIGRAM):
            for at in range(block.size):
                add_key(&keys, BIGRAM, pair(codes[at - 1], codes[at]), at)
        if self.has(TRIGRAM):
            for at in range(block.size):
                add_key(&keys, TRIGRAM, pair(pair(codes[at - 2], codes[at - 1]), codes[at]), at)
        if self.has(LISTED_BIGRAM):
            for at in range(first_lagging(block), block.size):
                add_key(&keys, LISTED_BIGRAM, pair(codes[at - 1], codes[at]), at - 1)
        if self.has(LISTED_TRIGRAM):
            for at in range(first_lagging(block), block.size):
                trigram = pair(pair(codes[at - 2], codes[at - 1]), codes[at])
                add_key(&keys, LISTED_TRIGRAM, trigram, at - 1)
        block.keyed = keys.next
        if self.has(SYLLABLE_SHAPES):
            self.list_syllables(block, True)

    cdef void list_characters(self, Block* block) noexcept nogil:
        cdef const uint32_t* codes = block.codes
        cdef uint32_t tags_or_classes[1 + BLOCK]
        cdef uint32_t* classes = tags_or_classes + 1
        cdef int32_t at
        cdef KeyList keys = KeyList(block.keyed, block.sums)
        for at in range(-1, block.size):
            classes[at] = tag_or_class_in(block.properties[at])
        if self.has(SKIP_BIGRAM):
            for at in range(first_lagging(block), block.size):
                add_key(&keys, SKIP_BIGRAM, pair(codes[at - 2], codes[at]), at - 1)
        if self.has(CLASS_BEFORE):
            for at in range(block.size):
                add_key(&keys, CLASS_BEFORE, pair(classes[at - 1], codes[at]), at)
        if self.has(CLASS_AFTER):
            for at in range(block.size):
                add_key(&keys, CLASS_AFTER, pair(codes[at - 1], classes[at]), at)
        if self.has(CLASS_PAIR):
            for at in range(block.size):
                add_key(&keys, CLASS_PAIR, pair(classes[at - 1], classes[at]), at)
        block.keyed = keys.next
        if self.has(SYLLABLE_SHAPES):
            self.list_syllables(block, False)

    cdef void list_words(self, Block* block) noexcept nogil:
        cdef const Word* words = self.words.matcher.words
        cdef Prefix* prefixes = block.prefixes
        cdef int32_t ends[LONG_WORD + 1]
        cdef int32_t at, length, count
        find_prefixes(&self.words.matcher, block, LONG_WORD, ends)
        for at in range(ends[LONG_WORD]):
            prefetch(&words[prefixes[at].word])
        if self.own_rows:
            for at in range(ends[1], ends[LONG_WORD]):
                prefetch(&self.own_rows[prefixes[at].word])
        for length in range(1, LONG_WORD + 1):
            count = 0
            for at in range(ends[length - 1], ends[length]):
                prefixes[count] = prefixes[at]
                count += words[prefixes[at].word].length == length
            if count:
                self.list_words_of(block, prefixes, count, length)

    cdef void list_words_of(
        self, Block* block, Prefix* found, int32_t count, int32_t length
    ) noexcept nogil:
        """A short word fires once, at its middle; a long one fires next to each of its ends."""
        cdef const Word* words = self.words.matcher.words
        cdef const Row* rows
        cdef Sum* sums
        cdef Event* event = block.events
        cdef int32_t at, nth, last, known = 0
        cdef KeyList keys = KeyList(block.keyed, block.sums)
        cdef uint32_t before, after
        for nth in range(2 if length > SHORT_WORD else 1):
            rows = self.fixed_rows + FIRST_WORD_ROW + row_of_word(length, nth)
            sums = block.sums - anchor_from_last(length, nth)
            for at in range(count):
                event[at] = Event(
                    rows + ROWS_A_WORD_CLASS * class_of(words[found[at].word]),
                    sums + found[at].last,
                )
            event += count
            if self.own_rows and length > 1:
                rows = self.keyed_rows + nth
                for at in range(count):
                    event[at] = fetched(rows + self.own_rows[found[at].word], sums + found[at].last)
                event += count
        block.events = event
        if length == 1 or not self.has(BEFORE_WORD):
            return
        for at in range(count):
            found[known] = found[at]
            known += class_of(words[found[at].word]) > 1
        for at in range(known):
            last = found[at].last
            before = block.codes[last - length]
            after = folded(&self.properties.pages, character(block, block.start + last + 1))
            add_key(&keys, BEFORE_WORD, pair(length > 2, before), last - length + 1)
            add_key(&keys, AFTER_WORD, pair(length > 2, after), last)
        block.keyed = keys.next

    cdef void list_syllables(self, Block* block, bint shared) noexcept nogil:
        cdef KeyList keys = KeyList(block.keyed, block.sums)
        cdef SpacedText text = SpacedText(
            block.characters, block.length, &self.properties.pages, NULL
        )
        cdef Sides sides
        cdef uint64_t values[TEMPLATES]
        cdef int32_t at, template
        if self.wordhood is not None:
            text.wordhood = &self.wordhood.table
        for at in range(block.size):
            if not is_space_at(&text, block.start + at):
                continue
            if shared:
                sides = sides_of(&text, block.start + at)
                add_key(&keys, LEFT_COUNTS, sides.left.hash, at)
                add_key(&keys, RIGHT_COUNTS, sides.right.hash, at)
                add_key(&keys, BOTH_COUNTS, both_of(&sides), at)
            else:
                own_values(&text, block.start + at, values)
                for template in range(SYLLABLE_SHAPES, PAIR_WORDHOOD + 1):
                    if not LEFT_COUNTS <= template <= BOTH_COUNTS:
                        add_key(&keys, template, values[template], at)
        block.keyed = keys.next

    cdef void look_up(self, Block* block, const Slots* keys) noexcept nogil:
        """A step at a time for all the keys, so that the waits for memory overlap."""
        cdef Slots table = keys[0]
        cdef Keyed* keyed = block.first_keyed
        cdef Py_ssize_t at, count = block.keyed - keyed
        cdef Event* events = block.events
        cdef const Row* rows = self.keyed_rows
        cdef uint32_t row
        for at in range(count):
            keyed[at].found = table.pilots[bucket_of(&table, keyed[at].key)]
        for at in range(count):
            keyed[at].found = slot_by(&table, keyed[at].key, keyed[at].found)
            prefetch(&table.slots[keyed[at].found])
        for at in range(count):
            row = row_in(table.slots[keyed[at].found], keyed[at].key)
            events[0] = fetched(rows + row, keyed[at].sum)
            events += row != 0
        block.events, block.keyed = events, keyed


cdef void find_prefixes(
    const Matcher* matcher, const Block* block, int32_t longest, int32_t* ends
) noexcept nogil:
    """List the prefixes that end in the block, shortest first. Those of length n stop at `ends[n]`.

    Walks from every start go down the trie a level together. Unlike an automaton's steps, they do
    not wait for each other's memory, and they have no branch to mispredict.
    """
    cdef int32_t symbols[BEHIND + BLOCK + LONG_WORD]
    cdef Walk walks[BEHIND + BLOCK]
    cdef Walk walk
    cdef Node node
    cdef const Node* nodes = matcher.nodes
    cdef Prefix* prefixes = block.prefixes
    cdef int32_t at, length, alive, last, found = 0, size = block.size
    cdef int32_t behind = min(longest, block.start + 1), count = behind + size
    cdef bint matches
    for at in range(count):
        symbols[at] = lookup(matcher.symbols, character(block, block.start - behind + at))
        walks[at] = Walk(at, 0, nodes[0].base + symbols[at])
    memset(symbols + count, 0, LONG_WORD * sizeof(int32_t))
    ends[0] = 0
    for length in range(1, longest + 1):
        alive = 0
        for at in range(count):
            walk = walks[at]
            node = nodes[walk.slot]
            matches, last = node.parent == walk.parent, walk.start + length - 1 - behind
            walks[alive] = Walk(walk.start, walk.slot, node.base + symbols[walk.start + length])
            # Asking a level ahead, as the stores here make each fetch wait for the last.
            prefetch(&nodes[walks[alive].slot])
            prefixes[found] = Prefix(last, node.word)
            alive += matches
            found += matches & (<uint32_t>last < <uint32_t>size)
        count, ends[length] = alive, found


cdef inline int32_t anchor_from_last(int32_t length, int32_t nth) noexcept nogil:
    """How far before its last character a word fires for the `nth` time."""
    if length <= SHORT_WORD:
        return length // 2
    if nth == 0:
        return length - 2
    return 1


cdef inline int32_t row_of_word(int32_t length, int32_t nth) noexcept nogil:
    if length <= SHORT_WORD:
        return length - 1
    return LONG_START if nth == 0 else LONG_END


cdef inline int32_t class_of(Word word) noexcept nogil:
    return word.value & ((1 << WORD_CLASS_BITS) - 1)


cdef inline int32_t first_lagging(const Block* block) noexcept nogil:
    """A feature that fires before its last character cannot end at the text's opening edge."""
    return 1 if block.start < 0 else 0


cdef inline uint32_t character(const Block* block, int32_t at) noexcept nogil:
    return block.characters[at] if <uint32_t>at < <uint32_t>block.length else EDGE


cdef inline void add_key(
    KeyList* keys, int template, uint64_t value, int32_t anchor
) noexcept nogil:
    keys.next.key, keys.next.sum = key_of(template, value), keys.sums + anchor
    keys.next += 1


cdef inline Event fetched(const Row* row, Sum* sum) noexcept nogil:
    prefetch(row)
    prefetch(&row.cells[ROW - 1])
    return Event(row, sum)


cdef inline void spread(const Block* block) noexcept nogil:
    """Give each character its share of the sums within reach of it."""
    cdef int32_t at, tag, start = block.start
    cdef int32_t costs[TAGS]
    cdef const Sum* sums
    for at in range(max(0, start - BEHIND - REACH), min(block.length, start + block.size + REACH)):
        sums = block.sums + (at - start - REACH)
        for tag in range(TAGS):
            costs[tag] = (
                block.scored[at].costs[tag]
                + sums[4].cells[tag]
                + sums[3].cells[TAGS + tag]
                + sums[2].cells[2 * TAGS + tag]
                + sums[1].cells[3 * TAGS + tag]
                + sums[0].cells[4 * TAGS + tag]
            )
        memcpy(block.scored[at].costs, costs, sizeof(costs))

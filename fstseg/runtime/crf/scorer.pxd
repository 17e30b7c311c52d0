cimport cython
from libc.stdint cimport int16_t, int32_t, uint32_t, uint64_t

from fstseg.runtime.tables.automaton cimport Automaton
from fstseg.runtime.support.buffer cimport Buffer
from fstseg.runtime.tables.charmap cimport CharMap, Pages, lookup
from fstseg.runtime.constants cimport TAGS
from fstseg.runtime.tables.perfect_hash cimport KeyTable, Slots
from fstseg.runtime.crf.rows cimport Adder, Event, Row, Sum

cpdef enum:
    CHARACTER_CLASS_BITS = 4
    CHARACTER_CLASSES = 1 << CHARACTER_CLASS_BITS
    MOST_TAGS = 64  # the usual tags of `models.loglinear.retired`, numbered after the classes
    WORD_CLASS_BITS = 5  # the low bits of a word's value; the rest is its number in the LM

# A word class has a row for each length up to SHORT_WORD, then one for each end of a longer word.
cpdef enum:
    SHORT_WORD = 4
    LONG_WORD = 12
    LONG_START = SHORT_WORD
    LONG_END = LONG_START + 1
    ROWS_A_WORD_CLASS = LONG_END + 1

# The rows: for class trigrams, repeated characters, word classes, and n-grams by their numbers.
cpdef enum:
    CLASS_TRIGRAMS = 1 << (3 * CHARACTER_CLASS_BITS)
    FIRST_REPEAT_ROW = CLASS_TRIGRAMS
    FIRST_WORD_ROW = FIRST_REPEAT_ROW + 4
    FIRST_NGRAM_ROW = FIRST_WORD_ROW + (ROWS_A_WORD_CLASS << WORD_CLASS_BITS)

# The templates of the features that are found by key.
# `models.loglinear.features.templates` defines them.
cpdef enum:
    BIGRAM, TRIGRAM, LISTED_BIGRAM, LISTED_TRIGRAM
    SKIP_BIGRAM, CLASS_BEFORE, CLASS_AFTER, BEFORE_WORD, AFTER_WORD
    SYLLABLE_SHAPES, LEFT_SYLLABLE, RIGHT_SYLLABLE, LEFT_COUNTS, RIGHT_COUNTS, BOTH_COUNTS
    BOTH_SYLLABLES, FAR_LEFT_SYLLABLE, FAR_RIGHT_SYLLABLE, REDUPLICATION, WORDHOOD, PAIR_WORDHOOD
    CLASS_PAIR
    TEMPLATES

cpdef enum:
    CODE_BITS = 21
    SYLLABLE_LENGTH = 8  # the most characters of one syllable that are read
    SYLLABLE_BASE = 0x3B9ACA07  # of the polynomial that hashes them
    ACRONYM = 2 * CHARACTER_CLASSES  # in a shape, if its second character is a capital
    PUNCTUATION = 9  # the two classes whose characters are each a syllable alone
    SYMBOL = 15


cdef inline uint64_t pair(uint64_t first, uint64_t second) noexcept nogil:
    return (first << CODE_BITS) | second


# One table has all that is known of a character, so that it takes one wait for memory. From the
# low bits: what it folds to or 0, its class, and its usual tag or 0.
cdef enum:
    CLASS_SHIFT = CODE_BITS
    TAG_SHIFT = CLASS_SHIFT + CHARACTER_CLASS_BITS


cdef inline uint32_t folded(const Pages* properties, uint32_t code) noexcept nogil:
    cdef uint32_t other = lookup(properties, code) & ((1 << CLASS_SHIFT) - 1)
    return other if other else code


cdef inline uint32_t class_in(uint32_t properties) noexcept nogil:
    return (properties >> CLASS_SHIFT) & (CHARACTER_CLASSES - 1)


cdef inline uint32_t tag_or_class_in(uint32_t properties) noexcept nogil:
    return max(properties >> TAG_SHIFT, class_in(properties))


cdef struct TagCosts:
    int32_t costs[TAGS]


# The text is read a block at a time. A word that ends in a block may fire BEHIND its start.
cdef enum:
    BLOCK = 128
    BEHIND = LONG_WORD + 1
    MOST_PREFIXES = (BEHIND + BLOCK) * LONG_WORD + 1
    # At most three fixed rows and four for each length of word, and as many keys.
    MOST_EVENTS = BLOCK * 2 * (3 + 4 * LONG_WORD)


# A stretch of text that a word begins with, and the longest word that it ends with.
cdef struct Prefix:
    int32_t last
    int32_t word


cdef struct Keyed:
    uint64_t key
    uint64_t found  # its pilot, and then the number of its slot
    Sum* sum


cdef struct Block:
    const uint32_t* characters
    int32_t length
    TagCosts* scored
    int32_t start
    int32_t size
    # These three are indexed from the block's start, and reach BEHIND it.
    uint32_t* codes  # folded
    uint32_t* properties
    Sum* sums
    Prefix* prefixes
    Event* events  # where the next one goes
    Keyed* first_keyed
    Keyed* keyed


@cython.final
cdef class Scorer:
    cdef Automaton ngrams, words
    cdef CharMap properties
    # Few features have a row of their own, so their table stays in the cache. Many share one.
    cdef KeyTable own_keys, shared_keys
    cdef KeyTable wordhood  # of syllables, in the place of rows; or None
    cdef const int16_t[::1] rows, keyed_table
    cdef const int32_t[::1] own_table
    cdef const Row* fixed_rows
    cdef const Row* keyed_rows
    cdef const int32_t* own_rows  # each word's place among the keyed rows, or NULL
    cdef uint32_t templates  # a bit for each that the model has
    cdef int32_t transitions[TAGS * TAGS]
    cdef int32_t longest_ngram
    cdef Adder add_rows

    cdef TagCosts* score(
        self, const uint32_t* characters, int32_t length, Buffer* scratch
    ) except NULL nogil
    cdef inline bint has(self, int template) noexcept nogil
    cdef void list_fixed(self, Block* block) noexcept nogil
    cdef void list_shared(self, Block* block) noexcept nogil
    cdef void list_characters(self, Block* block) noexcept nogil
    cdef void list_words(self, Block* block) noexcept nogil
    cdef void list_words_of(
        self, Block* block, Prefix* found, int32_t count, int32_t length
    ) noexcept nogil
    cdef void list_syllables(self, Block* block, bint shared) noexcept nogil
    cdef void look_up(self, Block* block, const Slots* keys) noexcept nogil

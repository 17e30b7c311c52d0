"""The cost of each tag at each character. `models.loglinear` defines the features."""

from libc.string cimport memcpy, memset

from fstseg.runtime.automaton cimport PREFETCH_STEPS, Word, prefetch_steps, step
from fstseg.runtime.buffer cimport prefetch, release, reserve
from fstseg.runtime.charmap cimport lookup
from fstseg.runtime.checks cimport check_signals, require
from fstseg.runtime.records cimport new_table
from fstseg.runtime.strings cimport PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ

cdef enum:
    EDGE = 32  # a space stands before the text and after it


cdef class Tagger:
    """An n-gram's row includes those of its suffixes, so only the longest n-gram is looked up."""

    def __cinit__(self, Automaton ngrams not None, Automaton words not None, tables):
        cdef const int16_t[::1] transitions = tables["transitions"]
        cdef int at
        self.ngrams, self.words, self.rows = ngrams, words, tables["rows"]
        self.classes = CharMap(tables["classes"], CHARACTER_CLASSES)
        cdef Py_ssize_t count = FIRST_NGRAM_ROW + ngrams.word_count + 1
        require(self.rows.shape[0] == ROW * count, "weights")
        require(transitions.shape[0] == TAGS * TAGS, "weights")
        self.class_rows = <const Row*>&self.rows[0]
        self.repeat_rows = self.class_rows + FIRST_REPEAT_ROW
        self.word_rows = self.class_rows + FIRST_WORD_ROW
        self.ngram_rows = self.class_rows + FIRST_NGRAM_ROW
        for at in range(TAGS * TAGS):
            self.transitions[at] = transitions[at]

    def tag_costs(self, str text not None):
        """The costs of the four tags at each character in turn, in one flat array."""
        cdef Buffer scratch = Buffer(NULL, 0)
        cdef Py_ssize_t at, length = len(text)
        cdef uint32_t[::1] characters = memoryview(bytearray(4 * length + 4)).cast("I")
        cdef int32_t[::1] costs = new_table(length, TAGS * sizeof(int32_t))
        cdef const Tagged* tagged
        for at in range(length):
            characters[at] = PyUnicode_READ(PyUnicode_KIND(text), PyUnicode_DATA(text), at)
        try:
            tagged = self.tag(&characters[0], length, &scratch)
            for at in range(length):
                memcpy(&costs[TAGS * at], tagged[at].costs, sizeof(tagged.costs))
            return costs.base
        finally:
            release(&scratch)

    cdef Tagged* tag(
        self, const uint32_t* characters, int32_t length, Buffer* scratch
    ) except NULL nogil:
        cdef size_t size = length + 4
        cdef Tagged* tagged = <Tagged*>reserve(scratch, size * (sizeof(Tagged) + sizeof(Row)))
        # sums[i] adds up the rows of the features that fire at character i, from -2 to length + 1.
        cdef Row* sums = <Row*>(tagged + size) + 2
        cdef int32_t at, tag, ngram_state = 0, word_state = 0, classes = 0, ngram
        cdef uint32_t code, last = ~0u, before_last = ~0u
        tagged += 1

        # Matching goes first, so that the rows are on their way from memory when they are needed.
        for at in range(-1, length + 1):
            if at % PREFETCH_STEPS == 0:
                prefetch_steps(&self.ngrams.matcher, characters, at, length)
                prefetch_steps(&self.words.matcher, characters, at, length)
            check_signals(at + 1)
            code = characters[at] if 0 <= at < length else EDGE
            ngram_state = step(&self.ngrams.matcher, ngram_state, code)
            word_state = step(&self.words.matcher, word_state, code)
            ngram = self.ngrams.matcher.nodes[ngram_state].word
            tagged[at].costs[0], tagged[at].word = ngram, self.words.matcher.nodes[word_state].word
            prefetch(&self.ngram_rows[ngram])
            prefetch(&self.ngram_rows[ngram].cells[ROW - 1])
            prefetch(&self.words.matcher.words[tagged[at].word])

        memset(sums - 2, 0, sizeof(Row))
        memset(&sums[length + 1], 0, sizeof(Row))
        for at in range(-1, length + 1):
            code = characters[at] if 0 <= at < length else EDGE
            classes = (classes << CHARACTER_CLASS_BITS) | lookup(&self.classes.pages, code)
            classes &= CLASS_TRIGRAMS - 1
            sums[at] = total(
                &self.ngram_rows[tagged[at].costs[0]],
                &self.class_rows[classes],
                &self.repeat_rows[(code == last) + 2 * (code == before_last)],
            )
            before_last, last = last, code
            add_words(self.words.matcher.words, tagged[at].word, self.word_rows, sums + at)

        for at in range(length):
            for tag in range(TAGS):
                tagged[at].costs[tag] = (
                    sums[at + 2].cells[tag]
                    + sums[at + 1].cells[TAGS + tag]
                    + sums[at].cells[2 * TAGS + tag]
                    + sums[at - 1].cells[3 * TAGS + tag]
                    + sums[at - 2].cells[4 * TAGS + tag]
                )
        return tagged


cdef inline void add_words(
    const Word* words, int32_t word, const Row* word_rows, Row* last
) noexcept nogil:
    """A short word fires once, at its middle; a long one fires next to each of its ends."""
    cdef const Row* rows
    cdef int32_t length
    while word:
        length = words[word].length
        rows = word_rows + ROWS_A_WORD_CLASS * (words[word].value & ((1 << WORD_CLASS_BITS) - 1))
        if length <= SHORT_WORD:
            add(last - (length >> 1), rows + length - 1)
        elif length <= LONG_WORD:
            add(last - length + 2, rows + LONG_START)
            add(last - 1, rows + LONG_END)
        word = words[word].suffix


cdef inline Row total(const Row* first, const Row* second, const Row* third) noexcept nogil:
    cdef Row result
    cdef int cell
    for cell in range(ROW):
        result.cells[cell] = first.cells[cell] + second.cells[cell] + third.cells[cell]
    return result


cdef inline void add(Row* target, const Row* row) noexcept nogil:
    cdef Row result
    cdef int cell
    for cell in range(ROW):
        result.cells[cell] = target.cells[cell] + row.cells[cell]
    target[0] = result

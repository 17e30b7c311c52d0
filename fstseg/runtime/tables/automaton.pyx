"""Aho and Corasick's matcher on a double array: one step a character, whatever the dictionary."""

from libc.stdint cimport uint16_t

from fstseg.runtime.support.buffer cimport Buffer, prefetch, release, reserve
from fstseg.runtime.support.checks cimport check_signals, require
from fstseg.runtime.support.records cimport column, new_table, record_count

cdef enum:
    # A check fetches what it will read this many records later, so that the waits overlap.
    CHECK_AHEAD = 48


cdef struct Match:
    int32_t start
    int32_t end
    int32_t number


cdef class Automaton:
    """Runs the tables of `double_array.compile_words`. Words are numbered from 1.

    The columns `lengths`, `longest_suffixes` and `values` are indexed by number, so each begins
    with a 0 for no word. They are views of the tables.
    """

    def __cinit__(self, tables):
        cdef const int32_t[::1] nodes = tables["nodes"], words = tables["words"]
        cdef const uint16_t[::1] depths = tables["depths"]
        require(0 < depths.shape[0] == record_count(nodes.shape[0], sizeof(Node)), "automaton")
        self.word_count = record_count(words.shape[0], sizeof(Word)) - 1
        require(self.word_count >= 0, "automaton")
        self.tables = dict(tables)
        self.matcher.nodes = <const Node*>&nodes[0]
        self.matcher.words = <const Word*>&words[0]
        check_words(self.matcher.words, self.word_count)
        cdef Py_ssize_t reach = check_nodes(&self.matcher, depths, self.word_count)
        self.symbols = CharMap(tables["symbols"], reach)
        self.matcher.symbols = &self.symbols.pages

    cdef int require_values(self, int32_t low, int32_t high) except -1:
        cdef Py_ssize_t word
        for word in range(1, self.word_count + 1):
            require(low <= self.matcher.words[word].value <= high, "word values")
        return 0

    cdef const Word* word(self, Py_ssize_t number) except NULL:
        if not 0 <= number <= self.word_count:
            raise IndexError("no such word")
        return &self.matcher.words[number]

    def length(self, Py_ssize_t number):
        return self.word(number).length

    def longest_suffix(self, Py_ssize_t number):
        """The number of the longest word that is a proper suffix of this one, or 0."""
        return self.word(number).suffix

    def value(self, Py_ssize_t number):
        return self.word(number).value

    @property
    def lengths(self):
        cdef const Word* word = self.matcher.words
        return column(self.tables["words"], word, &word.length, sizeof(Word))

    @property
    def longest_suffixes(self):
        cdef const Word* word = self.matcher.words
        return column(self.tables["words"], word, &word.suffix, sizeof(Word))

    @property
    def values(self):
        cdef const Word* word = self.matcher.words
        return column(self.tables["words"], word, &word.value, sizeof(Word))

    def tables_with_values(self, values):
        """The tables that this was made from, with another column of `values`."""
        cdef Py_ssize_t number
        if len(values) != self.word_count + 1:
            raise ValueError("expected a value for each word, after one for no word")
        table = new_table(self.word_count + 1, sizeof(Word))
        cdef int32_t[::1] integers = table
        cdef Word* words = <Word*>&integers[0]
        for number in range(self.word_count + 1):
            words[number] = self.matcher.words[number]
            words[number].value = values[number]
        return {**self.tables, "words": table}

    def number(self, str word not None):
        """The number of `word`, or 0 if it is not listed."""
        cdef int32_t state = 0
        cdef Py_UCS4 character
        for character in word:
            state = step(&self.matcher, state, character)
        cdef int32_t found = self.matcher.nodes[state].word
        return found if self.matcher.words[found].length == len(word) else 0

    def pending(self, str text not None):
        """The length of the longest ending of `text` that is a word or begins one."""
        cdef int32_t state = 0
        cdef Py_UCS4 character
        for character in text:
            state = step(&self.matcher, state, character)
        return self.tables["depths"][state]

    def matches(self, str text not None):
        """Each occurrence of a word as (start, end, number), by end, then longest first."""
        cdef const int32_t[::1] flat = self.flat_matches(text)
        cdef const Match* found = <const Match*>&flat[0]
        cdef Py_ssize_t at, count = record_count(flat.shape[0], sizeof(Match))
        return [(found[at].start, found[at].end, found[at].number) for at in range(count)]

    def match_columns(self, str text not None):
        """`matches` as three arrays: the starts, the ends and the numbers."""
        cdef Match match
        flat = self.flat_matches(text)
        return (
            column(flat, &match, &match.start, sizeof(Match)),
            column(flat, &match, &match.end, sizeof(Match)),
            column(flat, &match, &match.number, sizeof(Match)),
        )

    def flat_matches(self, str text not None):
        """`matches` as one array of integers."""
        cdef int32_t state = 0, word
        cdef Py_ssize_t end = 0, count = 0
        cdef Py_UCS4 character
        cdef Buffer memory = Buffer(NULL, 0)
        cdef Match* found = NULL
        try:
            for character in text:
                end += 1
                check_signals(end)
                state = step(&self.matcher, state, character)
                word = self.matcher.nodes[state].word
                while word:
                    found = <Match*>reserve(&memory, (count + 1) * sizeof(Match))
                    found[count] = Match(end - self.matcher.words[word].length, end, word)
                    count += 1
                    word = self.matcher.words[word].suffix
            return memoryview((<char*>found)[: count * sizeof(Match)]).cast("i")
        finally:
            release(&memory)

    def first_matches(self, str text not None):
        """Where each word that occurs first ends, by its number."""
        cdef int32_t state = 0, word
        cdef Py_ssize_t end = 0
        cdef Py_UCS4 character
        cdef dict ends = {}
        for character in text:
            end += 1
            check_signals(end)
            state = step(&self.matcher, state, character)
            word = self.matcher.nodes[state].word
            # A word that was seen was seen with all its suffixes.
            while word and word not in ends:
                ends[word] = end
                word = self.matcher.words[word].suffix
        return ends

    def prefixes_exceed(self, str text not None, Py_ssize_t most):
        """Whether words, and beginnings of words, occur more than `most` times in `text`."""
        cdef int32_t state = 0, prefix
        cdef Py_UCS4 character
        for character in text:
            prefix = state = step(&self.matcher, state, character)
            while prefix:
                prefix, most = self.matcher.nodes[prefix].fail, most - 1
            if most < 0:
                return True
        return False

    def blocks(self, str text not None):
        """`text` cut wherever no word spans: the critical fragments on the completed dictionary."""
        cdef int32_t state = 0, length
        cdef Py_ssize_t end = 0, count = 1, at
        cdef Py_UCS4 character
        cdef int32_t[::1] points = memoryview(bytearray(4 * len(text) + 4)).cast("i")
        for character in text:
            end += 1
            state = step(&self.matcher, state, character)
            length = self.matcher.words[self.matcher.nodes[state].word].length
            while points[count - 1] > end - length:
                count -= 1
            points[count] = end
            count += 1
        return [text[points[at] : points[at + 1]] for at in range(count - 1)]


cdef int check_words(const Word* words, Py_ssize_t count) except -1:
    cdef Py_ssize_t word
    require(words[0].length == words[0].suffix == words[0].value == 0, "word table")
    for word in range(1, count + 1):
        prefetch(&words[words[min(word + CHECK_AHEAD, count)].suffix])
        require(0 <= words[word].suffix <= count, "word table")
        require(0 <= words[words[word].suffix].length < words[word].length, "word table")
    return 0


cdef Py_ssize_t check_nodes(
    const Matcher* matcher, const uint16_t[::1] depths, Py_ssize_t word_count
) except -1:
    """Depths prove that failure links end and no match starts before the text does.

    Returns the bound under which a symbol stays inside the array from every base.
    """
    cdef size_t slot, size = depths.shape[0]
    cdef const Node* nodes = matcher.nodes
    cdef const Word* words = matcher.words
    cdef Node node
    cdef int32_t depth, child_mask, last_base = 0, misplaced = 0, margins = 0
    require(depths[0] == 0 and nodes[0].parent == -1, "automaton")
    for slot in range(size):
        node = nodes[min(slot + CHECK_AHEAD, size - 1)]
        prefetch(&words[node.word])
        prefetch(&depths[node.parent])
        node, depth = nodes[slot], depths[slot]
        # As a size, a negative number is too large.
        require(<size_t>node.parent + 1 <= size and <size_t>node.fail < size, "automaton")
        require(<size_t>node.word <= <size_t>word_count and node.base >= 0, "automaton")
        # Half of the slots are empty, in no order, so a branch on that would slow every start.
        # A child is one deeper than its parent, and an empty slot has no depth.
        child_mask = -<int32_t>(node.parent >= 0)
        misplaced |= depth ^ ((depths[node.parent & child_mask] + 1) & child_mask)
        # Neither may be negative: a link leads to the root or higher up, and a word fits its node.
        margins |= (depth - 1 - depths[node.fail]) & -node.fail
        margins |= depth - words[node.word].length
        last_base = max(last_base, node.base)
    require(misplaced == 0 and margins >= 0 and <size_t>last_base < size, "automaton")
    return size - last_base

"""The blocks of a text in which jieba looks for words, and the words in each."""

from cpython.unicode cimport PyUnicode_GET_LENGTH

from fstseg.integrations.jieba.trie cimport NO_WORD, Arc
from fstseg.runtime.tables.automaton cimport PREFETCH_STEPS, Matcher, Node, prefetch_steps
from fstseg.runtime.support.buffer cimport release, reserve
from fstseg.runtime.tables.charmap cimport lookup
from fstseg.runtime.support.checks cimport check_signals, require
from fstseg.runtime.strings cimport PyUnicode_DATA, PyUnicode_KIND, character_at

from fstseg import limits
from fstseg.errors import LimitError

cdef enum:
    NO_NODE = -1

cdef Py_ssize_t longest_text = limits.LINE_LENGTH, most_occurrences = limits.OCCURRENCES


cdef class Words:
    """A compiled dictionary, and the edits that overrule its counts. A count of 0 is no word."""

    def __cinit__(
        self, Automaton automaton not None, const double[::1] counts not None, Trie edits not None
    ):
        require(counts.shape[0] == automaton.word_count, "word counts")
        self.automaton, self.counts, self.edits = automaton, counts, edits


cdef Blocks blocks_of(Words words, object text):
    """The caller keeps `text` alive."""
    if not isinstance(text, str) or PyUnicode_GET_LENGTH(text) > longest_text:
        limits.check_text(text)
    cdef View view = View(PyUnicode_DATA(text), PyUnicode_KIND(text), len(text), False)
    cdef Blocks blocks = Blocks.__new__(Blocks)
    cdef int32_t at
    blocks.words, blocks.view = words, view
    blocks.characters = <uint32_t*>reserve(&blocks.text_storage, view.length * sizeof(uint32_t))
    for at in range(view.length):
        blocks.characters[at] = character_at(view, at)
    return blocks


cdef class Blocks:
    """A block is a run of the characters of jieba's pattern, and of any others that a word holds.

    jieba never finds a word with those others, though it lets a user add one.
    """

    def __dealloc__(self):
        release(&self.text_storage)
        release(&self.match_storage)
        release(&self.first_storage)

    cdef bint advance(self) except -1:
        """Move to the next block. After the last, `start` and `end` are the end of the text."""
        cdef int32_t at = self.end, reach = at, count = 0, before
        self.start = at
        while True:
            self.firsts = <int32_t*>reserve(
                &self.first_storage, (at - self.start + 1) * sizeof(int32_t)
            )
            self.firsts[at - self.start] = before = count
            if at == self.view.length:
                break
            count = self.match_at(at, count)
            if count > before and self.matches[count - 1].end > at + 1:
                reach = max(reach, self.matches[count - 1].end)
            if at >= reach and not is_in_pattern(self.characters[at]):
                if at > self.start:
                    break
                self.start, count = at + 1, 0
            at += 1
        self.end = at
        return self.start < self.end

    cdef int32_t match_at(self, int32_t start, int32_t count) except -1:
        """Put the words that start here after the first `count` matches; returns their number."""
        cdef const Matcher* matcher = &self.words.automaton.matcher
        cdef const Node* nodes = matcher.nodes
        cdef const Arc* arc
        cdef int32_t end = start, node = 0, child, word
        cdef int32_t edited = 0 if self.words.edits.arc_count else NO_NODE
        cdef double found
        check_signals(start)
        if start >= self.prefetched:
            prefetch_steps(matcher, self.characters, start, self.view.length)
            self.prefetched = start + PREFETCH_STEPS
        while end < self.view.length and (node != NO_NODE or edited != NO_NODE):
            found = 0
            end += 1
            if node != NO_NODE:
                child = nodes[node].base + lookup(matcher.symbols, self.characters[end - 1])
                node = child if nodes[child].parent == node else NO_NODE
                word = nodes[child].word
                if node != NO_NODE and matcher.words[word].length == end - start:
                    found = self.words.counts[word - 1]
            if edited != NO_NODE:
                arc = self.words.edits.arc(edited, self.characters[end - 1])
                edited = arc.target if arc else NO_NODE
                if arc and arc.count != NO_WORD:
                    found = arc.count
            if found > 0:
                self.matches = <Match*>reserve(&self.match_storage, (count + 1) * sizeof(Match))
                self.matches[count] = Match(found, end)
                count += 1
        if count > most_occurrences:
            raise LimitError(
                f"words occur more than {most_occurrences:,} times in one stretch of the text; "
                "cut it into shorter lines"
            )
        return count

    cdef bint is_word(self, int32_t start, int32_t end) noexcept:
        cdef const Match* match = self.first(start)
        while match < self.first(start + 1):
            if match.end == end:
                return True
            match += 1
        return False

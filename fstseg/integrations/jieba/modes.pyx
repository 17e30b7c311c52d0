"""jieba's three modes.

An added word changes the total, and so every probability. The search therefore weighs counts as it
goes, in floating point and from the right, which also settles ties as jieba does.
"""

from libc.math cimport INFINITY, log
from libc.stdint cimport int32_t, uint8_t, uint32_t
from libc.string cimport memset

from fstseg.integrations.jieba.blocks cimport (
    Blocks, Match, Words, blocks_of, is_alphanumeric, is_digit, is_han, is_sign,
)
from fstseg.integrations.jieba.trie cimport NO_WORD, Arc
from fstseg.runtime.support.buffer cimport Buffer, release, reserve
from fstseg.runtime.constants cimport UNKNOWN, YES
from fstseg.runtime.job cimport SCRATCH_COUNT, Job, Span
from fstseg.runtime.search cimport Search
from fstseg.runtime.strings cimport is_space, words_of


cdef extern from "Python.h":
    object PyUnicode_Substring(object text, Py_ssize_t start, Py_ssize_t end)


cdef struct Choice:
    double score  # the log probability of the best path from here to the end of the block
    int32_t end  # of that path's first word


def best_words(Words words not None, text, double total, Search unknown_words):
    """The default mode. `unknown_words`, if given, joins characters that are left single."""
    cdef Cuts cuts = Cuts(blocks_of(words, text), total, unknown_words)
    while cuts.advance():
        pass
    return words_of(text, cuts.blocks.view, cuts.cuts, True)


def search_words(Words words not None, text, double total, Search unknown_words, bint located):
    """Each of the best words, after the words of two and then of three characters inside it."""
    cdef Cuts cuts = Cuts(blocks_of(words, text), total, unknown_words)
    cdef int32_t start = 0, end, length, at
    cdef list found = []
    while start < cuts.blocks.view.length:
        cuts.advance()
        for end in range(start + 1, cuts.blocks.end + 1):
            if not cuts.cuts[end]:
                continue
            for length in range(2, min(end - start, 4)):
                for at in range(start, end - length + 1):
                    if cuts.blocks.is_word(at, at + length):
                        found.append(token(text, at, at + length, located))
            found.append(token(text, start, end, located))
            start = end
    return found


def all_words(Words words not None, text):
    """The full mode."""
    cdef Blocks blocks = blocks_of(words, text)
    cdef int32_t done = 0
    cdef list found = []
    while done < blocks.view.length:
        blocks.advance()
        if done < blocks.start:
            list_between_blocks(text, blocks.characters, done, blocks.start, found)
        list_block(text, blocks, found)
        done = blocks.end
    return found


cdef inline object token(text, int32_t start, int32_t end, bint located):
    word = PyUnicode_Substring(text, start, end)
    return (word, start, end) if located else word


cdef inline bint is_line_break(const uint32_t* characters, int32_t at, int32_t end) noexcept:
    return characters[at] == c"\r" and at + 1 < end and characters[at + 1] == c"\n"


cdef int list_between_blocks(
    text, const uint32_t* characters, int32_t start, int32_t end, list found
) except -1:
    """Each whitespace token, and all that lies on either side of it, even if that is nothing."""
    cdef int32_t at = start
    while at < end:
        if is_space(characters[at]):
            found.append(PyUnicode_Substring(text, start, at))
            start = at + 1 + is_line_break(characters, at, end)
            found.append(PyUnicode_Substring(text, at, start))
            at = start
        else:
            at += 1
    found.append(PyUnicode_Substring(text, start, end))
    return 0


cdef int list_block(text, Blocks blocks, list found) except -1:
    """Every longer word, and each character that the last word given does not reach.

    Where a letter or digit has one reading at most, it is held back and joined to the next such.
    """
    cdef int32_t at, end, reach = blocks.start
    cdef const Match* match
    cdef const Match* last
    cdef list held = None
    for at in range(blocks.start, blocks.end):
        if held is not None and not is_alphanumeric(blocks.characters[at]):
            found.append("".join(held))
            held = None
        match, last = blocks.first(at), blocks.first(at + 1)
        if last - match <= 1 and at >= reach:
            reach = match.end if match < last else at + 1
            word = PyUnicode_Substring(text, at, reach)
            if not is_alphanumeric(blocks.characters[at]):
                found.append(word)
            elif held is None:
                held = [word]
            else:
                held.append(word)
            continue
        while match < last:
            end = match.end
            if end > at + 1:
                found.append(PyUnicode_Substring(text, at, end))
                reach = end
            match += 1
    if held is not None:
        found.append("".join(held))
    return 0


cdef class Cuts:
    """The boundaries of the default mode, found a block at a time."""

    cdef Blocks blocks
    cdef double log_total
    cdef Search unknown_words
    cdef uint8_t* cuts  # 1 at each boundary
    cdef Buffer cut_storage, choice_storage, gap_storage
    cdef Job job

    def __cinit__(self, Blocks blocks not None, double total, Search unknown_words):
        self.blocks, self.log_total, self.unknown_words = blocks, log(total), unknown_words
        self.cuts = <uint8_t*>reserve(&self.cut_storage, blocks.view.length + 1)
        memset(self.cuts, 1, blocks.view.length + 1)

    def __dealloc__(self):
        cdef int at
        release(&self.cut_storage)
        release(&self.choice_storage)
        release(&self.gap_storage)
        for at in range(SCRATCH_COUNT):
            release(&self.job.scratch[at])

    cdef bint advance(self) except -1:
        """Cut up to the end of the next block; returns whether there was one."""
        cdef int32_t at, done = self.blocks.end
        cdef bint has_block = self.blocks.advance()
        for at in range(done, self.blocks.start):
            if is_line_break(self.blocks.characters, at, self.blocks.start):
                self.cuts[at + 1] = 0
        if has_block:
            self.follow(self.choices())
        return has_block

    cdef const Choice* choices(self) except NULL:
        """The best path from each position of the block. An unlisted character has count 1."""
        cdef int32_t at, start = self.blocks.start, length = self.blocks.end - start
        cdef Choice* choices = <Choice*>reserve(&self.choice_storage, (length + 1) * sizeof(Choice))
        cdef const Match* match
        cdef const Match* last
        cdef Choice best
        cdef double score
        choices[length].score = 0
        for at in range(length - 1, -1, -1):
            match, last = self.blocks.first(start + at), self.blocks.first(start + at + 1)
            score = choices[at + 1].score - self.log_total if match == last else -INFINITY
            best = Choice(score, start + at + 1)
            while match < last:
                score = log(match.count) - self.log_total + choices[match.end - start].score
                if score >= best.score:
                    best = Choice(score, match.end)
                match += 1
            choices[at] = best
        return choices

    cdef int follow(self, const Choice* choices) except -1:
        cdef int32_t at = self.blocks.start, singles = at, end, inside
        while at < self.blocks.end:
            end = choices[at - self.blocks.start].end
            if end > at + 1:
                if at - singles > 1:
                    self.join_singles(singles, at)
                for inside in range(at + 1, end):
                    self.cuts[inside] = 0
                singles = end
            at = end
        if at - singles > 1:
            self.join_singles(singles, at)
        return 0

    cdef int join_singles(self, int32_t start, int32_t end) except -1:
        """Join what belongs together in a run of words of one character."""
        cdef const uint32_t* characters = self.blocks.characters
        cdef int32_t at
        if self.unknown_words is None:
            for at in range(start + 1, end):
                if is_alphanumeric(characters[at - 1]) and is_alphanumeric(characters[at]):
                    self.cuts[at] = 0
        elif not self.blocks.is_word(start, end):  # or else the dictionary has had its say
            while start < end:
                at = start + 1
                if is_han(characters[start]):
                    while at < end and is_han(characters[at]):
                        at += 1
                    if at - start > 1:
                        self.find_unknown_words(start, at)
                else:
                    at = end_of_token(characters, start, end)
                    memset(self.cuts + start + 1, 0, at - start - 1)
                start = at
        return 0

    cdef int find_unknown_words(self, int32_t start, int32_t end) except -1:
        """A word that the user edited has had its chance, and is left in pieces."""
        cdef Job* job = &self.job
        cdef int32_t at, length = end - start
        cdef Span nothing = Span(length + 1, length + 1, 0)
        cdef const Arc* edit
        job.length, job.characters = length, self.blocks.characters + start
        job.offers.items = job.bans.items = &nothing
        job.gaps = <uint8_t*>reserve(&self.gap_storage, length + 1)
        memset(job.gaps, UNKNOWN, length)
        job.gaps[0] = job.gaps[length] = YES
        job.cuts = self.cuts + start
        self.unknown_words.run(job)
        self.cuts[start] = 1
        for at in range(start + 1, end + 1):
            if self.cuts[at]:
                edit = self.blocks.words.edits.arc_to(self.blocks.characters + start, at - start)
                if edit and edit.count != NO_WORD:
                    memset(self.cuts + start, 1, at - start)
                start = at
        return 0


cdef int32_t end_of_token(const uint32_t* characters, int32_t at, int32_t end) noexcept:
    """Of a run of signs, of letters and digits as in `x86`, `3.14` and `2.5%`, or of one other."""
    if is_sign(characters[at]):
        while at < end and is_sign(characters[at]):
            at += 1
        return at
    if not is_alphanumeric(characters[at]):
        return at + 1
    while at < end and is_alphanumeric(characters[at]):
        at += 1
    if at + 1 < end and characters[at] == c"." and is_digit(characters[at + 1]):
        at += 1
        while at < end and is_digit(characters[at]):
            at += 1
    return at + (at < end and characters[at] == c"%")

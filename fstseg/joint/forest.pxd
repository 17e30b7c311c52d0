from libc.stdint cimport int32_t, uint64_t

from fstseg.joint.grammar cimport Grammar, Range
from fstseg.joint.language_state cimport LanguageState
from fstseg.runtime.support.buffer cimport Buffer

cdef enum:
    NONE = -1

# What an edge has in place of a rule's number.
cdef enum:
    COPY = -1  # an unknown word
    GLUE = -2
    START = -3
    FINISH = -4


# A span that may be a source word.
cdef struct Word:
    int32_t start, end
    int32_t symbol  # in the rule table, or 0
    int32_t source_number, copy_number  # in the source's and the target's language models


# The first symbols of some source sides, laid over the text: a dotted rule.
cdef struct Match:
    Range sides
    Range with_gap  # the sides that go on with a gap
    int32_t depth, gaps
    int32_t previous  # the match of all symbols but the last
    int32_t word  # the last symbol's Word, or NONE for a gap
    int32_t cells[2]  # under the gaps
    double cost  # of the words' own features


cdef struct Edge:
    double cost  # without that of its tails
    int32_t rule, match
    int32_t tails[2]
    int32_t sibling  # another edge into the same node


# The derivations of one span that no language model can tell apart.
cdef struct Node:
    double cost
    LanguageState target, source
    int32_t edge, sibling


cdef struct Derivation:
    double cost
    int32_t edge
    int32_t ranks[2]
    int32_t tails[2]  # derivations
    uint64_t words, scale, cuts  # hashes: of the translation, of its length, of the tokenization


cdef class Forest:
    cdef Grammar grammar
    cdef const Word* words
    cdef Buffer match_memory, edge_memory, node_memory, derivation_memory, ranking_memory
    cdef Match* matches
    cdef Edge* edges
    cdef Node* nodes
    cdef Derivation* derivations
    cdef int32_t match_count, edge_count, node_count, derivation_count, ranking_count
    cdef Py_ssize_t budget
    cdef bint by_translation, by_tokenization

    cdef int spend(self) except -1
    cdef int32_t add_match(self, Match match) except -1
    cdef int32_t add_edge(self, Edge edge) except -1
    cdef int32_t add_node(self, Node node) except -1
    cdef int32_t ranked(self, int32_t node, int32_t rank) except -2
    cdef int offer(self, int32_t node, int32_t edge, int32_t first, int32_t second) except -1
    cdef void hash_yield(self, Derivation* derivation) noexcept
    cdef int32_t spell(self, int32_t match, int32_t* words) noexcept

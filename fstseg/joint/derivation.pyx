"""From a derivation to its tokenization, translation, alignment and feature values."""

from fstseg.joint.costs cimport (
    GLUES, RULES, SOURCE_LANGUAGE, SOURCE_WORDS, TAGS, TARGET_LANGUAGE, TARGET_WORDS,
    UNKNOWN_UNITS, unknown_feature,
)
from fstseg.joint.forest cimport COPY, GLUE, NONE, Derivation, Edge, Word
from fstseg.joint.grammar cimport FIRST_WORD, LONGEST_SIDE, SCORES, Grammar
from fstseg.runtime.support.buffer cimport release, reserve
from fstseg.runtime.tables.ngram cimport NGRAM_SCALE, SENTENCE_END, predict

from fstseg.joint.features import Features
from fstseg.joint.translation import Translation

cdef object new_tuple = tuple.__new__


cdef class DerivationDecoder:
    def __cinit__(self, Costs costs not None, Forest forest not None, spellings, tag_costs):
        self.costs, self.forest = costs, forest
        self.spellings, self.tag_costs = spellings, tag_costs
        self.places = <int32_t*>reserve(&self.place_memory, len(spellings) * sizeof(int32_t))

    def __dealloc__(self):
        release(&self.place_memory)

    cdef object decode(self, int32_t derivation):
        """The cost is the search's own. The features are counted afresh, from left to right."""
        cdef int32_t at
        for at in range(FEATURES):
            self.features[at] = 0
        self.tokens, self.words, self.links, self.unknown = [], [], [], []
        self.source_state = self.costs.source.start if self.costs.source is not None else 0
        self.target_state = self.costs.target.start
        self.decode_source(derivation)
        self.decode_target(derivation)
        self.score_source(SENTENCE_END)
        self.score_target(SENTENCE_END)
        self.features[SOURCE_WORDS], self.features[TARGET_WORDS] = len(self.tokens), len(self.words)
        self.links.sort()
        fields = (
            tuple(self.words),
            tuple(self.tokens),
            tuple(self.links),
            tuple(self.unknown),
            new_tuple(Features, self.features),
            self.forest.derivations[derivation].cost,
        )
        return new_tuple(Translation, fields)

    cdef int decode_source(self, int32_t derivation) except -1:
        cdef const Derivation* step = &self.forest.derivations[derivation]
        cdef const Edge* edge = &self.forest.edges[step.edge]
        cdef const Word* word
        cdef int32_t words[LONGEST_SIDE]
        cdef int32_t at, gaps = 0
        if edge.match == NONE:
            self.features[GLUES] += edge.rule == GLUE
            for at in range(2):
                if step.tails[at] != NONE:
                    self.decode_source(step.tails[at])
            return 0
        for at in range(self.forest.spell(edge.match, words)):
            if words[at] == NONE:
                self.decode_source(step.tails[gaps])
                gaps += 1
                continue
            word = &self.forest.words[words[at]]
            self.places[words[at]] = len(self.tokens)
            if edge.rule == COPY:
                self.unknown.append(len(self.tokens))
                self.features[UNKNOWN_UNITS] += word.end - word.start
                self.features[unknown_feature(word.end - word.start)] += 1
            self.tokens.append(self.spellings[words[at]])
            self.features[TAGS] += self.tag_costs[words[at]]
            self.score_source(word.source_number)
        return 0

    cdef int decode_target(self, int32_t derivation) except -1:
        cdef const Derivation* step = &self.forest.derivations[derivation]
        cdef const Edge* edge = &self.forest.edges[step.edge]
        cdef Grammar grammar = self.costs.grammar
        cdef int32_t words[LONGEST_SIDE]
        cdef int32_t at, symbol, place, depth
        if edge.match == NONE:
            for at in range(2):
                if step.tails[at] != NONE:
                    self.decode_target(step.tails[at])
            return 0
        depth = self.forest.spell(edge.match, words)
        if edge.rule == COPY:
            self.links.append((self.places[words[0]], len(self.words)))
            self.words.append(self.spellings[words[0]])
            self.score_target(self.forest.words[words[0]].copy_number)
            return 0
        self.features[RULES] += 1
        for at in range(SCORES):
            self.features[at] += (
                grammar.scores[SCORES * <Py_ssize_t>edge.rule + at] / <double>NGRAM_SCALE
            )
        for at in range(grammar.target_starts[edge.rule], grammar.target_starts[edge.rule + 1]):
            symbol = grammar.targets[at]
            if symbol < FIRST_WORD:
                self.decode_target(step.tails[symbol - 1])
                continue
            for place in range(depth):
                if (grammar.links[at] >> place) & 1 and words[place] != NONE:
                    self.links.append((self.places[words[place]], len(self.words)))
            self.words.append(self.costs.target_words[symbol])
            self.score_target(self.costs.target_numbers[symbol])
        return 0

    cdef void score_source(self, int32_t number) noexcept:
        if self.costs.source is not None:
            self.features[SOURCE_LANGUAGE] += predict(
                &self.costs.source.ngrams, self.source_state, number, &self.source_state
            ) / <double>NGRAM_SCALE

    cdef void score_target(self, int32_t number) noexcept:
        self.features[TARGET_LANGUAGE] += predict(
            &self.costs.target.ngrams, self.target_state, number, &self.target_state
        ) / <double>NGRAM_SCALE

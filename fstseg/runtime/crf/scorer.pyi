from typing import Final

from fstseg.runtime.arrays import Array, Tables
from fstseg.runtime.tables.automaton import Automaton

CHARACTER_CLASS_BITS: Final[int]
CHARACTER_CLASSES: Final[int]
MOST_TAGS: Final[int]
WORD_CLASS_BITS: Final[int]
SHORT_WORD: Final[int]
LONG_WORD: Final[int]
LONG_START: Final[int]
LONG_END: Final[int]
ROWS_A_WORD_CLASS: Final[int]
CLASS_TRIGRAMS: Final[int]
FIRST_REPEAT_ROW: Final[int]
FIRST_WORD_ROW: Final[int]
FIRST_NGRAM_ROW: Final[int]
BIGRAM: Final[int]
TRIGRAM: Final[int]
LISTED_BIGRAM: Final[int]
LISTED_TRIGRAM: Final[int]
SKIP_BIGRAM: Final[int]
CLASS_BEFORE: Final[int]
CLASS_AFTER: Final[int]
BEFORE_WORD: Final[int]
AFTER_WORD: Final[int]
SYLLABLE_SHAPES: Final[int]
LEFT_SYLLABLE: Final[int]
RIGHT_SYLLABLE: Final[int]
LEFT_COUNTS: Final[int]
RIGHT_COUNTS: Final[int]
BOTH_COUNTS: Final[int]
BOTH_SYLLABLES: Final[int]
FAR_LEFT_SYLLABLE: Final[int]
FAR_RIGHT_SYLLABLE: Final[int]
REDUPLICATION: Final[int]
WORDHOOD: Final[int]
PAIR_WORDHOOD: Final[int]
CLASS_PAIR: Final[int]
TEMPLATES: Final[int]
CODE_BITS: Final[int]
SYLLABLE_LENGTH: Final[int]
SYLLABLE_BASE: Final[int]
ACRONYM: Final[int]
PUNCTUATION: Final[int]
SYMBOL: Final[int]
WORDHOOD_TABLE: Final[str]

class Scorer:
    def __init__(
        self, ngrams: Automaton, words: Automaton, tables: Tables, *, portable: bool = False
    ) -> None: ...
    @property
    def is_vectorized(self) -> bool: ...
    def tag_costs(self, text: str) -> Array: ...

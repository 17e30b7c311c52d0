from typing import Final

from fstseg.runtime.arrays import Array, Tables
from fstseg.runtime.automaton import Automaton

CHARACTER_CLASS_BITS: Final[int]
CHARACTER_CLASSES: Final[int]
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

class Tagger:
    def __init__(self, ngrams: Automaton, words: Automaton, tables: Tables) -> None: ...
    def tag_costs(self, text: str) -> Array: ...

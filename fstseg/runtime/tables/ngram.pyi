from typing import Final

from fstseg.runtime.arrays import Array, Tables

MARKERS: Final[tuple[str, ...]]
UNKNOWN_WORD: Final[int]
SENTENCE_START: Final[int]
SENTENCE_END: Final[int]
NGRAM_SCALE_BITS: Final[int]
NGRAM_SCALE: Final[int]

class NgramTable:
    word_count: int
    size: int
    start: int
    order: int
    cheapest: int
    costliest: int
    def __init__(self, tables: Tables) -> None: ...
    @property
    def first_children(self) -> Array: ...
    @property
    def backoffs(self) -> Array: ...
    @property
    def suffixes(self) -> Array: ...
    @property
    def ngram_costs(self) -> Array: ...
    @property
    def next_states(self) -> Array: ...
    @property
    def last_words(self) -> Array: ...
    def step(self, state: int, word: int) -> tuple[int, int]: ...
    def costs(self, words: Array) -> Array: ...

def ngram_tables(
    *,
    first_children: Array,
    backoffs: Array,
    suffixes: Array,
    ngram_costs: Array,
    next_states: Array,
    last_words: Array,
) -> dict[str, Array]: ...

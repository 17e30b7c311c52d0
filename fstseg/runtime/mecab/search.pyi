from typing import Final

from fstseg.runtime.arrays import Tables
from fstseg.runtime.mecab.trie import Trie
from fstseg.runtime.search import Search

CLASSED_CHARACTERS: Final[int]
CATEGORY_BITS: Final[int]
CATEGORY_MASK: Final[int]
CATEGORIES: Final[int]
LENGTH_SHIFT: Final[int]
LONGEST_PREFIX: Final[int]
GROUP_SHIFT: Final[int]
INVOKE_SHIFT: Final[int]
LARGEST_COST_FACTOR: Final[int]
LONGEST_GROUP: Final[int]

class MecabSearch(Search):
    def __init__(
        self, tries: list[Trie], tables: Tables, longest_group: int, cost_factor: int, noun: int
    ) -> None: ...

class EntryRecorder(Search):
    path: list[tuple[int, int, int]]
    def __init__(self, search: MecabSearch, given: bytes | None) -> None: ...

from fstseg.runtime.arrays import Tables
from fstseg.runtime.search import Search

CLASSED_CHARACTERS: int
CATEGORY_BITS: int
CATEGORY_MASK: int
CATEGORIES: int
LENGTH_SHIFT: int
LONGEST_PREFIX: int
GROUP_SHIFT: int
INVOKE_SHIFT: int
STRIP: int
LARGEST_COST_FACTOR: int
LONGEST_GROUP: int

class Trie:
    def __init__(self, tables: Tables) -> None: ...
    def __len__(self) -> int: ...
    def entry(self, number: int) -> tuple[int, int, int]: ...
    def prefixes(self, text: str, start: int) -> tuple[list[tuple[int, range]], int]: ...

class MecabSearch(Search):
    def __init__(
        self, tries: list[Trie], tables: Tables, longest_group: int, cost_factor: int, noun: int
    ) -> None: ...

class EntryRecorder(Search):
    path: list[tuple[int, int, int]]
    def __init__(self, search: MecabSearch, given: bytes | None) -> None: ...

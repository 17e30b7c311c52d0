from collections.abc import Sequence
from typing import Final, Protocol

from fstseg.runtime.arrays import Array
from fstseg.runtime.crf.scorer import Scorer
from fstseg.runtime.search import Search
from fstseg.runtime.searches.spaces import SpaceOpener
from fstseg.runtime.tables.ngram import NgramTable

UNDECIDED: Final[int]
COARSE: Final[int]
FINE: Final[int]
FINE_JOIN: Final[int]

class _Standards(Protocol):
    @property
    def costs(self) -> Array: ...
    @property
    def change(self) -> int: ...

class LogLinearSearch(Search):
    def __init__(
        self,
        scorer: Scorer,
        language: NgramTable | None,
        weights: Sequence[int],
        spaces: SpaceOpener | None,
        standards: _Standards | None,
    ) -> None: ...

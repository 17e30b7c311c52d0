from collections.abc import Sequence
from typing import Final

from fstseg.runtime.arrays import Tables
from fstseg.runtime.search import Search
from fstseg.runtime.searches.spaces import SpaceOpener

ALGORITHMS: Final[tuple[str, ...]]
LAST_RESORT: Final[int]
CLOSED: Final[int]
CLOSED_BY_NEXT: Final[int]
OPEN: Final[int]

class PhraseSearch(Search):
    def __init__(
        self,
        tables: Tables,
        prior: Sequence[float],
        algorithm: str,
        smoothing: float,
        beam: int,
        margin: int,
        spaces: SpaceOpener | None,
    ) -> None: ...

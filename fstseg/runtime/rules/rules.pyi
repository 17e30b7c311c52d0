from typing import Final

from fstseg.runtime.arrays import Tables
from fstseg.runtime.rules.respeller import Respeller
from fstseg.runtime.rules.scanner import Scanner
from fstseg.runtime.rules.user_words import UserWords

EFFECTS: Final[tuple[str, ...]]
CLUSTER_CLASSES: Final[int]
UNSPACED_FLAG: Final[int]
FIRST_GRAMMAR_BIT: Final[int]
GAP_BITS: Final[int]

class Rules:
    def __init__(
        self,
        characters: Tables,
        stages: list[tuple[Scanner, str, int, bool, bool, bool]],
        user_words: UserWords | None,
        respeller: Respeller | None = None,
    ) -> None: ...

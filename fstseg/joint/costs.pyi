from collections.abc import Sequence
from typing import Final

from fstseg.joint.grammar import Grammar
from fstseg.learning.ngram.model import LanguageModel
from fstseg.runtime.arrays import Array

DIRECT: Final[int]
REVERSE: Final[int]
DIRECT_LEXICAL: Final[int]
REVERSE_LEXICAL: Final[int]
TARGET_LANGUAGE: Final[int]
TARGET_WORDS: Final[int]
RULES: Final[int]
GLUES: Final[int]
TAGS: Final[int]
SOURCE_LANGUAGE: Final[int]
SOURCE_WORDS: Final[int]
UNKNOWN_UNITS: Final[int]
UNKNOWN_1: Final[int]
UNKNOWN_2: Final[int]
UNKNOWN_3: Final[int]
UNKNOWN_LONGER: Final[int]
FEATURES: Final[int]
HIGHEST_ORDER: Final[int]

class Costs:
    def __init__(
        self,
        grammar: Grammar,
        target_words: list[str],
        target_numbers: Array,
        target: LanguageModel,
        source: LanguageModel | None,
        weights: Sequence[float],
    ) -> None: ...

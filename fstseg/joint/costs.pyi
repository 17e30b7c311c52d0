from collections.abc import Sequence

from fstseg.joint.grammar import Grammar
from fstseg.learning.ngram.model import LanguageModel
from fstseg.runtime.arrays import Array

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

from collections.abc import Sequence

from fstseg.runtime.ngram import NgramTable
from fstseg.runtime.search import Search
from fstseg.runtime.spaces import SpaceOpener
from fstseg.runtime.tagger import Tagger

class LogLinearSearch(Search):
    def __init__(
        self,
        tagger: Tagger,
        language: NgramTable | None,
        weights: Sequence[int],
        spaces: SpaceOpener | None,
    ) -> None: ...

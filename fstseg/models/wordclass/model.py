"""The word classifier's objective: the sum of length^α over a tokenization's words."""

from dataclasses import dataclass, replace
from typing import ClassVar

from fstseg import limits
from fstseg.errors import FstsegError, require_choice, require_range
from fstseg.lazy import cached_property
from fstseg.lexicon.lexicon import Lexicon, lexicon_from, table_of
from fstseg.models.protocol import Model
from fstseg.models.wordclass.classifier import CONFIDENCES, Classifier
from fstseg.runtime.arrays import integers
from fstseg.runtime.constants import SCALE
from fstseg.runtime.searches.wordclass import ALGORITHMS, WordClassSearch
from fstseg.storage.table_file import Contents
from fstseg.text.folding import Folding

# Well inside the bound on a cost, so that a user's word can still undercut several such words.
_LARGEST_GAIN = 1 << 20


@dataclass(frozen=True)
class Settings:
    alpha: float = 2.0
    bias: float = 0.7
    window: int = 5
    classifier: bool = True
    algorithm: str = "exact"

    def __post_init__(self) -> None:
        require_range("alpha", self.alpha, 1.0, 4.0)
        require_range("bias", self.bias, 0.001, 1000.0)
        require_range("window", self.window, 1, 100)
        require_choice("algorithm", self.algorithm, ALGORITHMS)
        if not isinstance(self.classifier, bool):
            raise FstsegError(f"classifier must be True or False, not {self.classifier!r}")


@dataclass(frozen=True, eq=False)
class WordClassModel(Model):
    kind: ClassVar[str] = "wordclass"
    algorithms: ClassVar[tuple[str, ...]] = ALGORITHMS

    lexicon: Lexicon
    word_folding: Folding
    dictionary: Lexicon
    """The lexicon with digits and letters folded to classes."""
    classifier: Classifier
    settings: Settings

    @classmethod
    def from_contents(cls, lexicon: Lexicon, contents: Contents) -> "WordClassModel":
        own, classifier = contents.description["settings"], contents.part("classifier").tables
        return cls(
            lexicon,
            Folding(classifier["word_folding"]),
            lexicon_from(contents.part("dictionary")),
            Classifier(classifier),
            Settings(**own),
        )

    def with_algorithm(self, algorithm: str) -> "WordClassModel":
        return replace(self, settings=replace(self.settings, algorithm=algorithm))

    @cached_property
    def search(self) -> WordClassSearch:
        return WordClassSearch(
            table_of(self.dictionary).automaton,
            self.dictionary.unknown_cost,
            self.classifier.tables,
            integers(self._gains),
            integers(CONFIDENCES),
            self.settings.algorithm,
            self.settings.window,
        )

    def usual_offer(self, count: float | None) -> int:
        """Whatever its count, an offered word gains at least what a listed one does."""
        return 0

    def contents(self) -> Contents:
        tables = {**self.classifier.tables, "word_folding": self.word_folding.runs}
        return Contents.of(
            {"settings": vars(self.settings)},
            dictionary=table_of(self.dictionary).contents,
            classifier=Contents({}, tables),
        )

    def facts(self) -> dict[str, object]:
        return dict(vars(self.settings))

    def gain(self, length: int) -> int:
        """length^α, in cost units."""
        return self._gains[min(length, limits.WORD_LENGTH)]

    @cached_property
    def _gains(self) -> list[int]:
        lengths = range(limits.WORD_LENGTH + 1)
        return [min(round(SCALE * each**self.settings.alpha), _LARGEST_GAIN) for each in lengths]

"""What a joint model holds, apart from its weights, and how it is stored."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from fstseg.errors import FstsegError, require_choice
from fstseg.joint.costs import HIGHEST_ORDER, Costs
from fstseg.joint.features import Features
from fstseg.joint.rules import RuleTable
from fstseg.joint.source import SPACES, SPLITTERS, UNITS, Source, Span, WordLattice
from fstseg.lazy import cached_property
from fstseg.learning.ngram.model import LanguageModel
from fstseg.lexicon.lexicon import table_of
from fstseg.models.loglinear.model import LogLinear
from fstseg.runtime.arrays import Array, integers
from fstseg.runtime.tables.ngram import UNKNOWN_WORD
from fstseg.segmenter.segmenter import Segmenter, pipeline_of
from fstseg.segmenter.storage import contents_of_segmenter, segmenter_from
from fstseg.storage.table_file import Contents

KIND = "joint"
MODES = ("joint", "lattice", "separate")


@dataclass(frozen=True, eq=False)
class JointModel:
    rules: RuleTable
    language: LanguageModel
    """The target's."""
    tokenizer: Segmenter
    """A log-linear one, for the tokenization features."""
    segmenters: tuple[Segmenter | str, ...]
    """The separate mode takes the first one's words, and the lattice mode those of all."""
    units: str = "characters"

    def __post_init__(self) -> None:
        require_choice("kind of units", self.units, UNITS)
        for language in (self.language, self._source_model.word_language_model()):
            if language and language.order > HIGHEST_ORDER:
                raise FstsegError(
                    f"a language model's order may be {HIGHEST_ORDER} at most, not {language.order}"
                )

    @classmethod
    def from_contents(cls, contents: Contents) -> "JointModel":
        description = contents.description
        if description["kind"] != KIND:
            raise FstsegError(
                f"it holds a {description['kind']!r} model; `fstseg joint train` makes a joint one"
            )
        first, *others = (
            name if name in SPLITTERS else segmenter_from(contents.part(name))
            for name in description["segmenters"]
        )
        language = LanguageModel(contents.part("language").tables)
        language.numbers  # noqa: B018 (checks the tables before they are read)
        return cls(
            RuleTable(contents.part("rules").tables),
            language,
            segmenter_from(contents.part("tokenizer")),
            (first, *others),
            description["units"],
        )

    def contents(self) -> Contents:
        parts = {"tokenizer": self.tokenizer}
        names = []
        for number, segmenter in enumerate(self.segmenters):
            name = "tokenizer" if segmenter is self.tokenizer else f"segmenter{number}"
            if isinstance(segmenter, Segmenter):
                parts[name] = segmenter
            names.append(segmenter if isinstance(segmenter, str) else name)
        return Contents.of(
            {"kind": KIND, "units": self.units, "segmenters": names},
            lexicon=table_of(self.tokenizer.lexicon).contents,
            rules=Contents({}, self.rules.tables),
            language=Contents({}, self.language.tables),
            **{name: contents_of_segmenter(segmenter) for name, segmenter in parts.items()},
        )

    @property
    def source_language(self) -> LanguageModel | None:
        return self._source_model.word_language_model()

    def costs(self, weights: Features) -> Costs:
        rules = self.rules
        return Costs(
            rules.grammar,
            rules.target_words,
            self._target_numbers,
            self.language,
            self.source_language,
            weights,
        )

    def lattice(self, source: Source, mode: str) -> WordLattice:
        spans = source.every_span() if mode == "joint" else self._segmented(source, mode)
        spellings = source.spelled(spans)
        symbols = self.rules.source_symbols
        numbers = self.source_language.numbers if self.source_language else {}
        folded = self._source_model.folding.apply
        # Plain tuples in the order of `LatticeWord`, as a sentence has thousands of spans.
        rows = [
            (
                *span,
                symbols.get(word, 0),
                numbers.get(folded(word), UNKNOWN_WORD),
                self.target_number(word),
            )
            for span, word in zip(spans, spellings, strict=True)
        ]
        tag_costs = source.tag_costs(self._source_model.characters, spans)
        return WordLattice(len(source.units), spellings, np.array(rows, np.int32).data, tag_costs)

    def target_number(self, word: str) -> int:
        """In the language model, which may know a copied word only in lower case."""
        numbers = self.language.numbers
        return numbers.get(word) or numbers.get(word.lower(), UNKNOWN_WORD)

    def _segmented(self, source: Source, mode: str) -> list[Span]:
        chosen: Iterable[Segmenter | str] = self.segmenters[: 1 if mode == "separate" else None]
        # A model trained on segmented text may be given raw text.
        if self.units == "characters" and len(source.runs) == 1:
            chosen = (self.tokenizer if each == SPACES else each for each in chosen)
        return sorted({span for each in chosen for span in source.segmented(each, self.units)})

    @cached_property
    def _source_model(self) -> LogLinear:
        if not isinstance(model := pipeline_of(self.tokenizer).model, LogLinear):
            raise FstsegError(
                f"the tokenizer must be a loglinear model, as `fstseg train` makes by default, "
                f"not a {model.kind} one"
            )
        return model

    @cached_property
    def _target_numbers(self) -> Array:
        return integers(map(self.target_number, self.rules.target_words))

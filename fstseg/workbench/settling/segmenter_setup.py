"""What cuts the text and what makes its fragments, with the words that the user has edited."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from fstseg.lexicon.calibration import Calibration
from fstseg.lexicon.lexicon import Lexicon
from fstseg.models.registry import KINDS
from fstseg.segmenter.segmenter import Segmenter, pipeline_of
from fstseg.theory.analysis import Analysis, analyze
from fstseg.workbench.decisions import lost_words
from fstseg.workbench.explanation import LostWord, PlacedFragment, placed_fragments
from fstseg.workbench.readings import Basis
from fstseg.workbench.settling.journal import Journal
from fstseg.workbench.weighing import by_dictionary, by_model

_READINGS = 6
"""Listed for a fragment, besides those of FT, BT and ST."""


class ExplainedLine(NamedTuple):
    """The part of an `Explanation` that is quick enough to follow typing."""

    text: str
    basis: Basis
    calibration: Calibration | None
    fragments: list[PlacedFragment]
    lost_words: list[LostWord]


@dataclass(frozen=True)
class SegmenterSetup:
    segmenter: Segmenter
    lexicon: Lexicon
    """The words that make the fragments, without the user's edits."""
    is_dictionary_alone: bool = False
    """Whether the segmenter, edits apart, is just that of `lexicon`, with no opinion of its own."""
    unit: str = "cluster"
    model_file: str | None = None
    built_in: str | None = None
    """The name of `lexicon`, if it has one."""
    made_of: tuple[str, ...] | None = None
    """The user's words that `lexicon` was made of, for want of a dictionary."""
    added: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()

    @property
    def is_trained(self) -> bool:
        return bool(pipeline_of(self.segmenter).training)

    @property
    def has_second_opinion(self) -> bool:
        """A MeCab dictionary's counts are only its own costs, without their context."""
        is_own = self.lexicon is self.segmenter.lexicon
        return not is_own or pipeline_of(self.segmenter).model.kind in KINDS

    def edited(self, journal: Journal) -> "SegmenterSetup":
        edits = journal.word_edits.items()
        listed = set(self.made_of or ())
        added = tuple(word for word, entry in edits if entry.action == "add" and word not in listed)
        removed = tuple(word for word, entry in edits if entry.action == "remove")
        return _edited(self, added, removed) if added or removed else self

    def analysis(self, text: str) -> Analysis:
        return analyze(text, self._lexicon_for(text), unit=self.unit, engine="native")

    def explained(self, text: str) -> ExplainedLine:
        """Cached, since typing changes only one line of a text."""
        return _explained(self, text)

    def _lexicon_for(self, text: str) -> Lexicon:
        """Only the text's words are edited, as a large dictionary takes seconds to compile."""
        if not (self.added or self.removed):
            return self.lexicon
        folding = self.lexicon.folding
        counts = dict.fromkeys(map(folding.apply, self.added), 1.0)
        counts |= self.lexicon.restrict(text).counts
        counts |= dict.fromkeys(map(folding.apply, self.removed), 0.0)
        return Lexicon(counts, fold=folding)


@lru_cache(maxsize=8)
def _edited(
    setup: SegmenterSetup, added: tuple[str, ...], removed: tuple[str, ...]
) -> SegmenterSetup:
    segmenter = setup.segmenter.with_words(added).with_words(remove=removed)
    return replace(setup, segmenter=segmenter, added=added, removed=removed)


@lru_cache(maxsize=256)
def _explained(setup: SegmenterSetup, text: str) -> ExplainedLine:
    analysis = setup.analysis(text)
    is_edited = bool(setup.added or setup.removed)
    own = setup.segmenter.lattice(text) if is_edited or not setup.is_dictionary_alone else None
    weighing = by_model(setup.segmenter, own) if own else by_dictionary(analysis)
    basis: Basis = "counts" if is_edited and setup.is_dictionary_alone else weighing.basis
    lost = list(lost_words(pipeline_of(setup.segmenter), own)) if own else []
    fragments = placed_fragments(analysis, weighing, _READINGS)
    return ExplainedLine(text, basis, weighing.calibration, fragments, lost)

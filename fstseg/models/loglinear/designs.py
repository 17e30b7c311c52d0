"""Which settings suit a corpus, or a model that is being updated."""

from collections.abc import Sequence
from dataclasses import replace

from fstseg.learning.training_data import TrainingData
from fstseg.models.loglinear import contexts
from fstseg.models.loglinear.hyperparameters import (
    BESIDE_A_DICTIONARY,
    FAST,
    FEW_BESIDE_A_DICTIONARY,
    FOR_FEW_LONG_WORDS,
    FOR_FEW_SHORT_WORDS,
    FOR_LONG_WORDS,
    FOR_SYLLABLES,
    Hyperparameters,
)
from fstseg.models.loglinear.model import LogLinear
from fstseg.models.loglinear.outside_words import WordList

_LONG_WORDS = 2.5  # characters, on average
_SMALL_CORPUS = 500_000  # characters
_SPACED_SYLLABLES = 0.1  # the share of the spaces that are inside words
_LARGE_DICTIONARY = 100_000  # words


def design_for(data: TrainingData, lists: Sequence[WordList], tune: bool) -> Hyperparameters:
    characters = sum(len(word) * count for word, count in data.counts.items())
    # The designs for small corpora are too slow to fit again for each tenth that tuning holds out.
    is_small = characters < _SMALL_CORPUS and not tune
    if characters > _LONG_WORDS * data.counts.total():
        design = FOR_FEW_LONG_WORDS if is_small else FOR_LONG_WORDS
        # Tuning on a small corpus fits its accidents, and does worse than the starting weights.
        return replace(FOR_SYLLABLES if _spaces_syllables(data) else design, tuned=not is_small)
    if sum(len(each.words) for each in lists) > max(_LARGE_DICTIONARY, len(data.counts)):
        return FEW_BESIDE_A_DICTIONARY if is_small else BESIDE_A_DICTIONARY
    return FOR_FEW_SHORT_WORDS if is_small else Hyperparameters()


def _spaces_syllables(data: TrainingData) -> bool:
    spaces = data.inner_spaces(None)
    if not spaces or spaces.words:
        return False
    return spaces.inside > _SPACED_SYLLABLES * (spaces.inside + spaces.between)


def design_of(old: LogLinear) -> Hyperparameters:
    templates = old.characters.templates
    design = FOR_LONG_WORDS if old.characters.longest_ngram > 2 else Hyperparameters()
    return replace(
        design if old.has_word_counts or old.language else FAST,
        templates=templates - {*contexts.LISTED.values()},
        spelling_features=templates >= contexts.OF_WORDS,
        word_features=old.language is not None,
    )

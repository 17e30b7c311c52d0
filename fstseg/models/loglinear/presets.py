"""The settings of training, and which of them suit a corpus. All were chosen on held-out text."""

from dataclasses import dataclass, replace

from fstseg.learning.training_data import TrainingData
from fstseg.models.loglinear.features.templates import LISTED, OF_CHARACTERS, OF_WORDS
from fstseg.models.loglinear.model import LogLinear, Weights

_LONG_WORD = 2.5  # characters, on average
_SPACED_SYLLABLES = 0.1  # the share of the spaces that are inside words


@dataclass(frozen=True)
class Preset:
    ngram_thresholds: tuple[int, ...] = (1, 2)
    """How often a character n-gram of each length must occur to have a row of its own."""
    templates: frozenset[int] = frozenset()
    """A corpus whose words hold spaces adds those of syllables."""
    rate: float = 0.08
    margin: float = 1.5
    """In nats: by how much the right tag has to win."""
    shrinkage: float = 0.15
    """The share of what it has learned that each weight loses between two epochs."""
    least_importance: float = 0.15
    """A row is dropped if its largest weight, times the root of its count, is less."""
    order: int = 2
    """Of the word n-grams that are counted, or 0."""
    has_word_features: bool = False
    """Whether the search weighs their language model, the word count and unknown words."""
    weights: Weights = Weights(language=30, word=-80, unknown_character=40)  # noqa: RUF009


# The five characters that a row reaches take in a whole word, so word features add nothing.
SHORT_WORDS = Preset(templates=OF_CHARACTERS | OF_WORDS)

# A character is one letter of a syllable, so it takes longer n-grams, and word features.
LONG_WORDS = Preset(
    ngram_thresholds=(1, 2, 2, 2, 2, 2),
    templates=OF_WORDS,
    has_word_features=True,
    weights=Weights(language=100, word=-140, unknown_character=90),
)

# The syllables beside a space say more than the letters. The tags judge each space alone, and
# would run two new words together if further spaces were free.
SPACED_SYLLABLES = Preset(
    has_word_features=True,
    weights=Weights(language=30, unknown_character=40, unknown_further_space=1024),
)

# No corpus chooses this one: a user asks for it.
FAST = Preset(rate=0.15, margin=1, shrinkage=0.1, least_importance=0.45, order=0)


def preset_for(data: TrainingData) -> Preset:
    characters = sum(len(word) * count for word, count in data.counts.items())
    if characters <= _LONG_WORD * data.counts.total():
        return SHORT_WORDS
    return SPACED_SYLLABLES if _spaces_syllables(data) else LONG_WORDS


def preset_of(old: LogLinear) -> Preset:
    """For an update, which keeps the model's kinds of features and their weights."""
    if not old.has_word_counts and not old.language:
        preset = FAST
    else:
        preset = LONG_WORDS if old.characters.longest_ngram > 2 else SHORT_WORDS
    return replace(
        preset,
        templates=old.characters.templates - {*LISTED.values()},
        has_word_features=old.language is not None,
        weights=old.weights,
    )


def _spaces_syllables(data: TrainingData) -> bool:
    spaces = data.inner_spaces(None)
    if not spaces or spaces.words:
        return False
    return spaces.inside > _SPACED_SYLLABLES * (spaces.inside + spaces.between)

"""The settings of log-linear training, each chosen on development data."""

from dataclasses import dataclass, replace

from fstseg.models.loglinear.contexts import OF_CHARACTERS, OF_WORDS
from fstseg.models.loglinear.model import Weights
from fstseg.runtime.crf.scorer import SKIP_BIGRAM, TRIGRAM

# About where tuning ends on corpora of Chinese and Japanese.
UNTUNED = Weights(language=30, word=-80, unknown_character=40)


@dataclass(frozen=True)
class Hyperparameters:
    thresholds: tuple[int, ...] = (1, 2)
    """How often a character n-gram of each length must occur to have a row of its own."""
    templates: frozenset[int] = (OF_CHARACTERS - {SKIP_BIGRAM}) | OF_WORDS
    """Those of `contexts`. A corpus whose words hold spaces adds those of syllables."""
    han_classes: bool = False
    """Whether a Chinese corpus teaches classes of Han characters, usual tags and their pairs."""
    dictionary_features: bool = True
    spelling_features: bool = True
    """Whether a known word also fires by its first character, its last, and itself."""
    hides_listed_words: bool = False
    """Whether fitting does without a few of the words that only an outside list has."""
    epochs: int = 5
    rate: float = 0.08
    first_steps: tuple[float, ...] = (1, 1, 1, 1, 1)
    """How the rate starts at each of the five positions of a row, as a multiple."""
    margin: float = 1.5
    """In nats: by how much the right tag has to win."""
    shrinkage: float = 0.15
    """The share of what it has learned that each weight loses between two epochs."""
    least_importance: float = 0.15
    """A row is dropped if its largest weight, times the root of its count, is less."""
    order: int = 2
    """Of the word n-grams that are counted, or 0."""
    word_features: bool = False
    """Whether the search weighs their language model, the word count and unknown words."""
    weights: Weights = UNTUNED
    """Of the word features, before any tuning."""
    tuned: bool = True


FOR_FEW_SHORT_WORDS = Hyperparameters(
    thresholds=(1, 1),
    templates=OF_CHARACTERS | OF_WORDS,
    han_classes=True,
    epochs=10,
    first_steps=(0.5, 1, 2, 1, 0.5),
    margin=2.5,
    shrinkage=0.08,
)
"""A small corpus has time for more epochs, and too little evidence for a row's far positions.

A large one has enough of each character to do without classes of them.
"""

FOR_LONG_WORDS = Hyperparameters(
    thresholds=(1, 2, 3), templates=OF_CHARACTERS | OF_WORDS, margin=2.5, word_features=True
)
"""For Thai, say, where a row does not reach over a whole word. Chinese gains nothing by it."""

FOR_FEW_LONG_WORDS = replace(
    FOR_LONG_WORDS,
    thresholds=(1, 2, 2, 2, 2, 2),
    margin=1.5,
    weights=Weights(language=90, word=-240, unknown_character=160),
)
"""A small corpus has room for n-grams as long as a syllable or two."""

FOR_SYLLABLES = replace(
    FOR_LONG_WORDS,
    thresholds=(1, 2),
    templates=frozenset(),
    spelling_features=False,
    epochs=10,
    rate=0.05,
    margin=1.5,
    shrinkage=0.05,
    weights=Weights(language=30, unknown_character=40, unknown_further_space=1024),
)
"""For Vietnamese, say, where the syllables say more than the letters beside a space.

The tags judge each space alone, and would run two new words together.
"""

BESIDE_A_DICTIONARY = Hyperparameters(
    templates=Hyperparameters().templates - {TRIGRAM}, hides_listed_words=True, least_importance=0.5
)
"""Its words say most of what the trigrams' counts do, and take their time."""

FEW_BESIDE_A_DICTIONARY = replace(
    BESIDE_A_DICTIONARY, han_classes=True, hides_listed_words=False, least_importance=0.3
)
"""A small corpus lacks enough words as it is."""

FAST = Hyperparameters(
    templates=frozenset(),
    spelling_features=False,
    rate=0.15,
    margin=1,
    shrinkage=0.1,
    least_importance=0.45,
    order=0,
)

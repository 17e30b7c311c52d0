"""The settings of log-linear training, each chosen on development data."""

from dataclasses import dataclass

from fstseg.models.loglinear.contexts import OF_CHARACTERS, OF_WORDS
from fstseg.runtime.tagger import SKIP_BIGRAM, TRIGRAM


@dataclass(frozen=True)
class Hyperparameters:
    thresholds: tuple[int, ...] = (1, 2)
    """How often a character n-gram of each length must occur to have a row of its own."""
    templates: frozenset[int] = (OF_CHARACTERS - {SKIP_BIGRAM}) | OF_WORDS
    """Those of `contexts`. A corpus whose words hold spaces adds those of syllables."""
    dictionary_features: bool = True
    spelling_features: bool = True
    """Whether a known word also fires by its first character, its last, and itself."""
    epochs: int = 5
    rate: float = 0.08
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
    tuned: bool = True


FOR_LONG_WORDS = Hyperparameters(
    thresholds=(1, 2, 3), templates=OF_CHARACTERS | OF_WORDS, margin=2.5, word_features=True
)
"""For Thai, say, where a row does not reach over a whole word. Chinese gains nothing by it."""

BESIDE_A_DICTIONARY = Hyperparameters(
    templates=Hyperparameters().templates - {TRIGRAM}, least_importance=0.3
)
"""Its words say most of what the trigrams' counts do, and take their time."""

FAST = Hyperparameters(
    templates=frozenset(),
    spelling_features=False,
    rate=0.15,
    margin=1,
    shrinkage=0.1,
    least_importance=0.45,
    order=0,
)

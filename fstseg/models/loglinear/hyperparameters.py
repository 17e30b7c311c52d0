"""The settings of log-linear training, each chosen on development data."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Hyperparameters:
    thresholds: tuple[int, ...] = (1, 2, 3, 4)
    """How often a character n-gram of each length must occur to be a feature."""
    dictionary_features: bool = True
    blend: float = 0.4
    """The share of a second CRF, fitted without dictionary features, in the final weights."""
    epochs: int = 5
    rate: float = 0.07
    order: int = 2
    """Of the word language model. 0 leaves it out, and with it all word features and tuning."""
    tuned: bool = True


FAST = Hyperparameters(thresholds=(1, 2), order=0)

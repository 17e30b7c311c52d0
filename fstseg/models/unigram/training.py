"""From a corpus to a dictionary model: its words, counted."""

from fstseg.learning.training_data import TrainingData
from fstseg.models.unigram.model import Unigram


def train(data: TrainingData, old: Unigram | None) -> Unigram:
    return Unigram(data.lexicon(data.word_folding))

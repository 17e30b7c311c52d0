"""From a corpus to a word classifier."""

from math import log
from typing import Any

import numpy as np

from fstseg.errors import FstsegError
from fstseg.learning.training_data import TrainingData
from fstseg.lexicon.lexicon import Lexicon
from fstseg.models.wordclass.classifier import Classifier, shape_of
from fstseg.models.wordclass.features import WIDTH, Alphabet, Floats, weights_of
from fstseg.models.wordclass.model import Settings, WordClassModel
from fstseg.models.wordclass.regression import fitted
from fstseg.runtime.arrays import Array, runs_of
from fstseg.runtime.constants import SCALE
from fstseg.runtime.searches.wordclass import LONGEST, SHAPES
from fstseg.storage.table_file import interpreting


def train(
    data: TrainingData,
    old: WordClassModel | None,
    *,
    alpha: float | None = None,
    bias: float | None = None,
    window: int | None = None,
    classifier: bool | None = None,
) -> WordClassModel:
    """An update adds to the dictionary and the character statistics, and keeps the regression."""
    given: dict[str, Any] = {
        "alpha": alpha,
        "bias": bias,
        "window": window,
        "classifier": classifier,
    }
    earlier = vars(old.settings) if old else {}
    settings = Settings(
        **earlier | {name: each for name, each in given.items() if each is not None}
    )
    if old and settings.classifier and not old.settings.classifier:
        raise FstsegError("an update cannot add a classifier; train again on all of the text")

    dictionary = data.lexicon(old.dictionary.folding if old else data.class_folding)
    if not settings.classifier:
        coefficients = np.zeros((SHAPES, WIDTH))
    elif old:
        with interpreting():
            coefficients = np.reshape(old.classifier.tables["coefficients"], (SHAPES, WIDTH))
    else:
        coefficients = fitted(data, dictionary)
    tables = _tables(dictionary, coefficients, settings.bias if settings.classifier else 1)
    return WordClassModel(
        data.lexicon(), data.word_folding, dictionary, Classifier(tables), settings
    )


def _tables(dictionary: Lexicon, coefficients: Floats, bias: float) -> dict[str, Array]:
    """Counting each wrong example `bias` times divides every span's odds by it."""
    alphabet = Alphabet.of(dictionary)
    characters, gaps, lengths = zip(
        *(weights_of(alphabet, each) for each in coefficients), strict=True
    )
    by_length = [lengths[shape_of(max(2, length))][length] for length in range(LONGEST + 1)]
    sizes = np.fromiter(map(len, dictionary), np.int64).clip(max=LONGEST)
    shares = np.bincount(sizes, list(dictionary.counts.values()), LONGEST + 1)[1:] + 1e-9
    return {
        "symbols": runs_of(alphabet.symbols),
        "characters": _rounded(np.stack(characters, axis=1)),
        "gaps": _rounded(np.stack(gaps)),
        "lengths": _rounded(np.array(by_length) - log(bias)),
        "length_ranks": (np.cumsum(shares) / shares.sum() * 0x10000).round().astype(np.int32).data,
        "coefficients": coefficients.ravel().data,
    }


def _rounded(nats: Floats) -> Array:
    return (SCALE * nats).round().clip(-0x7FFF, 0x7FFF).astype(np.int16).ravel().data

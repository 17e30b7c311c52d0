"""Fitting a trained model's temperature.

A temperature hardly changes with the size of the corpus. So it is fitted to a small model of the
same design, on sentences that this one has not seen, and the real model learns from them all.
"""

from collections.abc import Callable, Sequence

import numpy as np

from fstseg.errors import LimitError
from fstseg.lattice.scores import boundary_probabilities
from fstseg.lexicon.calibration import Calibration
from fstseg.segmenter.pipeline import Pipeline
from fstseg.text.boundary import Boundary
from fstseg.text.sentence import Sentence

# All in characters.
_LEAST_SAMPLE, _SAMPLE = 5_000, 50_000
_LONGEST_SENTENCE = 2_000

_HELD_OUT = 0.25
_LEAST_ERRORS = 20
"""With fewer wrong gaps, the sentences cannot say how far to distrust a model."""

_LEAST_CHANCE = 1e-4
"""A slip in the corpus, or a gap that a grammar rules out, counts as no less likely."""

TEMPERATURES = tuple(round(2 ** (step / 6), 1) for step in range(-6, 22))
"""From 0.5 to 11, each about an eighth above the last."""


def fitted_calibration(
    sentences: Sequence[Sentence],
    train: Callable[[Sequence[Sentence], Sequence[Sentence]], Pipeline],
) -> Calibration | None:
    """None if there is too little to go by. `train` is given what to learn and what is held out."""
    sample = _sample_of(sentences)
    if sum(len(each.text) for each in sample) < _LEAST_SAMPLE:
        return None
    end = round(len(sample) * (1 - _HELD_OUT))
    try:
        temperature = best_temperature(train(sample[:end], sample[end:]), sample[end:])
    except LimitError:
        return None
    return Calibration(temperature) if temperature else None


def best_temperature(pipeline: Pipeline, sentences: Sequence[Sentence]) -> float | None:
    """The one at which the sentences' gaps, each taken alone, are likeliest."""
    likelihoods, errors = np.zeros(len(TEMPERATURES)), 0
    for sentence in sentences:
        lattice = pipeline.lattice(sentence.text, "native")
        is_cut = np.frombuffer(sentence.boundaries, np.uint8) == Boundary.YES
        cut = np.array([boundary_probabilities(lattice, each) for each in TEMPERATURES])
        right = np.where(is_cut, cut, 1 - cut)
        likelihoods += np.log(right.clip(min=_LEAST_CHANCE)).sum(axis=1)
        errors += int((right[TEMPERATURES.index(1)] < 0.5).sum())
    return TEMPERATURES[likelihoods.argmax()] if errors >= _LEAST_ERRORS else None


def _sample_of(sentences: Sequence[Sentence]) -> list[Sentence]:
    """Spread over the corpus. None is repeated, or a held-out one might have been seen."""
    whole = (each for each in sentences if not each.is_partial)
    distinct = {each.text: each for each in whole if 0 < len(each.text) <= _LONGEST_SENTENCE}
    return list(distinct.values())[:: max(1, round(sum(map(len, distinct)) / _SAMPLE))]

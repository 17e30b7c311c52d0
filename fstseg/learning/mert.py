"""Minimum error rate training (Och 2003): exact line searches over pooled hypotheses."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

Metric = Callable[[Floats], Floats]
"""From statistics summed over the sentences, in the last axis, to a score to maximize."""

_STEP_LIMIT = 1.0  # hypotheses were decoded near the current weights, and say little far from them


class Pool:
    """The distinct hypotheses of each sentence. A hypothesis costs `features @ weights`."""

    def __init__(self, sentences: int) -> None:
        self._hypotheses: list[dict[bytes, tuple[Floats, Floats]]] = [{} for _ in range(sentences)]

    def add(self, hypotheses: Iterable[tuple[int, Floats, Floats]]) -> int:
        """Take (sentence, features, statistics) triples; returns how many were new."""
        before = len(self)
        for sentence, features, statistics in hypotheses:
            key = features.tobytes() + statistics.tobytes()
            self._hypotheses[sentence].setdefault(key, (features, statistics))
        return len(self) - before

    def __len__(self) -> int:
        return sum(map(len, self._hypotheses))

    def arrays(self) -> tuple[Floats, Floats]:
        """Features and statistics by sentence and hypothesis; short lists repeat their last."""
        sizes = np.array([len(each) for each in self._hypotheses if each])
        pairs = [pair for each in self._hypotheses for pair in each.values()]
        index = (np.cumsum(sizes) - sizes)[:, None] + np.minimum(
            np.arange(sizes.max()), sizes[:, None] - 1
        )
        features, statistics = (
            np.array(column, float)[index] for column in zip(*pairs, strict=True)
        )
        return features, statistics


def optimize(
    pool: Pool,
    weights: Floats,
    metric: Metric,
    *,
    free: Sequence[int],
    least_gain: float,
    random: np.random.Generator,
) -> Floats:
    """Move the `free` weights, along each axis and as many random lines, while the score rises."""
    features, statistics = pool.arrays()
    # Features that all of a sentence's hypotheses share decide nothing, and only cost precision.
    features = features - features[:, :1]
    axes = np.eye(len(weights))[list(free)]
    chosen = (features @ weights).argmin(axis=1)
    score = float(metric(statistics[np.arange(len(chosen)), chosen].sum(axis=0)))
    while True:
        before = score
        for direction in (*axes, *random.normal(size=(len(axes), len(axes))) @ axes):
            direction = direction / np.linalg.norm(direction)
            step, reached = line_search(
                features @ weights, features @ direction, statistics, metric
            )
            if reached > score + least_gain:
                weights, score = weights + step * direction, reached
        if score == before:
            return weights


def line_search(
    costs: Floats, slopes: Floats, statistics: Floats, metric: Metric
) -> tuple[float, float]:
    """The best step along a line, and its score.

    A sentence's choice changes only where the lower envelope of its hypotheses' costs bends. So
    the corpus's score is a step function, and each of its steps is tried.
    """
    sentences = np.arange(len(costs))
    current = (costs - _STEP_LIMIT * slopes).argmin(axis=1)
    bends, changes = [np.array([-_STEP_LIMIT])], [statistics[sentences, current].sum(axis=0)[None]]
    while len(sentences):
        gained = slopes[sentences, current, None] - slopes[sentences]
        with np.errstate(divide="ignore", invalid="ignore"):
            crossings = (costs[sentences] - costs[sentences, current, None]) / gained
        crossings[gained <= 1e-12] = np.inf
        following, bend = crossings.argmin(axis=1), crossings.min(axis=1)
        within = bend < _STEP_LIMIT
        sentences, previous, current = sentences[within], current[within], following[within]
        bends.append(bend[within].clip(min=-_STEP_LIMIT))
        changes.append(statistics[sentences, current] - statistics[sentences, previous])
    order = np.argsort(np.concatenate(bends), kind="stable")
    edges = np.append(np.concatenate(bends)[order], _STEP_LIMIT)
    scores = metric(np.concatenate(changes)[order].cumsum(axis=0))
    best = np.where(np.diff(edges) > 1e-6, scores, -np.inf).argmax()
    return float(edges[best : best + 2].mean()), float(scores[best])


def f_measure(statistics: Floats) -> Floats:
    """For statistics of (correct words, predicted plus gold words)."""
    scores: Floats = 2 * statistics[..., 0] / statistics[..., 1]
    return scores

"""Minimum error rate training of a translator's weights, for BLEU or for segmentation F."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from fstseg.errors import FstsegError, LimitError, require_choice, require_range
from fstseg.joint.features import FOR_TOKENIZATION, TRANSLATION, Features, only
from fstseg.joint.parallel import pairs_of
from fstseg.joint.scores import GoldWords, References, bleu, grouped
from fstseg.joint.source import WordLattice
from fstseg.joint.translation import Translation
from fstseg.joint.translator import LONGEST_LIST, Translator, decode, lattices_of, model_of
from fstseg.learning import mert
from fstseg.learning.mert import Floats
from fstseg.text.corpus import sentences_of
from fstseg.text.streams import StrPath, excerpt

METRICS = {"bleu": bleu, "f": mert.f_measure}
ROUNDS, NBEST = 8, 50

# A step that gains less is more likely to fit the development set than to carry over.
_LEAST_GAINS = {"bleu": 1e-3, "f": 2e-4}
_RESTARTS = 3


class Example(NamedTuple):
    lattices: list[WordLattice]
    reference: References | GoldWords


@dataclass(frozen=True)
class DevelopmentSet:
    """Sentences with their references, ready to be decoded again and again in one mode."""

    examples: list[Example]
    metric: str

    @classmethod
    def of(
        cls,
        translator: Translator,
        references: Iterable[tuple[str, References | GoldWords]],
        metric: str,
    ) -> "DevelopmentSet":
        examples = []
        for text, reference in references:
            try:
                examples.append(Example(lattices_of(translator, text), reference))
            except LimitError as error:
                raise LimitError(f"in the sentence {excerpt(text)}: {error}") from None
        if not examples:
            raise FstsegError("there is no sentence to tune on")
        return cls(examples, metric)

    def decoded(self, translator: Translator, k: int) -> list[list[Translation]]:
        """Lists whose entries differ in what the metric looks at."""
        words = self.metric == "bleu"
        return [
            decode(translator, example.lattices, k, words=words, tokens=not words)
            for example in self.examples
        ]

    def statistics(self, lists: Sequence[Sequence[Translation]]) -> Floats:
        """Of each sentence's best."""
        pairs = zip(self.examples, lists, strict=True)
        return np.array([example.reference.statistics(found[0]) for example, found in pairs])

    def score(self, lists: Sequence[Sequence[Translation]]) -> float:
        return float(METRICS[self.metric](self.statistics(lists).sum(axis=0)))


def tune(
    translator: Translator,
    development: Any,
    targets: StrPath | None = None,
    *,
    metric: str = "bleu",
    features: Iterable[str] | None = None,
    rounds: int = ROUNDS,
    nbest: int = NBEST,
    seed: int = 0,
    encoding: str | None = None,
    report: Callable[[int, float], object] | None = None,
) -> Translator:
    """Tune the weights of a translator's present mode, by minimum error rate training.

    Args:
        translator: The translator to start from.
        development: For BLEU, parallel text, as for `train`. For F, a segmented corpus, as for
            `fstseg.train`.
        targets: The file of translations, if `development` is a file of source sentences alone.
        metric: What to raise: "bleu", or "f" for the F of the source's words.
        features: The names of the features that get a weight. By default all do, or in separate
            mode the eight of translation.
        rounds: The most times to optimize and decode again, from 1 to 100.
        nbest: The length of each sentence's list in a round, from 2 to 1,000.
        seed: For the random directions and restarts of the search.
        encoding: That of the files. By default it is detected.
        report: Called with each round's number and its score from 0 to 1. Round 0 has the
            weights to start from.

    Returns:
        A new translator, with the weights of the round that scored best.

    Raises:
        FstsegError: A setting is unknown or out of range; the data is unreadable, malformed or
            empty; the mode, the units or a partly marked corpus rule out tuning for F; or BLEU
            needs the `joint` extra.
        LimitError: A sentence, or its search, is too large.
    """
    require_choice("metric", metric, list(METRICS))
    require_range("rounds", rounds, 1, 100)
    require_range("nbest", nbest, 2, LONGEST_LIST)
    require_range("seed", seed, 0, 2**32)
    if features is None:
        features = TRANSLATION if translator.mode == "separate" else Features._fields
    names = tuple(dict.fromkeys(features))
    for name in names or ("",):
        require_choice("feature", name, Features._fields)

    references: list[tuple[str, References | GoldWords]]
    if metric == "bleu":
        translations = grouped(pairs_of(development, targets, encoding))
        references = [(text, References(each)) for text, each in translations.items()]
    else:
        if targets is not None or translator.mode == "separate":
            raise FstsegError("tuning for f takes one segmented corpus, in joint or lattice mode")
        if model_of(translator).units == "split":
            raise FstsegError("a segmented corpus does not show split units; tune for bleu")
        sentences = list(sentences_of(development, encoding=encoding))
        if any(each.is_partial for each in sentences):
            raise FstsegError("tuning for f needs a corpus in which every boundary is marked")
        references = [(each.text, GoldWords(each.words)) for each in sentences if each.words]
        translator = translator.using(weights=FOR_TOKENIZATION)
    development_set = DevelopmentSet.of(translator, references, metric)
    return tuned(translator, development_set, names, rounds, nbest, seed, report)


def tuned(
    translator: Translator,
    development_set: DevelopmentSet,
    names: tuple[str, ...],
    rounds: int,
    nbest: int,
    seed: int,
    report: Callable[[int, float], object] | None = None,
) -> Translator:
    """Decode, pool the lists, and optimize on the pool. The round that decoded best is kept."""
    weights = np.array(only(translator.weights, names), float)
    free = [Features._fields.index(name) for name in names]
    pool, random = mert.Pool(len(development_set.examples)), np.random.default_rng(seed)
    best, best_score = translator, -1.0
    for number in range(rounds + 1):
        translator = translator.using(weights=Features(*weights.tolist()))
        lists = development_set.decoded(translator, nbest if number < rounds else 1)
        score = development_set.score(lists)
        if report:
            report(number, score)
        if score > best_score:
            best, best_score = translator, score
        new = (
            (sentence, np.array(each.features), example.reference.statistics(each))
            for sentence, (example, found) in enumerate(
                zip(development_set.examples, lists, strict=True)
            )
            for each in found
        )
        if number == rounds or not pool.add(new):
            break
        weights = _optimized(pool, weights, development_set.metric, free, random)
    return best


def _optimized(
    pool: mert.Pool,
    weights: Floats,
    metric_name: str,
    free: list[int],
    random: np.random.Generator,
) -> Floats:
    metric, least_gain = METRICS[metric_name], _LEAST_GAINS[metric_name]

    def climb(start: Floats) -> Floats:
        return mert.optimize(pool, start, metric, free=free, least_gain=least_gain, random=random)

    def score(trial: Floats) -> float:
        chosen = (features @ trial).argmin(axis=1)
        return float(metric(statistics[np.arange(len(chosen)), chosen].sum(axis=0)))

    # Scaling all weights changes nothing, and at this scale one step can undo any of them.
    weights = weights / (np.abs(weights).max() or 1)
    if not np.array_equal(moved := climb(weights), weights):
        return moved
    # No line from here leads higher, so try from elsewhere.
    features, statistics = pool.arrays()
    starts = random.uniform(-1, 1, (_RESTARTS, len(free))) @ np.eye(len(weights))[free]
    return max([weights, *map(climb, starts)], key=score)

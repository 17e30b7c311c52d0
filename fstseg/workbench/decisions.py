"""Why a segmenter chose as it did: why a user's word lost, and what decided a close call."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import inf
from operator import attrgetter

from fstseg.errors import FstsegError
from fstseg.lattice.lattice import Candidate, Lattice, flat_of
from fstseg.lattice.scores import boundary_probabilities
from fstseg.models.protocol import Model
from fstseg.rules.native import native_rules
from fstseg.runtime.constants import SCALE
from fstseg.runtime.engine import Engine
from fstseg.runtime.lattice.costs import PathCosts
from fstseg.runtime.search import Search
from fstseg.segmenter.pipeline import Pipeline
from fstseg.segmenter.routes import Routes
from fstseg.segmenter.segmenter import Segmenter, source_of
from fstseg.text.boundary import Boundary
from fstseg.text.tokens import Token
from fstseg.theory.analysis import Analysis
from fstseg.workbench.explanation import Decision, Explanation, LostWord, explanation_of
from fstseg.workbench.weighing import by_dictionary, by_model

_CLOSE_CALLS = 3


def explained(
    analysis: Analysis, segmenter: Segmenter | None, limit: int | None, gaps: Sequence[int]
) -> Explanation:
    """`gaps` are the positions to account for: by default, those that the model doubts most."""
    if segmenter is None:
        weighing = by_dictionary(analysis)
        return explanation_of(analysis, weighing, weighing.lattice, limit)
    lattice = segmenter.lattice(analysis.text)
    weighing = by_model(segmenter, lattice)
    explanation = explanation_of(analysis, weighing, lattice, limit)
    decisions: list[Decision] = []
    pipeline = source_of(segmenter)
    if isinstance(pipeline, Routes):
        return replace(explanation, lost_words=list(_lost_in_runs(pipeline, analysis.text)))
    if pipeline.active_model.has_features:
        boundaries = boundary_probabilities(lattice, weighing.temperature)
        open_gaps = [at for at, p in enumerate(boundaries) if 0 < at < len(lattice.text) and p > 0]
        closest = sorted(open_gaps, key=lambda at: abs(boundaries[at] - 0.5))[:_CLOSE_CALLS]
        for gap in [at for at in gaps if at in open_gaps] if gaps else sorted(closest):
            decisions += _decision(pipeline.active_model, lattice, gap, boundaries[gap])
    return replace(explanation, lost_words=list(lost_words(pipeline, lattice)), decisions=decisions)


def has_features(segmenter: Segmenter | None) -> bool:
    """Whether `explained` can say what decided it at a gap."""
    pipeline = source_of(segmenter) if segmenter else None
    return isinstance(pipeline, Pipeline) and pipeline.active_model.has_features


def lost_words(pipeline: Pipeline, lattice: Lattice) -> Iterator[LostWord]:
    text = lattice.text
    found = (pipeline.overlay.occurrences(kind, text) for kind in ("forced", "preferred"))
    spans = {(start, end) for occurrences in found for start, end, _ in occurrences}
    if not spans:
        return
    [best] = lattice.nbest(1)
    lost = sorted(spans - {(token.start, token.end) for token in best.tokens})
    if not lost:
        return
    stages = {reason: engine.gaps(text) for reason, engine in _stages(pipeline).items()}
    costs = PathCosts(flat_of(lattice))
    for start, end in lost:
        barring = (
            reason
            for reason, gaps in stages.items()
            if Boundary.NO in (gaps[start], gaps[end]) or Boundary.YES in gaps[start + 1 : end]
        )
        reason = next(barring, None) or _outscored(pipeline, costs, best.tokens, start, end)
        yield LostWord(text[start:end], start, end, reason)


def _lost_in_runs(routes: Routes, text: str) -> Iterator[LostWord]:
    for start, end, pipeline in routes.pieces(text):
        for lost in lost_words(pipeline, pipeline.lattice(text[start:end], "native")):
            yield replace(lost, start=start + lost.start, end=start + lost.end)


@lru_cache(maxsize=4)
def _stages(pipeline: Pipeline) -> dict[str, Engine]:
    """The rules up to each stage in turn: the first stage that rules a word out is to blame."""
    grammars, words = pipeline.active_grammars, pipeline.overlay.native
    rules = {
        "it would cut a grapheme cluster": native_rules(()),
        "a forced word or split rules it out": native_rules((), words),
    }
    for count, grammar in enumerate(grammars, 1):
        rules[f"the grammar {grammar.name} rules it out"] = native_rules(grammars[:count], words)
    return {reason: Engine(each, Search()) for reason, each in rules.items()}


def _outscored(
    pipeline: Pipeline, costs: PathCosts, best: Sequence[Token], start: int, end: int
) -> str:
    first = bisect_right(best, start, key=attrgetter("end"))
    last = bisect_left(best, end, key=attrgetter("start"))
    rivals = "/".join(token.text for token in best[first:last])
    nats = (costs.best_with_word(start, end) - costs.best) / SCALE
    if nats == inf or pipeline.method != "best":
        return f"the search took {rivals}; force the word to overrule it"
    return f"{rivals} is cheaper by {nats:.1f} nats; force the word to overrule it"


def _decision(model: Model, lattice: Lattice, gap: int, probability: float) -> Iterator[Decision]:
    """Compare the best path that cuts at `gap` with the best that does not, feature by feature."""
    cut, joined = _cheapest(lattice, yes=[gap]), _cheapest(lattice, no=[gap])
    if cut is None or joined is None:
        return
    lead = round(SCALE * (joined.cost - cut.cost))
    votes = model.feature_votes(lattice.text, cut.words, joined.words, lead)
    differing = set(cut.tokens) ^ set(joined.tokens)
    first, last = min(each.start for each in differing), max(each.end for each in differing)

    def disputed(path: Candidate) -> list[str]:
        return [token.text for token in path.tokens if first <= token.start < last]

    ranked = sorted(votes, key=lambda name: -abs(votes[name]))
    features = {name: votes[name] / SCALE for name in ranked if votes[name]}
    yield Decision(gap, probability, disputed(cut), disputed(joined), features)


def _cheapest(
    lattice: Lattice, *, yes: Sequence[int] = (), no: Sequence[int] = ()
) -> Candidate | None:
    try:
        return lattice.constrain(yes=yes, no=no).nbest(1, keep_whitespace=True)[0]
    except FstsegError:
        return None

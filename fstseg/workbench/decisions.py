"""Why a segmenter chose as it did: why a user's word lost, and what decided a close call."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fstseg.errors import FstsegError
from fstseg.lattice.lattice import Candidate, Lattice
from fstseg.models.protocol import ReferenceModel
from fstseg.rules.constraints import constraints_of
from fstseg.runtime.constants import SCALE
from fstseg.segmenter.pipeline import Pipeline
from fstseg.segmenter.segmenter import Segmenter, pipeline_of
from fstseg.text.boundary import Boundary
from fstseg.text.characters import character_gaps
from fstseg.theory.analysis import Analysis
from fstseg.workbench.explanation import Decision, Explanation, LostWord, explanation_of

_CLOSE_CALLS = 3


def explained(
    analysis: Analysis, segmenter: Segmenter | None, limit: int | None, gaps: Sequence[int]
) -> Explanation:
    """`gaps` are the positions to account for: by default, those that the model doubts most."""
    if segmenter is None:
        return explanation_of(analysis, None, limit)
    lattice = segmenter.lattice(analysis.text)
    explanation = explanation_of(analysis, lattice, limit)
    decisions: list[Decision] = []
    pipeline = pipeline_of(segmenter)
    if pipeline.active_model.has_features:
        boundaries = lattice.marginals().boundaries
        open_gaps = [at for at, p in enumerate(boundaries) if 0 < at < len(lattice.text) and p > 0]
        closest = sorted(open_gaps, key=lambda at: abs(boundaries[at] - 0.5))[:_CLOSE_CALLS]
        for gap in [at for at in gaps if at in open_gaps] if gaps else sorted(closest):
            decisions += _decision(pipeline.reference, lattice, gap, boundaries[gap])
    return replace(explanation, lost_words=list(lost_words(pipeline, lattice)), decisions=decisions)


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
    # The gaps after each stage in turn: the first stage that rules a word out is to blame.
    stages = {"it would cut a grapheme cluster": character_gaps(text)}
    for count in range(len(pipeline.active_grammars) + 1):
        blamed = (
            f"the grammar {pipeline.active_grammars[count - 1].name}"
            if count
            else "a forced word or split"
        )
        gaps = constraints_of(text, pipeline.active_grammars[:count], pipeline.overlay).gaps
        stages[f"{blamed} rules it out"] = gaps
    for start, end in lost:
        barring = (
            reason
            for reason, gaps in stages.items()
            if Boundary.NO in (gaps[start], gaps[end]) or Boundary.YES in gaps[start + 1 : end]
        )
        reason = next(barring, None) or _outscored(pipeline, lattice, best, start, end)
        yield LostWord(text[start:end], start, end, reason)


def _outscored(pipeline: Pipeline, lattice: Lattice, best: Candidate, start: int, end: int) -> str:
    rivals = "/".join(
        token.text for token in best.tokens if token.start < end and start < token.end
    )
    other = _cheapest(lattice, yes=[start, end], no=range(start + 1, end))
    if other is None or pipeline.method != "best":
        return f"the search took {rivals}; force the word to overrule it"
    return (
        f"{rivals} is cheaper by {other.cost - best.cost:.1f} nats; force the word to overrule it"
    )


def _decision(
    reference: ReferenceModel, lattice: Lattice, gap: int, probability: float
) -> Iterator[Decision]:
    """Compare the best path that cuts at `gap` with the best that does not, feature by feature."""
    cut, joined = _cheapest(lattice, yes=[gap]), _cheapest(lattice, no=[gap])
    if cut is None or joined is None:
        return
    lead = round(SCALE * (joined.cost - cut.cost))
    votes = reference.feature_votes(lattice.text, cut.words, joined.words, lead)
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

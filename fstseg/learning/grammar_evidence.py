"""Which built-in grammars a corpus agrees with. A trained model runs only those."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from fstseg.learning.corpus_arrays import CorpusArrays
from fstseg.rules.grammar import Grammar, builtin_grammars
from fstseg.rules.native import native_gaps
from fstseg.text.boundary import Boundary

Evidence = Mapping[str, Sequence[int]]
"""For each grammar: how many gaps inside its matches the corpus joins, and how many it cuts."""

# The share that the corpus may cut. Glue is never overruled, so it must be nearly always right.
_TOLERANCE = {"glue": 0.02, "offer": 0.3}


def evidence_in(corpus: CorpusArrays, earlier: Evidence) -> Evidence:
    def glued_by(*grammars: Grammar) -> np.ndarray:
        glue = (replace(each, effect="glue", needs_unspaced=False) for each in grammars)
        gaps = native_gaps(corpus.text, glue)
        return np.equal(np.frombuffer(gaps, np.uint8), Boundary.NO)

    divisible = ~glued_by()
    evidence = {}
    for name, grammar in builtin_grammars().items():
        if grammar.effect in _TOLERANCE:
            counts = np.bincount(corpus.gaps[glued_by(grammar) & divisible], minlength=3)
            evidence[name] = (counts[[Boundary.NO, Boundary.YES]] + earlier.get(name, 0)).tolist()
    return evidence


def supported(evidence: Evidence, *, offers: bool) -> list[Grammar]:
    """Glue stays unless the corpus speaks against it. An offer needs the corpus to speak for it."""
    kept = []
    for name, (joined, cut) in evidence.items():
        grammar = builtin_grammars()[name]
        agreed = cut <= _TOLERANCE[grammar.effect] * (joined + cut)
        is_attested_offer = offers and joined > 0
        if agreed and (grammar.effect == "glue" or is_attested_offer):
            kept.append(grammar)
    return kept

"""The backward dependency match as printed, beside our reading of it."""

from math import exp

import pytest
from hypothesis import given
from samples import CORPUS, corpora
from strategies import edits, texts

import fstseg
from fstseg import machines


@pytest.mark.parametrize(("algorithm", "expected"), [("paper", 2 / 3), ("dependency", 0.2)])
def test_a_context_that_is_mostly_cut_otherwise(algorithm, expected):
    """ab occurs ten times: as a$b# twice, as a$b$ once, and as a#b# seven times."""
    corpus = [["ab"], ["ab"], ["abc"], *[["a", "b"]] * 7]
    model = fstseg.train(corpus, method="phrase", fold=False, smoothing=0).using(
        algorithm=algorithm
    )
    edges = model.lattice("ab").edges
    [joined] = [edge.target for edge in edges if edge.end == 1 and not edge.cuts]
    [cost] = [edge.cost for edge in edges if edge.source == joined]
    assert exp(-(cost - 1) / 256) == pytest.approx(expected, rel=0.005)


@given(corpora(), texts(), edits())
def test_the_engines_agree_on_the_papers(corpus, text, changes):
    for smoothing in 0, 4:
        trained = fstseg.train(corpus, method="phrase", fold=False, smoothing=smoothing)
        native = trained.using(algorithm="paper").with_words(**changes)
        assert native.segment(text) == native.using(engine="fst").segment(text)
        assert native._native.cost(text) == 256 * native.lattice(text).nbest(1)[0].cost


@pytest.mark.parametrize("algorithm", ["simple", "compatible", "dependency", "paper"])
def test_every_algorithm_has_a_machine_for_a_text(algorithm):
    segmenter = fstseg.train(CORPUS, method="phrase").using(algorithm=algorithm, grammars=[])
    text = "他们的老师研究海洋生命"
    cheapest = machines.tokenizations(machines.accept(text) @ segmenter.fst(text))
    assert tuple(segmenter.segment(text)) in cheapest

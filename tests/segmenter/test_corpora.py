"""Whole gold sets. These run when FSTSEG_CORPORA is set."""

import pytest

import fstseg
from fstseg.text.corpus import read_corpus

FORWARD_MATCHING = {"pku": 0.8737, "msr": 0.9367, "cityu": 0.8719, "as": 0.8871}


@pytest.mark.parametrize(("name", "reference"), FORWARD_MATCHING.items())
def test_forward_matching_gives_the_reference_score(corpora, name, reference):
    gold = list(read_corpus(corpora / f"sighan2005/{name}.gold.utf8"))
    segmenter = fstseg.load(
        corpora / f"sighan2005/{name}.words.utf8", method="forward", grammars=[]
    )
    predicted = segmenter.segment_batch(sentence.text for sentence in gold)
    assert round(fstseg.evaluate(gold, predicted).f, 4) == reference


@pytest.mark.parametrize("method", ["best", "forward", "backward", "shortest"])
@pytest.mark.parametrize("name", FORWARD_MATCHING)
def test_the_engines_agree(corpora, name, method):
    lines = [sentence.text for sentence in read_corpus(corpora / f"sighan2005/{name}.gold.utf8")]
    native = fstseg.load("zh", method=method)
    assert native.using(engine="fst").segment_batch(lines) == native.segment_batch(lines)


# Each floor is about 0.005 under what the default scores.
TRAINED = {
    "Chinese": ("ud/zh_gsd.train.conllu", "ud/zh_gsd.dev.conllu", 0.939),
    "Thai": ("ud/th_tud.train.conllu", "ud/th_tud.dev.conllu", 0.901),
    "Vietnamese": ("ud/vi_vtb.train.conllu", "ud/vi_vtb.dev.conllu", 0.895),
}


@pytest.mark.parametrize(("training", "held_out", "floor"), TRAINED.values(), ids=TRAINED)
def test_the_default_model_is_accurate_on_a_treebank(corpora, training, held_out, floor):
    gold = list(read_corpus(corpora / held_out))
    predicted = fstseg.train(corpora / training).segment_batch(each.text for each in gold)
    assert fstseg.evaluate(gold, predicted).f > floor

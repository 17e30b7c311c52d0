"""The trellis settles a long text as it goes, and still finds the path of the whole lattice."""

from random import Random

import pytest
from decoding.test_compose import on_letters

MIXED = "".join(Random(0).choices(["a", "b", "c", "ab", "aabbccab", " "], k=2200))


@pytest.mark.parametrize(
    ("kind", "text"),
    [("bigrams", MIXED[:4400]), ("dependency", MIXED[:2200]), ("fast", "ab" * 1100)],
    ids=["twice", "with a beam", "where paths tie"],
)
def test_committing_changes_nothing(kind, text):
    segmenter = on_letters(kind).with_words(["cabca", "ab" * 20 + "c"], remove=["abab"])
    [best] = segmenter.lattice(text).nbest(1)
    assert (segmenter.segment(text), segmenter._native.cost(text)) == (best.words, 256 * best.cost)

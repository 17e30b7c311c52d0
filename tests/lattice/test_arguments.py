"""Numbers may be NumPy's, and a wrong type gets our own error."""

import numpy as np
import pytest

import fstseg
from fstseg import FstsegError


@pytest.fixture(scope="module")
def segmenter():
    return fstseg.load(fstseg.Lexicon(["研究", "研究生", "生命"]))


def test_numpy_integers(segmenter):
    lattice = segmenter.lattice("研究生命")
    assert lattice.constrain(yes=np.array([3])).best() == ["研究生", "命"]
    assert len(lattice.nbest(np.int64(2))) == 2
    assert segmenter.segment_batch(np.array(["研究生命"]), jobs=np.int64(2)) == [["研究", "生命"]]


def test_a_position_outside_a_list(segmenter):
    with pytest.raises(FstsegError, match=r"lists of positions, as \[1\]"):
        segmenter.lattice("研究").constrain(yes=1)


def test_a_batch_names_the_index_of_what_is_no_text(segmenter):
    with pytest.raises(FstsegError, match="index 300 is None"):
        segmenter.segment_batch(["研究"] * 300 + [None])

"""Python refuses to print an integer of over 4,300 digits, and a long text has such counts."""

import pickle
import sys
from pprint import pformat

import pytest

import fstseg


@pytest.fixture
def fewer_digits():
    """The lowest limit that Python allows, which shorter texts reach."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    yield
    sys.set_int_max_str_digits(limit)


def test_a_text_shows_a_rounded_count_and_keeps_the_exact_one(fewer_digits):
    explanation = fstseg.explain("研究" * 2_200, ["研究"])
    assert "tokenization_count=about 1.84e+662," in repr(explanation)
    count = pickle.loads(pickle.dumps(explanation.tokenization_count))
    assert f"{count}" == "about 1.84e+662"
    assert count - 2**2_200 == 0


def test_so_does_one_fragment(fewer_digits):
    explanation = fstseg.explain("a" * 3_200, ["aa"])
    for shown in (explanation.fragments, explanation.records()):
        assert "about 4.17e+668" in pformat(shown)


def test_a_count_that_python_can_print_is_printed_whole():
    assert str(fstseg.analyze("ab" * 2_200, ["ab"]).exhaustive.count()) == str(2**2_200)

from itertools import pairwise

import oracle
import pytest
from hypothesis import given

import fstseg
from fstseg.workbench.explanation import explain


def explained(text, words, *, complete=True, limit=None):
    return explain(fstseg.analyze(text, words, complete=complete), None, limit)


@given(oracle.cases(complete=False))
def test_each_fragment_is_described_as_the_definitions_have_it(case):
    text, listed = case
    dictionary = oracle.completed(listed, text)
    for fragment in explained(text, listed).fragments:
        sets = {name: each(fragment.text, dictionary) for name, each in oracle.OPERATIONS.items()}
        marked = {"FT": sets["forward"], "BT": sets["backward"], "ST": sets["shortest"]}
        assert [(each.words, each.marks) for each in fragment.critical] == [
            (words, tuple(mark for mark in marked if words in marked[mark]))
            for words in oracle.in_order(sets["critical"])
        ]
        assert fragment.tokenization_count == len(sets["exhaustive"])
        assert fragment.hidden_in_listed_words == (
            oracle.exhaustive(fragment.text, listed) != oracle.critical(fragment.text, listed)
        )
        assert (fragment.name == "overlapping") == (len(sets["critical"]) > 1)


@given(oracle.cases(complete=False))
def test_a_lattice_holds_only_the_words_that_some_tokenization_uses(case):
    if every := oracle.exhaustive(*case):
        assert {
            (fragment.start + start, fragment.start + end)
            for fragment in explained(*case, complete=False).fragments
            for start, end in fragment.spans
        } == {span for words in every for span in pairwise(sorted(oracle.boundaries(words)))}


@pytest.mark.parametrize(
    ("text", "words", "ambiguity", "name", "chain_length"),
    [
        ("a", "a", "none", None, 0),
        ("blueprint", "blue print blueprint", "hidden", "combinational", 0),
        ("abc", "a b c abc", "hidden", None, 0),
        ("fundsand", "fund funds and sand", "critical", "overlapping", 1),
        ("abcde", "a c e ab bc cd de", "critical", "overlapping", 3),
        ("abcd", "a b c d abc bcd bc", "both", "overlapping", 1),
    ],
)
def test_classes_and_conventional_names(text, words, ambiguity, name, chain_length):
    (only,) = explained(text, words.split(), complete=False).fragments
    assert (only.ambiguity, only.name, only.chain_length) == (ambiguity, name, chain_length)


def test_ft_is_not_marked_where_matching_gets_stuck():
    fragments = explained("abcd", ["a", "abc", "bcd"], complete=False).fragments
    assert [each.critical[0].marks for each in fragments] == [("BT", "ST"), ("BT", "ST")]


def test_a_cut_list_still_has_ft_and_bt():
    (only,) = explained("ab" * 6 + "a", ["ab", "ba"], limit=1).fragments
    assert [each.marks for each in only.critical] == [("FT", "ST"), ("BT", "ST")]
    assert only.critical_count > 2


def test_a_models_choice_comes_with_its_probability():
    # ab/c weighs 3 * 1, a/bc weighs 1 * 1, and a/b/c weighs 1 * 1 * 1 / 7, all over 7 * 7.
    lexicon = fstseg.Lexicon({"ab": 3, "bc": 1, "a": 1, "b": 1, "c": 1})
    lattice = fstseg.load(lexicon, grammars=[]).lattice("abc")
    (only,) = explain(fstseg.analyze("abc", lexicon), lattice, None).fragments
    total = 3 + 1 + 1 / 7
    assert {each.text: each.probability for each in only.model} == pytest.approx(
        {"ab": 3 / total, "c": (3 + 1 / 7) / total}, abs=0.01
    )

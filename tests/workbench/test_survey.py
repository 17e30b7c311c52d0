from collections import Counter
from itertools import pairwise

import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstseg
from fstseg.text.boundary import Boundary
from fstseg.text.corpus import read_corpus
from fstseg.text.sentence import Sentence
from fstseg.workbench.census import Example, Tally
from fstseg.workbench.gold import Share
from fstseg.workbench.survey import census_of, gold_survey

PAIRS = fstseg.Lexicon(["ab", "bc", "cd"])


def survey(lines, lexicon, examples):
    return census_of(fstseg.survey(lines, lexicon, examples=examples))


@given(oracle.cases(complete=True), st.lists(st.text(oracle.ALPHABET, max_size=7), max_size=3))
@settings(max_examples=60)
def test_tallies_are_those_of_the_definitions(case, more):
    text, dictionary = case
    lines = [text, *more, text]
    fragments = Counter(
        line[start:end]
        for line in lines
        for start, end in pairwise(oracle.critical_points(line, dictionary))
    )
    sets = {
        fragment: {name: each(fragment, dictionary) for name, each in oracle.OPERATIONS.items()}
        for fragment in fragments
    }

    def tally(holds):
        counts = [count for fragment, count in fragments.items() if holds(**sets[fragment])]
        return Tally(sum(counts), len(counts))

    def ambiguous(holds):
        return tally(lambda exhaustive, **rest: len(rest["critical"]) > 1 and holds(*rest.values()))

    found = survey(lines, fstseg.Lexicon(dictionary), examples=0)
    assert {each.text: each.tokens for each in found.types} == fragments
    assert found.classes["none"] == tally(lambda exhaustive, **_: len(exhaustive) == 1)
    assert found.classes["both"] == tally(lambda critical, **_: len(critical) > 1)
    assert found.maximum_matching == {
        "all_agree": ambiguous(lambda ct, ft, bt, st: ft == bt == st),
        "ft_differs_from_bt": ambiguous(lambda ct, ft, bt, st: ft != bt),
        "ft_not_shortest": ambiguous(lambda ct, ft, bt, st: not ft <= st),
        "bt_not_shortest": ambiguous(lambda ct, ft, bt, st: not bt <= st),
        "several_shortest": ambiguous(lambda ct, ft, bt, st: len(st) > 1),
        "critical_missed_by_all": ambiguous(lambda ct, ft, bt, st: ct != ft | bt | st),
    }


def test_lengths_chains_and_concordance():
    found = survey(["x abc y", "", "abcd abc", "abc"], PAIRS, examples=2)
    assert found.lengths == {1: Tally(2, 2), 3: Tally(3, 1), 4: Tally(1, 1)}
    assert found.chain_lengths == {1: Tally(3, 1), 2: Tally(1, 1)}
    assert found.types[0].examples == [Example(1, 2, "x ", " y"), Example(3, 5, "abcd ", "")]


def measured(*sources):
    corpora = [[Sentence.of(line.split()) for line in source] for source in sources]
    return gold_survey(corpora, PAIRS, examples=0).gold


def test_guos_claims():
    gold = measured(["ab c", "ab c", "a bc d", "a b c", "cd", "a b", "cdx"])
    assert gold.claims == {
        "fragments_that_are_tokens": Share(1, 8),
        "fragments_on_gold_boundaries": Share(6, 8),
        "gold_is_critical": Share(4, 6),
        "gold_is_critical_when_ambiguous": Share(3, 4),
        "gold_missed_by_all": Share(1, 4),
        "one_tokenization_per_source": Share(0, 1),
    }
    assert gold.crossing_words == {"cdx": 1}
    assert [(each.words, each.tokens) for each in gold.tokenizations["abc"]] == [
        (("ab", "c"), 2),
        (("a", "b", "c"), 1),
    ]


def test_each_file_is_a_source_of_its_own():
    first, second = ["ab c", "ab c"], ["a bc", "a bc"]
    assert measured(first, second).claims["one_tokenization_per_source"] == Share(2, 2)
    assert measured(first + second).claims["one_tokenization_per_source"] == Share(0, 1)


def test_memorization_never_sees_the_case_that_it_is_scored_on():
    gold = measured(["a bc", "a bc d", "a bc", "b cd"])
    # Only abc recurs. The other two fall back on FT, which is wrong for both.
    assert gold.accuracy == {
        "memorization": Share(2, 4),
        "FT": Share(0, 4),
        "BT": Share(3, 4),
        "ST": Share(1.5, 4),
    }
    assert gold.accuracy_when_seen["memorization"] == Share(2, 2)


def test_fragments_with_unannotated_gaps_are_left_out():
    yes, no, unknown = Boundary.YES, Boundary.NO, Boundary.UNKNOWN
    partial = Sentence("abxcd", bytes([yes, no, yes, yes, unknown, yes]))
    gold = gold_survey([[partial]], PAIRS, examples=0).gold
    assert gold.claims["fragments_that_are_tokens"] == Share(2, 2)


SEGMENTED = ["他 有 才能", "只有 努力 才 能 成功", "他们 才 能 来", "研究 生命", "研究 生命"]
COUNTS = {"他": 50, "们": 1, "他们": 90, "有": 50, "只有": 20, "努力": 9, "成功": 9, "来": 30}
COUNTS |= {"才": 30, "能": 40, "才能": 10, "研究": 20, "研究生": 9, "生命": 9, "命": 5}
RAW = ["".join(line.split()) for line in SEGMENTED]


def test_counts_put_doubt_first_and_give_no_verdict():
    found = fstseg.survey(RAW, COUNTS)
    assert found.basis == "counts"
    assert [(each.text, each.verdict) for each in found.doubtful] == [
        ("才能", None),
        ("研究生命", None),
    ]
    for each in found.fragments:
        assert each.doubt == pytest.approx(1 - each.readings[0].probability)


def test_a_list_with_no_counts_falls_back_on_critical_ambiguity():
    found = fstseg.survey(RAW, list(COUNTS))
    assert (found.basis, [each.text for each in found.doubtful]) == ("classes", ["研究生命"])


def test_gold_cuts_tell_true_from_pseudo_ambiguity():
    true, pseudo = fstseg.survey(map(str.split, SEGMENTED), COUNTS, gold=True).doubtful
    assert (true.verdict, true.doubt, pseudo.verdict, pseudo.doubt) == ("true", 1 / 3, "pseudo", 0)
    assert [(r.words, r.tokens, [e.line for e in r.examples]) for r in true.readings] == [
        (("才", "能"), 2, [2, 3]),
        (("才能",), 1, [1]),
    ]


def test_a_model_cuts_each_occurrence_in_its_context():
    model = fstseg.train([line.split() for line in SEGMENTED] * 10, fast=True)
    first = fstseg.survey(RAW, model, dictionary=COUNTS, examples=None).doubtful[0]
    assert (first.text, first.verdict) == ("才能", "true")
    assert [[(e.line, e.start) for e in each.examples] for each in first.readings] == [
        [(2, 4), (3, 2)],
        [(1, 2)],
    ]


def test_a_set_phrase_comes_after_a_word_that_chance_could_make():
    counts = {"的": 9000, "不": 500, "是": 500, "不是": 50, "改革": 90, "开放": 90, "改革开放": 1}
    found = fstseg.survey(["改革开放"] * 30 + ["不是" + "的" * 100] * 10, counts)
    assert [each.text for each in found.doubtful] == ["不是", "改革开放"]


def test_the_first_doubtful_types_are_truly_ambiguous(corpora):
    corpus = list(read_corpus(corpora / "peoples-daily/199801.utf8"))[:4000]
    cuts = fstseg.survey(corpus, "zh", gold=True, examples=0).gold.tokenizations
    first = fstseg.survey([each.text for each in corpus], "zh", examples=0).doubtful[:50]
    assert sum(len(cuts.get(each.text, ())) > 1 for each in first) >= 50 / 4

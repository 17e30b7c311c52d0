"""Alignment, extraction against Chiang's definition, and rule files."""

import random
from collections import Counter
from itertools import combinations, product
from math import log

import pytest

from fstseg import FstsegError
from fstseg.joint.alignment import grow_diag_final_and
from fstseg.joint.extraction import Aligned, extract
from fstseg.joint.rule_files import read_rules, rule_lines
from fstseg.joint.rules import Rule, RuleTable


def test_grow_diag_final_and():
    both = {(0, 0), (1, 1)}
    # (2, 2) and then (2, 3) are neighbours; (0, 1) joins two aligned words; (5, 5) is apart, with
    # both its words free; (7, 0) is apart, with one taken.
    forward, reverse = {(2, 2), (0, 1), (5, 5)}, {(2, 3), (7, 0)}
    assert grow_diag_final_and(both | forward, both | reverse) == both | {(2, 2), (2, 3), (5, 5)}


def counts_by_definition(source, target, links):
    def spans(words):
        return [range(i, j) for i, j in combinations(range(len(words) + 1), 2) if j - i <= 10]

    phrases = [
        (f, e)
        for f, e in product(spans(source), spans(target))
        if all((i in f) == (j in e) for i, j in links)
        and {f[0], f[-1]} <= {i for i, _ in links}
        and {e[0], e[-1]} <= {j for _, j in links}
    ]

    def side(words, span, holes):
        starts = {hole[0]: number for number, hole in enumerate(holes, 1)}
        kept = (at for at in span if at in starts or not any(at in hole for hole in holes))
        return tuple(starts.get(at, words[at]) for at in kept)

    counts = Counter()
    for f, e in phrases:
        inner = sorted((p for p in phrases if set(p[0]) <= set(f)), key=lambda p: p[0][0])
        pairs = [(p, q) for p, q in combinations(inner, 2) if p[0].stop < q[0].start]
        rules = [
            (side(source, f, [p[0] for p in holes]), side(target, e, [p[1] for p in holes]))
            for holes in [(), *zip(inner), *pairs]
            if any(i in f and all(i not in p[0] for p in holes) for i, _ in links)
        ]
        rules = [rule for rule in rules if len(rule[0]) <= 5]
        for rule in rules:
            counts[rule] += 1 / len(rules)
    return counts


@pytest.mark.parametrize("seed", range(20))
def test_extraction_follows_the_definition(seed):
    chance, corpus = random.Random(seed), []
    for size in (3, 6, 12):
        source, target = chance.choices("abc", k=size), chance.choices("xyz", k=size)
        links = {(i, i + chance.choice([0, 0, 0, 1, -1])) for i in range(size)}
        links = {(i, j) for i, j in sorted(links) if 0 <= j < size and chance.random() < 0.85}
        corpus.append(Aligned(source, target, links))
    counts = sum((counts_by_definition(*pair) for pair in corpus), Counter())
    totals = Counter(), Counter()
    for (source, target), count in counts.items():
        totals[0][source] += count
        totals[1][target] += count
    rules = list(extract(corpus))
    assert sorted(map(str, counts)) == sorted(str(rule[:2]) for rule in rules)
    for rule in rules:
        expected = [log(totals[side][rule[side]] / counts[rule[:2]]) for side in (0, 1)]
        assert rule.scores[:2] == pytest.approx(expected, abs=1e-4)
    phrases = {rule[:2] for rule in extract(corpus, gaps=False)}
    assert phrases == {sides for sides in counts if 1 not in sides[0]}


def test_lexical_weights_average_over_links_and_use_the_null_word():
    corpus = [
        Aligned(["a", "b", "c"], ["x", "the", "y"], {(0, 0), (1, 0), (2, 2)}),
        Aligned(["a"], ["z", "of"], {(0, 0)}),
    ]
    [rule] = (rule for rule in extract(corpus) if rule.source == ("a", "b", "c"))
    x, the, y = (1 / 2 + 1) / 2, 1 / 2, 1
    a, b, c = 1 / 2, 1 / 2, 1
    assert rule.scores[2:] == pytest.approx([-log(x * the * y), -log(a * b * c)], abs=1e-4)
    assert rule.links == ((0, 0), (1, 0), (2, 2))


AWKWARD = [
    Rule((1, "的", 2), (2, "of", 1), (0.5, 1.0, 1.5, 2.0), ((1, 1),)),
    Rule(("|||", "[X,1]"), ("&amp;", "[X]", "it's", "[X][X]"), (0.25, 0.0, 3.0, 0.0), ((0, 2),)),
    Rule(("[X]",), ()),
]


@pytest.mark.parametrize("format", ["hiero", "moses"])
@pytest.mark.parametrize("rules", [AWKWARD, AWKWARD[1:]])
def test_rule_files_read_back(format, rules, tmp_path):
    (path := tmp_path / "rules").write_text(
        "".join(rule_lines(RuleTable.of(rules), format)), "utf-8"
    )
    assert set(read_rules(path)) == set(rules)


@pytest.mark.parametrize(
    "line",
    [
        "[X] ||| [X,2] 的 [X,1] ||| [X,1] of [X,2] ||| EgivenF=1 CountEF=7 MaxLexFgivenE=2",
        "[X] ||| [X,1] 的 [X,2] ||| [X,2] of [X,1] ||| 1 0 0 2",
        "[X][X] 的 [X][X] [X] ||| [X][X] of [X][X] [X] ||| 1 0.01 0.1 1 ||| 0-2 2-0 ||| 3 3 3",
    ],
)
def test_other_tools_rules_are_read(line, tmp_path):
    (path := tmp_path / "rules").write_text(line, "utf-8")
    [rule] = read_rules(path)
    assert rule[:2] == ((1, "的", 2), (2, "of", 1))
    assert rule.scores == pytest.approx([log(10), 0, 0, log(100)], abs=1e-4)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a b", "expected source"),
        ("[X] ||| a", "expected"),
        ("[X] ||| [X,1] ||| [X,1] ||| ", "needs a word"),
        ("[X] ||| a [X,1] ||| b [X,2] ||| ", "each gap"),
        ("[X] ||| a [X,1] [X,1] ||| [X,1] [X,1] ||| ", "each gap"),
        ("[X] ||| a ||| b ||| Mine=1", "four scores"),
        ("a [X][X] [X] ||| b [X][X] [X] ||| 1 1 1 1", "each gap"),
        ("a ||| b ||| 1 1 1 nan", "a number"),
        ("a ||| b ||| -1 -1 -1 -1", "negative"),
        ("a ||| b ||| 1 1 1 1 ||| 0-1", "outside"),
        ("a " * 17 + "||| b ||| 1 1 1 1", "16 symbols"),
    ],
)
def test_a_bad_rule_is_refused_with_its_line(line, cause, tmp_path):
    (path := tmp_path / "rules").write_text(f"a ||| b ||| 1 1 1 1\n\n{line}\n")
    with pytest.raises(FstsegError, match=f"line 3: .*{cause}"):
        read_rules(path)


@pytest.mark.parametrize(
    ("sides", "source", "target"),
    [
        ("[X] 的 [X] ||| [2] of [1]", (1, "的", 2), (2, "of", 1)),
        ("[NP-C] 的 [X,2] ||| [X,2] of [1]", (1, "的", 2), (2, "of", 1)),
        ("[X,1] 了 ||| [1]", (1, "了"), (1,)),
        ("[笑] [X,1] ||| [X,1] [laughs]", ("[笑]", 1), (1, "[laughs]")),
        ("见 [1] ||| see [1]", ("见", "[1]"), ("see", "[1]")),
    ],
)
def test_cdec_s_gaps_are_read_and_words_like_them_escaped(tmp_path, sides, source, target):
    (path := tmp_path / "rules").write_text(f"[X] ||| {sides} ||| EgivenF=1\n", "utf-8")
    table = read_rules(path)
    assert [(rule.source, rule.target) for rule in table] == [(source, target)]
    (line,) = rule_lines(table, "hiero")
    assert {each for each in line.split()[1:] if "[" in each} <= {"[X,1]", "[X,2]"}
    path.write_text(line, "utf-8")
    assert [(rule.source, rule.target) for rule in read_rules(path)] == [(source, target)]

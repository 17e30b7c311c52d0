"""Each query against plain enumeration of the paths of random lattices."""

from collections import Counter, defaultdict
from itertools import pairwise
from math import exp
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fstseg import FstsegError, Lattice, limits
from fstseg.lattice.graph import START, Edge, Node, word_edge
from fstseg.lattice.machine import shortest_edges
from fstseg.lattice.path_filter import PathFilter

TEXT = "abcdef"
LENGTH = len(TEXT)


@st.composite
def edge_lists(draw):
    """Edges hold parts of words, several paths spell one tokenization, and costs tie."""
    costs = st.sampled_from([-256, 0, 0, 256, 512])
    edges = {word_edge(at, at + 1, 0)[:3]: draw(costs) for at in range(LENGTH)}
    for _ in range(draw(st.integers(0, 25))):
        start = draw(st.integers(0, LENGTH - 1))
        end = draw(st.integers(start + 1, min(LENGTH, start + 3)))
        cuts = draw(st.sets(st.integers(start + 1, end))) | ({end} & {LENGTH})
        source = Node(start, draw(st.integers(0, 1)) if start else 0)
        edges[source, Node(end, draw(st.integers(0, 1))), tuple(sorted(cuts))] = draw(costs)
    return [Edge(*key, cost) for key, cost in edges.items()]


def paths(edges, node=START):
    if node.position == LENGTH:
        yield (), 0
    for edge in edges:
        if edge.source == node:
            for cuts, cost in paths(edges, edge.target):
                yield edge.cuts + cuts, edge.cost + cost


def words(cuts):
    return [TEXT[start:end] for start, end in pairwise((0, *cuts))]


def ranked(found):
    cheapest = {}
    for cuts, cost in found:
        cheapest[cuts] = min(cost, cheapest.get(cuts, cost))
    order = sorted(cheapest, key=lambda c: (cheapest[c], [-len(w) for w in reversed(words(c))]))
    return [(words(cuts), cheapest[cuts] / 256) for cuts in order]


def probabilities(edges):
    weights = defaultdict(float)
    for cuts, cost in paths(edges):
        weights[cuts] += exp(-cost / 256)
    return {cuts: weight / sum(weights.values()) for cuts, weight in weights.items()}


def listed(lattice, k=100):
    return [(candidate.words, candidate.cost) for candidate in lattice.nbest(k)]


@given(edge_lists(), st.integers(1, 34))
def test_nbest_is_exact_distinct_and_in_tie_order(edges, k):
    lattice, expected = Lattice(TEXT, edges), ranked(paths(edges))
    assert listed(lattice, k) == expected[:k]
    assert lattice.best() == expected[0][0]


@given(edge_lists())
def test_pynini_keeps_exactly_the_shortest_paths(edges):
    expected = ranked(paths(edges))
    shortest = Lattice(TEXT, shortest_edges(TEXT, Lattice(TEXT, edges).edges))
    assert listed(shortest) == [each for each in expected if each[1] == expected[0][1]]


def test_costs_too_large_for_floats_stay_exact():
    edges = [word_edge(0, 1, 2**23), word_edge(1, 2, 2**23), word_edge(0, 2, 2**24 + 1)]
    assert Lattice("ab", shortest_edges("ab", Lattice("ab", edges).edges)).best() == ["a", "b"]


@given(edge_lists())
def test_marginals(edges):
    boundaries, spans = [1.0] + [0.0] * LENGTH, defaultdict(float)
    for cuts, probability in probabilities(edges).items():
        for start, end in pairwise((0, *cuts)):
            boundaries[end] += probability
            spans[TEXT[start:end], start, end] += probability
    marginals = Lattice(TEXT, edges).marginals()
    assert marginals.boundaries == pytest.approx(boundaries)
    assert marginals.words == pytest.approx(dict(spans))


def test_samples_follow_the_distribution_and_the_seed():
    edges = [word_edge(a, b, 200 * (a % 3)) for b in range(7) for a in range(max(0, b - 3), b)]
    edges.append(Edge(START, Node(4), (1, 4), -100))
    lattice, random = Lattice(TEXT, edges), Random(1)
    drawn = Counter(tuple(lattice.sample(seed=random)) for _ in range(6000))
    expected = {tuple(words(cuts)): p for cuts, p in probabilities(edges).items()}
    assert {key: drawn[key] / 6000 for key in expected} == pytest.approx(expected, abs=0.015)
    by_seed = [lattice.sample(seed=seed) for seed in range(20)]
    assert by_seed == [lattice.sample(seed=seed) for seed in range(20)]


@given(edge_lists(), st.dictionaries(st.integers(1, LENGTH), st.booleans(), max_size=3))
def test_constraints_filter_the_paths(edges, wanted):
    yes, no = [at for at in wanted if wanted[at]], [at for at in wanted if not wanted[at]]
    kept = [p for p in paths(edges) if all((at in p[0]) == cut for at, cut in wanted.items())]
    if kept:
        assert listed(Lattice(TEXT, edges).constrain(yes=yes, no=no)) == ranked(kept)
    else:
        with pytest.raises(FstsegError, match="no tokenization"):
            Lattice(TEXT, edges).constrain(yes=yes, no=no)


@given(edge_lists(), st.sets(st.tuples(st.integers(0, 4), st.integers(2, 3)), max_size=6))
def test_bans_drop_just_the_paths_with_a_banned_token(edges, starts_and_lengths):
    bans = {(start, start + length) for start, length in starts_and_lengths}
    kept = [path for path in paths(edges) if bans.isdisjoint(pairwise((0, *path[0])))]
    assert sorted(paths(list(PathFilter(bytes(LENGTH + 1), bans).apply(edges)))) == sorted(kept)


@given(edge_lists())
def test_the_fst_has_every_tokenization_at_its_cost(edges):
    found = Lattice(TEXT, edges).fst(boundary=" ").paths(output_token_type="utf8")
    cheapest = {}
    for _, string, weight in found.items():
        cheapest[string] = min(float(weight) / 256, cheapest.get(string, 1e9))
    assert cheapest == {" ".join(each) + " ": cost for each, cost in ranked(paths(edges))}


def test_the_empty_text_has_the_empty_tokenization():
    lattice = Lattice("", [])
    assert (lattice.best(), lattice.sample(seed=0), listed(lattice)) == ([], [], [([], 0)])
    assert lattice.marginals() == ([1.0], {})


def test_bad_queries():
    lattice = Lattice("a" * 40, [word_edge(at, at + 1, 0) for at in range(40)])
    with pytest.raises(FstsegError, match="1 or more"):
        lattice.nbest(0)
    with pytest.raises(FstsegError, match="limit"):
        lattice.nbest(limits.NBEST_CHARACTERS)
    with pytest.raises(FstsegError, match="not a position"):
        lattice.constrain(yes=[41])
    with pytest.raises(FstsegError, match="must not be"):
        lattice.constrain(yes=[1], no=[1])

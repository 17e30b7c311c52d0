"""Each query against plain enumeration of the paths of random lattices."""

import pickle
from collections import Counter, defaultdict
from itertools import pairwise
from math import exp, inf, nan
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fstseg import FstsegError, Lattice, limits
from fstseg.errors import LimitError
from fstseg.lattice import scores
from fstseg.lattice.graph import START, Edge, Node, word_edge
from fstseg.lattice.lattice import concatenated, distribution_of, flat_of
from fstseg.lattice.machine import shortest_edges
from fstseg.lattice.path_filter import PathFilter
from fstseg.runtime.lattice.costs import PathCosts
from fstseg.runtime.lattice.readings import Readings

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


def ranked(found, sign=-1):
    cheapest = {}
    for cuts, cost in found:
        cheapest[cuts] = min(cost, cheapest.get(cuts, cost))
    order = sorted(
        cheapest, key=lambda c: (cheapest[c], [sign * len(w) for w in reversed(words(c))])
    )
    return [(words(cuts), cheapest[cuts] / 256) for cuts in order]


def probabilities(edges, temperature=1):
    weights = defaultdict(float)
    for cuts, cost in paths(edges):
        weights[cuts] += exp(-cost / 256 / temperature)
    return {cuts: weight / sum(weights.values()) for cuts, weight in weights.items()}


def listed(lattice, k=100):
    return [(candidate.words, candidate.cost) for candidate in lattice.nbest(k)]


@given(edge_lists(), st.integers(1, 34), st.booleans())
def test_nbest_is_exact_distinct_and_in_tie_order(edges, k, prefers_short_words):
    lattice = Lattice(TEXT, edges, prefers_short_words)
    expected = ranked(paths(edges), 1 if prefers_short_words else -1)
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


@given(edge_lists(), st.sampled_from([1, 0.5, 3]))
def test_marginals(edges, temperature):
    boundaries, spans = [1.0] + [0.0] * LENGTH, defaultdict(float)
    for cuts, probability in probabilities(edges, temperature).items():
        for start, end in pairwise((0, *cuts)):
            boundaries[end] += probability
            spans[TEXT[start:end], start, end] += probability
    lattice = Lattice(TEXT, edges)
    marginals = lattice.marginals(temperature=temperature)
    assert marginals.boundaries == pytest.approx(boundaries)
    assert marginals.words == pytest.approx(dict(spans))
    assert list(marginals.words) == sorted(marginals.words, key=lambda token: token[1:])
    tokens = lattice.nbest(3)[-1].tokens
    found = scores.token_probabilities(lattice, tokens, temperature)
    assert found == pytest.approx({token: spans[token] for token in tokens})


spans_of_text = st.sets(st.integers(0, LENGTH), min_size=2, max_size=2).map(sorted)


@given(edge_lists(), spans_of_text)
def test_the_readings_of_a_stretch(edges, span):
    (start, end), expected = span, defaultdict(float)
    for cuts, probability in probabilities(edges).items():
        expected[*(cut - start for cut in cuts if start < cut < end), end - start] += probability
    found = Readings(distribution_of(Lattice(TEXT, edges))).between(start, end)
    assert found == pytest.approx(dict(expected))


def test_the_likeliest_reading_of_a_long_stretch_is_first_though_its_probability_underflows():
    edges = [word_edge(a, b, 256) for b in range(4001) for a in range(max(0, b - 2), b)]
    found = Readings(distribution_of(Lattice("a" * 4000, edges))).between(0, 4000)
    assert next(iter(found)) == tuple(range(2, 4001, 2))


@given(edge_lists(), spans_of_text)
def test_the_best_path_with_a_word(edges, span):
    costs = [cost for cuts, cost in paths(edges) if tuple(span) in pairwise((0, *cuts))]
    assert PathCosts(flat_of(Lattice(TEXT, edges))).best_with_word(*span) == min(costs, default=inf)


def edge_paths(edges, node=START):
    if node.position == LENGTH:
        yield ()
    for edge in edges:
        if edge.source == node:
            yield from ((edge, *rest) for rest in edge_paths(edges, edge.target))


@given(edge_lists(), st.sampled_from([0, 1, 2.5]))
def test_what_is_asked_of_each_edge(edges, beam):
    lattice = Lattice(TEXT, edges)
    costs = {path: sum(edge.cost for edge in path) for path in edge_paths(edges)}
    least, total = min(costs.values()), sum(exp(-cost / 256) for cost in costs.values())
    through = {edge: [costs[path] for path in costs if edge in path] for edge in lattice.edges}
    assert set(through) == set().union(*costs)
    excess = {edge: min(found) - least for edge, found in through.items()}
    assert scores.excess_costs(lattice) == excess
    assert set(scores.pruned(lattice, beam).edges) == {e for e in excess if excess[e] <= 256 * beam}
    assert scores.edge_probabilities(lattice) == pytest.approx(
        {edge: sum(exp(-cost / 256) for cost in found) / total for edge, found in through.items()}
    )
    best = tuple(reversed(scores.best_path(lattice)))
    assert costs[best] == least
    assert words([cut for edge in best for cut in edge.cuts]) == lattice.best()


@given(edge_lists(), edge_lists(), st.booleans(), st.booleans())
def test_lattices_in_a_row_keep_their_costs_odds_and_tie_rules(first, second, one_rule, other_rule):
    parts = [Lattice(TEXT, first, one_rule), Lattice("", []), Lattice(TEXT, second, other_rule)]
    whole = pickle.loads(pickle.dumps(concatenated(parts).constrain()))
    pairs = [(a + b, x + y) for b, y in listed(parts[2]) for a, x in listed(parts[0])]
    found = listed(whole, 2000)
    assert sorted(found) == sorted(pairs)
    assert [each for each in found if each[1] == found[0][1]] == [
        each for each in pairs if each[1] == found[0][1]
    ]
    before, _, after = (part.marginals().boundaries for part in parts)
    assert whole.marginals().boundaries == pytest.approx(before + after[1:])


@pytest.mark.parametrize("temperature", [1, 0.4])
def test_samples_follow_the_distribution_and_the_seed(temperature):
    edges = [word_edge(a, b, 200 * (a % 3)) for b in range(7) for a in range(max(0, b - 3), b)]
    edges.append(Edge(START, Node(4), (1, 4), -100))
    lattice, random = Lattice(TEXT, edges), Random(1)
    drawn = Counter(
        tuple(lattice.sample(seed=random, temperature=temperature)) for _ in range(6000)
    )
    expected = {tuple(words(cuts)): p for cuts, p in probabilities(edges, temperature).items()}
    assert {key: drawn[key] / 6000 for key in expected} == pytest.approx(expected, abs=0.015)
    by_seed = [lattice.sample(seed=seed) for seed in range(20)]
    assert by_seed == [lattice.sample(seed=seed) for seed in range(20)]
    assert len({tuple(lattice.sample()) for _ in range(200)}) > 1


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


@pytest.mark.parametrize("temperature", [0, -1.0, nan, inf, "2", None])
def test_a_bad_temperature(temperature):
    lattice = Lattice("a", [word_edge(0, 1, 0)])
    for query in lattice.marginals, lattice.sample:
        with pytest.raises(FstsegError, match="temperature must be a number above 0"):
            query(temperature=temperature)


def test_extreme_temperatures_give_the_best_path_and_even_odds():
    lattice = Lattice("ab", [word_edge(0, 1, 900), word_edge(1, 2, 0), word_edge(0, 2, 899)])
    assert lattice.marginals(temperature=1e-320).boundaries == [1, 0, 1]
    assert lattice.marginals(temperature=1e300).boundaries == [1, 0.5, 1]


@pytest.mark.parametrize(
    "edge", [Edge(START, Node(2), (3,), 0), Edge(START, Node(2), (0, 2), 0), word_edge(0, 2, nan)]
)
def test_a_malformed_edge_is_refused(edge):
    with pytest.raises(FstsegError, match="an edge"):
        Lattice("ab", [edge])


def test_marginals_that_would_fill_the_memory_are_refused():
    """Every span is a likely word, and none is made."""
    edges = [Edge(Node(at), Node(at + 1), (), 0) for at in range(2999)]
    edges += [word_edge(at, at + 1, 7 * 256) for at in range(3000)]
    lattice = Lattice("a" * 3000, edges)
    with pytest.raises(LimitError, match="likely words"):
        lattice.marginals()
    assert len(scores.token_probabilities(lattice, lattice.nbest(1)[0].tokens)) == 1

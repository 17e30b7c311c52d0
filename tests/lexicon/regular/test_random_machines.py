"""Random regular dictionaries, against every path tried in turn and Guo's definitions."""

import pickle
from functools import reduce
from itertools import combinations

import oracle
import pynini
import pytest
from analysers import FLAGS, random_att, random_machines, weight_in
from hypothesis import given, settings
from hypothesis import strategies as st

import fstseg
from fstseg import machines
from fstseg.lexicon.lexicon import lexicon_of, table_of
from fstseg.lexicon.reading_options import DETECT
from fstseg.lexicon.regular.analyses import analyses_of
from fstseg.lexicon.regular.loading import read_machine
from fstseg.lexicon.sources import merged
from fstseg.segmenter.segmenter import pipeline_of

WEIGHTS = (0, 0, 0.25, 1, 3, 20)
texts = st.text("abc", min_size=2, max_size=7)
plain = random_machines()
flagged = random_machines(["a", "b", "c", "ab", *FLAGS], WEIGHTS)
quick = settings(max_examples=40)


def lexicon_for(machine):
    return lexicon_of(read_machine("-", iter([random_att(machine).encode()]), "att", DETECT))


def words_in(text, machine):
    pieces = {text[start:end] for start, end in combinations(range(len(text) + 1), 2)}
    return {piece for piece in pieces if weight_in(machine, piece) is not None}


@given(random_machines(["a", "b", "c", " ", "ab", *FLAGS], WEIGHTS), st.text("abc ", max_size=7))
@settings(max_examples=300)
def test_the_words_found_and_their_costs_are_those_of_the_paths(machine, text):
    lexicon = lexicon_for(machine)
    [analyser] = table_of(lexicon).analysers
    spans = list(combinations(range(len(text) + 1), 2))
    weights = {span: weight_in(machine, text[slice(*span)]) for span in spans}
    found = sorted((span for span in spans if weights[span] is not None), key=lambda s: s[::-1])
    assert lexicon.spans(text) == found
    for span in spans:
        word = text[slice(*span)]
        assert (word in lexicon) == (span in found)
        if span in found:
            cost = 256 * weights[span] if analyser.is_weighted else analyser.word_cost
            assert lexicon.cost(word) == lexicon.restrict(text).cost(word) == cost
            assert min(analyses_of(analyser, word)).cost == cost


@pytest.mark.parametrize("complete", [False, True])
@given(machine=plain | flagged, text=texts)
@quick
def test_the_whole_machines_and_analyze_keep_to_guos_definitions(complete, machine, text):
    lexicon, words = lexicon_for(machine), words_in(text, machine) | set("abc" * complete)
    analysis = fstseg.analyze(text, lexicon, complete=complete)
    for name, definition in oracle.OPERATIONS.items():
        expected = oracle.in_order(definition(text, words))
        whole = getattr(machines, name)(lexicon, complete=complete, alphabet="abc")
        assert list(machines.tokenizations(machines.accept(text) @ whole)) == expected
        assert list(getattr(analysis, name)) == expected


@given(plain, texts)
@quick
def test_guos_theorems(machine, text):
    lexicon = lexicon_for(machine)

    def of(build):
        whole = build(lexicon, alphabet="abc")
        return set(machines.tokenizations(machines.accept(text) @ whole))

    every, critical = of(machines.exhaustive), of(machines.critical)
    forward, backward = of(machines.forward), of(machines.backward)
    analysis = fstseg.analyze(text, lexicon)
    assert every  # Theorem 1
    shared = set.intersection(*map(oracle.boundaries, every))
    assert set(analysis.critical_points) == shared  # Theorem 2
    assert all(any(oracle.is_subtokenization(y, x) for x in critical) for y in every)  # Theorem 3
    is_ambiguous = analysis.has_critical_ambiguity or analysis.has_hidden_ambiguity
    assert is_ambiguous == (len(every) > 1)  # Theorem 4
    assert len(forward) == len(backward) == 1  # Lemmas 4 and 5
    assert forward | backward | of(machines.shortest) <= critical  # Theorem 5


def test_the_shortest_tokenization_compares_two_lengths():
    """Which no finite-state machine can do, so ST is a cheapest path and not a relation."""
    a, b, c = map(machines.accept, "abc")
    shortest = machines.shortest(a | b | a.star + c | c + b.star)
    for n, m, word in [(5, 4, "aaaaac"), (4, 5, "cbbbbb")]:
        [words] = machines.tokenizations(machines.accept("a" * n + "c" + "b" * m) @ shortest)
        assert word in words


lists = st.dictionaries(st.text("abc", min_size=1, max_size=3), st.sampled_from([0, 1, 8, None]))


@given(flagged, lists, st.booleans(), st.text("abcA \u0301", max_size=8), st.data())
@settings(max_examples=120)
def test_both_engines_agree_beside_a_list_and_a_users_words(machine, listed, fold, text, data):
    lexicon = lexicon_of(merged([table_of(lexicon_for(machine)), listed], fold=fold))
    method = data.draw(st.sampled_from(["best", "best", "forward", "backward", "shortest"]))
    edits = data.draw(st.sampled_from([{}, {"words": ["ca"]}, {"remove": ["ab"], "force": ["cc"]}]))
    native = fstseg.load(lexicon, method=method).with_words(**edits)
    defining = native.using(engine="fst")
    assert native.segment(text) == defining.segment(text)
    assert native.lattice(text).nbest(5) == defining.lattice(text).nbest(5)
    assert pickle.loads(pickle.dumps(native)).segment(text) == native.segment(text)


@given(flagged, lists, st.booleans(), st.text("abcA ", min_size=1, max_size=6))
@quick
def test_the_cascade_and_compose_cost_what_segment_does(machine, listed, fold, text):
    lexicon = lexicon_of(merged([table_of(lexicon_for(machine)), listed], fold=fold))
    segmenter, line = fstseg.load(lexicon, grammars=[]), machines.accept(text)
    cost = pipeline_of(segmenter).native.cost(text) / 256
    composed = segmenter.compose(line)
    assert list(machines.tokenizations(composed)) == [tuple(segmenter.segment(text))]
    for fst in composed, reduce(pynini.compose, segmenter.cascade(alphabet=text).values(), line):
        best = pynini.shortestdistance(fst, reverse=True)[fst.start()]
        assert float(best) == pytest.approx(cost, abs=1e-3)


@given(flagged, st.lists(st.sets(st.sampled_from("abc"), min_size=1), min_size=1, max_size=4))
@quick
def test_restricting_to_a_lattice_keeps_the_words_of_its_strings(machine, slots):
    lattice = reduce(pynini.concat, map(machines.any_of, slots))
    strings = lattice.paths(output_token_type="utf8").ostrings()
    expected = set().union(*(words_in(text, machine) for text in strings))
    assert set(lexicon_for(machine).restrict(lattice)) == expected

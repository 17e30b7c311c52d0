"""Guo's results, on the product's answers, which must also be the oracle's."""

from itertools import combinations, islice, pairwise, product

import oracle
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import fstseg
from fstseg.machines import languages, paths
from fstseg.runtime import tokenization_sets as sets
from fstseg.theory import analysis, shapes

any_case = oracle.cases()
complete_case = oracle.cases(complete=True)
any_long_case = oracle.long_cases()
complete_long_case = oracle.long_cases(complete=True)


@pytest.fixture(scope="module", autouse=True, params=shapes.ENGINES)
def engine(request):
    """Every test here runs with each engine as the default."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(analysis, "chosen_engine", lambda _: request.param)
        yield request.param


def analyzed(case):
    text, dictionary = case
    return fstseg.analyze(text, dictionary, complete=False)


def checked(case, operation):
    """The product's set, once it is known to be the one that the definition gives."""
    found = getattr(analyzed(case), operation)
    expected = oracle.OPERATIONS[operation](*case)
    assert list(found) == oracle.in_order(expected)
    assert found.count() == len(expected)
    return expected


def ambiguous_positions(case):
    every = [oracle.boundaries(words) for words in checked(case, "exhaustive")]
    return set.union(*every) - set.intersection(*every)


@given(st.sets(st.text("ab", min_size=1, max_size=3), max_size=8))
def test_theorem_1(dictionary):
    """A dictionary is complete if and only if every character is a word."""
    texts = ["".join(each) for size in range(4) for each in product("ab", repeat=size)]
    is_complete = all(checked((text, dictionary), "exhaustive") for text in texts)
    assert is_complete == ({"a", "b"} <= dictionary)
    assert set(fstseg.Lexicon(dictionary).complete("ab")) == oracle.completed(dictionary, "ab")
    assert all(fstseg.analyze(text, dictionary).exhaustive for text in texts)


@given(complete_case)
def test_lemma_1(case):
    """A fragment of several characters is ambiguous, and so is each position inside it."""
    ambiguous = oracle.ambiguous_positions(*case)
    for fragment in analyzed(case).fragments:
        assert set(range(fragment.start + 1, fragment.end)) <= ambiguous
        alone = checked((fragment.text, case[1]), "exhaustive")
        assert (len(alone) > 1) == (len(fragment.text) > 1)


@given(complete_case)
def test_theorem_2(case):
    """Critical points are all and only the unambiguous boundaries."""
    unambiguous = set(range(len(case[0]) + 1)) - ambiguous_positions(case)
    assert list(analyzed(case).critical_points) == sorted(unambiguous)
    assert sorted(unambiguous) == oracle.critical_points(*case)


@given(complete_case)
def test_corollary(case):
    """Critical fragments are the longest substrings whose inner positions are all ambiguous."""
    ambiguous = oracle.ambiguous_positions(*case)
    spans = [
        (start, end)
        for start, end in combinations(range(len(case[0]) + 1), 2)
        if set(range(start + 1, end)) <= ambiguous
    ]
    longest = [x for x in spans if not any(x != y and y[0] <= x[0] < x[1] <= y[1] for y in spans)]
    assert [(each.start, each.end) for each in analyzed(case).fragments] == longest


@given(any_case)
def test_lemma_2(case):
    """The cover relation is a partial order."""
    every = list(islice(analyzed(case).exhaustive, 25))
    pairs = {(x, y) for x, y in product(every, repeat=2) if fstseg.covers(x, y)}
    assert pairs == {(x, y) for x, y in product(every, repeat=2) if oracle.covers(x, y)}
    assert all((x, x) in pairs for x in every)
    assert all(x == y for x, y in pairs if (y, x) in pairs)
    assert all((x, z) in pairs for x, y in pairs for z in every if (y, z) in pairs)


@given(any_case)
def test_lemma_3(case):
    """Y is a subtokenization of X if and only if X covers Y."""
    for x, y in product(list(islice(analyzed(case).exhaustive, 25)), repeat=2):
        assert fstseg.covers(x, y) == oracle.is_subtokenization(y, x)


@given(any_case)
def test_theorem_3(case):
    """Every tokenization refines a critical one, and a critical one refines no other."""
    every, critical = checked(case, "exhaustive"), checked(case, "critical")
    assert all(any(oracle.is_subtokenization(y, x) for x in critical) for y in every)
    assert all(x == y for y in critical for x in every if oracle.is_subtokenization(y, x))


@given(any_case)
def test_theorem_4(case):
    """Ambiguity is critical ambiguity or hidden ambiguity."""
    found = analyzed(case)
    every, critical = checked(case, "exhaustive"), checked(case, "critical")
    assert found.has_critical_ambiguity == (len(critical) > 1)
    assert found.has_hidden_ambiguity == (every != critical)
    assert (len(every) > 1) == (found.has_critical_ambiguity or found.has_hidden_ambiguity)


@given(any_case)
def test_lemma_4(case):
    """There is at most one forward tokenization, and it is critical."""
    forward = checked(case, "forward")
    assert len(forward) <= 1
    assert forward <= checked(case, "critical")


@given(any_case)
def test_lemma_5(case):
    """There is at most one backward tokenization, and it is critical."""
    backward = checked(case, "backward")
    assert len(backward) <= 1
    assert backward <= checked(case, "critical")


@given(any_case)
def test_lemma_6(case):
    """Every shortest tokenization is critical."""
    assert checked(case, "shortest") <= checked(case, "critical")


def test_theorem_5():
    """FT, BT and ST are subclasses of CT, and true ones even when taken together."""
    is_proper = []

    @given(any_case)
    @settings(max_examples=200)
    def are_subclasses(case):
        maximum = checked(case, "forward") | checked(case, "backward") | checked(case, "shortest")
        critical = checked(case, "critical")
        assert maximum <= critical
        is_proper.append(maximum < critical)

    are_subclasses()
    assert any(is_proper)


@given(oracle.cases(complete=False))
def test_definition_8_on_incomplete_dictionaries(case):
    text, dictionary = case
    if not oracle.exhaustive(*case):
        with pytest.raises(fstseg.FstsegError, match="stuck at offset"):
            _ = analyzed(case).fragments
        return
    points = oracle.critical_points(*case)
    assert list(analyzed(case).critical_points) == points
    for fragment, (start, end) in zip(analyzed(case).fragments, pairwise(points), strict=True):
        every = oracle.exhaustive(text[start:end], dictionary)
        critical = oracle.critical(text[start:end], dictionary)
        assert fragment == fstseg.Fragment(
            text[start:end], start, end, len(critical) > 1, every != critical
        )


@given(any_case)
def test_the_segmenter_keeps_to_definitions_14_to_16(case):
    """`fstseg segment --method` has a search of its own, apart from the theory commands'."""
    text, dictionary = case
    complete = oracle.completed(dictionary, oracle.ALPHABET)
    for method in "forward", "backward", "shortest":
        segmenter = fstseg.load(
            fstseg.Lexicon(sorted(complete)), method=method, engine="native", grammars=[]
        )
        assert tuple(segmenter.segment(text)) in oracle.OPERATIONS[method](text, complete)


ON_LONG_WORDS = {
    test_lemma_1: complete_long_case,
    test_theorem_2: complete_long_case,
    test_corollary: complete_long_case,
    test_lemma_2: any_long_case,
    test_lemma_3: any_long_case,
    test_theorem_3: any_long_case,
    test_theorem_4: any_long_case,
    test_lemma_4: any_long_case,
    test_lemma_5: any_long_case,
    test_lemma_6: any_long_case,
    test_definition_8_on_incomplete_dictionaries: oracle.long_cases(complete=False),
    test_the_segmenter_keeps_to_definitions_14_to_16: any_long_case,
}


def run_on(cases, theorem, **options):
    """A theorem's test, on other cases than its own."""
    settings(**options)(given(cases)(lambda case: theorem.hypothesis.inner_test(case)))()


@pytest.mark.parametrize("theorem", ON_LONG_WORDS, ids=lambda theorem: theorem.__name__)
def test_long_words(theorem):
    run_on(ON_LONG_WORDS[theorem], theorem)


def test_long_words_occur_and_overlap():
    """Most long cases have two such words that cross, and the longest sizes come up."""
    crossing, sizes = [], set()

    @given(any_long_case)
    def record(case):
        text, dictionary = case
        spans = [
            (start, end)
            for start, end in combinations(range(len(text) + 1), 2)
            if end - start > 4 and text[start:end] in dictionary
        ]
        crossing.append(any(x[0] < y[0] < x[1] < y[1] for x, y in combinations(spans, 2)))
        sizes.update((len(text), end - start) for start, end in spans)

    record()
    assert sum(crossing) > 0.9 * len(crossing)
    assert max(sizes) == (16, 8)


def _pairs_only(candidates, words):
    """Looks at two-character words alone."""
    return _critical_only(candidates, [word for word in words if len(word) <= 2])


def _first_path_only(candidates):
    return languages.pynini.shortestpath(candidates).rmepsilon()


def _no_long_words(words, costs=None):
    return _word_strings([word for word in words if len(word) < 4], costs)


_critical_only, _word_strings = languages.critical_only, languages.word_strings

FAULTS = {
    "T_D loses long words": (languages, "word_strings", _no_long_words, test_theorem_2),
    "CT misses long joins": (languages, "critical_only", _pairs_only, test_theorem_3),
    "CT is FT": (languages, "critical_only", languages.forward_only, test_theorem_4),
    "FT is CT": (languages, "forward_only", languages.critical_only, test_lemma_4),
    "BT is FT": (languages, "backward_only", languages.forward_only, test_lemma_5),
    "ST drops ties": (languages, "cheapest_only", _first_path_only, test_lemma_6),
    "every point is critical": (paths.Paths, "labels_inside_words", lambda _: (), test_corollary),
    "fewer words always cover": (fstseg, "covers", lambda x, y: len(x) <= len(y), test_lemma_3),
}


def _blind_to_eight(owner, name, words_at):
    """A fault: the argument number `words_at` loses its words of eight characters."""
    sound = getattr(owner, name)

    def broken(*arguments):
        changed = list(arguments)
        changed[words_at] = [word for word in arguments[words_at] if len(word) < 8]
        return sound(*changed)

    return owner, name, broken


LONG_FAULTS = {
    "T_D": (*_blind_to_eight(languages, "word_strings", 0), test_theorem_2),
    "CT": (*_blind_to_eight(languages, "critical_only", 1), test_theorem_3),
    "FT": (*_blind_to_eight(languages, "forward_only", 1), test_lemma_4),
    "BT": (*_blind_to_eight(languages, "backward_only", 1), test_lemma_5),
    "the segmenter": (
        *_blind_to_eight(fstseg, "Lexicon", 0),
        test_the_segmenter_keeps_to_definitions_14_to_16,
    ),
}


def _without_words(name, is_lost):
    """A fault: one of the native sets does not see the words of some lengths."""
    sound = getattr(sets, name)

    def broken(ends_from):
        return sound([[e for e in ends if not is_lost(e - s)] for s, ends in enumerate(ends_from)])

    return sets, name, broken


def _one_shortest(ends_from, free):
    ends = _shortest(ends_from, free).first or ()
    following = dict(pairwise((0, *ends)))
    return sets.exhaustive(
        [[following[at]] if at in following else [] for at in range(len(ends_from))]
    )


_shortest = sets.shortest
_every_position = property(lambda shape: tuple(range(shape.length + 1)))

NATIVE_FAULTS = {
    "T_D loses long words": _without_words("exhaustive", lambda length: length > 3),
    "CT misses long joins": _without_words("critical", lambda length: length > 2),
    "CT is FT": (sets, "critical", sets.forward),
    "FT is CT": (sets, "forward", sets.critical),
    "BT is FT": (sets, "backward", sets.forward),
    "ST drops ties": (sets, "shortest", _one_shortest),
    "every point is critical": (shapes.Shape, "critical_points", _every_position),
    "T_D": _without_words("exhaustive", lambda length: length > 7),
    "CT": _without_words("critical", lambda length: length > 7),
    "FT": _without_words("forward", lambda length: length > 7),
    "BT": _without_words("backward", lambda length: length > 7),
}
"""The same faults, in the native engine."""

UNSHRUNK = {"phases": [Phase.generate], "report_multiple_bugs": False}


def injected(name, engine, monkeypatch):
    """Break the product, and return the theorem that should notice."""
    *fault, theorem = (FAULTS | LONG_FAULTS)[name]
    monkeypatch.setattr(*(NATIVE_FAULTS.get(name, fault) if engine == "native" else fault))
    monkeypatch.setattr(shapes, "_shared_shape", lambda kind, *fields: kind(*fields))
    return theorem


@pytest.mark.parametrize("fault", FAULTS)
def test_a_broken_construction_is_caught(fault, engine, monkeypatch):
    theorem = injected(fault, engine, monkeypatch)
    with pytest.raises(AssertionError):
        run_on(complete_case, theorem, **UNSHRUNK)


@pytest.mark.parametrize("fault", LONG_FAULTS)
def test_a_fault_that_needs_a_long_word_is_caught(fault, engine, monkeypatch):
    theorem = injected(fault, engine, monkeypatch)
    run_on(complete_case, theorem, max_examples=25)  # Short words do not show it.
    with pytest.raises(AssertionError):
        run_on(ON_LONG_WORDS[theorem], theorem, **UNSHRUNK)

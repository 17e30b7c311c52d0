"""For every kind of model, the native lattice against the one that the fst engine defines."""

import lzma
from collections import Counter
from functools import cache
from itertools import accumulate
from pathlib import Path
from random import Random

import pytest
import strategies
from hypothesis import given, settings
from hypothesis import strategies as st
from lattices import SENTENCES
from models.mecab.test_mecab_search import RandomDictionary

import fstseg

TRAINED = {
    "crf": {},
    "crf with a language model": {"order": 2},
    "phrase": {"method": "phrase"},
    "wordclass": {"method": "wordclass"},
}
SEARCHES = [
    ("crf", None),
    ("crf with a language model", None),
    *(("phrase", each) for each in ("simple", "compatible", "dependency", "paper")),
    *(("wordclass", each) for each in ("exact", "windowed", "random")),
]
STORED = Path(__file__).parents[1] / "segmenter" / "model_files"

# é and a variation selector are respelled, which moves every later position.
texts = strategies.texts("aaabbbccx  e\u0301\ufe0f", 12)
edits = st.just({}) | strategies.edits("abc ")


def check(native, text, *, has_bans=False):
    ours, defined = native.lattice(text), native.using(engine="fst").lattice(text)

    def without_states(lattice):
        return Counter((edge.start, edge.end, edge.cuts, edge.cost) for edge in lattice.edges)

    assert without_states(ours) == without_states(defined)
    assert ours.nbest(40, keep_whitespace=True) == defined.nbest(40, keep_whitespace=True)
    assert ours.best() == native.segment(text)
    for temperature in 1, 7:
        found, expected = (each.marginals(temperature=temperature) for each in (ours, defined))
        assert found.boundaries == pytest.approx(expected.boundaries, abs=1e-9)
        for token in found.words.keys() | expected.words.keys():
            assert found.words.get(token, 0) == pytest.approx(
                expected.words.get(token, 0), abs=1e-9
            )
    if not has_bans:  # Where a ban splits a node, the engines may number its halves differently.
        for seed in range(3):
            assert ours.sample(seed=seed, temperature=7) == defined.sample(seed=seed, temperature=7)


@cache
def trained(kind, is_spaced):
    random = Random(0)
    words = ["a", "b", "ab", "bc", "cab", "abca", "ccabc", *(["a b", "ab c"] * is_spaced)]
    return fstseg.train([random.choices(words, k=5) for _ in range(40)], **TRAINED[kind])


@pytest.mark.parametrize("method", ["best", "forward", "backward", "shortest"])
@settings(max_examples=50)
@given(strategies.dictionaries("abc "), edits, texts)
def test_a_dictionary(method, counts, changes, text):
    check(fstseg.load(fstseg.Lexicon(counts), method=method).with_words(**changes), text)


@pytest.mark.parametrize(("kind", "algorithm"), SEARCHES)
@settings(max_examples=40)
@given(st.booleans(), edits, texts)
def test_a_trained_model(kind, algorithm, is_spaced, changes, text):
    segmenter = trained(kind, is_spaced).using(algorithm=algorithm).with_words(**changes)
    check(segmenter, text, has_bans=bool(changes.get("remove")))


@pytest.fixture(scope="module")
def mecab_dictionaries(tmp_path_factory):
    return [RandomDictionary(seed, tmp_path_factory.mktemp("d")).segmenter for seed in range(5)]


@given(number=st.integers(0, 4), changes=edits, text=strategies.texts("aabbcd \u3000\u0301", 10))
def test_a_mecab_dictionary(mecab_dictionaries, number, changes, text):
    check(mecab_dictionaries[number].with_words(**changes), text)


@pytest.mark.parametrize("language", SENTENCES)
def test_ordinary_sentences_with_the_built_ins(language):
    for text in SENTENCES[language]:
        check(fstseg.load(language), text)


@pytest.mark.parametrize(("kind", "algorithm"), SEARCHES[:6])
def test_samples_follow_the_marginals(kind, algorithm):
    lattice, random = trained(kind, False).using(algorithm=algorithm).lattice("abcabxc"), Random(0)
    samples = (lattice.sample(seed=random, temperature=4) for _ in range(3000))
    ends = Counter(end for words in samples for end in accumulate(map(len, words), initial=0))
    expected = lattice.marginals(temperature=4).boundaries
    assert [ends[at] / 3000 for at in range(8)] == pytest.approx(expected, abs=0.03)


@pytest.mark.parametrize("name", ["loglinear-1", "phrase-2", "spaced-2", "standards-2", "mecab-2"])
def test_ordinary_sentences_with_stored_models(name, tmp_path):
    path = tmp_path / "model.fstseg"
    path.write_bytes(lzma.decompress((STORED / f"{name}.fstseg.xz").read_bytes()))
    for sentences in SENTENCES.values():
        check(fstseg.load(path), sentences[1])

"""The search against enumeration, the reference and composition, on random dictionaries."""

from itertools import pairwise
from random import Random
from unittest.mock import patch

import pynini
import pytest
import strategies
from hypothesis import given, settings
from hypothesis import strategies as st
from lattices import best_cost, best_words, confusion_network, least_weight, readings, small_slots
from mecab_dictionary import SENTENCES, write_source

import fstseg
from fstseg.machines import accept
from fstseg.machines.acceptors import chain
from fstseg.segmenter.segmenter import pipeline_of
from fstseg.segmenter.tagging import tagged_words

LETTERS = "abcd"
DICTIONARIES = 12


class RandomDictionary:
    """Costs are few, so that ties are common. An entry's tag is its ids and its cost."""

    def __init__(self, seed, folder):
        random = Random(seed)
        # The first is wide enough for several strips, for renumbering and for rare ids.
        rights, lefts = (600, 520) if seed == 0 else (random.randint(1, 4), random.randint(1, 4))
        costs = [0, 800, 800, -800, 2400] if seed % 2 else range(-3000, 3000)
        self.matrix = [random.choices(costs, k=lefts) for _ in range(rights)]

        def entries():
            count = random.choice([1, 1, 2, 7])
            return [
                (random.randrange(lefts), random.randrange(rights), random.choice(costs))
                for _ in range(count)
            ]

        surfaces = ("".join(random.choices(LETTERS, k=random.randint(1, 3))) for _ in range(9))
        self.words = {surface: entries() for surface in [*surfaces, "\u3000", "a b"]}
        names = ["DEFAULT", "SPACE", "A", "B"]
        self.unknown = {name: entries() for name in names}
        self.rules = {name: [random.randint(0, most) for most in (1, 1, 3)] for name in names}
        self.categories = {"a": ["A"], "b": ["B"], "c": ["B", "A"], " ": ["SPACE"]}
        lines = [f"{name} {' '.join(map(str, rule))}" for name, rule in self.rules.items()]
        lines += [f"0x{ord(c):04X} {' '.join(each)}" for c, each in self.categories.items()]
        write_source(
            folder,
            words=self._lines(self.words),
            unknown=self._lines(self.unknown),
            characters="\n".join(lines),
            matrix=self.matrix,
        )
        # In every third, the entries with left id 0 or 2 cost more after a space.
        if seed % 3 == 1:
            (folder / "dicrc").write_text("left-space-penalty-factor = 1,2400\n")
            (folder / "pos-id.def").write_text("*,(0|2) 1\n* 2\n")
        with patch("fstseg.lexicon.mecab.settings.USUAL_LONGEST_GROUP", 3):
            self.segmenter = fstseg.load(folder)

    @staticmethod
    def _lines(words):
        rows = ((word, *entry) for word, entries in words.items() for entry in entries)
        return "".join(f"{w},{a},{b},{cost},{a} {b} {cost},{a}\n" for w, a, b, cost in rows)

    def nodes(self, text, start):
        """MeCab's rules, for letters alone."""
        kinds = [set(self.categories.get(each, ["DEFAULT"])) for each in text[start:]]
        name = self.categories.get(text[start], ["DEFAULT"])[0]
        invoke, group, length = self.rules[name]
        listed = [
            (len(w), e) for w in self.words if text.startswith(w, start) for e in self.words[w]
        ]
        run = next((n for n, (a, b) in enumerate(pairwise(kinds), 1) if not a & b), len(kinds))
        alike = next((n for n, each in enumerate(kinds) if not each & kinds[0]), len(kinds))
        lengths = set(range(1, min(length, alike, run - 1 if group else alike) + 1))
        lengths |= {run} if group and run <= 4 else set()
        if listed and not invoke:
            return listed
        return listed + [(n, e) for n in lengths or [1] * (not listed) for e in self.unknown[name]]

    def costs(self, text):
        """Each tokenization's cheapest, by its ends."""
        paths = {0: {((), 0): 0}}
        for start in range(len(text)):
            for (ends, before), so_far in paths.pop(start, {}).items():
                for length, (left, right, cost) in self.nodes(text, start):
                    column = paths.setdefault(start + length, {})
                    key = (*ends, start + length), right
                    total = so_far + self.matrix[before][left] + cost
                    column[key] = min(total, column.get(key, total))
        whole = ((cost + self.matrix[r][0], ends) for (ends, r), cost in paths[len(text)].items())
        return {ends: cost for cost, ends in sorted(whole, reverse=True)}

    def cost_of_tags(self, words):
        entries = [(0, 0, 0), *(tuple(map(int, word.tag.split())) for word in words), (0, 0, 0)]
        return sum(self.matrix[a[1]][b[0]] + b[2] for a, b in pairwise(entries))


@pytest.fixture(scope="module")
def dictionaries(tmp_path_factory):
    return [RandomDictionary(seed, tmp_path_factory.mktemp("d")) for seed in range(DICTIONARIES)]


numbers = st.integers(0, DICTIONARIES - 1)


@given(number=numbers, text=st.text(LETTERS, min_size=1, max_size=7))
@settings(max_examples=200)
def test_the_search_and_the_lattice_equal_enumeration(dictionaries, number, text):
    dictionary = dictionaries[number]
    segmenter, costs = dictionary.segmenter, dictionary.costs(text)
    ranked = sorted(costs, key=lambda ends: (costs[ends], [-end for end in reversed((0, *ends))]))
    assert tuple(token.end for token in segmenter.tokenize(text)) == ranked[0]
    assert dictionary.cost_of_tags(segmenter.tag(text)) == costs[ranked[0]]
    candidates = segmenter.lattice(text).nbest(100)
    assert [tuple(token.end for token in each.tokens) for each in candidates] == ranked
    for (tokens, nats), ends in zip(candidates, ranked, strict=True):
        assert nats == pytest.approx(costs[ends] / 800, rel=1e-4)
        assert (
            dictionary.cost_of_tags(tagged_words(pipeline_of(segmenter), text, tokens))
            == costs[ends]
        )


@given(number=numbers, text=strategies.texts("aabbcd \u3000\u0301", 14), edits=strategies.edits())
@settings(max_examples=250)
def test_the_engines_agree(dictionaries, number, text, edits):
    native = dictionaries[number].segmenter.with_words(**edits)
    words = native.segment(text, keep_whitespace=True)
    assert "".join(words) == text
    assert native.using(engine="fst").segment(text, keep_whitespace=True) == words
    assert native.using(engine="fst").tag(text) == native.tag(text)
    assert native._native.cost(text) / 256 == pytest.approx(best_cost(native, text), 1e-4, 0.01)


@given(number=numbers, slots=small_slots("abcd \u0301"), edits=strategies.edits())
@settings(max_examples=60)
def test_composing_a_lattice_weighs_each_reading_as_segment_does(
    dictionaries, number, slots, edits
):
    segmenter = dictionaries[number].segmenter.with_words(**edits)
    composed = segmenter.compose(confusion_network(slots), beam=None)
    for places, text, weight in readings(slots):
        expected = weight + best_cost(segmenter, text)
        assert least_weight(chain(places) @ composed) == pytest.approx(expected, 1e-5, 1e-2)


@given(number=numbers, text=st.text("aaabbcd \u0301", min_size=15, max_size=30))
@settings(max_examples=40)
def test_composing_a_text_longer_than_any_window(dictionaries, number, text):
    segmenter = dictionaries[number].segmenter
    composed = segmenter.compose(accept(text))
    assert least_weight(composed) == pytest.approx(best_cost(segmenter, text), abs=1e-2)


@pytest.mark.parametrize("text", SENTENCES)
def test_the_machines_of_a_sentence(tiny, text):
    assert best_words(tiny.compose(accept(text))) == tiny.segment(text)
    best = pynini.shortestpath(accept(text) @ tiny.fst(text, boundary="|"))
    assert best.project("output").rmepsilon().string("utf8").split("|")[:-1] == tiny.segment(text)
    assert least_weight(tiny.lattice(text).word_fst()) == pytest.approx(
        best_cost(tiny, text), abs=1e-2
    )


def test_a_run_is_one_word_up_to_25_characters(tiny):
    assert tiny.segment("x" * 25) == ["x" * 25]
    assert tiny.segment("x" * 27) == ["x", "x", "x" * 25]
    assert best_words(tiny.compose(accept("x" * 27))) == ["x", "x", "x" * 25]


def test_a_long_text_is_cut_as_its_sentences_are(tiny):
    assert tiny.segment(SENTENCES[0] * 20_000) == tiny.segment(SENTENCES[0]) * 20_000
    assert len(tiny.tag(SENTENCES[0] * 1_000)) == 5_000
    assert tiny.segment_batch(SENTENCES * 200, jobs=2) == list(map(tiny.segment, SENTENCES)) * 200

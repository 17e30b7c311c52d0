"""The decoder against the paper's example, brute force, and composition in pynini."""

import pickle
import random
from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate, combinations, pairwise, product
from math import exp, log

import pynini
import pytest
from joint.tiny import translator_of
from samples import by_character

import fstseg
from fstseg import FstsegError, limits
from fstseg.errors import LimitError
from fstseg.joint import Features, costs
from fstseg.joint.rules import Rule
from fstseg.joint.translator import model_of
from fstseg.models.loglinear.features.character_model import tags_of
from fstseg.runtime.constants import SCALE, S

SOURCES = ["ab c a", "a bc", "c ab ab", "b a c", "abc a"]
TARGETS = ["x y z", "y x", "z z x y", "x a y", "y"]

TABLE_1 = [
    Rule(("陶菲克",), ("taufik",), links=((0, 0),)),
    Rule(("夺", "分"), ("gain", "a", "point"), links=((0, 0), (1, 2))),
    Rule((1, "有望", 2), (1, "will", "have", "the", "chance", "to", 2), links=((1, 2), (1, 4))),
]
FIGURE_3 = "taufik will have the chance to gain a point"


def taufik(**more):
    return translator_of(TABLE_1, ["陶菲克 有望 夺 分", "他 有 分"], [FIGURE_3], **more)


def test_table_1_gives_the_derivation_of_figure_3():
    best = taufik().translate("陶菲克有望夺分")
    assert best.tokens == ("陶菲克", "有望", "夺", "分")
    assert best.text == FIGURE_3
    assert best.alignment == ((0, 0), (1, 2), (1, 4), (2, 6), (3, 8))
    counts = best.features
    assert (counts.rules, counts.glues, counts.source_words, counts.target_words) == (3, 1, 4, 9)
    assert best.unknown == ()


def test_figure_2_a_wrong_tokenization_spoils_the_separate_mode_alone():
    wrong = fstseg.load(fstseg.Lexicon(["陶", "菲克", "有望", "夺分"]))
    right = fstseg.load(fstseg.Lexicon(["陶菲克", "有望", "夺", "分"]))
    translator = taufik(segmenters=(wrong, right))
    separate = translator.using(mode="separate").translate("陶菲克有望夺分")
    assert separate.tokens == ("陶", "菲克", "有望", "夺分")
    assert separate.unknown == (0, 1, 3)
    assert translator.using(mode="lattice").translate("陶菲克有望夺分").text == FIGURE_3


def test_equation_5_every_tokenization_is_reachable():
    found = taufik().using(pop_limit=0).nbest("甲乙丙丁戊", 100)
    assert len({each.tokens for each in found}) == len(found) == 2**4
    whole = next(each for each in found if len(each.tokens) == 1)
    assert (whole.features.unknown_units, whole.features.unknown_longer) == (5, 1)


def random_translator(chance, *, gaps):
    words, rules = ["a", "b", "c", "ab", "bc", "abc"], {}
    shapes = ["w", "w", "ww", *(["1w", "w1", "1w2", "w1w", "w12"] if gaps else ["www"])]
    for _ in range(12):
        source = [chance.choice(words) if x == "w" else int(x) for x in chance.choice(shapes)]
        target = chance.choices("xyzq", k=chance.randrange(3))
        target += [symbol for symbol in source if isinstance(symbol, int)]
        chance.shuffle(target)
        scores = tuple(chance.randrange(200) / 64 for _ in range(4))
        rules[tuple(source), tuple(target)] = scores
    rules = [Rule(*sides, scores) for sides, scores in rules.items()]
    orders = chance.choice([1, 2, 3]), chance.choice([1, 2, 3, 5])
    weights = Features(*(chance.uniform(-0.5, 1.5) for _ in Features._fields))
    translator = translator_of(rules, SOURCES, TARGETS, orders=orders)
    return rules, translator.using(weights=weights, pop_limit=0)


def tokenizations(text):
    for size in range(len(text)):
        for cuts in combinations(range(1, len(text)), size):
            yield tuple(text[i:j] for i, j in pairwise([0, *cuts, len(text)]))


def tags(tokens):
    return [tag for word in tokens for tag in tags_of(len(word))]


def tag_marginals(characters, text):
    costs, mass = by_character(characters.tag_costs(text)), [[0.0] * 4 for _ in text]
    for tokens in tokenizations(text):
        steps = enumerate(pairwise([S, *tags(tokens)]))
        cost = sum(characters.transition(*pair) + costs[at][pair[1]] for at, pair in steps)
        for at, tag in enumerate(tags(tokens)):
            mass[at][tag] += exp(-cost / SCALE)
    return [[each / sum(row) for each in row] for row in mass]


def brute_force(rules, translator, text):
    """The cost of each tokenization and translation, by listing every derivation."""
    weights, model = translator.weights, model_of(translator)

    def fillings(pattern, tokens):
        if not pattern or not tokens:
            yield from [[]] if not pattern and not tokens else []
        elif isinstance(pattern[0], int):
            for cut in range(1, len(tokens) + 1):
                yield from ([tokens[:cut], *rest] for rest in fillings(pattern[1:], tokens[cut:]))
        elif pattern[0] == tokens[0]:
            yield from fillings(pattern[1:], tokens[1:])

    def phrases(tokens):
        if len(tokens) == 1 and all(rule.source != tokens for rule in rules):
            size = len(tokens[0])
            yield tokens, weights.unknown_units * size + weights[11 + min(size, 4)]
        for rule in rules:
            own = weights.rules + sum(w * x for w, x in zip(weights[:4], rule.scores, strict=True))
            for filling in fillings(rule.source, tokens):
                for parts in product(*map(phrases, filling)):
                    pieces = (parts[x - 1][0] if isinstance(x, int) else (x,) for x in rule.target)
                    yield sum(pieces, ()), own + sum(cost for _, cost in parts)

    def sentences(tokens):
        yield from [((), 0)] if not tokens else []
        for cut in range(len(tokens)):
            for left, right in product(sentences(tokens[:cut]), phrases(tokens[cut:])):
                yield left[0] + right[0], left[1] + right[1] + weights.glues

    marginals, best = tag_marginals(model.tokenizer._pipeline.model.characters, text), {}
    for tokens in tokenizations(text):
        base = -weights.tags * sum(log(marginals[at][tag]) for at, tag in enumerate(tags(tokens)))
        base += weights.source_language * model.source_language.sentence_cost(tokens)
        base += weights.source_words * len(tokens)
        for words, cost in sentences(tokens):
            cost += base + weights.target_words * len(words)
            cost += weights.target_language * model.language.sentence_cost(words)
            best[tokens, words] = min(cost, best.get((tokens, words), cost))
    return best


@pytest.mark.parametrize("seed", range(60))
def test_with_pruning_off_the_nbest_list_is_that_of_brute_force(seed):
    chance = random.Random(seed)
    rules, translator = random_translator(chance, gaps=True)
    text = "".join(chance.choices(["a", "b", "c", "ab", "bc"], k=4))[:5]
    expected = brute_force(rules, translator, text)
    found = translator.nbest(text, 1000)
    costs = [each.cost for each in found]
    assert costs == pytest.approx(sorted(costs))
    for each in found:
        weighted = sum(w * x for w, x in zip(translator.weights, each.features, strict=True))
        assert each.cost == pytest.approx(weighted)
    assert len(expected) < 1000
    # Two copies of one string from different places read alike, so a pair may come twice.
    assert {(x.tokens, x.words): x.cost for x in reversed(found)} == pytest.approx(expected)
    assert translator.using(pop_limit=1).translate(text).cost >= costs[0] - 1e-9


def labels_along(path):
    arcs = (arc for state in path.topsort().states() for arc in path.arcs(state))
    return [arc.olabel for arc in arcs if arc.olabel]


@pytest.mark.parametrize("seed", range(40))
def test_with_pruning_off_the_decoder_agrees_with_composition(seed):
    chance = random.Random(seed)
    _, translator = random_translator(chance, gaps=seed % 2)
    translator = translator.using(span=0)
    if seed % 5 == 0:
        translator = translator.using(mode="separate", weights=translator.weights)
    text = "".join(chance.choices(["a", "b", "c", "ab", "bc", " a", "d"], k=6))
    line, tokenizer, phrases, language = translator.machines(text).values()
    path = pynini.shortestpath(line @ tokenizer @ phrases @ language)
    cost = float(pynini.shortestdistance(path, reverse=True)[path.start()])
    found = translator.nbest(text, 50)
    assert cost == pytest.approx(found[0].cost, abs=1e-3)
    words = tuple(language.output_symbols().find(label) for label in labels_along(path))
    assert words in {each.words for each in found if each.cost < cost + 1e-3}


def test_the_whole_machines_translate_words():
    machines = taufik().machines()
    words = pynini.accep("陶菲克 夺 分", token_type=machines["phrases"].input_symbols())
    path = pynini.shortestpath(words @ machines["phrases"] @ machines["language"])
    assert path.string(machines["language"].output_symbols()) == "taufik gain a point"


def test_words_never_cross_a_space_or_cut_a_unit():
    found = taufik().nbest("陶菲 克e\u0301👩‍👩‍👧", 100)
    cuts = {cut for each in found for cut in accumulate(map(len, each.tokens))}
    assert cuts == {1, 2, 3, 5, 10}
    assert all(2 in accumulate(map(len, each.tokens)) for each in found)
    split = taufik(units="split").nbest("陶 菲克 有望", 100)
    assert {each.tokens for each in split} == {
        ("陶菲克", "有望"),
        ("陶", "菲克", "有望"),
        ("陶", "菲克有望"),
        ("陶菲克有望",),
    }


@pytest.mark.parametrize("text", ["", " \t", "\0", "\ud800", "<s>", "[X,1] |||"])
def test_odd_text_is_copied_through(text):
    for mode in ("joint", "lattice", "separate"):
        assert "".join(taufik().using(mode=mode).translate(text).words) == "".join(text.split())


def test_a_long_line_is_split_at_punctuation_or_refused():
    translator = taufik().using(pop_limit=5)
    best, second = translator.nbest("陶菲克有望夺分。" * 30, 2)
    assert best.text == " ".join([f"{FIGURE_3} 。"] * 30)
    assert best.alignment[-1] == (5 * 30 - 1, 10 * 30 - 1)
    assert best.cost <= second.cost
    with pytest.raises(LimitError, match="no punctuation"):
        translator.translate("分" * (limits.JOINT_SENTENCE + 1))
    with pytest.raises(LimitError, match="a sentence a line"):
        translator.translate("分。" * limits.JOINT_LINE)


def test_a_search_without_end_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "JOINT_SEARCH", 1000)
    with pytest.raises(LimitError, match="pop limit"):
        taufik().using(pop_limit=0).translate("陶菲克有望夺分" * 5)


@pytest.mark.parametrize(
    "settings",
    [
        {"mode": "x"},
        {"pop_limit": -1},
        {"span": 1.5},
        {"weights": {"x": 1}},
        {"weights": {"tags": float("nan")}},
    ],
)
def test_bad_settings_are_refused(settings):
    with pytest.raises(FstsegError):
        taufik().using(**settings)


def test_threads_and_pickles_give_the_same():
    translator = taufik().using(mode="lattice", weights={"glues": 2})
    texts = ["陶菲克有望夺分"[start:] for start in range(7)] * 5
    with ThreadPoolExecutor(4) as pool:
        threaded = list(pool.map(translator.translate, texts))
    assert threaded == list(map(pickle.loads(pickle.dumps(translator)).translate, texts))


def test_the_decoder_numbers_the_features_as_python_does():
    places = [getattr(costs, name.upper()) for name in Features._fields]
    assert places == list(range(costs.FEATURES))

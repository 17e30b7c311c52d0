"""The stages of a dictionary segmenter compose to that segmenter."""

import pynini
import pytest
import strategies
from hypothesis import given, settings
from hypothesis import strategies as st
from lattices import SENTENCES, best_cost, best_words, least_weight, through
from samples import CORPUS

import fstseg
from fstseg import FstsegError, machines
from fstseg.errors import LimitError
from fstseg.machines import accept, any_of


@pytest.fixture(scope="module")
def zh():
    return fstseg.load("zh")


def check(segmenter, text, stages=None):
    """The same tokenizations at the same costs, as far as an n-best list shows."""
    tokenized = through(stages or segmenter.cascade(alphabet=text), text)
    assert least_weight(tokenized) == best_cost(segmenter, text)
    assert tuple(segmenter.segment(text)) in machines.tokenizations(tokenized)
    ours = segmenter.lattice(text).fst(nats=True)
    theirs = tokenized.project("output").rmepsilon()
    assert pynini.equivalent(pynini.determinize(ours), pynini.determinize(theirs))


@pytest.mark.parametrize(
    ("name", "text"), [(name, text) for name, texts in SENTENCES.items() for text in texts]
)
def test_ordinary_sentences(name, text):
    check(fstseg.load(name), text)


@given(strategies.any_text)
def test_the_whole_cascade_reads_any_text(zh, text):
    check(zh, text, zh.cascade())


@given(st.text("a1.,:%@-/ 年一三十万位个郭晓斯基เรัา้ก", max_size=12))
@settings(max_examples=300)
def test_where_grammars_meet(zh, text):
    check(zh, text, zh.cascade())


RESPELLED = "eê\u0323\u0302เนํ้าﾊﾟ郭晓\ufe00\U000e0100 4K,"


@given(st.text(RESPELLED, max_size=8))
@settings(max_examples=150)
def test_equivalent_spellings_and_unlisted_words(zh, text):
    check(zh, text, zh.cascade())


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("en", "theﬁnal oﬃce"),
        ("th", "ดีมากกกก\u200bกินข้าว \u200b"),
        ("km", "ខ្ញុំឃើញសី្រ"),
        ("vi", "Ông Trần Minh mua hòa bình trên Lazada"),
        ("vi", "tôiyêuem"),
    ],
)
def test_a_languages_own_spellings_and_grammars(name, text):
    check(fstseg.load(name), text)


@given(st.text("fiﬁ \u200b", max_size=6))
def test_spellings_that_are_longer_or_are_whitespace(text):
    check(fstseg.load(fstseg.Lexicon(["fi", "if", "i f"]), grammars=[]), text)


@pytest.mark.parametrize("grain", ["fine", "coarse"])
def test_the_grain(zh, grain):
    check(zh.using(grain=grain), "北京大学的两个学生张伟和帕维茨基")


@pytest.mark.parametrize("method", ["unigram", "loglinear", "phrase"])
def test_a_lattice_in_an_unusual_spelling_composes(method):
    model = fstseg.train([["パン", "が", "すき"], ["葛飾", "の", "パン"]] * 5, method=method)
    model = model.using(algorithm="compatible") if method == "phrase" else model
    for text in "ﾊﾟﾝか\u3099すき", "葛\U000e0100飾のパン", "パン\u200bがすき":
        tokenized = model.compose(accept(text))
        assert best_words(tokenized) == model.segment(text)
        assert least_weight(tokenized) == pytest.approx(best_cost(model, text), abs=0.01)


@given(
    dictionary=strategies.dictionaries("abB \u0301🙂"),
    edits=strategies.edits("abB \u0301🙂"),
    text=strategies.texts("abBＢ \u3000\u0301🙂ж"),
    fold=st.booleans(),
)
@settings(max_examples=200)
def test_random_dictionaries_and_users_words(dictionary, edits, text, fold):
    segmenter = fstseg.load(fstseg.Lexicon(dictionary, fold=fold), grammars=[])
    check(segmenter.with_words(**edits), text)


OWN_GRAMMARS = [
    accept("a") + any_of("ab").star + accept("c"),
    accept("b").plus,
    accept("ab") | accept("abcab") | accept("c a"),
]


@given(
    dictionary=strategies.dictionaries(),
    edits=strategies.edits(),
    text=strategies.texts("abc \u0301", max_size=10),
    grammars=st.lists(st.sampled_from(range(3)), min_size=1, max_size=2, unique=True),
)
@settings(max_examples=200)
def test_users_grammars_with_users_words(dictionary, edits, text, grammars):
    segmenter = fstseg.load(
        fstseg.Lexicon(dictionary), grammars=[OWN_GRAMMARS[n] for n in grammars]
    )
    check(segmenter.with_words(**edits), text)


@given(strategies.edits("一三位十年"), st.text("一三位十年1", max_size=7))
def test_users_words_against_offers_and_bans(edits, text):
    lexicon = fstseg.Lexicon({"一位": 9, "三位": 1, "十年": 4, "一": 2, "位": 2})
    segmenter = fstseg.load(lexicon, grammars=["numerals", "dates", "classifiers"])
    check(segmenter.with_words(**edits), text)


def test_the_stages_and_their_order(zh):
    assert list(zh.cascade()) == [
        *("respelling", "clusters", "grammars", "addresses", "syllables", "boundaries", "offers"),
        *("folding", "spelling", "dictionary", "unfolding", "restoring"),
    ]
    mine = zh.with_words(["蓝莓派"], force=["命起"], remove=["研究"])
    stages = mine.cascade()
    assert {"forced", "removed", "preferred"} < set(stages)
    assert best_words(through(stages, "研究生命起源和藍莓派")) == mine.segment(
        "研究生命起源和藍莓派"
    )


def test_a_stage_may_be_left_out_or_changed(zh):
    stages = zh.cascade()
    del stages["grammars"], stages["offers"], stages["addresses"], stages["syllables"]
    assert best_words(through(stages, "涨3.5%")) == zh.using(grammars=[]).segment("涨3.5%")
    stages["dictionary"].delete_states()
    assert best_words(through(zh.cascade(), "涨3.5%")) == ["涨", "3.5%"]


def test_an_alphabet_keeps_the_stages_small():
    stages = fstseg.load(fstseg.Lexicon(["ab", "bc", "xy"])).cascade(alphabet="abc", boundary="/")
    for fst in stages.values():
        arcs = [arc for state in fst.states() for arc in fst.arcs(state)]
        assert len(arcs) < 60
        assert {arc.ilabel for arc in arcs if 0 < arc.ilabel < machines.BOUNDARY} <= set(b"abc")
    assert pynini.shortestpath(through(stages, "abab")).string("utf8") == "ab/ab/"


def test_what_has_no_cascade(zh):
    with pytest.raises(FstsegError, match=r"compose\(lattice\)"):
        fstseg.train(CORPUS).cascade()
    with pytest.raises(FstsegError, match=r"machines\.forward"):
        zh.using(method="forward").cascade()
    with pytest.raises(FstsegError, match="alphabet"):
        zh.cascade(alphabet=3)


def test_too_many_forced_words_are_refused_but_fit_one_text(zh):
    words = [chr(0x4E00 + n) + chr(0x5E00 + n) for n in range(2000)]
    mine = zh.with_words(force=words)
    with pytest.raises(LimitError, match="characters of one text"):
        mine.cascade()
    check(mine, f"他说{words[7]}了")


@pytest.fixture(scope="module", params=["best", "forward", "shortest", "phrase"])
def model_and_machine(request):
    if request.param == "phrase":
        segmenter = fstseg.train(CORPUS, method="phrase", max_length=2).using(
            algorithm="compatible"
        )
    else:
        lexicon = fstseg.Lexicon(["ab", "研究", "研究生"], fold=True)
        segmenter = fstseg.load(lexicon, method=request.param)
    return segmenter, segmenter.fst()


@given(text=strategies.any_text)
@settings(max_examples=30)
def test_the_released_machine_reads_any_text(model_and_machine, text):
    segmenter, machine = model_and_machine
    whole, own = (accept(text) @ fst for fst in (machine, segmenter.fst(text)))
    assert list(machines.tokenizations(whole)) == list(machines.tokenizations(own)) != []


@pytest.mark.parametrize("name", ["pku", "msr", "cityu", "as"])
def test_the_gold_sets(zh, corpora, name):
    lines = (corpora / f"sighan2005/{name}.gold.utf8").read_text("utf-8-sig").splitlines()
    texts, stages = ["".join(line.split()) for line in lines], zh.cascade()
    same = sum(best_words(through(stages, text)) == zh.segment(text) for text in texts)
    assert same >= 0.99 * len(texts)

"""Dictionary segmenters: one table of cases and one set of properties through both engines."""

import pickle
from itertools import accumulate, pairwise, product

import pytest
import regex
from hypothesis import given, settings
from hypothesis import strategies as st
from strategies import AWKWARD, any_text, dictionaries, edits, texts

import fstseg
from fstseg import FstsegError, Lexicon, Token
from fstseg.text.equivalents import COMMON_SPELLINGS

ENGINES = ["native", "fst"]
METHODS = ["best", "forward", "backward", "shortest"]
MIXED = "ab1. 研\u0301"

CASES = [
    ("zh", "best", "研究生命起源", "研究|生命|起源"),
    ("zh", "forward", "研究生命起源", "研究生|命|起源"),
    ("zh", "best", "許多學生在圖書館", "許多|學生|在|圖書館"),
    ("zh", "best", "他用ｉＰｈｏｎｅ和C#写了1024行", "他|用|ｉＰｈｏｎｅ|和|C#|写|了|1024|行"),
    ("zh", "best", "hello  world", "hello|world"),
    ("th", "best", "เรารักครอบครัว2567ปีok", "เรา|รัก|ครอบครัว|2567|ปี|ok"),
    ("demo", "best", "ThisIsHisBook", "This|Is|His|Book"),
    ("demo", "forward", "abcd", "abc|d"),
    ("demo", "backward", "abcd", "a|bcd"),
    ("demo", "shortest", "abcd", "a|bcd"),
]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("name", "method", "text", "expected"), CASES)
def test_cases(engine, name, method, text, expected):
    assert fstseg.load(name, method=method, engine=engine).segment(text) == expected.split("|")


def by_definition(counts, text, method):
    """Try every set of cuts. A character that is not a word is an unknown one."""
    lexicon, options = Lexicon(counts), []
    for chosen in product([False, True], repeat=len(text) - 1):
        cuts = [0, *(at for at, cut in enumerate(chosen, 1) if cut), len(text)]
        words = [text[start:end] for start, end in pairwise(cuts)]
        if all(word in counts or len(word) == 1 for word in words):
            options.append(words)
    keys = {
        "best": lambda words: sum(map(lexicon.cost, words)),
        "shortest": len,
        "forward": lambda words: [-len(word) for word in words],
        "backward": lambda words: 0,
    }
    return min(options, key=lambda words: (keys[method](words), [-len(w) for w in words[::-1]]))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("method", METHODS)
@given(counts=dictionaries(), text=texts().filter(bool))
def test_each_method_meets_its_definition(engine, method, counts, text):
    segmenter = fstseg.load(Lexicon(counts), method=method, engine=engine, grammars=[])
    assert segmenter.segment(text) == by_definition(counts, text, method)


@settings(max_examples=300)
@given(dictionaries(MIXED), edits(MIXED), texts(MIXED, 14), st.sampled_from(METHODS))
def test_the_engines_agree_under_grammars_and_user_words(counts, changes, text, method):
    native = fstseg.load(Lexicon(counts), method=method).with_words(**changes)
    expected = native.using(engine="fst").tokenize(text, keep_whitespace=True)
    assert native.tokenize(text, keep_whitespace=True) == expected


@pytest.mark.parametrize("engine", ENGINES)
@given(text=any_text)
def test_any_string_segments(engine, text):
    segmenter = fstseg.load("zh", engine=engine)
    tokens = segmenter.tokenize(text, keep_whitespace=True)
    assert "".join(token.text for token in tokens) == text
    assert all(token.text and text[token.start : token.end] == token.text for token in tokens)
    assert {token.end for token in tokens} <= set(accumulate(map(len, regex.findall(r"\X", text))))
    assert segmenter.segment(text) == [token.text for token in tokens if token.text.strip()]
    assert tokens == segmenter.using(engine="native").tokenize(text, keep_whitespace=True)


@settings(max_examples=500)
@given(st.text(st.sampled_from([each for each in AWKWARD if not each.isspace()]), max_size=12))
def test_with_no_words_the_tokens_are_the_grapheme_clusters(text):
    """Those of its usual spelling: a Thai vowel that is typed in two strokes is one."""
    usual, origins, _ = COMMON_SPELLINGS.usual(text)
    clusters = [text[origins[x.start()] : origins[x.end()]] for x in regex.finditer(r"\X", usual)]
    assert fstseg.load(Lexicon(), grammars=[]).segment(text) == clusters


def test_offsets_index_the_original():
    assert fstseg.load("zh").tokenize(" 𠮷 研究") == [Token("𠮷", 1, 2), Token("研究", 3, 5)]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("jobs", [1, 3])
def test_batches_keep_their_order(engine, jobs):
    segmenter = fstseg.load("demo", engine=engine)
    lines = ["", *(f"abcd {number}" for number in range(300))]
    expected = [fstseg.load("demo").segment(line) for line in lines]
    assert segmenter.segment_batch(iter(lines), jobs=jobs) == expected


def test_letters_are_glued_beside_unspaced_text_but_not_for_a_latin_dictionary():
    segmenter = fstseg.load(Lexicon(["ai"]))
    assert segmenter.segment("email") == ["e", "m", "ai", "l"]
    assert segmenter.segment("发email") == ["发", "email"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fstseg.load("demo").segment(b"abcd"), "must be a str"),
        (lambda: fstseg.load("demo", engine="fst").segment(None), "must be a str"),
        (lambda: fstseg.load("demo").segment_batch("abcd"), "list of texts"),
        (lambda: fstseg.load("demo").segment_batch(["a", 1]), "must be a str"),
        (lambda: fstseg.load("demo").segment_batch(["a"], jobs=0), "jobs"),
        (lambda: fstseg.load("demo", method="longest"), "choose from best, forward"),
        (lambda: fstseg.load("demo", engine="gpu"), "choose from native, fst"),
        (lambda: fstseg.load("demo", algorithm="simple"), "only a phrase model"),
        (lambda: fstseg.load(["a", "b"]), "name or a path"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(FstsegError, match=message):
        call()


def test_tokens_are_ordinary_named_tuples():
    text = "研究 " * 200 + "生命🙂"
    tokens = fstseg.load(fstseg.Lexicon(["研究", "生命"])).tokenize(text)
    assert {type(token) for token in tokens} == {fstseg.Token}
    assert tokens[-2:] == [("生命", 600, 602), ("🙂", 602, 603)]
    assert pickle.loads(pickle.dumps(tokens)) == tokens
    assert tokens[0]._replace(end=1) == ("研究", 0, 1)

"""The drop-in beside jieba, on the same calls."""

import inspect
import os
import subprocess
import sys
from functools import cache, partial
from operator import attrgetter
from pathlib import Path

import jieba as theirs
import jieba.analyse
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from integrations.jieba_texts import ARTICLE, MIXED, OTHER_SCRIPTS

import fstseg
from fstseg.integrations import jieba as ours

SIMPLIFIED = [*ARTICLE.splitlines(keepends=True), *MIXED, ""]
LINES = [*SIMPLIFIED, *OTHER_SCRIPTS]
PIECES = [
    *"研究生命中将台的是大和恤aBcTS019.%-+#&_， \r\n\t\u3000Ａ🙂\0鿕鿖",
    "\r\n",
    "c++",
    "AT&T",
]
texts = st.lists(st.sampled_from(PIECES)).map("".join)
# Only words of jieba's pattern, for it never finds another.
words = st.text("研究生命中将aB1.+", min_size=1, max_size=4)


@pytest.fixture(scope="module", autouse=True)
def loaded(tmp_path_factory):
    theirs.dt.tmp_dir = str(tmp_path_factory.mktemp("jieba"))
    theirs.initialize()


def fresh_pair(characters):
    """jieba's has only the words that are made of `characters`, which makes it quick to copy."""
    reference = theirs.Tokenizer()
    reference.FREQ, reference.total = dict(counts_within(characters)), theirs.dt.total
    reference.initialized = True
    return ours.Tokenizer(), reference


@cache
def counts_within(characters):
    return {word: n for word, n in theirs.dt.FREQ.items() if not word.strip(characters)}


def cuts(tokenizer, text):
    return [
        tokenizer.lcut(text, HMM=False),
        tokenizer.lcut(text, cut_all=True),
        tokenizer.lcut_for_search(text, HMM=False),
        list(tokenizer.tokenize(text, HMM=False)),
        list(tokenizer.tokenize(text, "search", HMM=False)),
    ]


@pytest.mark.parametrize(
    "name",
    [
        *("cut", "cut_for_search", "tokenize", "add_word", "del_word", "suggest_freq"),
        *("load_userdict", "set_dictionary", "initialize", "setLogLevel", "Tokenizer"),
        *("get_FREQ", "get_DAG", "calc", "enable_parallel", "disable_parallel", "enable_paddle"),
        *("posseg.cut", "posseg.lcut", "posseg.POSTokenizer", "posseg.pair", "posseg.dt.cut"),
        *("analyse.extract_tags", "analyse.textrank", "analyse.TFIDF", "analyse.TextRank"),
        *("analyse.set_idf_path", "analyse.set_stop_words", "analyse.tfidf"),
    ],
)
def test_signatures_are_jiebas(name):
    left, right = (
        [(each.name, each.default) for each in inspect.signature(function).parameters.values()]
        for function in map(attrgetter(name), (ours, theirs))
    )
    assert left == right


def test_the_version_and_the_dictionary_are_jiebas():
    assert ours.__version__ == theirs.__version__
    with ours.get_dict_file() as left, theirs.get_dict_file() as right:
        assert left.read() == right.read()
    assert ours.dt.total == theirs.dt.total
    assert ours.dt.FREQ.copy() == theirs.dt.FREQ


@pytest.mark.parametrize("text", SIMPLIFIED, ids=range(len(SIMPLIFIED)))
def test_ordinary_text_is_tagged_alike(text):
    tagged = [list(map(tuple, each.posseg.cut(text, HMM=False))) for each in (ours, theirs)]
    assert tagged[0] == tagged[1]


def test_each_simplified_word_has_jiebas_tag():
    folding = fstseg.Lexicon.load("zh-jieba").folding
    tags, listed = ours.posseg.dt.word_tag_tab, theirs.posseg.dt.word_tag_tab
    simplified = (word for word in listed if folding.apply(word) == word)
    assert [word for word in simplified if tags[word] != listed[word]] == []


def test_a_traditional_character_has_the_tag_of_its_simplified_form():
    assert [each.flag for each in theirs.posseg.cut("国，國", HMM=False)] == ["n", "x", "zg"]
    assert [each.flag for each in ours.posseg.cut("国，國", HMM=False)] == ["n", "x", "n"]


@pytest.mark.parametrize("text", LINES, ids=range(len(LINES)))
def test_ordinary_text_is_cut_alike(text):
    assert cuts(ours, text) == cuts(theirs, text)
    graph, left, right = theirs.get_DAG(text), {}, {}
    assert ours.get_DAG(text) == graph
    ours.calc(text, graph, left)
    theirs.calc(text, graph, right)
    assert left == right


@settings(max_examples=500)
@given(texts)
def test_any_text_is_cut_alike(text):
    assert cuts(ours, text) == cuts(theirs, text)


@settings(max_examples=300)
@given(st.text("aBcS019.%-+#&_, \r\n"))
def test_with_the_hmm_letters_digits_and_signs_are_cut_alike(text):
    assert ours.lcut(text) == theirs.lcut(text)
    assert [each.word for each in ours.posseg.cut(text)] == [
        each.word for each in theirs.posseg.cut(text)
    ]


edits = st.one_of(
    st.tuples(st.just("add_word"), words, st.sampled_from([None, 1, "7", 5_000, 10**8])),
    st.tuples(st.just("del_word"), words),
    st.tuples(st.just("suggest_freq"), words | st.tuples(words, words), st.booleans()),
)


@settings(max_examples=300)
@given(st.lists(st.tuples(edits, st.lists(words, max_size=4).map("".join)), max_size=6))
def test_edits_have_the_same_effect(steps):
    left, right = fresh_pair("研究生命中将aB1.+")
    for (method, *arguments), context in steps:
        assert getattr(left, method)(*arguments) == getattr(right, method)(*arguments)
        word = "".join(arguments[0])
        assert (left.FREQ.get(word), left.total) == (right.FREQ.get(word), right.total)
        assert cuts(left, context + word + context) == cuts(right, context + word + context)


def test_a_user_dictionary_has_the_same_effect(tmp_path):
    lines = ["扫码点单 5 n", "", "蓝莓派 nz", "云端厨房", "小米 11 5 nz", "夜市 0"]
    lines.append("扫码点单 9 v")
    path = tmp_path / "mine.txt"
    path.write_text("\r\n".join(lines), "utf-8-sig")
    text = "夜市的云端厨房可以扫码点单，买蓝莓派"
    for source in str(path), lines:
        left, right = fresh_pair(text)
        left.load_userdict(source)
        right.load_userdict(source)
        assert cuts(left, text) == cuts(right, text)
        assert left.user_word_tag_tab == right.user_word_tag_tab
        for word in "扫码点单", "蓝莓派", "云端厨房", "小米 11", "夜市":
            assert left.FREQ[word] == right.FREQ[word]


def test_another_main_dictionary_has_the_same_effect(tmp_path):
    path = tmp_path / "main.txt"
    path.write_text("究生 3 n\n命起 2 v\n研究 3 vn\n生命 2 n\nab 4 nz\n", "utf-8")
    left, right = ours.Tokenizer(path), theirs.Tokenizer(str(path))
    right.tmp_dir = str(tmp_path)
    text = "2024年研究生命起源，AB abc"
    assert cuts(left, text) == cuts(right, text)
    tagged = [
        list(map(tuple, module.posseg.POSTokenizer(tokenizer).cut(text, HMM=False)))
        for module, tokenizer in ((ours, left), (theirs, right))
    ]
    assert tagged[0] == tagged[1]


class WithoutHmm:
    def __init__(self, tokenizer):
        self.cut = partial(tokenizer.cut, HMM=False)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"topK": None},
        {"allowPOS": "nv"},
        {"allowPOS": "ns"},
        {"allowPOS": ("n", "v")},
        {"allowPOS": ["n", "ns"], "withFlag": True},
    ],
)
@pytest.mark.parametrize("kind", ["TFIDF", "TextRank"])
def test_the_same_words_and_idf_give_the_same_keywords(kind, options):
    results = []
    for module in ours, theirs:
        extractor = getattr(module.analyse, kind)()
        extractor.tokenizer = WithoutHmm(extractor.tokenizer)
        extractor.postokenizer = WithoutHmm(extractor.postokenizer)
        if kind == "TFIDF":
            extractor.set_idf_path(str(Path(theirs.analyse.__file__).with_name("idf.txt")))
        found = extractor.extract_tags(ARTICLE, withWeight=True, **options)
        results.append([(str(term), round(weight, 9)) for term, weight in found])
    assert len(results[0]) >= 20
    assert results[0] == results[1]


def test_derived_idf_gives_mostly_the_same_keywords():
    left, right = (set(each.analyse.extract_tags(ARTICLE)) for each in (ours, theirs))
    assert len(left & right) >= 14


@pytest.mark.parametrize("flags", ["-n", "-a -d", "-n -p -d|", "-n -p/ -q -u mine.txt"])
def test_the_commands_print_the_same(flags, tmp_path):
    (tmp_path / "mine.txt").write_text("扫码点单 5 v\n", "utf-8")
    (tmp_path / "text.txt").write_text(ARTICLE + "\n" + MIXED[0], "utf-8")
    left, right = (
        subprocess.run(
            [sys.executable, "-m", module.__name__, "text.txt", *flags.split()],
            cwd=tmp_path,
            env={**os.environ, "TMPDIR": theirs.dt.tmp_dir, "PYTHONUTF8": "1"},
            capture_output=True,
            check=True,
        ).stdout
        for module in (ours, theirs)
    )
    assert left == right


def test_a_leftover_import_works_as_python_says_and_warns_once(tmp_path):
    program = "from fstseg.integrations import jieba\nimport jieba.analyse\nprint(jieba.__name__)"
    (tmp_path / "program.py").write_text(program)
    done = subprocess.run([sys.executable, tmp_path / "program.py"], capture_output=True, text=True)
    assert done.stdout == "jieba\n"
    assert done.stderr.count("program.py:2: UserWarning: this imports jieba itself") == 1


def test_the_bakeoffs_text_is_cut_alike(corpora):
    lines = (corpora / "sighan2005/pku.gold.utf8").read_text("utf-8").replace(" ", "").splitlines()
    assert [line for line in lines if cuts(ours, line) != cuts(theirs, line)] == []

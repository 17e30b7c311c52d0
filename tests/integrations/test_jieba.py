"""A `Tokenizer`, on a dictionary file as jieba would cut it and on a segmenter."""

import copy
import io
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstseg
from fstseg.integrations import jieba
from fstseg.segmenter.segmenter import Segmenter

COUNTS = {"研究": 50, "研究生": 9, "生命": 40, "起源": 9, "研究生院": 5, "中": 90, "将": 90}
COUNTS |= {"中将": 80, "中将军衔": 4, "的": 600, "蓝莓": 20, "派": 7}


@pytest.fixture(scope="module", params=["file", "segmenter"])
def main(request, tmp_path_factory):
    if request.param == "segmenter":
        return fstseg.load(fstseg.Lexicon(COUNTS, fold=True))
    path = tmp_path_factory.mktemp("jieba") / "main.txt"
    path.write_text("".join(f"{word} {count} n\n" for word, count in COUNTS.items()), "utf-8")
    return path


@pytest.fixture
def tokenizer(main):
    return jieba.Tokenizer(main)


def test_each_whitespace_character_is_a_token(tokenizer):
    words = ["研究", " ", " ", "生命", "\r\n", "\t", "起源", "\u3000"]
    assert tokenizer.lcut("".join(words)) == words
    assert next(tokenizer.cut("".join(words))) == "研究"


@given(st.text("研究生命院a1.% \r\n\u0301🙂\0\ud800"))
def test_offsets_hold_and_nothing_is_lost(main, text):
    tokenizer = jieba.Tokenizer(main)
    tokenizer.add_word("命 a")
    tokenizer.add_word("🙂🙂")
    assert "".join(each.word for each in jieba.posseg.POSTokenizer(tokenizer).cut(text)) == text
    assert "".join(tokenizer.cut(text)) == text
    assert set("".join(tokenizer.cut(text, cut_all=True))) == set(text)
    for mode in "default", "search":
        assert all(text[start:end] == word for word, start, end in tokenizer.tokenize(text, mode))


def test_search_and_full_modes(tokenizer):
    assert tokenizer.lcut_for_search("研究生院的") == ["研究", "研究生", "研究生院", "的"]
    everything = ["研究", "研究生", "生命", "的", "iPhone"]
    assert tokenizer.lcut("研究生命的iPhone", cut_all=True) == everything


def test_edits_reach_every_mode_and_no_other_tokenizer(tokenizer):
    other = pickle.loads(pickle.dumps(tokenizer.lcut))
    tokenizer.add_word("蓝莓派", "3", "n")
    tokenizer.add_word("生院")
    tokenizer.del_word("研究生")
    assert tokenizer.lcut("蓝莓派") == ["蓝莓派"]
    assert tokenizer.lcut_for_search("研究生院") == ["研究", "生院", "研究生院"]
    assert tokenizer.lcut("研究生院", True) == ["研究", "研究生院", "生院"]
    assert other("蓝莓派") == ["蓝莓", "派"]


def test_the_last_edit_of_a_word_holds(tokenizer):
    tokenizer.add_word("中将", 5)
    tokenizer.del_word("中将")
    assert tokenizer.lcut("中将") == ["中", "将"]
    tokenizer.add_word("中将")
    assert tokenizer.lcut("中将") == ["中将"]


def test_a_segmenters_edits_are_folded_as_its_words_are():
    tokenizer = jieba.Tokenizer(fstseg.Lexicon(COUNTS, fold=True))
    tokenizer.del_word("A派")
    tokenizer.add_word("a派")
    assert tokenizer.lcut("A派") == ["A派"]


def test_suggest_freq_changes_nothing_unless_tuning(tokenizer):
    total = sum(COUNTS.values())
    assert tokenizer.suggest_freq(("中", "将")) == 90 * 90 // total
    assert tokenizer.suggest_freq("中的") == 90 * 600 // total + 1
    assert tokenizer.lcut("中将，中的") == ["中将", "，", "中", "的"]
    tokenizer.suggest_freq("中的", tune=True)
    tokenizer.suggest_freq(("中", "将"), True)
    assert tokenizer.lcut("中将，中的") == ["中", "将", "，", "中的"]
    assert tokenizer.lcut("中将军衔") == ["中将军衔"]


@pytest.mark.parametrize("form", ["path", "str", "text", "bytes", "list", "generator"])
def test_load_userdict(tokenizer, tmp_path, form):
    content = "\ufeff蓝莓派 3 n\r\n\r\n生命起源 nz\r\nSan José\r\n中将 0\r\n"
    path = tmp_path / "mine.txt"
    path.write_bytes(content.encode())
    opened = {"text": io.StringIO(content), "bytes": io.BytesIO(content.encode())}
    opened |= {"list": content.splitlines(), "generator": iter(content.encode().splitlines(True))}
    tokenizer.load_userdict({"path": path, "str": str(path), **opened}[form])
    words = ["蓝莓派", "生命起源", "San José", "中", "将"]
    assert tokenizer.lcut("".join(words)) == words
    assert tokenizer.user_word_tag_tab == {"蓝莓派": "n", "生命起源": "nz"}


@pytest.mark.parametrize(
    ("lines", "word", "count", "tag"),
    [
        (["小米 11 5 nz"], "小米 11", 5, "nz"),
        (["蓝莓派\tuserDefine\t9"], "蓝莓派", 9, "userDefine"),
        (["蓝莓派\t9\tn"], "蓝莓派", 9, "n"),
        (["蓝莓派 3 n", "蓝莓派 4 nz"], "蓝莓派", 4, "nz"),
    ],
)
def test_lines_that_people_write(tokenizer, caplog, lines, word, count, tag):
    tokenizer.load_userdict(lines)
    assert tokenizer.lcut(f"的{word}的") == ["的", word, "的"]
    assert (tokenizer.FREQ[word], tokenizer.user_word_tag_tab[word]) == (count, tag)
    assert not caplog.records


@pytest.mark.parametrize("line", ["蓝莓派 1O n", "蓝莓派 12x", "蓝莓派\t-3"])
def test_a_mistyped_count_is_reported_and_its_word_kept(tokenizer, caplog, line):
    tokenizer.load_userdict(["生命起源 2", line])
    assert tokenizer.lcut("蓝莓派生命起源") == ["蓝莓派", "生命起源"]
    assert "the user dictionary, line 2" in caplog.text


def test_a_word_as_it_comes_from_a_file_is_harmless(tokenizer):
    total = tokenizer.total
    for blank in "", "\n", b" ":
        tokenizer.add_word(blank)
        tokenizer.del_word(blank)
        assert tokenizer.suggest_freq(blank, tune=True) == 0
    assert tokenizer.total == total
    tokenizer.add_word("蓝莓派\n", " 3\n")
    tokenizer.suggest_freq("生命起源\r\n", True)
    assert tokenizer.lcut("蓝莓派生命起源\n", use_paddle=True) == ["蓝莓派", "生命起源", "\n"]


@pytest.mark.parametrize("word", ["San José", "α射线", "约翰·列侬", "🙂🙂", "コーヒー", "C/C++"])
@pytest.mark.parametrize("hmm", [False, True])
def test_an_added_word_may_hold_any_character(tokenizer, word, hmm):
    tokenizer.add_word(word)
    text = f"，{word}的{word}"
    assert tokenizer.lcut(text, HMM=hmm) == ["，", word, "的", word]
    assert tokenizer.lcut_for_search(text, hmm).count(word) == 2
    assert tokenizer.lcut(text, cut_all=True).count(word) == 2


def test_adding_between_cuts_compiles_only_the_words_of_each_text(monkeypatch):
    sizes, with_words = [], Segmenter.with_words

    def spy(self, words):
        sizes.append(len(words))
        return with_words(self, words)

    base = fstseg.load(fstseg.Lexicon(COUNTS))
    words = [f"{chr(0x5000 + number)}派" for number in range(400)]
    tokenizer = jieba.Tokenizer(base)
    tokenizer.load_userdict(words)
    monkeypatch.setattr(Segmenter, "with_words", spy)
    for word in "蓝莓派", "生命起源", "中的":
        tokenizer.add_word(word)
        assert tokenizer.lcut(word + words[0]) == [word, words[0]]
    assert sizes == [2, 2, 2]
    for word in words:  # with no more edits, compiling them all soon pays
        assert tokenizer.lcut(word) == [word]
    assert sizes[-1] == 403
    assert len(sizes) < 20


letters = st.sampled_from([*"研究生命ａA中将パ", "ﾊﾟ"])
short_words = st.lists(letters, min_size=1, max_size=4).map("".join)


@given(
    st.dictionaries(short_words, st.sampled_from([None, 0, 1, 500]), max_size=8),
    st.lists(short_words).map("".join),
)
def test_the_edits_of_one_text_cut_it_as_all_would(edits, text):
    base = fstseg.load(fstseg.Lexicon(COUNTS, fold=True))
    few, many = jieba.Tokenizer(base), jieba.Tokenizer(base)
    for number in range(60):  # too many to compile for one cut
        many.add_word(f"{chr(0x5000 + number)}派")
    for word, count in edits.items():
        few.add_word(word, count)
        many.add_word(word, count)
    assert many.lcut(text) == few.lcut(text)


def test_threads_may_cut_while_others_add(tokenizer):
    def add_and_cut(number):
        word = f"{chr(0x5000 + number)}{chr(0x6000 + number)}派"
        tokenizer.add_word(word)
        return tokenizer.lcut(f"研究{word}") == ["研究", word]

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(add_and_cut, range(200)))


def test_a_copy_has_the_edits_and_shares_nothing(tokenizer):
    tokenizer.add_word("蓝莓派", 3, "nz")
    tokenizer.del_word("中将")
    for twin in pickle.loads(pickle.dumps(tokenizer)), copy.deepcopy(tokenizer):
        assert twin.lcut("蓝莓派中将") == ["蓝莓派", "中", "将"]
        assert (twin.total, twin.user_word_tag_tab) == (tokenizer.total, {"蓝莓派": "nz"})
        twin.add_word("生命起源", tag="l")
    assert "生命起源" not in tokenizer.FREQ
    assert "生命起源" not in tokenizer.user_word_tag_tab


def test_freq_is_a_live_view(tokenizer):
    counts = tokenizer.FREQ
    assert [counts.get(key) for key in ("研究", "中将军", "将军", 3)] == [50, 0, None, None]
    assert {word: count for word, count in counts.items() if count} == COUNTS
    assert tokenizer.total == sum(COUNTS.values())
    tokenizer.add_word("紫薯糕", 4)
    assert (repr(counts["紫薯糕"]), counts["紫薯"]) == ("4", 0)
    counts["蓝莓派"] = 100
    del counts["中将"]
    assert tokenizer.lcut("蓝莓派中将") == ["蓝莓派", "中", "将"]
    assert pickle.loads(pickle.dumps(counts)) == dict(counts)


def test_freq_can_be_replaced_or_cleared(tokenizer):
    tokenizer.FREQ = {"究": 0, "究生": 5}
    assert tokenizer.lcut("研究生命", HMM=False) == ["研", "究生", "命"]
    tokenizer.FREQ.clear()
    tokenizer.total = 0
    assert tokenizer.lcut("研究生命", HMM=False) == [*"研究生命"]
    tokenizer.add_word("研究生")
    assert tokenizer.lcut("研究生命", HMM=False) == ["研究生", "命"]


def test_initializing_again_changes_nothing(main, tokenizer, monkeypatch):
    assert not tokenizer.initialized
    tokenizer.add_word("蓝莓派")
    tokenizer.initialize()
    tokenizer.initialize(main)
    if not isinstance(main, Segmenter):
        monkeypatch.chdir(main.parent)
        tokenizer.initialize(main.name)
    assert tokenizer.initialized
    assert tokenizer.lcut("蓝莓派") == ["蓝莓派"]
    tokenizer.initialized = False
    assert tokenizer.lcut("蓝莓派") == ["蓝莓", "派"]


@pytest.mark.parametrize("method", ["initialize", "set_dictionary", "load_userdict"])
def test_a_missing_file_is_what_python_calls_one(tokenizer, method):
    with pytest.raises(FileNotFoundError, match=r"absent\.txt"):
        getattr(tokenizer, method)("absent.txt")


def test_set_dictionary_starts_afresh(tokenizer, tmp_path):
    (tmp_path / "main.txt").write_text("究生 3 n\n命起 2 v\n", encoding="utf-8")
    tokenizer.add_word("研究生命起")
    tokenizer.set_dictionary(tmp_path / "main.txt")
    assert tokenizer.lcut("研究生命起") == ["研", "究生", "命起"]


@pytest.mark.parametrize("encoding", ["utf-8", "gbk"])
def test_bytes_are_decoded(tokenizer, encoding):
    assert tokenizer.lcut("研究生命".encode(encoding)) == ["研究", "生命"]


@pytest.mark.parametrize(
    ("method", "arguments", "message"),
    [
        ("lcut", [float("nan")], "not float"),
        ("lcut", [b"\xff"], "neither UTF-8"),
        ("tokenize", ["中", "full"], "no mode"),
        ("add_word", [None], "not NoneType"),
        ("add_word", ["中", -1], "count"),
        ("add_word", ["中", "nan"], "count"),
        ("add_word", ["中" * 2_000], "limit"),
        ("add_word", ["中", "many"], "count"),
        ("suggest_freq", [()], "its parts"),
        ("load_userdict", ["absent.txt"], "absent.txt"),
        ("load_userdict", [3], "open file"),
        ("load_userdict", [["蓝莓派 0", float("nan")]], "line 2: expected str"),
        ("set_dictionary", ["absent.txt"], "absent.txt"),
    ],
)
def test_a_bad_call_is_explained_and_changes_nothing(tokenizer, method, arguments, message):
    tokenizer.add_word("蓝莓派")
    with pytest.raises(fstseg.FstsegError, match=message):
        getattr(tokenizer, method)(*arguments)
    assert tokenizer.lcut("蓝莓派") == ["蓝莓派"]


def test_what_is_not_offered_names_a_way_out():
    assert not hasattr(jieba, "finalseg")
    with pytest.raises(fstseg.FstsegError, match="Whoosh tokenizer"):
        jieba.analyse.ChineseAnalyzer()

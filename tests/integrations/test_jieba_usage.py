"""Each usage that jieba's README describes, on its dictionary and through the module's names."""

import logging
import pickle
import subprocess
import sys
from types import GeneratorType

import pytest
from integrations.jieba_texts import ARTICLE, MIXED, OTHER_SCRIPTS

import fstseg
from fstseg.integrations import jieba
from fstseg.integrations.jieba import analyse, posseg


@pytest.fixture(autouse=True)
def as_imported():
    yield
    jieba.set_dictionary(jieba.DEFAULT_DICT)
    jieba.setLogLevel(logging.NOTSET)
    analyse.default_tfidf.__init__()
    analyse.default_textrank.__init__()


def written(folder, text, encoding="utf-8"):
    (folder / "file.txt").write_text(text, encoding)
    return str(folder / "file.txt")


def python(*arguments, text=""):
    command = [sys.executable, *arguments]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)


def test_the_three_modes():
    text = "她考上了南京师范大学"
    assert isinstance(jieba.cut(text), GeneratorType)
    assert "/".join(jieba.cut(text, cut_all=False)) == "她/考上/了/南京师范大学"
    assert "/".join(jieba.cut(text, cut_all=True)) == (
        "她/考上/了/南京/南京师范大学/京师/师范/师范大学/大学"
    )
    assert "/".join(jieba.cut_for_search(text)) == "她/考上/了/南京/京师/师范/大学/南京师范大学"
    assert jieba.lcut_for_search(text) == list(jieba.cut_for_search(text))
    assert jieba.lcut(text.encode("gbk")) == jieba.lcut(text.encode()) == jieba.lcut(text)


def test_no_grammar_or_folding_makes_it_differ_from_jieba():
    text = "2024年9:45……中華人民"
    assert "/".join(jieba.cut(text, HMM=False)) == "2024/年/9/:/45/…/…/中/華/人民"
    assert "/".join(jieba.cut("涨了12.5%，v2.0--x")) == "涨/了/12.5%/，/v2.0/--/x"
    assert jieba.lcut("好，， 好", cut_all=True) == ["好", "，，", " ", "", "好"]


def test_the_hmm_finds_words_that_the_dictionary_lacks():
    text = "馆长周明岚说，读者可以借书"
    assert "周明岚" not in jieba.lcut(text, HMM=False)
    assert "/".join(jieba.cut(text)) == "馆长/周明岚/说/，/读者/可以/借书"
    assert posseg.pair("周明岚", "nr") in posseg.lcut(text)
    assert "/".join(jieba.cut("這個國際會議")) == "這個/國際/會議"
    jieba.del_word("周明岚")
    assert "周明岚" not in jieba.lcut(text)


def test_tokenize():
    assert list(jieba.tokenize("社区图书馆")) == [("社区", 0, 2), ("图书馆", 2, 5)]
    assert list(jieba.tokenize("社区图书馆", mode="search")) == [
        *(("社区", 0, 2), ("图书", 2, 4), ("书馆", 3, 5), ("图书馆", 2, 5))
    ]


def test_a_user_dictionary(tmp_path):
    text = "云端厨房的蓝莓派"
    assert jieba.lcut(text, HMM=False) == ["云端", "厨房", "的", "蓝莓", "派"]
    jieba.load_userdict(written(tmp_path, "云端厨房 5 nt\n蓝莓派\n"))
    assert [str(each) for each in posseg.cut(text)] == ["云端厨房/nt", "的/uj", "蓝莓派/x"]
    assert jieba.user_word_tag_tab == {"云端厨房": "nt"}
    assert jieba.Tokenizer(dictionary=jieba.DEFAULT_DICT).lcut(text)[0] == "云端"


def test_tuning_the_dictionary():
    assert jieba.lcut("会议中将讨论", HMM=False) == ["会议", "中将", "讨论"]
    assert jieba.suggest_freq(("中", "将"), True) == jieba.get_FREQ("中将") == 494
    assert jieba.lcut("会议中将讨论") == ["会议", "中", "将", "讨论"]
    assert jieba.get_FREQ("蓝莓派") is None
    assert jieba.suggest_freq("蓝莓派", tune=True) == jieba.dt.FREQ["蓝莓派"] == 1
    assert jieba.lcut("蓝莓派") == ["蓝莓派"]
    jieba.del_word("蓝莓派")
    assert (jieba.lcut("蓝莓派"), jieba.get_FREQ("蓝莓派", 9)) == (["蓝莓", "派"], 0)


def test_settings_that_change_nothing(tmp_path, caplog):
    words = jieba.lcut(ARTICLE)
    jieba.dt.tmp_dir, jieba.dt.cache_file = str(tmp_path), "mine.cache"
    jieba.initialize()
    jieba.enable_parallel(4)
    jieba.enable_paddle()
    assert jieba.lcut(ARTICLE, use_paddle=True) == words
    assert posseg.lcut(ARTICLE, use_paddle=True) == posseg.lcut(ARTICLE)
    jieba.disable_parallel()
    assert "no Paddle mode" in caplog.text


def test_the_log_level_silences_warnings(caplog):
    jieba.setLogLevel(logging.ERROR)
    jieba.load_userdict(["蓝莓派 12x"])
    assert not caplog.records
    jieba.default_logger.setLevel(logging.INFO)
    jieba.load_userdict(["蓝莓派 12x"])
    assert "line 1" in caplog.text


def test_another_main_dictionary(tmp_path):
    jieba.set_dictionary(written(tmp_path, "究生 3 n\n命起 2 v\n"))
    assert [tuple(each) for each in posseg.cut("研究生命起", HMM=False)] == [
        *(("研", "x"), ("究生", "n"), ("命起", "v"))
    ]
    with jieba.get_dict_file() as file:
        assert file.readline().decode() == "究生 3 n\n"


@pytest.mark.parametrize("name", ["zh", "zh-jieba"])
def test_one_call_switches_to_a_built_in(name):
    jieba.set_dictionary(name)
    for text in *ARTICLE.splitlines(), *MIXED, *OTHER_SCRIPTS:
        words = jieba.lcut(text)
        assert [word for word in words if not word.isspace()] == fstseg.load(name).segment(text)
        assert [each.word for each in posseg.cut(text)] == words
    jieba.add_word("蓝莓派", tag="nz")
    assert " ".join(map(str, posseg.cut("2024年的蓝莓派"))) == "2024年/t 的/uj 蓝莓派/nz"


def test_the_default_tokenizer_travels_without_its_dictionary():
    jieba.add_word("蓝莓派")
    data = pickle.dumps(jieba.lcut)
    assert len(data) < 1_000
    assert pickle.loads(data)("我的蓝莓派") == ["我", "的", "蓝莓派"]


def test_tags():
    tagged = [f"{word}/{flag}" for word, flag in posseg.cut("我在杭州买了2.5斤App书。")]
    assert " ".join(tagged) == "我/r 在/p 杭州/ns 买/v 了/ul 2.5/m 斤/m App/eng 书/n 。/x"
    [each] = posseg.POSTokenizer(jieba.Tokenizer()).lcut("杭州")
    assert (each.word, each.flag, repr(each)) == ("杭州", "ns", "pair('杭州', 'ns')")
    assert {each: 1}[posseg.pair("杭州", "ns")] == 1
    posseg.dt.word_tag_tab["杭州"] = "city"
    posseg.dt.add_word("蓝莓派", tag="food")
    assert [each.flag for each in posseg.cut("杭州蓝莓派")] == ["city", "food"]
    assert posseg.dt.word_tag_tab["我"] == "r"


@pytest.mark.parametrize("extract", [analyse.extract_tags, analyse.textrank])
def test_keywords(extract, tmp_path):
    assert len(extract(ARTICLE)) == 20 < len(extract(ARTICLE, topK=None))
    weighted = extract(ARTICLE, topK=5, withWeight=True)
    assert [word for word, _ in weighted] == extract(ARTICLE, 5)
    assert weighted == sorted(weighted, key=lambda each: -each[1])
    assert {"图书馆", "读者"} < dict(weighted).keys()
    assert {each.flag for each in extract(ARTICLE, allowPOS=("n", "v"), withFlag=True)} == {*"nv"}
    assert extract(ARTICLE, allowPOS="vn") == extract(ARTICLE, allowPOS=["v", "n"])
    assert extract("") == extract("的，the") == []
    analyse.set_stop_words(written(tmp_path, "图书馆 \r\n\r\n", "utf-8-sig"))
    assert "图书馆" not in extract(ARTICLE)


def test_a_rarer_word_has_the_higher_idf():
    weights = dict(analyse.extract_tags("我们，图书馆，借书证，Kindle，The", withWeight=True))
    assert weights["我们"] < weights["图书馆"] < weights["借书证"]
    assert weights["Kindle"] == pytest.approx(analyse.default_tfidf.median_idf / 4)
    analyse.default_tfidf.idf_freq["我们"] = 99
    assert analyse.extract_tags("我们，图书馆", 1) == ["我们"]


def test_your_own_idf(tmp_path):
    path = written(tmp_path, "读者 9\n\n图书馆\t1.5\n历史 3\n")
    expected = [("读者", 9 / 4), ("图书馆", 2 * 1.5 / 4), ("天文", 3 / 4)]
    text = "图书馆，读者，图书馆，天文"
    assert analyse.TFIDF(idf_path=path).extract_tags(text, withWeight=True) == expected
    assert analyse.extract_tags(text, withWeight=True) != expected
    analyse.set_idf_path(path)
    assert analyse.extract_tags(text, withWeight=True) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [("读者 9\n历史\n", "line 2"), ("读者 nan\n", "line 1"), ("\n", "no words")],
)
def test_a_bad_idf_file_is_explained(tmp_path, text, message):
    with pytest.raises(fstseg.FstsegError, match=message):
        analyse.set_idf_path(written(tmp_path, text))


@pytest.mark.parametrize(
    "read",
    [jieba.load_userdict, jieba.set_dictionary, analyse.set_idf_path, analyse.set_stop_words],
)
def test_an_unclear_encoding_has_a_remedy_without_flags(tmp_path, read):
    with pytest.raises(fstseg.FstsegError, match="save it as UTF-8"):
        read(written(tmp_path, "岚 3\n", "gbk"))


def test_the_window_of_textrank():
    ranker = analyse.TextRank()
    assert set(ranker.textrank("读者，图书馆")) == {"读者", "图书馆"}
    ranker.span = 2
    assert ranker.textrank("读者，图书馆") == []


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("", "我 / 的 / 图书馆\n\n蓝莓 / 派\n"),
        ("-a -n -q -d", "我 的 图书 图书馆 书馆\n\n蓝莓 派\n"),
        ("-p -d | -u FILE", "我_r|的_uj|图书馆_n\n\n蓝莓派_nz\n"),
        ("-n -p / -D FILE --delimiter=,", "我/x,的/x,图/x,书/x,馆/x\n\n蓝莓派/nz\n"),
    ],
)
def test_the_command(tmp_path, flags, expected):
    path = written(tmp_path, "蓝莓派 3 nz\n")
    flags = [path if flag == "FILE" else flag for flag in flags.split()]
    done = python("-m", jieba.__name__, *flags, text="我的图书馆\r\n\n蓝莓派")
    assert (done.stdout, done.stderr) == (expected, "")


def test_the_command_reads_a_file_and_explains_a_missing_one(tmp_path):
    done = python("-m", jieba.__name__, written(tmp_path, ARTICLE, "gbk"), "-d", "")
    assert done.stdout == ARTICLE
    done = python("-m", jieba.__name__, "absent.txt")
    assert (done.returncode, done.stderr) == (2, "fstseg: error: absent.txt: no such file\n")
    assert python("-m", jieba.__name__, "-V").stdout.startswith(f"Jieba {jieba.__version__} ")


@pytest.mark.parametrize(
    ("statement", "warns"),
    [
        ("from fstseg.integrations import jieba; import jieba.analyse", True),
        ("from fstseg.integrations import jieba; import jieba.posseg as pseg", True),
        ("from fstseg.integrations import jieba as ours; import jieba.analyse", False),
    ],
)
def test_a_leftover_import_is_warned_of_and_left_alone(tmp_path, statement, warns):
    (tmp_path / "jieba").mkdir()
    for name in "__init__", "analyse", "posseg":
        (tmp_path / "jieba" / f"{name}.py").touch()
    program = f"import sys; {statement}; print(sys.modules['jieba'].__path__[0])"
    (tmp_path / "program.py").write_text(program)
    done = python(tmp_path / "program.py")
    assert done.stdout == f"{tmp_path / 'jieba'}\n"
    assert ("program.py:1: UserWarning: this imports jieba itself" in done.stderr) == warns


def test_installed_as_jieba_every_import_gives_ours():
    program = """
from fstseg.integrations import jieba as ours
ours.install_as_jieba()
import jieba.analyse, jieba.posseg as pseg
from jieba.analyse import extract_tags
jieba.add_word("蓝莓派", tag="nz")
print(jieba is ours, *pseg.cut("蓝莓派"), *extract_tags("蓝莓派"))
"""
    assert python("-X", "utf8", "-c", program).stdout == "True 蓝莓派/nz 蓝莓派\n"


def test_it_is_not_installed_over_jieba_itself(monkeypatch):
    monkeypatch.setitem(sys.modules, "jieba", sys)
    with pytest.raises(fstseg.FstsegError, match="imported already"):
        jieba.install_as_jieba()

"""Tags from jieba's list, from a dictionary file and from a corpus."""

import json
import pickle
from importlib.resources import files

import pytest
from command import run

import fstseg
from fstseg import FstsegError
from fstseg.languages.chinese.tagger import jieba_tagger
from fstseg.languages.registry import universal_tag

TAGGED = """\
我们/r 研究/v 生命/n 。/w
这/r 项/q 研究/n 很/d 重要/a 。/w
他们/r 研究/v 历史/n 。/w
他/r 的/u 研究/n 很/d 新/a 。/w
老师/n 在/p 北京市/ns 工作/v 。/w
学生/n 在/p 上海市/ns 学习/v 。/w
她/r 的/u 工作/n 很/d 难/a 。/w
我/r 在/p 南京市/ns 买/v 了/u 12/m 本/q 书/n 。/w
"""
PAIRS = [[tuple(word.split("/")) for word in line.split()] for line in TAGGED.splitlines()]
CONLLU = "".join(
    f"1\t{noun}\t{noun}\tNOUN\t名詞\t_\t_\t_\t_\tSpaceAfter=No\n"
    "2\tを\tを\tADP\t助詞\t_\t_\t_\t_\tSpaceAfter=No\n"
    "3\t食べ\t食べる\tVERB\t動詞-下一段\t_\t_\t_\t_\tSpaceAfter=No\n"
    "4\tた\tた\tAUX\t助動詞\t_\t_\t_\t_\t_\n\n"
    for noun in ("魚", "肉", "米")
)


def shown(segmenter, text):
    return " ".join(f"{word.text}/{word.tag}" for word in segmenter.tag(text))


def written(path, text):
    path.write_text(text, "utf-8")
    return path


@pytest.fixture(scope="module")
def learned():
    return fstseg.train(PAIRS * 3, method="unigram", tags=True)


def test_zh_has_jiebas_tags():
    zh = fstseg.load("zh")
    assert (
        shown(zh, "我们在北京用iPhone 学习。") == "我们/r 在/p 北京/ns 用/p iPhone/eng 学习/v 。/x"
    )
    assert zh.tag("學習") == [("學習", 0, 2, "v", "學習", {})]
    assert shown(fstseg.load(fstseg.Lexicon.load("zh")), "北京") == "北京/ns"


@pytest.mark.parametrize(
    "case",
    [
        "3.14/m",
        "５０％/m",
        "第37/m",
        "120个/m",
        "2031年/t",
        "12:30/t",
        "5G/eng",
        "王晓岚/nr",
        "约翰·史密/nrt",
        "😀/x",
        "ภาษา/x",
        "量子打印机/n",
    ],
)
def test_words_that_jiebas_list_lacks(case):
    word, tag = case.split("/")
    assert jieba_tagger().tag(word) == tag


def test_a_dictionary_file_gives_its_own(tmp_path):
    words = written(tmp_path / "words.txt", "蓝莓派 5 nz\n好吃 9 a\n很 20\n")
    assert shown(fstseg.load(words), "蓝莓派很好吃") == "蓝莓派/nz 很/x 好吃/a"
    assert shown(fstseg.load("zh").with_words(words), "蓝莓派很好吃") == "蓝莓派/nz 很/zg 好吃/a"
    assert run("compile", "zh", words, "-o", tmp_path / "m.fstseg").code == 0
    for options in ["-d", "zh", "-d", words], ["--user-dict", words], ["-m", tmp_path / "m.fstseg"]:
        assert run("segment", "--tags", *options, "蓝莓派很好").out.startswith("蓝莓派/nz 很")
    assert run("segment", "-d", words, "--format", "mecab", "好吃").out == "好吃\ta,好吃\nEOS\n"


def test_a_model_with_no_tags_says_so():
    with pytest.raises(FstsegError, match="unigram model has no tags; use zh"):
        fstseg.train([["研究"]], method="unigram").tag("研究")
    for option in ["--tags"], ["--format", "mecab"]:
        done = run("segment", "--words", "a", *option)
        assert (done.code, "has no tags" in done.err) == (2, True)


def test_context_and_spelling_decide(learned):
    assert shown(learned, "我们研究历史。") == "我们/r 研究/v 历史/n 。/w"
    assert shown(learned, "她的研究很难。") == "她/r 的/u 研究/n 很/d 难/a 。/w"
    more = learned.with_words(["天津市"])
    assert shown(more, "他在天津市买了97本书") == "他/r 在/p 天津市/ns 买/v 了/u 97/m 本/q 书/n"
    assert learned.using(engine="fst").tag("他的 工作") == learned.tag("他的 工作")


def test_the_tagger_is_saved_with_the_model(learned, tmp_path):
    learned.save(tmp_path / "a.fstseg")
    fstseg.train(PAIRS * 3, method="unigram", tags=True).save(tmp_path / "b.fstseg")
    assert (tmp_path / "a.fstseg").read_bytes() == (tmp_path / "b.fstseg").read_bytes()
    for again in fstseg.load(tmp_path / "a.fstseg"), pickle.loads(pickle.dumps(learned)):
        assert again.tag("他的研究很新") == learned.tag("他的研究很新")
    assert "11 learned" in run("info", tmp_path / "a.fstseg").out


def test_an_update_keeps_the_tagger_or_teaches_it_more(learned):
    assert shown(fstseg.train([["很", "新"]], update=learned), "他很新") == "他/r 很/d 新/a"
    more = fstseg.train([[("哎呀", "e"), ("。", "w")]] * 3, update=learned, tags=True)
    assert shown(more, "哎呀。") == "哎呀/e 。/w"
    assert shown(more, "我们研究历史。") == "我们/r 研究/v 历史/n 。/w"


@pytest.mark.parametrize(
    ("corpus", "option", "text", "expected"),
    [
        (TAGGED, "--tags", "她的研究很难", "她/r 的/u 研究/n 很/d 难/a"),
        (CONLLU, "--tags", "肉を食べた", "肉/NOUN を/ADP 食べ/VERB た/AUX"),
        (CONLLU, "--xpos", "肉を食べた", "肉/名詞 を/助詞 食べ/動詞-下一段 た/助動詞"),
        ("東-京/名詞|に/助詞|住-む/動詞\n" * 3, "--tags", "東京に", "東京/名詞 に/助詞"),
    ],
    ids=["word/tag", "upos", "xpos", "kytea"],
)
def test_training_and_scoring_in_the_shell(tmp_path, corpus, option, text, expected):
    corpus, model = written(tmp_path / "corpus", corpus), tmp_path / "m.fstseg"
    assert run("train", corpus, option, "--method", "unigram", "-o", model).code == 0
    assert run("segment", "-m", model, "--tags", text).out == expected + "\n"
    assert json.loads(run("eval", corpus, "-m", model, "--tags", "--json").out)["tag_f"] == 1
    assert "tag_f" not in run("eval", corpus, "-m", model, "--json").out


def test_a_treebank_gives_lemmas(tmp_path):
    model = fstseg.train(written(tmp_path / "ja.conllu", CONLLU), method="unigram", tags=True)
    assert [word.lemma for word in model.tag("魚を食べた")] == ["魚", "を", "食べる", "た"]


@pytest.mark.parametrize("format", ["text", "jsonl", "conllu"])
def test_what_segment_writes_is_scored_as_right(learned, tmp_path, format):
    learned.save(model := tmp_path / "m.fstseg")
    gold, raw = written(tmp_path / "gold", TAGGED), ["".join(w for w, _ in each) for each in PAIRS]
    run("segment", "-m", model, "--tags", "--format", format, "-o", tmp_path / "out", *raw)
    assert "F with tags 1.0000" in run("eval", gold, "--predicted", tmp_path / "out", "--tags").out


def test_a_word_counts_only_with_its_span_and_its_tag():
    gold = [[("研究", "v"), ("生命", "n"), ("的", "u"), ("起源", "n")]]
    guess = [[("研究生", "n"), ("命", "n"), ("的", "u"), ("起源", "v")]]
    scores = fstseg.evaluate(gold, guess, tags=True)
    assert (scores.f, scores.tag_f) == (2 / 4, 1 / 4)
    with pytest.raises(FstsegError, match="the prediction has no tags"):
        fstseg.evaluate(gold, [["研究生命的起源"]], tags=True)


@pytest.mark.parametrize(
    ("corpus", "tags", "message"),
    [
        ([["研究"]], True, "the corpus has no tags"),
        (PAIRS, "xpos", "no XPOS column"),
        (PAIRS, "yes", "tags must be"),
        ([[("研究", 3)]], True, r"sentence 1 is not a list of \(word, tag\) pairs"),
    ],
)
def test_corpora_that_give_no_tagger(corpus, tags, message):
    with pytest.raises(FstsegError, match=message):
        fstseg.train(corpus, tags=tags)


def test_the_nearest_universal_tag():
    tags = ["名詞-普通名詞-一般", "名詞-固有名詞-地名", "VV+EP", "nr", "NOUN", "NN"]
    assert list(map(universal_tag, tags)) == ["NOUN", "PROPN", "VERB", "PROPN", "NOUN", None]


def test_conllu_has_a_upos_for_every_word():
    text = "他一丝不苟，很好😀。"
    rows = run("segment", "-d", "zh", "--tags", "--format", "conllu", text).out.splitlines()[2:-1]
    assert [row.split("\t")[3] for row in rows] == [
        "PRON",
        "VERB",
        "PUNCT",
        "ADV",
        "ADJ",
        "SYM",
        "PUNCT",
    ]


def test_every_tag_of_jiebas_list_has_a_upos():
    listed = files("wordfreq").joinpath("data/jieba_zh_orig.txt").read_text("utf-8").split()[2::3]
    of_peoples_daily = ["Ag", "Bg", "Dg", "Mg", "Ng", "Rg", "Tg", "Vg", "Yg", "na", "nx", "vvn"]
    assert [tag for tag in {*listed, *of_peoples_daily} if not universal_tag(tag)] == []

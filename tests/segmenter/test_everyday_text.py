"""What a new user tries first, through both engines: today's words, and text in many scripts."""

import pickle
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import CORPUS

import fstseg
from fstseg import FstsegError, Lexicon
from fstseg.languages.detection import guessed
from fstseg.text.equivalents import COMMON_SPELLINGS, SELECTORS, spellings_for

both_engines = pytest.mark.parametrize("engine", ["native", "fst"])


def nfd(text):
    return unicodedata.normalize("NFD", text)


CASES = {
    "zh": [
        "我/在/微信/上/扫码/点/外卖",
        "我/在/微信/上/掃碼/點/外賣",
        "网红/直播",
        "年轻人/刷/短视频/，/给/博主/点赞",
        "张伟/说/王芳/和/陈静/去/了/北京",
        "昨天/杨帆/把/书/还给/了/吴倩",
        "徐婷婷/跟/何子轩/吃饭",
        "马丽/来/了",
        "要是/他/是/中年",
        "买/了/两/张/票/和/一/条/狗",
        "这/车/比/特斯拉/便宜",
        "他/比/马斯克/有钱",
        "我/买/了/4K/电视",
        "5G/前景",
        "512GB/和/1.5TB",
        "共/RMB/12,000/元",
        "GDP/3.5%/，/iOS17.1",
        "他/说/спасибо/就/走/了",
        "γειά/、/مرحبا/、/안녕하세요/、/नमस्ते/、/שלום",
        "厚/5µm/，/长/10μm",
        "他/说/didn't/和/don’t",
        "٣٫٥٪/和/१२:३०",
    ],
    "en": [
        "I/ /don’t/ /know",
        "y’all/ /aren't/ /Kowalski’s",
        "therapist/finder/./com",
        "choose/spain/./com",
        "www/./experts/exchange/./co/./uk",
        "black/lives/matter",
        "#/photo/of/the/day",
        "despicable/ /fatalities/ /notwithstanding",
        "say/ /привет",
    ],
    "th": [
        "เวลา/๐๘:๓๐/น.",
        "๒,๐๐๐/บาท",
        "เเล้วเเต่/คุณ",
        "น้ําตาล/กับ/นํ้าตาล",
        "ฉัน/ติด/โควิด/เลย/เล่น/เฟซบุ๊ก/และ/ติ๊กต็อก",
    ],
    "ja": ["ﾊﾟｿｺﾝ/を/買う", nfd("パソコン/が/ほしい"), "葛\U000e0100飾/区/に/住む"],
    "vi": [nfd("tôi/yêu/tiếng/việt")],
    "ru": ["я/иду/домой/γειά"],
    "ko": [nfd("학교/에/간다")],
}


@both_engines
@pytest.mark.parametrize(("name", "cut"), [(n, cut) for n, cuts in CASES.items() for cut in cuts])
def test_sentences(engine, name, cut):
    text = cut.replace("/", "")
    tokens = fstseg.load(name, engine=engine).tokenize(text, keep_whitespace=True)
    assert [token.text for token in tokens] == cut.split("/")
    assert all(text[start:end] == word for word, start, end in tokens)


@both_engines
@pytest.mark.parametrize(("word", "cut"), [("ກິນ", "ກິນ/ໄກ່"), ("သည်", "စာ/သည်"), ("ទៅ", "ចង់/ទៅ")])
def test_clusters_with_a_dictionary_of_one_word(engine, word, cut):
    text = cut.replace("/", "")
    assert fstseg.load(Lexicon([word]), engine=engine).segment(text) == cut.split("/")
    assert [each.text for each in fstseg.analyze(text, Lexicon([word])).fragments] == cut.split("/")


@both_engines
@pytest.mark.parametrize("method", ["forward", "backward", "shortest"])
def test_guos_methods_take_the_listed_words_as_they_are(engine, method):
    zh = fstseg.load("zh", method=method, engine=engine)
    assert zh.segment("一位老师") == ["一位", "老师"]
    assert zh.segment("北京大学") == ["北京大学"]


@both_engines
def test_the_original_dictionary_keeps_its_tokens(engine):
    old = fstseg.load("zh-jieba", engine=engine)
    for cut in "微/信/4/K/，/RMB12/,/000", "北京大学/的/郭晓彬", "д/а/don/’/t/，/www.a.cn":
        assert old.segment(cut.replace("/", "")) == cut.split("/")
    assert old.using(grammars=old.grammars).grammars == old.grammars
    assert fstseg.load(Lexicon.load("zh-jieba", "demo")).segment("4K") == ["4", "K"]


@both_engines
def test_grain(engine):
    zh = fstseg.load("zh", engine=engine)
    assert zh.segment("北京大学的两个学生") == ["北京", "大学", "的", "两", "个", "学生"]
    assert zh.using(grain="coarse").segment("北京大学的两个学生") == [
        "北京大学",
        "的",
        "两个",
        "学生",
    ]
    assert zh.using(grain="fine", method="forward").segment("北京大学") == ["北京", "大学"]
    assert zh.with_words(["北京大学"]).segment("在北京大学读书") == ["在", "北京大学", "读书"]


def test_the_grain_of_other_dictionaries_and_models(tmp_path):
    plain = fstseg.load(Lexicon({"研究生命": 20, "研究": 60, "生命": 60, "的": 9000}))
    assert plain.segment("研究生命") == ["研究生命"]
    for each in plain.using(grain="fine"), pickle.loads(pickle.dumps(plain.using(grain="fine"))):
        assert each.segment("研究生命") == ["研究", "生命"]
        assert each.using(grain="coarse").segment("研究生命") == ["研究生命"]
    with pytest.raises(FstsegError, match="fine, coarse"):
        plain.using(grain="medium")
    with pytest.raises(FstsegError, match="cuts as its corpus does"):
        fstseg.train(CORPUS, method="phrase").using(grain="fine")


def test_a_merged_dictionary_keeps_the_spelling_model_and_spares_its_users_words(tmp_path):
    (tmp_path / "mine.txt").write_text("北京大学\n", "utf-8")
    fstseg.load(Lexicon.load("zh", tmp_path / "mine.txt")).save(tmp_path / "mine.fstseg")
    words = fstseg.load(tmp_path / "mine.fstseg").segment("郭晓彬在北京大学研究计算机网络")
    assert words == ["郭晓彬", "在", "北京大学", "研究", "计算机", "网络"]


@both_engines
def test_the_name_grammars_turn_their_shapes_off(engine):
    zh = fstseg.load("zh", engine=engine)
    unnamed = zh.using(grammars=[name for name in zh.grammars if name != "names"])
    assert "郭晓彬" not in unnamed.segment("记者郭晓彬报道")
    assert "郭晓彬" in unnamed.using(grammars=["names"]).segment("记者郭晓彬报道")
    assert "郭晓彬" not in zh.with_words(remove=["郭晓彬"]).segment("记者郭晓彬报道")


@settings(max_examples=150)
@given(
    st.text("郭張伟晓彬斯基帕维尔一位年 1\ufe00", max_size=14),
    st.sampled_from([[], ["斯基帕", "郭晓"]]),
)
def test_the_engines_agree_on_unlisted_words(text, removed):
    zh = fstseg.load("zh").with_words(remove=removed)
    assert zh.tokenize(text) == zh.using(engine="fst").tokenize(text)


def test_a_long_word_over_and_over_is_found_by_the_automaton():
    segmenter = fstseg.load(Lexicon(["a" * 40 + "b", "aa"]), grammars=[])
    assert segmenter.segment("a" * 440 + "b") == ["aa"] * 200 + ["a" * 40 + "b"]


RESPELLING = "aeê\u0323\u0302\u0301เแนํ้าﾊﾟカ\u3099葛\ufe00\U000e0100 \u1100\u1161\u11a8ﬃ\u200bòសី្រ"
SPELLINGS = spellings_for("ภาษาไทย ភាសាខ្មែរ Tiếng Việt", ligatures=True)


@settings(max_examples=300)
@given(st.text(RESPELLING, max_size=10))
def test_the_runtime_respells_as_the_definition_does(text):
    usual, origins, joined = SPELLINGS.native.apply(text)
    assert (usual, list(origins), joined) == SPELLINGS.usual(text)
    segmenter = fstseg.load(Lexicon(["ệa", "แน", "パガ", "葛a"]))
    assert segmenter.tokenize(text) == segmenter.using(engine="fst").tokenize(text)


def test_every_variant_ends_in_its_usual_spelling():
    assert all(len(usual) < len(variant) for variant, usual in COMMON_SPELLINGS.variants.items())
    for variant, usual in SPELLINGS.variants.items():
        assert SPELLINGS.respelled(variant) == usual
    assert {SPELLINGS.respelled(f"辻{each}") for each in SELECTORS} == {"辻"}


@both_engines
@pytest.mark.parametrize("spelled", [str, nfd])
def test_your_words_match_in_either_spelling(engine, spelled):
    listed = fstseg.load(Lexicon([spelled("がくせい")]), engine=engine)
    added = fstseg.load(Lexicon(["が"]), engine=engine).with_words(force=[spelled("がくせい")])
    for text in "がくせい", nfd("がくせい"):
        assert listed.segment(text) == added.segment(text) == [text]
        split = listed.with_words(split=[(spelled("がく"), "せい")])
        assert text not in split.segment(text)
    assert spelled("がくせい") in listed.lexicon


@pytest.mark.parametrize("method", ["loglinear", "phrase", "unigram"])
def test_a_trained_model_cuts_equivalent_spellings_alike(method):
    corpus = [["がくせい", "が", "パン", "を", "たべる"], ["パン", "が", "すき"]] * 5
    trained = fstseg.train([list(map(nfd, words)) for words in corpus], method=method)
    for model in trained, pickle.loads(pickle.dumps(trained)), trained.using(engine="fst"):
        assert model.segment("パンがすき") == ["パン", "が", "すき"]
        assert model.segment(nfd("ﾊﾟﾝがすき")) == ["ﾊﾟﾝ", nfd("が"), "すき"]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("я иду домой", "ru"),
        ("я їду додому", "uk"),
        ("나는 學校에 간다", "ko"),
        ("καλημέρα", "el"),
        ("مرحبا بالعالم", "ar"),
        ("سلام چطوری", "fa"),
        ("नमस्ते", "hi"),
        ("tôi yêu tiếng Việt", "vi"),
        ("a 5 µm α particle", "en"),
        ("東京都知事選挙", "ja"),
        ("東京大学", "ja"),
        ("他看着這位老師", "zh"),
        ("中国人", "zh"),
        ("他说спасибо", "zh"),
        ("ខ្ញុំចង់ទៅ", "km"),
        ("ກິນໄກ່ at home", "lo"),
        ("", "en"),
    ],
)
def test_a_text_suggests_its_language(text, name):
    assert guessed(text).language.tag == name


@pytest.mark.parametrize(
    ("tag", "name"),
    [("zh-CN", "zh"), ("zh_TW", "zh"), ("ZH", "zh"), ("zh-Hant-HK", "zh"), ("ja-JP", "ja")],
)
def test_language_tags(tag, name):
    assert len(fstseg.load(tag).lexicon) == len(Lexicon.load(name))


@pytest.mark.parametrize(
    ("miss", "name"), [("jp", "ja"), ("Chinese", "zh"), ("zh-jeiba", "zh-jieba")]
)
def test_a_near_miss_gets_a_suggestion(miss, name):
    with pytest.raises(FstsegError, match=rf"did you mean {name}\?"):
        fstseg.load(miss)


def test_a_file_wins_over_a_language_tag(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "zh-CN").write_text("研究\n", "utf-8")
    assert list(Lexicon.load("zh-CN")) == ["研究"]

"""Ordinary sentences in each language, with no options and with its own dictionary."""

import pickle
import unicodedata

import pytest
from command import run
from hypothesis import given, settings
from hypothesis import strategies as st

import fstseg
from fstseg import Lexicon
from fstseg.languages.burmese import LANGUAGE as BURMESE
from fstseg.languages.recipes import icu
from fstseg.languages.registry import BUILT_INS

both_engines = pytest.mark.parametrize("engine", ["native", "fst"])
ZERO_WIDTH = "\u200b"

WITH_NO_OPTIONS = [
    "泰国人/常/说/ขอบคุณ/มาก/ครับ/来/表示/感谢",
    "ฉัน/ชอบ/กิน/ /2024年/的/北京/烤鸭/😀",
    "ราคา/100/บาท/，/3月/开始",
    "Die/ /Größe/ /des/ /Gebäudes",
    "Größe",
    "Il/ /va/ /à/ /l’école/,/ /n'est-ce/ /pas/?",
    "Я/ /иду/ /в/ /библиотеку/ /с/ /iPhone",
    "this/is/a/test",
    "я/иду/домой",
    "Hôm nay/ /tôi/ /dùng/ /máy tính",
    "Đặt hàng/ /trên/ /Lazada",
    "sinh viên",
    "Ông/ /Trần Quốc Tuấn/ /mua/ /2/ /chiếc/ /iPhone/ /ở/ /Hà Nội/ /😀",
    "本日/休業",
    "研究/生命/起源",
    "ខ្ញុំ/ចូលចិត្ត/អាន/សៀវភៅ/ /Facebook/ /២០២៤/ /។",
    "ຂ້ອຍ/ມັກ/ອ່ານ/ປຶ້ມ/ /100/ /😀",
    "ကျွန်တော်/ကျောင်း/ကို/သွား/မယ်/။",
    "ไป/เที่ยว/เชียงใหม่",
    "ไป/นครศรีธรรมราช/และ/เกาหลีใต้",
    "น่ารัก/มากกกก",
    "ดีใจ/มากกก/เลยยยยย",
    "ถนน/นี้/มี/ระบบ/บัญชี",
    "熟悉/Node.js/和/ASP.NET",
    "Type-C/接口",
    "会/C++/和/C#/，/连/Wi-Fi",
    "打开/baidu.com|s?wd=1",
    "八点二十分/见",
    "三点一刻/见",
    "增长/八点二/倍",
]


@both_engines
@pytest.mark.parametrize("cut", WITH_NO_OPTIONS)
def test_with_no_options(engine, cut):
    words = [word.replace("|", "/") for word in cut.split("/")]
    assert fstseg.load(engine=engine).segment("".join(words), keep_whitespace=True) == words


@pytest.mark.parametrize("text", ["我喜欢泡泡玛特的拉布布", "他见了帕维茨基和斯米尔诺"])
def test_a_common_word_is_never_inside_a_guessed_name(text):
    assert {"的", "和"} & set(fstseg.load().segment(text))


def test_a_named_dictionary_still_splits_text_that_has_spaces():
    assert fstseg.load("de").segment("die Gebäudegrößenklasse")[1] == "Gebäude"
    assert fstseg.load("en").segment("thisis atest") == ["this", "is", "a", "test"]


@both_engines
def test_vietnamese_splits_letters_only_where_the_line_has_no_spaces(engine):
    vi = fstseg.load("vi", engine=engine)
    assert vi.segment("trên Lazada và Toyotavios") == ["trên", "Lazada", "và", "Toyotavios"]
    assert vi.segment("tôiyêuem") == ["tôi", "yêu", "em"]


def test_a_space_inside_a_vietnamese_word_is_written_as_an_underscore(tmp_path):
    fstseg.train([["sinh viên", " ", "đọc", " ", "sách"]] * 20).save(model := tmp_path / "vi")
    for options in [], ["-d", "vi"], ["-m", model], ["--engine", "fst"]:
        assert run("segment", *options, "sinh viên đọc sách").out == "sinh_viên đọc sách\n"
    assert (
        run("segment", "--inner-space", " ", "--sep", "|", "sinh viên đọc").out == "sinh viên|đọc\n"
    )
    assert run("segment", "--words", "New York", "in New York").out.endswith(" New York\n")
    joined = run("segment", "--words", "New York", "--inner-space", "~", "New York")
    assert joined.out == "New~York\n"
    mixed = run("segment", "--force", "New York", stdin="我在New York\nsinh viên đọc\n")
    assert mixed.out == "我 在 New York\nsinh_viên đọc\n"


@both_engines
@pytest.mark.parametrize("listed", ["hoà bình", "hòa bình"])
@pytest.mark.parametrize("text", ["hoà bình", "hòa bình", "HÒA BÌNH"])
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_either_place_of_a_tone_mark_matches(engine, listed, text, form):
    text = unicodedata.normalize(form, text)
    assert fstseg.load(Lexicon([listed], fold=True), engine=engine).segment(text) == [text]


def test_another_languages_accent_stays_where_it_is():
    assert fstseg.load(Lexicon(["però", "anche"])).segment("peròanche") == ["però", "anche"]


@both_engines
def test_a_zero_width_space_parts_words_as_whitespace_does(engine):
    text = f"กิน{ZERO_WIDTH}ข้าว {ZERO_WIDTH}แล้ว"
    for segmenter in fstseg.load(engine=engine), fstseg.load("th", engine=engine):
        assert segmenter.segment(text) == ["กิน", "ข้าว", "แล้ว"]
        assert segmenter.segment(text, keep_whitespace=True)[1::2] == [ZERO_WIDTH, f" {ZERO_WIDTH}"]
        assert segmenter.segment_batch([text]) == [["กิน", "ข้าว", "แล้ว"]]
        for lattice in (it := segmenter.lattice(text)), pickle.loads(pickle.dumps(it)):
            assert (
                lattice.best()
                == lattice.constrain(yes=[3]).nbest(1)[0].words
                == ["กิน", "ข้าว", "แล้ว"]
            )
            assert ZERO_WIDTH not in "".join(token.text for token in lattice.marginals().words)
    assert fstseg.load("zh", engine=engine).segment(f"研{ZERO_WIDTH}究") == ["研", "究"]
    assert [word.text for word in fstseg.load("zh", engine=engine).tag(f"我{ZERO_WIDTH}你")] == [
        "我",
        "你",
    ]
    assert run("segment", "--engine", engine, text).out == "กิน ข้าว แล้ว\n"


@pytest.mark.parametrize("method", ["loglinear", "phrase", "unigram", "wordclass"])
def test_a_trained_model_takes_the_spellings_of_its_language(method):
    corpus = [["ខ្ញុំ", "ស្រឡាញ់", "ស្រី", "ម្នាក់"], ["ស្រី", "ចង់", "ទៅ", "ផ្សារ"]] * 10
    trained = fstseg.train(corpus, method=method)
    mistyped = "សី្រ"
    for model in trained, pickle.loads(pickle.dumps(trained)), trained.using(engine="fst"):
        assert model.segment(f"ខ្ញុំ{ZERO_WIDTH}ស្រឡាញ់{mistyped}ម្នាក់") == [
            *("ខ្ញុំ", "ស្រឡាញ់", mistyped, "ម្នាក់")
        ]


def test_the_original_dictionary_takes_no_new_rule():
    text = f"泡泡玛特的拉布布{ZERO_WIDTH}Node.js八点二十分ﬁ"
    assert (
        "/".join(fstseg.load("zh-jieba").segment(text))
        == f"泡泡/玛特/的/拉布布/{ZERO_WIDTH}/Node/./js/八点二/十分/ﬁ"
    )


@both_engines
@pytest.mark.parametrize(
    ("name", "cut"),
    [
        ("km", "ខ្ញុំ/ឃើញ/សី្រ/ម្នាក់"),
        ("km", "ខ្ញុំ/ឃើញ/ស្រ្តី/ម្នាក់"),
        ("lo", "ຂ້ອຍ/ມີ/ຫມາ"),
        ("lo", "ຂ້ອຍ/ມີ/ໝາ"),
        ("my", "သူ/နှင\u103a\u1037/သွား"),
        ("en", "the/ﬁnal/ﬁgure"),
        ("en", "oﬃce/staﬀ/ﬂew"),
        ("zh", "看/ﬁnal/版"),
    ],
)
def test_spellings_that_look_alike_are_cut_alike(engine, name, cut):
    assert fstseg.load(name, engine=engine).segment(cut.replace("/", "")) == cut.split("/")


@settings(max_examples=150)
@given(st.sampled_from(["ab ﬁﬃif\u200b", "ស្រីកត\u200b", "มากย", "hoòàa\u0300 "]).flatmap(st.text))
def test_the_engines_agree_on_any_spelling(text):
    words = Lexicon(["fi", "if", "ff", "a b", "ស្រី", "ស្ត", "មក", "มาก", "ย", "hoà", "hoà bình"])
    native, fst = fstseg.load(words), fstseg.load(words, engine="fst")
    text = text[:12]
    assert native.tokenize(text) == fst.tokenize(text)
    assert native.lattice(text).nbest(4) == fst.lattice(text).nbest(4)


@both_engines
@pytest.mark.parametrize("word", ["བོད་སྐད", "བོད་སྐད་"])
def test_a_tibetan_word_matches_with_or_without_its_last_tsheg(engine, word):
    listed, added = fstseg.load(Lexicon([word])), fstseg.load().with_words([word])
    for segmenter in listed, added, pickle.loads(pickle.dumps(listed)):
        segment = segmenter.using(engine=engine).segment
        assert segment("བོད་སྐད་ཡིན།") == ["བོད་སྐད་", "ཡིན", "།"]
        assert segment("ང་བོད་སྐད།") == ["ང་", "བོད་སྐད", "།"]
    assert run("segment", "--words", word, "བོད་སྐད་ཡིན།").out == "བོད་སྐད་ ཡིན །\n"
    assert run("critical", "--words", word, "བོད་སྐད་ཡིན།").out == "བོད་སྐད་/ཡིན/།\n"


@both_engines
def test_a_tibetan_particle_parts_only_from_a_listed_word(engine):
    segment = fstseg.load(Lexicon(["དཔེ་ཆ", "ཁོ", "ལས", "ལ"]), engine=engine).segment
    assert segment("ཁོས་དཔེ་ཆའི་ལས་བྱས།") == ["ཁོ", "ས་", "དཔེ་ཆ", "འི་", "ལས་", "བྱས", "།"]


def test_tibetan_with_no_list_is_cut_into_syllables_and_says_so(caplog):
    done = run("segment", "ངས་བོད་སྐད་ཀྱི་དཔེ་ཆ་ཀློག།")
    assert done.out == "ངས་ བོད་ སྐད་ ཀྱི་ དཔེ་ ཆ་ ཀློག །\n"
    assert "Tibetan, so it is cut into syllables" in caplog.text


@pytest.mark.parametrize("options", [[], ["-d", "my"], ["--words", "သွား"]])
def test_zawgyi_is_named(options, caplog):
    run("segment", *options, "ကျွန်တော်ကျောင်းသွားမယ်")
    assert "Zawgyi" not in caplog.text
    run("segment", *options, stdin="ကၽြန္ေတာ္ေက်ာင္းသြားမယ္\n" * 2)
    assert caplog.text.count("the Zawgyi encoding") == 1


def test_no_line_of_a_unicode_corpus_is_taken_for_zawgyi(corpora):
    lines = (corpora / "languages" / "my.train.txt").read_text("utf-8").splitlines()
    assert [line for line in lines if BURMESE.warning(line.replace(" ", ""))] == []


def test_icus_lists_are_read_whole():
    """ICU itself takes each of them for one word, wherever a longer one is not in the way."""
    from icu import BreakIterator, Locale

    [library, _] = BUILT_INS["km"].files()
    words = icu.words(library, 0x1780)
    breaks = BreakIterator.createWordInstance(Locale("km"))
    whole = 0
    for word in (sample := words[::80]):
        breaks.setText(word)
        whole += list(breaks) == [len(word)]
    assert len(words) > 80_000 and whole > 0.98 * len(sample)

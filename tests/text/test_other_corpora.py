"""Corpora as other programs write them, and as `segment` does."""

import sys

import pytest
from command import run
from mecab_dictionary import SENTENCES, write_source

import fstseg
from fstseg import FstsegError
from fstseg.cli.commands import train
from fstseg.text.corpus import read_corpus

MECAB = """\
猫\t名詞,一般,*,*,*,*,猫,ネコ,ネコ
\u3000\t記号,空白,*,*,*,*,\u3000,\u3000,\u3000
来\t動詞,自立,*,*,カ変・来ル,連用形,来る,キ,キ
た\t助動詞,*,*,*,特殊・タ,基本形,た,タ,タ
EOS
EOS
EOS\t名詞,一般,*,*,*,*,*
だ\t助動詞,*,*,*,特殊・ダ,基本形,だ,ダ,ダ
EOS
"""
CHASEN = """\
猫\tネコ\t猫\t名詞-一般\t\t
来\tキ\t来る\t動詞-自立\tカ変・来ル\t連用形
た\tタ\tた\t助動詞\t特殊・タ\t基本形
EOS
EOS\tEOS\tEOS\t名詞-一般\t\t
だ\tダ\tだ\t助動詞\t特殊・ダ\t基本形
EOS
"""


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "corpus.txt").write_text(text, encoding, newline="")
        return list(read_corpus(tmp_path / "corpus.txt", keep_tags=True, **options))

    return read


@pytest.mark.parametrize(
    "text",
    [
        MECAB,
        CHASEN,
        MECAB.replace("\n", "\r\n"),
        MECAB.replace("\t", "    "),
        MECAB.replace("\t", '\t"').replace("\n", '"\n').replace('EOS"\n', "EOS\t\n"),
        CHASEN.replace("EOS\n", "EOS\t\t\t\t\t\n"),
        "* 0 1D 0/0 0.0\n" + MECAB.replace("来\t", "* 1 -1D 0/1 0.0\n来\t"),
        MECAB.replace("EOS\n", "\n"),
    ],
    ids=["mecab", "chasen", "crlf", "spaces", "quoted", "padded", "cabocha", "no EOS"],
)
def test_an_analysers_output(read, caplog, text):
    first, second = read(text)
    assert (first.words, second.words) == (["猫", "来", "た"], ["EOS", "だ"])
    assert first.tags == ("名詞-一般", "動詞-自立", "助動詞")
    assert (first.lemmas, second.lemmas) == (("猫", "来る", "た"), ("EOS", "だ"))
    assert caplog.text == ""


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("他\n研究\n生命\n。\n\n她\n好\n。\n", None),
        ("他\n研究\n生命\n。\n她\n好\n。\n", None),
        ("他\tr\n研究\tv\n生命\tn\n。\tw\n\n她\tr\n好\ta\n。\tw\n\n", ("r", "a", "w")),
        ("他 PN\n研究 VV\n生命 NN\n。 PU\n\n她 PN\n好 VA\n。 PU\n", ("PN", "VA", "PU")),
        (
            "1\t他\tr\n2\t研究\tv\n3\t生命\tn\n4\t。\tw\n\n1\t她\tr\n2\t好\ta\n3\t。\tw",
            ("r", "a", "w"),
        ),
        ("word\ttag\n他\tr\n研究\tv\n生命\tn\n。\tw\n\t\n她\tr\n好\ta\n。\tw\n", ("r", "a", "w")),
        ("# id = 1\n他 r O\n研究 v O\n生命 n O\n。 w O\n\n她 r O\n好 a O\n。 w O", ("r", "a", "w")),
    ],
)
def test_a_word_a_line(read, text, tags):
    first, second = read(text)
    assert (first.words, second.words) == (["他", "研究", "生命", "。"], ["她", "好", "。"])
    assert second.tags == tags


@pytest.mark.parametrize(
    "text",
    [
        "học_sinh đi học ở Hà_Nội .\n",
        "học_sinh/N đi/V học/V ở/E Hà_Nội/Np ./CH\n",
        "học_sinh\tN\nđi\tV\nhọc\tV\nở\tE\nHà_Nội\tNp\n.\tCH\n\n",
        "học sinh\nđi\nhọc\nở\nHà Nội\n.\n\n",
        "học sinh|đi|học|ở|Hà Nội|.\n",
    ],
)
def test_vietnamese_gets_its_spaces_back(read, caplog, text):
    (sentence,) = read(text)
    assert sentence.words == ["học sinh", "đi", "học", "ở", "Hà Nội", "."]
    assert (sentence.text, caplog.text) == ("học sinh đi học ở Hà Nội .", "")


@pytest.mark.parametrize("format", ["text", "bmes", "conllu", "jsonl"])
def test_the_vietnamese_that_segment_writes_reads_back(read, format):
    text = "học sinh được học ở Hà Nội"
    (sentence,) = read(
        run("segment", "--words", "học sinh,được,học,ở,Hà Nội", "--format", format, text).out
    )
    assert (sentence.text, sentence.words) == (text, ["học sinh", "được", "học", "ở", "Hà Nội"])


def test_raw_vietnamese_is_noted(read, caplog):
    read("Tôi là sinh viên ở trường đại học .\n" * 4)
    assert "each syllable is read as a word" in caplog.text


def test_an_underscore_that_is_no_space_stays(read):
    assert read("học_sinh gửi _ tới a_b@c.vn")[0].words == [
        "học sinh",
        "gửi",
        "_",
        "tới",
        "a_b@c.vn",
    ]
    assert read("học_sinh viết chữ 学")[0].words == ["học sinh", "viết", "chữ", "学"]
    assert read("call my_function now")[0].words == ["call", "my_function", "now"]


@pytest.mark.parametrize(
    ("text", "words", "tags", "note"),
    [
        ("អ្នក~គ្រូ/NN ទៅ/VB សាលា_រៀន/NN", "អ្នកគ្រូ ទៅ សាលារៀន", ("NN", "VB", "NN"), "dropped"),
        ("អ្នក~គ្រូ ទៅ សាលា_រៀន", "អ្នកគ្រូ ទៅ សាលារៀន", None, "dropped"),
        ("ไป โรง_เรียน กัน", "ไป โรงเรียน กัน", None, "dropped"),
        ("မြန်မာ/n|စာ/n ကို/ppm", "မြန်မာ စာ ကို", ("n", "n", "ppm"), "cut each compound"),
        (
            "학교/NNG+에/JKB 살래/VV+EC",
            "학교 에 살래",
            ("NNG", "JKB", "VV+EC"),
            "cut each compound",
        ),
    ],
)
def test_marks_inside_words_are_not_learned(read, caplog, text, words, tags, note):
    (sentence,) = read(text)
    assert (sentence.words, sentence.tags) == (words.split(), tags)
    assert note in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# S-ID:1\n* -1D\n猫 ねこ 猫 名詞 6 普通名詞 1 * 0 * 0\nEOS\n", "KNP or JUMAN"),
        ("猫 ねこ 猫 名詞 6 普通名詞 1 * 0 * 0 NIL\nEOS\n", "KNP or JUMAN"),
        ("@UTF8\n@Begin\n*CHI:\t我 要 食 飯 。\n@End\n", "CHAT"),
        ("( (IP (NP (PN 他)) (VP (VV 来))))\n", "treebank"),
        ('<?xml version="1.0"?>\n<s>他 来</s>\n', "XML"),
        ("My corpus\n" + MECAB, "line 1: 'My corpus' lacks the columns"),
        ("r\t他\nv\t来\nw\t。\n\n", "first column holds tags"),
        (CHASEN.replace("\t", ","), "commas or semicolons"),
        ("học\tB_W\nsinh\tI_W\nđi\tB_W\nhọc\tB_W\n\n", "pieces of words"),
        ("他来了\n我们走吧\n今天很热\n你好吗\n明天见\n", "does not look like segmented text"),
        (
            "他来了。\n\n我们走吧。\n\n今天很热。\n\n你好吗？\n\n明天见。\n",
            "not look like segmented",
        ),
        ("你好\n谢谢你\n我爱你\n\n再见\n对不起\n没关系\n", "does not look like segmented text"),
        ("床前明月光\n疑是地上霜\n举头望明月\n\n" * 2, "does not look like segmented text"),
        ("你好 我是新来的同学\n今天天气很好 我们去公园吧\n" * 3, "not look like segmented text"),
    ],
)
def test_what_cannot_be_read_is_named(read, text, message):
    with pytest.raises(FstsegError, match=f"{message}.*fstseg info"):
        read(text)


def test_a_named_format_turns_a_refusal_into_a_note(read, caplog):
    assert len(read("他来了\n我们走吧\n今天很热\n你好吗\n明天见\n", format="spaces")) == 5
    assert "a sentence of one word" in caplog.text


FORMATS = [
    *(["--format", each] for each in ("text", "jsonl", "conllu", "bmes", "mecab")),
    ["--nbest", 3],
    ["--nbest", 3, "--json"],
    ["--sep", "|"],
    ["--sep", "/"],
]


@pytest.mark.parametrize("options", FORMATS, ids=str)
@pytest.mark.parametrize("kind", ["mecab", "zh"])
def test_all_that_segment_writes_reads_back_with_its_tags(read, tmp_path, caplog, kind, options):
    model, texts = (
        "zh",
        ["他在2024年用iPhone研究生命，很好😀。", "好", "我们都喜欢 Star Wars 和蓝莓派"],
    )
    if kind == "mecab":
        model, texts = write_source(tmp_path / "tiny"), SENTENCES
    sentences = read(run("segment", "-d", model, "--tags", *options, *texts).out)
    expected = list(map(fstseg.load(model).tag, texts))
    assert [each.words for each in sentences] == [[x.text for x in each] for each in expected]
    tags = [each.xpos or each.tags for each in sentences]
    assert (tags, caplog.text) == ([tuple(x.tag for x in each) for each in expected], "")


@pytest.mark.parametrize("format", ["text", "bmes", "mecab"])
def test_a_tagged_word_with_a_space_reads_back(read, tmp_path, format):
    (path := tmp_path / "words.txt").write_text("San José 5 ns\n我 5 r\n住在 5 v\n", "utf-8")
    (sentence,) = read(
        run("segment", "-d", path, "--tags", "--format", format, "我住在San José").out
    )
    assert (sentence.words, sentence.tags) == (["我", "住在", "San José"], ("r", "v", "ns"))


def test_train_and_eval_on_mecabs_output(tmp_path):
    (path := tmp_path / "gold.mecab").write_text(MECAB, "utf-8")
    done = run("train", path, "--method", "unigram", "--tags", "-o", tmp_path / "m.fstseg")
    assert "reading" not in done.err
    assert set(fstseg.load(tmp_path / "m.fstseg").lexicon) == {"猫", "来", "た", "eos", "だ"}
    assert '"tag_f": 1.0' in run("eval", path, "--predicted", path, "--tags", "--json").out
    assert "format      mecab" in run("info", path).out


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (MECAB, "format      mecab"),
        ("他\tr\n来\tv\n。\tw\n\n她\tr\n来\tv\n", "format      tokens"),
        ("苹果\n香蕉\n梨\n\n白菜\n萝卜\n", "kind        dictionary"),
        ("ไป โรง_เรียน กัน ไหม\n", "notes       dropped the marks"),
    ],
)
def test_info_shows_how_they_are_read(tmp_path, text, shown):
    (path := tmp_path / "file").write_text(text, "utf-8")
    assert shown in run("info", path).out


def test_train_shows_a_terminal_how_it_reads(tmp_path, monkeypatch, capsys):
    (path := tmp_path / "gold.mecab").write_text(MECAB, "utf-8")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    list(read_corpus(path, on_start=train._show_reading))
    assert "in the format mecab; its first sentence is: 猫 | 来 | た\n" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("1\n00:00:01,000 --> 00:00:02,500\n研究生命\n", "subtitles"),
        ("WEBVTT\n\n00:01.000 --> 00:02.000\n研究生命\n", "subtitles"),
        ("[Script Info]\nTitle: 研究\n", "subtitles"),
        ('<?xml version="1.0"?>\n<ANNOTATION_DOCUMENT AUTHOR="">\n', "an ELAN file"),
        ("<TEI><text>研究生命</text></TEI>\n", "XML"),
        ("<!doctype html>\n<p>研究生命\n", "HTML"),
        ('File type = "ooTextFile"\n', "a Praat TextGrid"),
        ("<研究>在00:01,5 --> 生命\n@Begin 研究\n", None),
    ],
)
def test_segment_says_when_a_file_is_not_plain_text(tmp_path, text, kind):
    (path := tmp_path / "input").write_text(text, "utf-8")
    done = run("segment", "--words", "研究", "-i", path)
    assert done.code == 0 and len(done.out.splitlines()) == len(text.splitlines())
    assert f"is not plain text but {kind}," in done.err if kind else done.err == ""

"""Files of the shapes that other tools and published word lists have."""

import unicodedata
from dataclasses import replace

import openpyxl
import pytest

from fstseg import FstsegError, Lexicon
from fstseg.lexicon.formats import read_entries
from fstseg.lexicon.reading_options import DETECT
from fstseg.text.streams import read_chunks


@pytest.fixture
def read(tmp_path):
    def read(content, name="words.txt", **options):
        path = tmp_path / name
        if content is not None:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        options = replace(DETECT, keep_tags=True, **options)
        return read_entries(read_chunks(path), str(path), options)

    return read


@pytest.mark.parametrize("separator", [" ", "\t", ","])
@pytest.mark.parametrize("plain_lines", [0, 1, 1200])
def test_hanlp_counts_add_up_over_tags(read, separator, plain_lines):
    text = "紫薯糕 nf 1\n" * plain_lines + "蓝莓派 n 5 v 2\n打卡 vn 1 v 8 n 2\n"
    found = read(text.replace(" ", separator))
    assert found.counts == {"蓝莓派": 7, "打卡": 11} | (
        {"紫薯糕": plain_lines} if plain_lines else {}
    )
    assert (found.tags["蓝莓派"], found.tags["打卡"]) == ("n", "v")


@pytest.mark.parametrize(
    ("text", "entries"),
    [
        ("紫薯糕\tn\t3\n蓝莓派 n 5", {"紫薯糕": (3, "n"), "蓝莓派": (5, "n")}),
        ("糕\tn\t3\n饼\tn\t2\n派 n 5", {"糕": (3, "n"), "饼": (2, "n"), "派": (5, "n")}),
        ("糕\tn\t3\n饼\tn\t2\n派 n\t5", {"糕": (3, "n"), "饼": (2, "n"), "派": (5, "n")}),
        ("糕\tn\t3\n饼\tn\t2\n派\t5", {"糕": (3, "n"), "饼": (2, "n"), "派": (5, None)}),
        ("糕\tn\n饼\tn\n派 nz", {"糕": (None, "n"), "饼": (None, "n"), "派": (None, "nz")}),
        ("糕\t3\n饼\t2\n派 5 n", {"糕": (3, None), "饼": (2, None), "派": (5, "n")}),
        ("蓝莓派 NN", {"蓝莓派": (None, "NN")}),
        ("紫薯糕 PRODUCT\n蓝莓派", {"紫薯糕": (None, "PRODUCT"), "蓝莓派": (None, None)}),
        ("紫薯糕 名词", {"紫薯糕": (None, "名词")}),
        ("ກິນ VV\niPhone NN", {"ກິນ": (None, "VV"), "iPhone": (None, "NN")}),
        ("page,paper\nno,not any", {"page": (None, None), "no": (None, None)}),
        ("#\tmy words\n研究\t3\n生命\t4", {"研究": (3, None), "生命": (4, None)}),
        ("小米 11 5 nz", {"小米 11": (5, "nz")}),
        ("蓝莓派\tuserDefine\t9", {"蓝莓派": (9, "userDefine")}),
        ("布洛芬 nhm 4\nwifi nx 2", {"布洛芬": (4, "nhm"), "wifi": (2, "nx")}),
        ("研究 5 vn\n生命 3 n\n", {"研究": (5, "vn"), "生命": (3, "n")}),
        (
            "派 3 n\n卡拉 OK\nWindows NT",
            {"派": (3, "n")} | dict.fromkeys(["卡拉 OK", "Windows NT"], (None, None)),
        ),
        ("東京,1,1,10000,名詞,固有名詞", {"東京": (1, "名詞")}),
        ("No.,Headword,POS\n1,研究,v\n2,生命,n", {"研究": (None, "v"), "生命": (None, "n")}),
    ],
)
def test_a_word_its_count_and_its_tag(read, text, entries):
    found = read(text)
    assert {word: (n, found.tags.get(word)) for word, n in found.counts.items()} == entries


@pytest.mark.parametrize("line", ["蓝莓派 食品", "蓝莓派 Food", "蓝莓派 FOOD", "蓝莓派\u3000甜点"])
def test_what_may_be_a_coined_tag_is_not_taken_in_silence(read, caplog, line):
    assert line in read(f"研究\n{line}\n生命").counts
    assert "is read as one word" in caplog.text and "fstseg info" in caplog.text


def test_a_list_of_coined_tags_needs_its_format_named(read):
    with pytest.raises(FstsegError, match="a word and its tag"):
        read("蓝莓派 FOOD\n紫薯糕 FOOD")
    assert read(None, format="jieba").tags == {"蓝莓派": "FOOD", "紫薯糕": "FOOD"}


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("蓝莓派 食品 5\n芋圆 3", "'蓝莓派 食品' is read as one"),
        ("Word\n研究", "if it is a header"),
    ],
)
def test_other_doubtful_words_are_noted(read, caplog, text, note):
    read(text)
    assert note in caplog.text


def test_counts_of_zero_are_reported(read, caplog):
    read("蓝莓派\t5\n紫薯糕\t0\n芋圆\t0\n")
    assert "a count of 0 removed 2 words, such as '紫薯糕'; to keep a word" in caplog.text


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        ("研究\t5", "蓝莓派\t12x"),
        ("研究\t5", "\t12"),
        ("研究\t5", "蓝" * 2000 + "\t1"),
        ("研究 5", "蓝莓派 12x"),
        ("研究 5 n", "蓝莓派 1O n"),
        ("研究,5", '"蓝莓派,2'),
        ("研究,5", "蓝莓派,1,234"),
        ("研究,1,1,5,名詞", "派,1,1,high,名詞"),
        ("研究 研究 [yan2 jiu1] /study/", "派 [pai4] /pie/"),
    ],
)
def test_bad_lines_can_be_skipped(tmp_path, caplog, good, bad):
    (path := tmp_path / "words.txt").write_text("\n".join([good] * 3 + [bad, good]), "utf-8")
    with pytest.raises(FstsegError, match=r"line 4: .*--skip-bad-lines.*skip_bad_lines=True.*info"):
        Lexicon.load(path)
    assert list(Lexicon.load(path, skip_bad_lines=True)) == ["研究"]
    assert "skipped 1 bad line, line 4" in caplog.text


def test_for_jieba_s_users_a_word_outlives_its_mistyped_count(read, caplog):
    text = "小米 11 5 nz\n蓝莓派\tuserDefine\t9\n紫薯糕 12x\n芋圆 -3 n\n中将 0"
    counts = read(text, format="jieba", lenient=True).counts
    assert counts == {"小米 11": 5, "蓝莓派": 9, "紫薯糕": None, "芋圆": None, "中将": 0}
    assert [message.split(", ")[1][:6] for message in caplog.messages] == ["line 3", "line 4"]


@pytest.mark.parametrize(
    "heading", ["# 2", "#\tmy words", "# 我的词 2024", "#\n# a, b\n####", "## 5 words", "#my words"]
)
def test_comments_above_a_word_list(read, heading):
    words = ["#话题#", "C#", "研究", "#"]
    assert list(read("\n".join([heading, *words])).counts) == words


def test_the_sign_itself_can_be_counted(read):
    assert read("#\t2\n研究\t5\n# more\n生命\t1").counts == {"#": 2, "研究": 5, "生命": 1}
    assert read("#\tword\tcount\n1\t研究\t5").counts == {"研究": 5}


@pytest.mark.parametrize("separator", ",\t;")
@pytest.mark.parametrize(
    ("header", "row", "word"),
    [
        ("Pinyin,Hanzi,Gloss", "yánjiū,研究,to study", "研究"),
        ("English,Khmer", "water,ទឹក", "ទឹក"),
        ("English,Lao,Notes", "eat,ກິນ,common", "ກິນ"),
        ("English word,Thai word", "eat,กิน", "กิน"),
        ("No.,Headword,POS", "7,研究,v", "研究"),
        ("Entry,Headword,Word class", "7,研究,verb", "研究"),
        ("Kana,Kanji,Meaning,JLPT", "みず,水,water,5", "水"),
        ("Front,Back", "water,น้ำ", "น้ำ"),
        ("拼音,汉字,释义", "shuǐ,水,一种液体", "水"),
        ("English,Vietnamese", "student,sinh viên", "sinh viên"),
    ],
)
def test_the_column_of_words_is_plain(read, separator, header, row, word):
    assert read(f"{header}\n{row}\n{row}\n".replace(",", separator)).counts == {word: None}


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("Traditional,Simplified,Pinyin\n學習,学习,xuéxí\n", "simplified"),
        ("Traditional,Simplified,Pinyin\n學習,学习,xuéxí\n", 2),
        ("xuexi\t学习\nxue xi\t学习\n", "2"),
    ],
)
def test_a_doubtful_column_must_be_named(tmp_path, text, column):
    (path := tmp_path / "words.txt").write_text(text, "utf-8")
    with pytest.raises(FstsegError, match=r"which column.*--word-column: 1 .* or 2 .*word_column="):
        Lexicon.load(path)
    assert list(Lexicon.load(path, word_column=column)) == ["学习"]
    with pytest.raises(FstsegError, match="there is no column 'Hanzi'"):
        Lexicon.load(path, word_column="Hanzi")


def test_a_column_of_a_workbook_can_be_named(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet()
    sheet.append(["Mon", "Shan"])
    sheet.append(["ဍာ်", "ၼမ်ႉ"])
    book.save(tmp_path / "words.xlsx")
    assert read(None, "words.xlsx", word_column="Shan").counts == {"ၼမ်ႉ": None}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no words"),
        ("\ufeff\n \n", "holds no words"),
        ("# my words\n", "holds no words"),
        ("word,count\n", "holds no words"),
        ("word count\n", "holds no words"),
        ("No.,POS,Count\n1,v,12\n2,n,5\n", "no column holds words"),
        ("Pinyin,Hanzi,Gloss\n", "holds no words"),
        ("English\tKhmer\n", "holds no words"),
        ("通知\n今天下午三点开会，请大家准时参加。\n会后一起吃饭。\n", "these are sentences"),
        ("昨日は雨が降ったので、家で本を読みました。", "these are sentences"),
        ("วันนี้อากาศดีมาก เราจึงออกไปเดินเล่นที่สวนสาธารณะใกล้บ้าน\n", "these are sentences"),
        (
            "It rained all day, so we stayed in.\nThen, at last, the sun came out.\n",
            "are sentences",
        ),
    ],
)
def test_what_is_no_dictionary_is_refused(tmp_path, text, message):
    (path := tmp_path / "words.txt").write_text(text, "utf-8")
    with pytest.raises(FstsegError, match=f"{message}.*fstseg info"):
        Lexicon.load(path)


def test_an_empty_file_beside_another_is_only_noted(tmp_path, caplog):
    (path := tmp_path / "words.txt").touch()
    assert len(Lexicon.load("demo", path)) == len(Lexicon.load("demo"))
    assert "holds no words" in caplog.text


def test_toolbox(read):
    text = (
        "\\_sh v3.0  400  MDF 4.0\n\n\\lx ກິນ\n\\ps v\n\\de to eat, of people\nand of animals\n"
        "\\se ກິນເຂົ້າ\n\\ps vp\n\n\\lx ໄກ່\n\\va\n\\ge chicken\n"
    )
    found = read(text)
    assert list(found.counts) == ["ກິນ", "ກິນເຂົ້າ", "ໄກ່"]
    assert found.tags == {"ກິນ": "v", "ກິນເຂົ້າ": "vp"}
    with pytest.raises(FstsegError, match=r"--word-column \(w, g\)"):
        read("\\w ໄກ່\n\\g chicken\n")
    assert list(read(None, word_column="w").counts) == ["ໄກ່"]


def test_decomposed_words(read, caplog):
    assert list(read(unicodedata.normalize("NFD", "2\n학교/10\n가다/3\n"), "ko.dic").counts) == [
        "학교",
        "가다",
    ]
    apart = unicodedata.normalize("NFD", "viên")
    assert read(f"{apart}\t2").counts == {apart: 2, "viên": 2}
    assert "decomposed" in caplog.text


@pytest.mark.parametrize(
    ("declared", "encoding", "word"),
    [
        ("ISO8859-2", "iso8859-2", "źdźbło"),
        ("microsoft-cp1251", "cp1251", "дом"),
        ("TIS620-2533", "cp874", "กิน"),
        ("ISO8859-2", "utf-8", "źdźbło"),
    ],
)
def test_hunspell_s_encoding_is_in_its_affix_file(read, tmp_path, declared, encoding, word):
    (tmp_path / "xx.aff").write_text(f"# rules\r\nSET {declared}\r\n")
    assert list(read(f"1\n{word}/A\n".encode(encoding), "xx.dic").counts) == [word]
    with pytest.raises(FstsegError, match=r"name the \.dic file"):
        read(None, "xx.aff")


@pytest.mark.parametrize(
    "text",
    [
        "IndexForm,LeftId,RightId,Cost,Headword,POS1\ntv,1,1,10000,TV,名詞\n都,-1,-1,0,,名詞\n",
        "pos1,cost,headword,index_form,left_id,right_id\n名詞,10000,TV,tv,1,1\n名詞,0,,都,-1,-1\n",
    ],
)
def test_sudachi_is_read_by_its_header(read, text):
    found = read(text)
    assert (found.format, found.counts, found.tags["tv"]) == ("sudachi", {"tv": 1, "TV": 1}, "名詞")


@pytest.mark.parametrize(("setting", "is_noted"), [("true", True), ("false", False)])
def test_rime_s_preset_vocabulary_is_noted(read, caplog, setting, is_noted):
    read(f"---\nname: x\nuse_preset_vocabulary: {setting}\n...\n研究\tyan jiu\n")
    assert ("`use_preset_vocabulary` brings in are not read" in caplog.text) == is_noted


@pytest.mark.parametrize("separator", ",\t")
@pytest.mark.parametrize(
    "text",
    ["词汇,vocabulary\n语法,grammar", "意思,meaning\n语法,grammar", "term,Begriff\ntree,Baum"],
)
def test_a_first_entry_that_could_be_a_header_is_not_lost_in_silence(read, caplog, text, separator):
    first = text.partition(",")[0]
    found = read(text.replace(",", separator))
    assert first in found.counts or f"if '{first}' is an entry" in caplog.text
    assert first in read(f"word,gloss\n{text}".replace(",", separator)).counts


@pytest.mark.parametrize("header", ["词汇,释义", "Word,Meaning", "word,gloss", "词语,词性"])
def test_a_plain_header_gets_no_note(read, caplog, header):
    assert list(read(f"{header}\n语法,规则\n").counts) == ["语法"]
    assert caplog.text == ""


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("당근마켓\tNNP\t0.0", {"당근마켓": "NNP"}),
        ("당근마켓\tNNP\t0", {"당근마켓": "NNP"}),
        (
            "당근마켓\tNNP\t-3.5\n헐\tIC\n완전\tMAG\t1.0",
            {"당근마켓": "NNP", "헐": "IC", "완전": "MAG"},
        ),
        ("쿠팡이츠,NNP,쿠팡이츠", {"쿠팡이츠": "NNP"}),
        ("推し活,カスタム名詞,オシカツ", {"推し活": "カスタム名詞"}),
        ("関西空港,関西 空港,カンサイ クウコウ,名詞", {"関西": "名詞", "空港": "名詞"}),
    ],
)
def test_korean_and_japanese_user_dictionaries(read, text, tags):
    found = read(text)
    assert (found.counts, found.tags) == (dict.fromkeys(tags), tags)


def test_a_vietnamese_list_with_underscores(read):
    assert read("học_sinh\t5\nđược\t9\n").counts == {"học sinh": 5, "được": 9}


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"\x40\x15\0\0DCS\x01\x01\0\0\0" + "词库".encode("utf-16-le"), "Sogou"),
        (";; okuri-nasi entries.\nおしかつ /推し活/\n".encode("euc_jp"), "SKK"),
        ("おしかつ /推し活/\nかんじ /漢字/幹事;note/\n".encode(), "SKK"),
        (b"\x11\x22\x71\xef\x66\0\0\0\x01\0\0\0", "compiled MeCab dictionary"),
        ("1\n00:00:01,000 --> 00:00:02,500\n研究\n".encode(), "subtitles"),
    ],
    ids=range(5),
)
def test_other_programs_dictionaries_are_named(read, content, kind):
    with pytest.raises(FstsegError, match=f"this is .*{kind}"):
        read(content)

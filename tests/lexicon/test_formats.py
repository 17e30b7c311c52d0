import gzip
import math
from importlib.resources import files

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fstseg import FstsegError, limits
from fstseg.errors import LimitError
from fstseg.lexicon.formats import read_dictionary

COUNTS = {"研究": 1234, "NA": 5, "007": 7}


@pytest.fixture
def read(tmp_path):
    def read(text, name="words.txt", **options):
        (tmp_path / name).write_text(text, "utf-8", newline="")
        return read_dictionary(tmp_path / name, **options)

    return read


@pytest.fixture
def read_workbook(tmp_path):
    def read_workbook(format=None, **sheets):
        book = openpyxl.Workbook()
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "words.xlsx")
        return read_dictionary(tmp_path / "words.xlsx", format=format)

    return read_workbook


@pytest.mark.parametrize(
    "words",
    [
        ["San José", "[微笑]", "C#", "#", "a\\b", '"', "4,200", "and/or", "vitamin a"],
        ["word", "count"],
        ["好好学习，天天向上", "己所不欲，勿施于人"],
        ["9:45", "10:30"],
        ["2", "a", "b"],
        ["4,200", "8,768"],
        ["[", "{", "研究"],
    ],
)
def test_a_word_list_is_taken_as_it_is(read, words):
    assert read("\ufeff" + " \r\n\r\n".join(words)) == dict.fromkeys(words)


@pytest.mark.parametrize(
    "text",
    [
        "\ufeff研究 1234\r\nNA 5\r\n007 7\r\n",
        "研究 1,234 vn\nNA\u30005\n007 m 7\n",
        "Word list\nword count\n研究 1234\n# a note\nNA 5\n007 7\n",
        "```text\n研究 1234\nNA 5\n007 7\n```\n",
        "   1234 研究\n      5 NA\n      7 007\n",
        "研究\t1,234\n\nNA\t5\n007\t7\t\n",
        "1234\t研究\n5\tNA\n7\t007\n",
        "1\t研究\t1234\n2\tNA\t5\n3\t007\t7\n",
        "My report\t\n\t\n研究\t1 234\nNA\t５\n007\t7.0\n",
        'word\tcount\tcontext\n研究\t1234\t"a\nNA\t5\tb"\n007\t7\t"two\nlines"\n',
        '研究,"1,234"\nNA,5\n007,7\n',
        'Words of 2024\nExported,today\n\n"Count","Word"\n1.234E+03,研究\n5,NA\n,\n7,"007"\n',
        "序号;词语;词频\n1;研究;1.234,0\n2;NA;5\n3;007;7\n",
        "sep=|\nterm|length|raw count\n研究|2|1234\nNA|2|5\n007|3|7\n",
        "parola,conteggio\n研究,1234\nNA,5\n007,7\nTotal,1246\n",
        "word,count\n研究,1000\nNA,5\nword,count\n007,7\n研究,234\n",
        'word,count,note\n研究,1234,"a, b\nc"\nNA,5\n007,7\n',
        "---\nname: x\n...\n# a note\n研究\tyan jiu\t1234\nNA\tna\t5\n007\tl\t7\n",
        "---\nname: x\ncolumns:\n  - weight # first\n  - text\n...\n1234\t研究\n5\tNA\n7\t007\n",
        "columns: [text, weight]\n...\n研究\t1234\nNA\t5\n007\t7\n",
    ],
)
def test_one_table_saved_in_many_ways(read, text):
    assert read(text) == COUNTS


@pytest.mark.parametrize("separator", " \t,;")
@pytest.mark.parametrize("tag", ["", "nz"])
@given(st.lists(st.tuples(st.text("研究a#/", min_size=1), st.integers(0, 20)), min_size=1))
def test_regular_files_give_what_the_general_readers_give(read, separator, tag, entries):
    lines = [separator.join([word, str(count), tag]).rstrip(separator) for word, count in entries]
    format = "jieba" if separator == " " else "counts"
    text = "".join(f"{line}\n" for line in [lines[0].replace("#", "a"), *lines])
    # An empty line makes the file irregular.
    assert read(text, format=format) == read(text + "\n", format=format)


def test_a_compressed_legacy_file(tmp_path):
    (path := tmp_path / "words.csv.GZ").write_bytes(gzip.compress("词语\n研究\n生命".encode("gbk")))
    assert read_dictionary(path) == {"研究": None, "生命": None}


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("蓝莓派 n 5", {"蓝莓派": 5}),
        ("蓝莓派 nz\n北京 0\n台中\nC++ 3 nz", {"蓝莓派": None, "北京": 0, "台中": None, "C++": 3}),
        (
            "San José 3 ns\nice cream\n# 2 x\n派 1 食品",
            {"San José": 3, "ice cream": None, "#": 2, "派": 1},
        ),
        ("ab 5\ncd 2\nef", {"ab": 5, "cd": 2, "ef": None}),
        ("iPhone 15 7\nWindows 11", {"iPhone 15": 7, "Windows": 11}),
        ("派 2\n派\n派 3\n京 4\n京 0\n北 0\n北 6", {"派": 5, "京": 0, "北": 6}),
        ('iPhone 15\t2\n"\t3\nC#', {"iPhone 15": 2, '"': 3, "C#": None}),
        ("研究，12\n生命，5", {"研究": 12, "生命": 5}),
        ("研究: 12\n生命: 5", {"研究": 12, "生命": 5}),
        ("a;1,5\nb;1,250", {"a": 1.5, "b": 1.25}),
        ("a\t1.250\nb\t0.5", {"a": 1.25, "b": 0.5}),
        ("a\t1.250\nb\t1.000.000", {"a": 1250, "b": 1_000_000}),
        ("a,5\nb,1\ntotal,9", {"a": 5, "b": 1, "total": 9}),
        ("id,word,pinyin\n4,研究,yan jiu\n9,派,pai", {"研究": None, "派": None}),
        (
            "# note\n學習 学习 [xue2 xi2] /to learn/\n人 人 [ren2] /a, b/",
            dict.fromkeys(["學習", "学习", "人"]),
        ),
        ("name: x\n...\n甲\tj\t0\n乙\ty\t5%\n# no comment\n#\tx", dict.fromkeys("甲乙#")),
        (
            "3\nwork/AB po:verb\nand\\/or/C\nNew York\n",
            dict.fromkeys(["work", "and/or", "New York"]),
        ),
    ],
)
def test_entries(read, text, counts):
    assert read(text) == counts


def test_a_name_settles_what_could_be_either(read):
    assert read("iPhone 15", format="words") == {"iPhone 15": None}
    assert read("iPhone 15", format="jieba") == {"iPhone": 15}
    assert read("a\nb,5", format="counts") == {"a": None, "b": 5}
    assert read("9\na\nb", "en.dic") == {"a": None, "b": None}
    with pytest.raises(FstsegError, match="choose from words, counts"):
        read("a", format="xml")


@pytest.mark.parametrize("cost", ["9200", '"9,200"', "9200.0", "9.2E+03"])
def test_a_lower_mecab_cost_is_a_higher_count(read, cost):
    rows = [f"東京,1,1,{cost},名詞", '"1,2",2,2,10000,数', "京,,,,名詞", "\u3000,9,9,5,記号,空白"]
    counts = read("My words\n\n" + "\n".join([*rows, '"1,2",3,3,10000,記号', "Total,15,15,29205"]))
    assert counts == {"東京": pytest.approx(math.e), "1,2": 2, "京": None}


@pytest.mark.parametrize("component", ["-1", "-1.0", "−1"])
def test_sudachi_components_escapes_and_spellings(read, component):
    rows = [r"a\u002cb,1,1,10000,A\u{2c}B", f"都,{component},-1,0,都", "京,1,1,-32768,京"]
    assert read("".join(row + ",*" * 13 + "\n" for row in rows)) == {"a,b": 1, "A,B": 1, "京": None}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("研究\niPhone 15", "line 2: 'iPhone 15' could be one word.*--dict-format"),
        ("研究 5\n生命 3\niPhone 15\n起源", "line 3: 'iPhone 15' could be one word"),
        ("蓝莓派 food", "line 1: .* a word and its tag"),
        ("研究 5\n生命 -3", "line 2: '-3' is not a count"),
        ("研究 5\n生命 n 5x v 3", "line 2: .* is not `word count tag`"),
        ("研究\tNaN\n生命\t3\n起源\t4", "line 1: 'NaN' is not a count"),
        ("word,count\na,1e999", "line 2: '1e999' is not a count"),
        ("a\t1e308\na\t1e308", "line 2: the counts are too large"),
        ("a\t1.234\nb\t5", "line 1: the point .* decimals or thousands"),
        ("word,count\na,1,234", "line 2: the row has an extra cell"),
        ("word,count\n,5", "line 2: the word is missing"),
        ("word,count\na,1\nb;2", "line 3: 'b;2' lacks the separator"),
        ('word,count\n"a,1\nb,2\n"c",3', "line 2: a quotation mark is not closed"),
        ('word\tcount\n"a\nb"\t1', "line 2: .* holds a line break"),
        ("a\t5\t2\nb\t7\t1", "unclear whether column 2 or 3 holds counts"),
        ("1,a\n2,b\n3,c", "unclear whether column 1 holds counts"),
        ("a\nb,5\nc", "line 2: 'b,5' seems to have a count"),
        ("東京,1,1,5,名詞\n京,1,1,5,名詞\n都,1,1,high,名詞", "line 3: .* is not `surface,"),
        ("人 人 [ren2] /a/\n人 人 [ren2] /b/\n大 [da4] /big/", "line 3: .* is not `traditional"),
        ("---\nname: x\n研究\tyj\t5", "must end with a line"),
        ("name: x\n...\n研究 yj 5", "line 3: .* has no tabs"),
        ("研究、生命、起源", "all the words are on one line"),
        ("研究/vn\n生命/n", "the words have /tags"),
        ("a\t1\nb\0\t2", "line 2: text has no NUL"),
        ('{\n  "研究": 5\n}', "this is JSON"),
        ("他 在 研究 生命 起源\n我们 是 研究 生", "these are sentences"),
    ],
)
def test_what_cannot_be_read_is_reported(read, text, message):
    with pytest.raises(FstsegError, match=f"words.txt, .*{message}"):
        read(text)


def test_the_limit_on_a_word(read):
    longest = "a" * limits.WORD_LENGTH
    assert read(longest) == {longest: None}
    with pytest.raises(LimitError, match=r"line 2: .* longer than"):
        read(f"a\n{longest}a")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Title\nby,me\nword,count\na,1", "skipped lines 1 to 2"),
        ("parola,conteggio\na,1\nb,2", "took line 1 for a header"),
        ("a,5\nb,2\nTotal,7", "skipped line 3, the total"),
        ("研究\tvn\n生命\tn", "only column 1 is read"),
        ("name: x\nimport_tables:\n  - y\n...\n研究", "`import_tables` are not read"),
        ("\n", "holds no words"),
    ],
)
def test_nothing_is_left_out_in_silence(read, caplog, text, note):
    read(text)
    assert note in caplog.text


def test_a_workbook(read_workbook, caplog):
    table = [["My words"], [], [None, "Count", "Word"], [None, 1234, "研究"], [None, "5", "NA"]]
    more = [["word", "count"], ["007", 7.0], [2024, 1.234]]
    assert read_workbook(notes=[["Read me"]], table=table, more=more) == COUNTS | {"2024": 1.234}
    assert "sheet 'notes': skipped" in caplog.text
    with pytest.raises(FstsegError, match="sheet 'table', line 2: 'many' is not a count"):
        read_workbook(table=[["word", "count"], ["a", "many"]])


def test_a_workbook_of_bare_words(read_workbook):
    assert read_workbook(one=[["a"], ["b"]]) == dict.fromkeys("ab")
    assert read_workbook("words", one=[["a", "b"]], two=[["c"]]) == dict.fromkeys("abc")
    with pytest.raises(FstsegError, match="which of the 2 sheets"):
        read_workbook(one=[["a"]], two=[["b"]])


def test_a_real_jieba_dictionary():
    path = files("wordfreq") / "data" / "jieba_zh_orig.txt"
    fields = path.read_text("utf-8").split()
    counts = read_dictionary(path)
    assert counts.keys() == set(fields[::3])
    assert sum(counts.values()) == sum(map(int, fields[1::3]))


@pytest.mark.parametrize("name", ["as", "cityu", "msr", "pku"])
def test_real_word_lists_load_whole_and_unchanged(corpora, name):
    path = corpora / "sighan2005" / f"{name}.words.utf8"
    assert read_dictionary(path) == dict.fromkeys(filter(None, path.read_text("utf-8").split("\n")))

"""A MeCab user dictionary gives the same entries, however it arrives."""

import gzip
import lzma

import openpyxl
import pytest
from command import run
from mecab_dictionary import NOUN, UNKNOWN, VERB, WORDS, word_file, write_source

import fstseg
from fstseg import FstsegError

FEATURES = "名詞,固有名詞,一般,*,*,*,東京タワー,トウキョウタワー,トーキョータワー"
TOWER = f"東京タワー,{NOUN},{NOUN},1200,{FEATURES}\n"
SUDACHI = "東京タワー,5146,5146,5000,東京タワー,名詞,固有名詞,一般,*,*,*,"
SUDACHI += "トウキョウタワー,東京タワー,*,A,*,*,*\n"


@pytest.fixture
def tagged(tiny, tmp_path):
    def tagged(content, text="東京タワーに"):
        (path := tmp_path / "user").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        return tiny.with_words(path).tag(text)[0]

    return tagged


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(TOWER.encode()),
        lzma.compress(TOWER.encode()),
        gzip.compress(word_file(TOWER, 1)),
        TOWER.replace("1,1,1200", "*,*,*"),
        TOWER.replace(",", ", "),
        TOWER.replace("1200", '"1,200"'),
        f"My words\n{TOWER}",
        f"ユーザー辞書,,,\n表層形,左文脈ID,右文脈ID,コスト,品詞\n{TOWER}",
        f"surface,left_id,right_id,cost,pos1,pos2,pos3,pos4,a,b,c,d,e\n{TOWER}",
        (TOWER * 3).encode("cp932"),
        SUDACHI,
        "東京タワー,名詞-固有名詞-一般,トウキョウタワー\n",
    ],
    ids=range(12),
)
def test_the_tag_and_the_reading_are_kept(tagged, content):
    word = tagged(content)
    assert (word.text, word.tag) == ("東京タワー", "名詞-固有名詞-一般")
    assert (word.lemma, word.features["reading"]) == ("東京タワー", "トウキョウタワー")


def test_a_pipe_and_a_workbook(folder, tmp_path):
    options = "segment", "-d", folder, "--format", "mecab", "東京タワー", "--user-dict"
    book = openpyxl.Workbook()
    book.active.append(["東京タワー", NOUN, NOUN, 1200, *FEATURES.split(",")])
    book.create_sheet().append(["Read me"])
    book.save(tmp_path / "user.xlsx")
    expected = f"東京タワー\t{FEATURES}\nEOS\n"
    assert run(*options, "-", stdin=TOWER).out == expected
    assert run(*options, tmp_path / "user.xlsx").out == expected
    assert run(*options, "-", stdin="東京タワー\n").out.startswith("東京タワー\t名詞,一般")


def test_janomes_tag_of_ones_own(tagged, caplog):
    word = tagged("推し活,カスタム名詞,オシカツ\n", "推し活を")
    assert (word.text, word.tag, word.features["reading"]) == ("推し活", "カスタム名詞", "オシカツ")
    assert caplog.text == ""


@pytest.mark.parametrize("ids", ["1288,1288", f"{VERB},{VERB}"])
def test_another_dictionarys_ids_give_way_to_the_part_of_speech(tagged, caplog, ids):
    assert tagged(f"東京タワー,{ids},9000,{FEATURES}\n").text == "東京タワー"
    assert "are another dictionary's, so '東京タワー' got ids by part of speech" in caplog.text


@pytest.mark.parametrize("ids", ["0,0", f"{NOUN},{NOUN}"])
def test_its_own_ids_and_cost_are_obeyed_though_the_word_loses(tagged, caplog, ids):
    assert tagged(f"東京タワー,{ids},30000,{FEATURES}\n").text == "東京"
    assert caplog.text == ""


def test_a_blank_cost_wins_and_the_longer_of_two_entries_does(tagged):
    rows = "".join(f"{word},,,,名詞,一般\n" for word in ("東京", "都に", "東京都に"))
    assert tagged(rows, "東京都に").text == "東京都に"
    assert tagged("に,,,,助詞,係助詞\n", "に").tag == "助詞-係助詞"


def test_unidics_features_are_put_in_this_dictionarys_order(tagged):
    features = (
        "名詞,固有名詞,一般,*,*,*,トウキョウタワー,東京塔,東京タワー,トーキョータワー" + ",*" * 16
    )
    word = tagged(f"東京タワー,4786,4786,5000,{features}\n")
    assert (word.lemma, word.features["reading"]) == ("東京塔", "トウキョウタワー")


def test_one_foreign_row_among_its_own(tagged, caplog):
    stray = f"京都行き,{VERB},{VERB},30000,名詞,一般{',*' * 24}\n"
    assert tagged(TOWER * 2 + stray, "京都行き").text == "京都行き"
    assert "line 3: the connection ids" in caplog.text


def test_a_cost_whose_comma_shifts_the_features_is_refused(tagged):
    with pytest.raises(FstsegError, match="line 1: the comma in the cost 1,200"):
        tagged(TOWER.replace("1200", "1,200"))


def test_a_plain_word_is_a_noun_where_an_unknown_one_is_not(tmp_path):
    folder = write_source(tmp_path, unknown=UNKNOWN.replace("名詞,一般", "UNKNOWN,*"))
    segmenter = fstseg.load(folder)
    assert segmenter.tag("犬")[0].tag == "UNKNOWN"
    assert segmenter.with_words(["子犬"]).tag("子犬")[0].tag == "名詞"


def test_a_listed_word_does_not_end_in_a_space(tmp_path):
    segmenter = fstseg.load(write_source(tmp_path, words=WORDS + "子犬 ,1,1,100,名詞\n"))
    assert segmenter.segment("子犬 は") == ["子犬", "は"]


def test_forced_entries_keep_their_features(tiny, tmp_path):
    (path := tmp_path / "user.csv").write_text(TOWER.replace("1200", "30000"), "utf-8")
    [word] = tiny.with_words(force=path).tag("東京タワー")
    assert (word.tag, word.features["reading"]) == ("名詞-固有名詞-一般", "トウキョウタワー")


def test_another_model_takes_the_words_of_a_compiled_one(tmp_path):
    (path := tmp_path / "user.dic").write_bytes(word_file(TOWER, 1))
    segmenter = fstseg.load(fstseg.Lexicon(["東京", "タワー"])).with_words(path)
    assert segmenter.segment("東京タワー") == ["東京タワー"]

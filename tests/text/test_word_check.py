"""The check on what any reader found, given the misreadings that it is there to catch."""

import pytest

from fstseg import Lexicon
from fstseg.languages.registry import BUILT_INS
from fstseg.lexicon.formats import read_dictionary
from fstseg.text.corpus import read_corpus
from fstseg.text.word_check import doubt_about_entries, doubt_about_sentences

KNP = """\
# S-ID:1
* 1D
+ 1D
猫 ねこ 猫 名詞 6 普通名詞 1 * 0 * 0
が が が 助詞 9 格助詞 1 * 0 * 0
* -1D
+ -1D
鳴く なく 鳴く 動詞 2 * 0 子音動詞カ行 2 基本形 2
EOS
"""


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "猫\t名詞,一般,*,*,*,*,猫,ネコ,ネコ\nだ\t助動詞,*,*,*,特殊・ダ,基本形,だ,ダ,ダ\nEOS",
            "features",
        ),
        ("猫\tネコ\t猫\t名詞-一般\nが\tガ\tが\t助詞-格助詞-一般\nEOS", "a tag"),
        (KNP, "marker"),
        ("@Begin\n*CHI:\t我 要 食 飯 。\n*MOT:\t好 呀 。\n@End", "marker"),
        ("他\tr\n研究\tv\n生命\tn", "part of speech"),
        ("他\n研究\n生命\n的\n起源", "a sentence of one word"),
        ("học_sinh đi học", "a mark between its parts"),
        ("អ្នក~គ្រូ ទៅ សាលា_រៀន", "a mark between its parts"),
        ("អ្នក~គ្រូ/NN ទៅ/VB", "/tags"),
        ("မြန်မာ/n|စာ ကို သင် သည်", "a mark between its parts"),
        ("他来了\n我们走吧\n今天很热\n你好吗\n明天见", "a sentence of one word"),
        ("今天下午三点开会，请大家准时参加。", "sentence"),
        ("他(r) 来(v)", "a tag"),
        ("['他', '来']", "punctuation"),
        ("他来了\n我们走吧", "a sentence of one word"),
        ("<w>他</w> <w>来</w>", "XML"),
        ("s1 他 来 了\ns2 我们 走 吧\ns3 你 好", "an id"),
        ("__label__a it is good\n__label__b it is bad\n__label__a so good", "a label"),
    ],
)
def test_a_corpus_read_as_words_between_spaces(text, cause):
    doubt = doubt_about_sentences([line.split() for line in text.splitlines()])
    assert cause in doubt.problem


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("yang'zhi'gan'lu 杨枝甘露 2", "pronunciation"),
        ("杨枝甘露(yang|zhi|gan|lu)", "pronunciation"),
        ("蓝莓 lánméi", "pronunciation"),
        ("早晨 zou2 san4", "pronunciation"),
        ("東京（とうきょう）", "pronunciation"),
        ("로켓배송 로켓 배송", "Nori"),
        ("쿠팡이츠,NNP,쿠팡이츠", "columns"),
        ("研究/vn", "/tags"),
        ("1. 研究", "a bullet"),
        ("cat_NOUN", "/tags"),
        ("昨日は雨が降ったので、家で本を読みました。", "sentence"),
    ],
)
def test_a_list_read_as_a_word_a_line(entry, cause):
    problem = doubt_about_entries(["生命", entry, entry]).problem
    assert cause in problem and entry in problem


@pytest.mark.parametrize(
    "entries",
    [
        "华为 Mate;小米 Redmi Note;可口可乐 Zero;iPhone 手机壳;淘宝 Taobao;3D打印;维生素C",
        "snake_case;std::vector;TCP/IP;I/O;C++;__init__;<div>;a|b;用户_id;git仓库;Node.js;--help",
        "kick the bucket;by and large;好好学习，天天向上;己所不欲，勿施于人;塞翁失马焉知非福",
        "sinh viên;Thành phố Hồ Chí Minh;café au lait;ジョン・スミス;約翰·史密斯;😀;(^_^)",
    ],
)
def test_ordinary_lists_pass_in_silence(tmp_path, caplog, entries):
    (path := tmp_path / "words.txt").write_text(entries.replace(";", "\n"), "utf-8")
    assert doubt_about_entries(entries.split(";")) is None
    assert list(read_dictionary(path)) == entries.split(";")
    assert caplog.text == ""


def test_a_doubt_is_a_note_that_points_to_info(tmp_path, caplog):
    (path := tmp_path / "words.txt").write_text(
        "yang'zhi'gan'lu 杨枝甘露 2\nyu'yuan 芋圆 5", "utf-8"
    )
    read_dictionary(path)
    assert "input method" in caplog.text and "fstseg info" in caplog.text
    caplog.clear()
    read_dictionary(path, format="words")
    assert caplog.text == ""


@pytest.mark.parametrize("name", ["zh", "en", "ja", "ko", "th", "vi"])
def test_nothing_is_said_of_a_built_in_list(name):
    assert name in BUILT_INS
    assert doubt_about_entries(list(Lexicon.load(name))) is None


def test_nothing_is_said_of_real_corpora_and_lists(corpora, caplog):
    patterns = ["ud/*.conllu", "ud/*.train.txt", "languages/*", "peoples-daily/*.utf8"]
    patterns += ["sighan2005/*.gold.*", "sighan2005/*.train-sample.*"]
    paths = [path for pattern in patterns for path in corpora.glob(pattern)]
    assert all(next(read_corpus(path)).words for path in paths) and len(paths) > 20
    assert all(map(read_dictionary, corpora.glob("sighan2005/*.words.*")))
    assert caplog.text == ""

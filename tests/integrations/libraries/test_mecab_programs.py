"""Beside the programs themselves: Debian's `mecab` with its dictionaries, and mecab-ko.

fugashi sets some of MeCab's options for itself, and knows nothing of the Korean fork.
"""

import subprocess
from pathlib import Path
from random import Random

import mecab as mecab_ko
import pytest
from command import run

import fstseg
from fstseg.text.corpus import read_corpus

COMPILED, SOURCES = Path("/var/lib/mecab/dic"), Path("/usr/share/mecab/dic")
IPADIC, JUMAN = COMPILED / "ipadic-utf8", COMPILED / "juman-utf8"
JAPANESE = [
    "昨日の午後、駅前の本屋で新しい辞書を三冊買いました。",
    "2025年4月1日からiPhone 15 Proが12,800円値下げされるらしい😀",
    "今日は internationalization の話をします。",
    "東京都知事選挙の結果は\u3000まだ出ていません",
    "",
]
KOREAN = [
    "나 이 옷 살래",
    "어제 친구와 함께 서울역 근처에서 김치찌개를 먹었어요.",
    "2025년에는 iPhone 가격이 10 % 나 올랐다고 합니다 😀",
    "나는밥을먹고학교에갔다",
    "쀍뛟뽥 같은 말은 大韓民國 사전에 없다",
    "그 는 밥 을 먹고 은 과 금 을 샀다",
]


@pytest.fixture(autouse=True)
def without_unidic():
    """These tests want it."""


def mecab(folder, *options, texts=JAPANESE):
    stdin = "".join(f"{text}\n" for text in texts).encode()
    command = ["mecab", "-d", folder, *options]
    return subprocess.run(command, input=stdin, capture_output=True, check=True).stdout.decode()


def ours(folder, *options, texts=JAPANESE):
    return run("segment", "-d", folder, *options, stdin="".join(f"{x}\n" for x in texts)).out


@pytest.mark.parametrize(
    ("folder", "output_type"),
    [
        *((IPADIC, each) for each in ("", "wakati", "yomi", "simple", "chasen", "chasen2")),
        *((JUMAN, each) for each in ("", "yomi")),
    ],
    ids=str,
)
def test_each_output_type(folder, output_type):
    expected = mecab(folder, *(["-O", output_type] if output_type else []))
    assert ours(folder, "--format", output_type or "mecab") == expected


def test_the_sources_of_juman_give_what_mecab_compiles_from_them():
    assert ours(SOURCES / "juman", "--format", "wakati") == mecab(JUMAN, "-Owakati")


@pytest.mark.parametrize("texts", [JAPANESE, ["今日", "日本の市場"]])
def test_the_n_best(texts):
    assert ours(IPADIC, "--format", "mecab", "--nbest", 4, texts=texts) == mecab(
        IPADIC, "-N4", texts=texts
    )


def test_dicrc(tmp_path):
    for path in [*IPADIC.glob("*.dic"), *IPADIC.glob("*.bin")]:
        (tmp_path / path.name).symlink_to(path)
    settings = [
        *("cost-factor = 800", "bos-feature = BOS/EOS", "max-grouping-size = 10"),
        *("node-format = %m\\n", "unk-feature = 未知語,*,語", "output-format-type = mine"),
        *(f"{part}-format-mine = %m %F-[0,1,2] %s\\n" for part in ("node", "unk")),
    ]
    (tmp_path / "dicrc").write_text("\n".join(settings) + "\n", "utf-8")
    assert ours(tmp_path, "--format", "mecab") == mecab(tmp_path)


def test_a_user_dictionary_as_mecab_compiles_it(tmp_path):
    rows = "駅前の本屋,1288,1288,4500,名詞,固有名詞,一般,*,*,*,駅前の本屋,エキマエノホンヤ,*\n"
    (source := tmp_path / "user.csv").write_text(rows + "新しい辞書,0,0,9000,名詞,一般\n", "utf-8")
    options = ["-d", SOURCES / "ipadic", "-u", tmp_path / "user.dic", "-f", "utf8", "-t", "utf8"]
    subprocess.run(["/usr/lib/mecab/mecab-dict-index", *options, source], check=True)
    expected = mecab(IPADIC, "-u", tmp_path / "user.dic")
    assert "エキマエノホンヤ" in expected
    for path in source, tmp_path / "user.dic":
        assert ours(IPADIC, "--format", "mecab", "--user-dict", path) == expected


@pytest.mark.parametrize(
    ("folder", "format"),
    [
        *((IPADIC, each) for each in ("mecab", "chasen", "chasen2")),
        *(("ja-unidic", each) for each in ("mecab", "chamame")),
        (JUMAN, "mecab"),
        ("ko-mecab", "mecab"),
    ],
    ids=str,
)
def test_the_output_reads_back_as_a_corpus(tmp_path, folder, format):
    texts = KOREAN if folder == "ko-mecab" else JAPANESE[:-1]
    (path := tmp_path / "corpus").write_text(ours(folder, "--format", format, texts=texts), "utf-8")
    found = [list(zip(x.words, x.tags, strict=True)) for x in read_corpus(path, keep_tags=True)]
    assert found == [[(x.text, x.tag) for x in fstseg.load(folder).tag(text)] for text in texts]


@pytest.mark.parametrize(
    ("row", "tag", "is_noted"),
    [
        (
            "推し活,1288,1288,4500,名詞,固有名詞,一般,*,*,*,推し活,オシカツ,オシカツ",
            "名詞-固有名詞-一般",
            True,
        ),
        (
            "推し活,1288,1288,4500,カスタム名詞,*,*,*,*,*,推し活,オシカツ,オシカツ",
            "カスタム名詞",
            True,
        ),
        ("推し活,カスタム名詞,オシカツ", "カスタム名詞", False),
        (
            "推し活,5146,5146,5000,推し活,名詞,普通名詞,一般,*,*,*,オシカツ,推し活,*,A,*,*,*",
            "名詞-普通名詞-一般",
            False,
        ),
    ],
)
def test_other_dictionaries_rows_with_unidic(tmp_path, caplog, row, tag, is_noted):
    (path := tmp_path / "user.csv").write_text(row, "utf-8")
    word = fstseg.load("ja-unidic").with_words(path).tag("最近は推し活を楽しむ")[2]
    assert (word.text, word.tag, word.lemma) == ("推し活", tag, "推し活")
    assert (word.features["kana"], "another dictionary's" in caplog.text) == ("オシカツ", is_noted)


@pytest.mark.parametrize("folder", [IPADIC, JUMAN], ids=str)
def test_every_word_has_a_upos(folder):
    conllu = ours(folder, "--tags", "--format", "conllu", texts=["この「本」はこれだ。"])
    upos = [row.split("\t")[3] for row in conllu.splitlines()[2:-1]]
    assert upos == ["DET", "PUNCT", "NOUN", "PUNCT", "ADP", "PRON", "AUX", "PUNCT"]


def unlike_mecab_ko(texts):
    segmenter, peer = fstseg.load("ko-mecab"), mecab_ko.MeCab()

    def theirs(text):
        return [(word.strip(), tag) for word, tag in peer.pos(text) if word.strip()]

    return [x for x in texts if [(word.text, word.tag) for word in segmenter.tag(x)] != theirs(x)]


def test_korean_as_mecab_ko_runs_it():
    assert unlike_mecab_ko(KOREAN) == []
    assert fstseg.load("ko-mecab").segment("예쁜 캘리 엽서") == ["예쁜", "캘리", "엽서"]
    for text in KOREAN:
        assert fstseg.load("ko-mecab", engine="fst").tag(text) == fstseg.load("ko-mecab").tag(text)


def test_shuffled_pieces_of_korean():
    random, whole = Random(0), " ".join(KOREAN)
    pieces = [whole[at : at + random.randint(1, 6)] for at in range(len(whole))]
    mixed = ["".join(random.sample(pieces, 8)) for _ in range(2_000)]
    # Paths that tie exactly, and part at a homograph, may be chosen between differently.
    assert len(unlike_mecab_ko(mixed)) <= len(mixed) / 1000


def test_the_korean_treebank(corpora):
    texts = [each.text for each in read_corpus(corpora / "ud/ko_gsd.dev.conllu")]
    assert len(unlike_mecab_ko(texts)) <= len(texts) / 200


def test_korean_user_words(tmp_path):
    (path := tmp_path / "user.csv").write_text("쿠팡이츠,NNP,쿠팡이츠\n", "utf-8")
    segmenter = fstseg.load("ko-mecab").with_words(path).with_words(["당근마켓"])
    assert [(word.text, word.tag) for word in segmenter.tag("쿠팡이츠는 당근마켓을 안다")[:4]] == [
        *(("쿠팡이츠", "NNP"), ("는", "JX"), ("당근마켓", "NNG"), ("을", "JKO"))
    ]

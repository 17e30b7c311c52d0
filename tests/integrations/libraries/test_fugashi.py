"""The packaged Japanese dictionaries give what MeCab gives, as fugashi runs it."""

from functools import cache
from random import Random

import fugashi
import pytest
from command import run
from mecab_dictionary import SENTENCES, word_file, write_compiled

import fstseg
from fstseg.lexicon.mecab import folders

JAPANESE = [
    "昨日の午後、駅前の本屋で新しい辞書を三冊買いました。",
    "外国人参政権について国会で議論が続いている。",
    "すもももももももものうち",
    "2025年4月1日からiPhone 15 Proが12,800円値下げされるらしい😀",
    "えーっと、そのアプリってマジでヤバくないっすか？",
    "東京都知事選挙の結果は\u3000まだ\u3000\u3000出ていません",
    "𠮷野家で牛丼を食べてから、https://example.com を見た。",
    "鬱蒼蠱惑魑魅魍魎のヴァイオリニスト・ザムザムゴンゴロリン",
    " Donaudampfschifffahrtsgesellschaftskapitaen は一語です\t",
]
TEXTS = {"ja-unidic": JAPANESE, "ja-ipadic": JAPANESE}
each_dictionary = pytest.mark.parametrize("name", TEXTS)


@pytest.fixture(autouse=True)
def without_unidic():
    """These tests want it."""


@cache
def mecab(name, options=""):
    folder = folders.folder_of(name)
    return fugashi.GenericTagger(f'-r "{folder}/dicrc" -d "{folder}" {options}')


def differing(segmenter, tagger, texts):
    def ours(text):
        fields = ((word.text, word.features.values()) for word in segmenter.tag(text))
        return [(word, [each for each in values if each is not None]) for word, values in fields]

    def theirs(text):
        return [(word.surface, list(word.feature)) for word in tagger(text) if word.surface.strip()]

    return [text for text in texts if ours(text) != theirs(text)]


@each_dictionary
def test_sentences_and_their_shuffled_pieces(name):
    random, whole = Random(0), "".join(TEXTS[name]).replace("\u3000", "")
    pieces = [whole[at : at + random.randint(1, 6)] for at in range(len(whole))]
    mixed = ["".join(random.sample(pieces, 8)) for _ in range(2_000)]
    assert differing(fstseg.load(name), mecab(name), TEXTS[name]) == []
    # Paths that tie exactly, and part at a homograph, may be chosen between differently.
    assert len(differing(fstseg.load(name), mecab(name), mixed)) <= len(mixed) / 1000


@each_dictionary
def test_the_treebanks_text(name, corpora):
    lines = (corpora / "ud/ja_gsd.dev.conllu").read_text("utf-8").splitlines()
    texts = [line.removeprefix("# text = ") for line in lines if line.startswith("# text = ")]
    assert len(differing(fstseg.load(name), mecab(name), texts)) <= len(texts) / 1000


@each_dictionary
def test_the_output_is_mecabs(name):
    expected = "".join(mecab(name).parse(text) + "\n" for text in TEXTS[name])
    assert run("segment", "-d", name, "--format", "mecab", *TEXTS[name]).out == expected


@each_dictionary
def test_the_fst_engine_agrees(name):
    native = fstseg.load(name)
    for text in TEXTS[name]:
        assert native.using(engine="fst").tag(text) == native.tag(text)


def test_features_have_fugashis_names():
    ours = fstseg.load("ja-unidic").tag(JAPANESE[3])
    theirs = fugashi.Tagger()(JAPANESE[3])
    assert [dict(word.features) for word in ours] == [word.feature._asdict() for word in theirs]


def test_lemmas():
    assert [word.lemma for word in fstseg.load("ja-ipadic").tag("買った")] == ["買う", "た"]
    assert [word.lemma for word in fstseg.load("ko-mecab").tag("학교에 갔다")][2] == "가+았"


def test_japanese_takes_unidic_by_default():
    assert run("segment", "--tags", "猫だ").out == "猫/名詞-普通名詞-一般 だ/助動詞\n"


def test_mecab_reads_the_tests_own_compiled_files_alike(tmp_path):
    (user := tmp_path / "user.dic").write_bytes(word_file("京都行き,1,1,900,名詞,一般\n", 1))
    segmenter = fstseg.load(write_compiled(tmp_path)).with_words(user)
    assert differing(segmenter, mecab(tmp_path, f'-u "{user}"'), SENTENCES) == []

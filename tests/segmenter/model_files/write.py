"""Write the model file of each kind that has none in this format version, and what it outputs.

PYTHONPATH=tests python tests/segmenter/model_files/write.py

The files stand for users' models, which every later release must open. So none is ever rewritten.
"""

import json
import lzma
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from analysers import CHINESE_ANALYSER
from mecab_dictionary import write_source
from samples import CORPUS, SCHOOL, own_script_folding, thai_sentences

import fstseg
from fstseg.models.registry import KINDS
from fstseg.segmenter.segmenter import stored_pipeline
from fstseg.segmenter.storage import contents_of_segmenter, segmenter_from
from fstseg.storage import table_file
from fstseg.text.writers import as_text

FOLDER = Path(__file__).parent
TEXTS = [
    "他在图书馆研究海洋生命的起源",
    "老师在２０２５年问Ｌｉ一个问题",
    "有人喜欢蓝莓派 #ab#",
    "这个研究所很早",
]
SPACED_TEXTS = ["sinh viên đọc sách ở thư viện", "Tôi gặp Trần Minh (VN), xa xa có máy móc😀."]
THAI_TEXTS = ["ครูต้องการคำตอบต่อไป 2 ข้อ", "ลูกค้าต้องการคำตอบต่อไป OK😀"]
VARIETIES = {
    **dict.fromkeys(["mecab", "space_penalties"], "mecab"),
    **dict.fromkeys(["tagged", "analyser"], "unigram"),
    **dict.fromkeys(["spaced", "long_words"], "loglinear"),
}
"""Those beside the trained kinds, each with the kind that its file names."""
RETIRED = dict.fromkeys(["standards", "usual_tags"], "loglinear")
"""Likewise, those that only an earlier release could train."""


def path_of(kind):
    return FOLDER / f"{kind}-{table_file.FORMAT_VERSION}.fstseg.xz"


def with_everything(segmenter):
    """A user's words of each sort, a user's grammar, and a built-in one of each effect."""
    machines = fstseg.machines  # not imported above: the files are also read without pynini
    hashtag = machines.accept("#") + machines.any_of("ab").plus + machines.accept("#")
    return segmenter.using(grammars=[hashtag, "numbers", "dates", "classifiers"]).with_words(
        {"蓝莓派": 5, "一个问题": None}, force=["洋生"], split=[("研究", "所")], remove=["图书馆"]
    )


def made(kind, *, fold=True):
    """`tagged` has a tagger, and `spaced` has words that hold spaces. The others are as named."""
    if kind in RETIRED:
        data = lzma.decompress((FOLDER / f"{kind}-2.fstseg.xz").read_bytes())
        return segmenter_from(table_file.decode(data))
    if VARIETIES.get(kind) == "mecab":
        with TemporaryDirectory() as name:
            folder = write_source(Path(name))
            if kind == "space_penalties":
                (folder / "dicrc").write_text("left-space-penalty-factor = 7,6000\n")
                (folder / "pos-id.def").write_text("名詞,接尾 7\n* 1\n", "utf-8")
            segmenter = fstseg.load(folder)
            assert segmenter.lexicon  # read while the folder is there
            return segmenter
    if kind == "analyser":
        with TemporaryDirectory() as folder:
            machine, counts = Path(folder, "nouns.att"), Path(folder, "counts.txt")
            machine.write_text(CHINESE_ANALYSER, "utf-8")
            counts.write_text("他 9\n在 8\n老师 2\n研究生命 0\n", "utf-8")
            return fstseg.load(fstseg.Lexicon.load(machine, counts, fold=fold))
    if kind == "auto":
        return fstseg.load("auto")
    if kind == "tagged":
        corpus = [[(word, "ab"[len(word) > 1]) for word in words] for words in CORPUS]
        return fstseg.train(corpus, method="unigram", fold=fold, tags=True)
    if kind == "spaced":
        words = "tôi,đọc,sách,ở,có,sinh viên,thư viện,Hà Nội,ngần ngại,VN,."
        lines = (Random(seed).choices(words.split(","), k=8) for seed in range(60))
        corpus = [[token for word in line for token in (" ", word)][1:] for line in lines]
        return fstseg.train(corpus, fold=fold)
    if kind == "long_words":
        return fstseg.train(thai_sentences(SCHOOL, 60, coarse=True), fold=fold)
    return fstseg.train(CORPUS, method=kind, fold=fold)


def output_of(segmenter, text):
    has_tags = stored_pipeline(segmenter).has_tags
    tokens = segmenter.tag(text) if has_tags else segmenter.tokenize(text)
    return as_text(tokens, "|" if text in SPACED_TEXTS else " ")


def write(kind):
    with own_script_folding():
        segmenter = made(kind).using(grammars=["numbers"])
    if kind in ("unigram", "auto"):
        segmenter = with_everything(segmenter)
    data = table_file.encode(contents_of_segmenter(segmenter))
    path_of(kind).write_bytes(lzma.compress(data))
    own = {
        "spaced": SPACED_TEXTS,
        "long_words": THAI_TEXTS,
        "space_penalties": ["東京都", "東京 都"],
        "auto": ["我喜欢蓝莓派 #ab#", "老师在2025年问一个问题"],
    }
    texts = own.get(kind, TEXTS)
    outputs = {text: output_of(segmenter, text) for text in texts}
    expected = json.dumps(outputs, ensure_ascii=False, indent=1)
    path_of(kind).with_suffix(".json").write_text(expected + "\n", "utf-8")


if __name__ == "__main__":
    for kind in [*KINDS, *VARIETIES, "auto"]:
        if not path_of(kind).exists():
            write(kind)
            print(f"wrote {path_of(kind)}")

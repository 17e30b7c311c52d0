"""What users store, other than model files: how each thing is made, and how it is used again."""

import pickle

from joint.tiny import write_corpus
from mecab_dictionary import write_source
from samples import CORPUS, TAGGED_CORPUS

import fstseg
from fstseg import joint
from fstseg.integrations import jieba, sklearn

TEXT = "他在2024年用iPhone研究蓝莓派的起源🙂 ok"


def segmenter():
    trained = fstseg.train(CORPUS, method="unigram").using(grammars=["numbers", "latin"])
    return trained.with_words(["蓝莓派"], split=[("起", "源")])


def _translator(folder):
    pairs, links, _ = write_corpus(folder)
    return joint.train(pairs, alignments=[links]).using(mode="lattice")


def _jieba_tokenizer(_):
    tokenizer = jieba.Tokenizer(segmenter())
    tokenizer.add_word("的起源")
    tokenizer.lcut(TEXT, cut_all=True)
    return tokenizer


def _lattice_and_results(_):
    lattice = segmenter().lattice("研究生命")
    return lattice, lattice.nbest(2), lattice.marginals()


def _tagger_and_words(_):
    tagger = fstseg.train(TAGGED_CORPUS, method="unigram", tags=True).using(grammars=["numbers"])
    return tagger, tagger.tag(TEXT)


def _analysis(_):
    analysis = fstseg.analyze("abcd ab", ["ab", "bc", "cd"])
    return analysis, analysis.fragments


PICKLES = {
    "segmenter": (
        lambda _: segmenter().using(engine="fst"),
        lambda it: [it.segment(TEXT), it.engine, it.grammars],
    ),
    "lexicon": (
        lambda _: fstseg.Lexicon({"Ab": 3, "研究": 0.5}, fold=True),
        lambda it: [dict(it.counts), "ａB" in it, it.cost("研究")],
    ),
    "tokens": (lambda _: segmenter().tokenize(TEXT), lambda it: [t._asdict() for t in it]),
    "sklearn-tokenizer": (
        lambda _: sklearn.Tokenizer(segmenter(), keep_punctuation=True),
        lambda it: it(TEXT),
    ),
    "jieba-tokenizer": (_jieba_tokenizer, lambda it: [it.lcut(TEXT), it.lcut_for_search(TEXT)]),
    "lattice": (
        _lattice_and_results,
        lambda it: [it[0].best(), [each.words for each in it[1]], len(it[2].boundaries)],
    ),
    "analysis": (_analysis, lambda it: [list(it[0].critical), [each.text for each in it[1]]]),
    "evaluation": (
        lambda _: [it := fstseg.evaluate([["ab", "c", "d"]], [["a", "bc", "d"]]), it.errors()],
        lambda it: [it[0].f, it[0].errors(), it[1][0].predicted],
    ),
    "new-words": (
        lambda _: fstseg.discover("蓝莓派很好，蓝莓派的起源", segmenter().lexicon, limit=2),
        lambda it: [[each.word, each.occurrences] for each in it],
    ),
    "tagger": (
        _tagger_and_words,
        lambda it: [
            [[each.text, each.tag] for each in words] for words in (it[0].tag(TEXT), it[1])
        ],
    ),
    "mecab": (
        lambda folder: [
            it := fstseg.load(write_source(folder / "mecab")),
            it.lattice("東京都に住む"),
        ],
        lambda it: [[[each.text, each.tag] for each in it[0].tag("東京都に住む")], it[1].best()],
    ),
    "explanation": (
        lambda _: fstseg.explain("研究生命的起源", segmenter()),
        lambda it: [[each.text, [x.words for x in each.readings]] for each in it.fragments],
    ),
    "audit": (
        lambda _: fstseg.audit(["ab", "bc", "a", "b", "c"]),
        lambda it: len(it.records()),
    ),
    "translator": (
        lambda folder: [it := _translator(folder), it.translate("她研究海洋。")],
        lambda it: [it[0].mode, it[0].translate("老师喜欢猫。").text, it[1].tokens],
    ),
}
"""By name: a function from a scratch folder to the object, and one from that to plain data."""


def pickled(name, folder):
    return pickle.dumps(PICKLES[name][0](folder))

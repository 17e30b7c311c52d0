"""The lattice's queries beside SentencePiece's and MeCab's, and how they grow with the text."""

import io
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from math import exp

import fugashi
import sentencepiece

import fstseg
from benchmarks import corpora
from benchmarks.measure import line_by_line, race, table
from fstseg.lexicon.mecab.folders import folder_of

Call = Callable[[str], object]

_TRAINING_LINES, _PIECES = 4_000, 16_000
_QUERIED, _EXPLAINED = 50_000, 5_000


def run() -> None:
    header = ["Query", "M characters/s", "Peer", "Its speed", "Ratio"]
    table("The lattice, a call a line", header, (*beside_sentencepiece(), *beside_fugashi()))
    trained = fstseg.train(corpora.sentences(corpora.PEOPLES_DAILY))
    segmenters = {"`zh`": fstseg.load("zh"), "The default trained model": trained}
    header = ["Segmenter", "`segment`: M characters/s", *_queries(trained)]
    table("Times as long as `segment`", header, beside_segment(segmenters))
    header = ["Segmenter", "Text", *_queries(trained), "`explain`", "`survey`"]
    table("Times as long, for ten times the text", header, growth(segmenters))


def beside_sentencepiece() -> Iterator[list[object]]:
    """Both use one vocabulary with one set of probabilities, and neither folds or has rules."""
    model = io.BytesIO()
    sentencepiece.SentencePieceTrainer.train(
        sentence_iterator=iter(corpora.raw_lines(corpora.PEOPLES_DAILY)[:_TRAINING_LINES]),
        model_writer=model,
        vocab_size=_PIECES,
        character_coverage=1.0,
        normalization_rule_name="identity",
        add_dummy_prefix=False,
        minloglevel=2,
    )
    peer = sentencepiece.SentencePieceProcessor(model_proto=model.getvalue())
    pieces = (n for n in range(_PIECES) if not (peer.is_control(n) or peer.is_unknown(n)))
    counts = {peer.id_to_piece(n): 1e9 * exp(peer.get_score(n)) for n in pieces}
    ours, lines = (
        _queries(fstseg.load(fstseg.Lexicon(counts), grammars=[])),
        corpora.raw_lines(corpora.PKU),
    )
    theirs = {
        "Five best": lambda line: peer.nbest_encode_as_pieces(line, 5),
        "A sample": lambda line: peer.sample_encode_as_pieces(line, -1, 1.0),
    }
    for name, call in theirs.items():
        yield from _compared(name, ours[name], {"SentencePiece": call}, lines)


def beside_fugashi() -> Iterator[list[object]]:
    """MeCab's five are paths, which often differ only in their tags. Ours differ in their words."""
    peer = fugashi.GenericTagger(f'-r "{os.devnull}" -d "{folder_of("ja-unidic")}" -Owakati')
    theirs = {
        "fugashi, as nodes": lambda line: peer.nbestToNodeList(line, 5),
        "fugashi, as one string": lambda line: peer.nbest(line, 5),
    }
    ours = _queries(fstseg.load("ja-unidic"))["Five best"]
    lines = corpora.raw_lines("ud/ja_gsd.train.txt")[:2_000]
    return _compared("Five best, with UniDic", ours, theirs, lines)


def beside_segment(segmenters: Mapping[str, fstseg.Segmenter]) -> Iterator[list[object]]:
    lines = corpora.raw_lines(corpora.PKU)
    for name, segmenter in segmenters.items():
        calls = {"segment": segmenter.segment} | _queries(segmenter)
        base, *others = race({key: line_by_line(calls[key], lines) for key in calls}).values()
        yield [name, _speed(lines, base), *(f"{each / base:.1f}" for each in others)]


def growth(segmenters: Mapping[str, fstseg.Segmenter]) -> Iterator[list[object]]:
    news = "".join(corpora.raw_lines(corpora.PKU))
    for name, segmenter in segmenters.items():
        reports = (
            partial(fstseg.explain, source=segmenter),
            lambda text, source=segmenter: fstseg.survey([text], source).doubtful,
        )
        for kind, text in ("News", news), ("哈哈哈…", "哈" * _QUERIED):
            cells = [_growth(call, text[:_QUERIED]) for call in _queries(segmenter).values()]
            yield [name, kind, *cells, *(_growth(call, text[:_EXPLAINED]) for call in reports)]


def _growth(call: Call, text: str) -> str:
    """One text races its ten parts, so that both sides read the same characters."""
    size = len(text) // 10
    parts = [text[start : start + size] for start in range(0, len(text), size)]
    times = race({"parts": line_by_line(call, parts), "whole": partial(call, text)}, passes=3)
    return f"{10 * times['whole'] / times['parts']:.1f}"


def _queries(segmenter: fstseg.Segmenter) -> dict[str, Call]:
    return {
        "Five best": lambda text: segmenter.lattice(text).nbest(5),
        "A sample": lambda text: segmenter.lattice(text).sample(),
        "Marginals": lambda text: segmenter.lattice(text).marginals(),
    }


def _compared(
    query: str, ours: Call, peers: Mapping[str, Call], lines: Sequence[str]
) -> Iterator[list[object]]:
    times = race({name: line_by_line(call, lines) for name, call in {"": ours, **peers}.items()})
    for name in peers:
        speeds = _speed(lines, times[""]), name, _speed(lines, times[name])
        yield [query, *speeds, f"{times[name] / times['']:.1f}"]


def _speed(lines: Sequence[str], seconds: float) -> str:
    return f"{sum(map(len, lines)) / seconds / 1e6:.2f}"

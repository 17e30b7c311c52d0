"""The accuracy of trained models: on PKU, on development data, and in other languages."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import fstseg
from benchmarks import corpora
from benchmarks.measure import table
from fstseg.learning.progress import silent
from fstseg.learning.training_data import TrainingData
from fstseg.models.loglinear.hyperparameters import FAST, Hyperparameters
from fstseg.models.loglinear.training import train_by
from fstseg.segmenter.segmenter import pipeline_of
from fstseg.text.corpus import Sentence

ALGORITHMS = ("simple", "compatible", "dependency")
HEADER = ["F", "OOV recall", "IV recall"]


def run() -> None:
    news = corpora.sentences(corpora.PEOPLES_DAILY)
    learned, held_out = news[: -(len(news) // 10)], news[-(len(news) // 10) :]
    pku = corpora.sentences(corpora.PKU)
    table("F on treebanks", ["Treebank", "loglinear", "`--fast`", *ALGORITHMS], _treebanks())
    table("PKU test set", ["Model", *HEADER], _models(news, pku))
    table("Development data: the last tenth", ["Model", *HEADER], _ablation(learned, held_out))
    table(
        "Adapting to MSR's standard", ["Model", "F on the last tenth of its sample"], _update(news)
    )
    for name, prefix in corpora.BAKEOFF.items():
        if corpora.path(official := f"sighan2005/{prefix}_training.utf8").exists():
            gold = corpora.sentences(f"sighan2005/{prefix}.gold.utf8")
            table(f"{name}, closed", ["Model", *HEADER], _models(corpora.sentences(official), gold))


def _scores(segmenter: fstseg.Segmenter, gold: Sequence[Sentence]) -> list[str]:
    predicted = segmenter.segment_batch(sentence.text for sentence in gold)
    result = fstseg.evaluate(gold, predicted, vocabulary=segmenter.lexicon)
    return [f"{result.f:.4f}", f"{result.oov_recall:.3f}", f"{result.iv_recall:.3f}"]


def _decoders(name: str, model: fstseg.Segmenter, gold: Sequence[Sentence]) -> Iterator[list[str]]:
    for algorithm in ALGORITHMS:
        yield [f"{name}, {algorithm}", *_scores(model.using(algorithm=algorithm), gold)]


def _models(training: Sequence[Sentence], gold: Sequence[Sentence]) -> Iterator[list[str]]:
    yield ["loglinear", *_scores(fstseg.train(training), gold)]
    yield ["loglinear `--fast`", *_scores(fstseg.train(training, fast=True), gold)]
    yield from _decoders("phrase", fstseg.train(training, method="phrase"), gold)
    yield from _decoders(
        "phrase `--no-fold`", fstseg.train(training, method="phrase", fold=False), gold
    )
    yield ["phrase `--prune 2`", *_scores(fstseg.train(training, method="phrase", prune=2), gold)]
    yield ["unigram", *_scores(fstseg.train(training, method="unigram"), gold)]


def _ablation(training: Sequence[Sentence], gold: Sequence[Sentence]) -> Iterator[list[str]]:
    default = fstseg.train(training)
    yield ["loglinear", *_scores(default, gold)]
    pipeline = pipeline_of(default)
    data = TrainingData(training, pipeline.grammars, silent, pipeline.model.word_folding)
    variants = {
        "with a trigram language model": Hyperparameters(order=3),
        "untuned": Hyperparameters(tuned=False),
        "without word features": Hyperparameters(order=0),
        "and with character n-grams up to 2 only: `--fast`": FAST,
        "and without the blend": replace(FAST, blend=0),
        "and without dictionary features": replace(FAST, dictionary_features=False),
    }
    for name, hyperparameters in variants.items():
        changed = replace(pipeline, model=train_by(hyperparameters, data))
        yield [name, *_scores(fstseg.Segmenter(changed), gold)]
    yield ["loglinear `-d zh`", *_scores(fstseg.train(training, dictionary="zh"), gold)]
    phrase = fstseg.train(training, method="phrase")
    yield from _decoders("phrase", phrase, gold)
    yield from _with_phrase_scores(default, phrase.using(algorithm="compatible"), gold[:400])


def _with_phrase_scores(
    model: fstseg.Segmenter, phrase: fstseg.Segmenter, gold: Sequence[Sentence]
) -> Iterator[list[str]]:
    """Would the phrase model's cost help as one more feature? Rerank 5-best lists with it."""
    lists = []
    for sentence in gold:
        lattice, gaps = phrase.lattice(sentence.text), set(range(1, len(sentence.text)))
        lists.append([])
        for candidate in model.lattice(sentence.text).nbest(5, keep_whitespace=True):
            cuts = {token.end for token in candidate.tokens}
            [theirs] = lattice.constrain(yes=cuts, no=gaps - cuts).nbest(1)
            lists[-1].append((candidate, theirs.cost))
    for weight in (0, 0.1, 0.3, 1):
        best = (min(pairs, key=lambda pair: pair[0].cost + weight * pair[1]) for pairs in lists)
        result = fstseg.evaluate(gold, [candidate.words for candidate, _ in best])
        yield [f"{len(gold)} lines, reranked with {weight} × the phrase cost", f"{result.f:.4f}"]


def _treebanks() -> Iterator[list[str]]:
    for name, files in corpora.TREEBANKS.items():
        training, gold = map(corpora.sentences, files)
        phrase = fstseg.train(training, method="phrase")
        models = [fstseg.train(training), fstseg.train(training, fast=True)]
        models += (phrase.using(algorithm=algorithm) for algorithm in ALGORITHMS)
        yield [name, *(_scores(model, gold)[0] for model in models)]


def _update(news: Sequence[Sentence]) -> Iterator[list[str]]:
    sample = corpora.sentences("sighan2005/msr.train-sample.utf8")
    small, gold = sample[:1000], sample[-(len(sample) // 10) :]
    model = fstseg.train(news)
    yield ["People's Daily", _scores(model, gold)[0]]
    yield ["1,000 lines of MSR", _scores(fstseg.train(small), gold)[0]]
    yield [
        "The first, updated with the second",
        _scores(fstseg.train(small, update=model), gold)[0],
    ]

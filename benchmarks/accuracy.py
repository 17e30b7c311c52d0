"""The accuracy of trained models: on PKU, on development data, and in other languages."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import fstseg
from benchmarks import corpora
from benchmarks.measure import table
from fstseg.learning.progress import silent
from fstseg.learning.spacing import as_typed
from fstseg.learning.training_data import TrainingData
from fstseg.models.loglinear.evidence.context_counts import COUNTED
from fstseg.models.loglinear.features.templates import OF_WORDS
from fstseg.models.loglinear.presets import SHORT_WORDS, Preset, preset_for
from fstseg.models.loglinear.training import train_by
from fstseg.segmenter.segmenter import pipeline_of
from fstseg.text.corpus import Sentence

ALGORITHMS = ("simple", "compatible", "dependency")
VIETNAMESE = {"vi_vtb": ("ud/vi_vtb.train.conllu", "ud/vi_vtb.dev.conllu")}
HEADER = ["F", "OOV recall", "IV recall"]


def run() -> None:
    development()
    reported()


def development() -> None:
    news = corpora.sentences(corpora.PEOPLES_DAILY)
    learned, held_out = news[: -(len(news) // 10)], news[-(len(news) // 10) :]
    table("Development data: the last tenth", ["Model", *HEADER], _ablation(learned, held_out))
    columns = ["Corpus", "Its preset", "Without word features", "Short words' preset"]
    table("The presets, on the end of each training corpus", columns, _presets())
    table("Raw text", ["Model", *HEADER], _raw_text(learned, held_out))
    table(
        "Adapting to MSR's standard", ["Model", "F on the last tenth of its sample"], _update(news)
    )


def reported() -> None:
    news, pku = corpora.sentences(corpora.PEOPLES_DAILY), corpora.sentences(corpora.PKU)
    cityu = corpora.sentences("sighan2005/cityu.gold.utf8")
    table("PKU test set", ["Model", *HEADER, "F on CityU"], _models(news, pku, cityu))
    columns = ["loglinear", "With `-d`", "`--fast`", *ALGORITHMS, "wordclass", "unigram"]
    table("F on treebanks", ["Treebank", *columns], _treebanks())
    for name, prefix in corpora.BAKEOFF.items():
        if corpora.path(official := f"sighan2005/{prefix}_training.utf8").exists():
            gold = corpora.sentences(f"sighan2005/{prefix}.gold.utf8")
            table(f"{name}, closed", ["Model", *HEADER], _models(corpora.sentences(official), gold))


def _scores(segmenter: fstseg.Segmenter, gold: Sequence[Sentence]) -> list[str]:
    predicted = segmenter.segment_batch(sentence.text for sentence in gold)
    result = fstseg.evaluate(gold, predicted, vocabulary=segmenter.lexicon)
    return [f"{result.f:.4f}", f"{result.oov_recall:.3f}", f"{result.iv_recall:.3f}"]


def _trained(training: Sequence[Sentence]) -> Iterator[tuple[str, fstseg.Segmenter]]:
    yield "loglinear", fstseg.train(training)
    yield "loglinear `-d zh` (never closed)", fstseg.train(training, dictionary="zh")
    yield "loglinear `--order 2`", fstseg.train(training, order=2)
    yield "loglinear `--fast`", fstseg.train(training, fast=True)
    phrase = fstseg.train(training, method="phrase")
    yield from ((f"phrase, {each}", phrase.using(algorithm=each)) for each in ALGORITHMS)
    phrase = fstseg.train(training, method="phrase", fold=False)
    for each in (*ALGORITHMS, "paper"):
        yield f"phrase `--no-fold`, {each}", phrase.using(algorithm=each)
    yield "phrase `--prune 2`", fstseg.train(training, method="phrase", prune=2)
    yield "unigram", fstseg.train(training, method="unigram")


def _models(
    training: Sequence[Sentence], gold: Sequence[Sentence], *others: Sequence[Sentence]
) -> Iterator[list[str]]:
    for name, model in _trained(training):
        yield [name, *_scores(model, gold), *(_scores(model, each)[0] for each in others)]


def _ablation(training: Sequence[Sentence], gold: Sequence[Sentence]) -> Iterator[list[str]]:
    default = fstseg.train(training)
    yield ["loglinear", *_scores(default, gold)]
    for name, options in (
        ("`-d zh`", {"dictionary": "zh"}),
        ("`--order 2`", {"order": 2}),
        ("`--fast`", {"fast": True}),
    ):
        yield [name, *_scores(fstseg.train(training, **options), gold)]
    usual = SHORT_WORDS.templates
    variants = {
        "with every row kept": replace(SHORT_WORDS, least_importance=0),
        "without the counts of bigrams and trigrams": Preset(templates=usual - COUNTED),
        "without the characters in and beside known words": Preset(templates=usual - OF_WORDS),
    }
    for name, preset in variants.items():
        yield [name, *_scores(_retrained(default, training, preset), gold)]
    phrase = fstseg.train(training, method="phrase")
    for algorithm in ALGORITHMS:
        yield [f"phrase, {algorithm}", *_scores(phrase.using(algorithm=algorithm), gold)]
    yield from _with_phrase_scores(default, phrase.using(algorithm="compatible"), gold[:400])


def _data_of(segmenter: fstseg.Segmenter, training: Sequence[Sentence]) -> TrainingData:
    pipeline = pipeline_of(segmenter)
    sentences = [as_typed(each.in_usual_spelling(pipeline.spellings)) for each in training]
    return TrainingData(sentences, pipeline.grammars, silent, pipeline.model.word_folding)


def _retrained(
    segmenter: fstseg.Segmenter, training: Sequence[Sentence], preset: Preset
) -> fstseg.Segmenter:
    model = train_by(preset, _data_of(segmenter, training))
    return fstseg.Segmenter(replace(pipeline_of(segmenter), model=model))


def _presets() -> Iterator[list[str]]:
    for name, file in corpora.TRAINING_CORPORA.items():
        corpus = corpora.sentences(file)
        is_large = sum(len(each.text) for each in corpus) > 500_000
        held = len(corpus) // (10 if is_large else 5)
        training, gold = corpus[:-held], corpus[-held:]
        models = [default := fstseg.train(training)]
        if (preset := preset_for(_data_of(default, training))) is not SHORT_WORDS:
            others = replace(preset, has_word_features=False), SHORT_WORDS
            models += (_retrained(default, training, each) for each in others)
        scores = [_scores(model, gold)[0] for model in models]
        yield [name, *scores, *[""] * (3 - len(scores))]


def _raw_text(training: Sequence[Sentence], gold: Sequence[Sentence]) -> Iterator[list[str]]:
    third = training[: len(training) // 3]
    rest, own = ([each.text for each in part] for part in (training[len(third) :], gold))
    for name, raw in (("A third", None), ("The rest as raw", rest), ("And the text", rest + own)):
        yield [name, *_scores(fstseg.train(third, raw=raw), gold)]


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
    for name, files in (corpora.TREEBANKS | VIETNAMESE).items():
        training, gold = map(corpora.sentences, files)
        phrase = fstseg.train(training, method="phrase")
        options = {}, {"dictionary": name[:2]}, {"fast": True}
        models = [fstseg.train(training, **each) for each in options]
        models += (phrase.using(algorithm=algorithm) for algorithm in ALGORITHMS)
        models += (fstseg.train(training, method=each) for each in ("wordclass", "unigram"))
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

"""The accuracy of trained models: on PKU, on development data, and in other languages."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import fstseg
from benchmarks import corpora
from benchmarks.measure import table
from fstseg.learning.progress import silent
from fstseg.learning.training_data import TrainingData
from fstseg.models.loglinear.context_counts import COUNTED
from fstseg.models.loglinear.contexts import OF_WORDS
from fstseg.models.loglinear.hyperparameters import BESIDE_A_DICTIONARY, Hyperparameters
from fstseg.models.loglinear.outside_words import word_lists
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
    table("Fifths of the treebanks' training files", ["Model", "F"], _treebank_parts())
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
    pipeline, usual = pipeline_of(default), Hyperparameters().templates
    data = TrainingData(training, pipeline.grammars, silent, pipeline.model.word_folding)
    variants = {
        "with every row kept": Hyperparameters(least_importance=0),
        "without the counts of bigrams and trigrams": Hyperparameters(templates=usual - COUNTED),
        "without the characters in and beside known words": Hyperparameters(
            templates=usual - OF_WORDS, spelling_features=False
        ),
        "without any features of words": Hyperparameters(dictionary_features=False),
    }
    for name, hyperparameters in variants.items():
        changed = replace(pipeline, model=train_by(hyperparameters, data))
        yield [name, *_scores(fstseg.Segmenter(changed), gold)]
    [zh] = word_lists("zh", pipeline.model.folding, "zh")
    for name, hyperparameters, words in (
        ("with no word hidden", replace(BESIDE_A_DICTIONARY, hides_listed_words=False), zh),
        ("without usual tags", BESIDE_A_DICTIONARY, zh._replace(usual_tags={})),
    ):
        changed = replace(pipeline, model=train_by(hyperparameters, data, lists=[words]))
        yield [f"`-d zh` {name}", *_scores(fstseg.Segmenter(changed), gold)]
    phrase = fstseg.train(training, method="phrase")
    for algorithm in ALGORITHMS:
        yield [f"phrase, {algorithm}", *_scores(phrase.using(algorithm=algorithm), gold)]
    yield from _with_phrase_scores(default, phrase.using(algorithm="compatible"), gold[:400])


def _treebank_parts() -> Iterator[list[str]]:
    def untagged(training: Sequence[Sentence]) -> fstseg.Segmenter:
        return fstseg.train([each.annotated(()) for each in training])

    def of_one_standard(training: Sequence[Sentence]) -> fstseg.Segmenter:
        pipeline = pipeline_of(fstseg.train(training))
        return fstseg.Segmenter(replace(pipeline, model=replace(pipeline.model, standards=None)))

    for name, without in (("zh_gsd", untagged), ("th_tud", of_one_standard)):
        corpus = corpora.sentences(corpora.TREEBANKS[name][0])
        for trained in (fstseg.train, without):
            predicted = []
            for start, end in pairwise(len(corpus) * fifth // 5 for fifth in range(6)):
                model = trained(corpus[:start] + corpus[end:])
                predicted += model.segment_batch(each.text for each in corpus[start:end])
            yield [f"{name}, {trained.__name__}", f"{fstseg.evaluate(corpus, predicted).f:.4f}"]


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

"""Joint tokenization and translation on Tatoeba: the paper's Tables 2 to 4, and section 4.2.2."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

import numpy as np
import sacrebleu

import fstseg
from benchmarks import corpora
from benchmarks.measure import FSTSEG, line_by_line, process, race, table
from fstseg import joint
from fstseg.joint import Translation, Translator
from fstseg.joint.features import TOKENIZATION, TRANSLATION
from fstseg.joint.parallel import pairs_of
from fstseg.joint.scores import References, bleu, grouped
from fstseg.joint.translator import model_of
from fstseg.text.corpus import Sentence, read_corpus

TUNINGS = 3
# Lighter than the defaults, as there are some sixty tunings. Test sets get the default search.
TUNING_POP_LIMIT, TUNING = 10, {"rounds": 5, "nbest": 30}
RESAMPLES = 1_000

EVERY = (*TRANSLATION, *TOKENIZATION)
GROUPS = {
    "ME": TOKENIZATION[:1],
    "LM": TOKENIZATION[1:2],
    "WC": TOKENIZATION[2:3],
    "OCC": TOKENIZATION[3:4],
    "OD": TOKENIZATION[4:],
    "ME, LM, WC": TOKENIZATION[:3],
}


@dataclass(frozen=True)
class Result:
    """One configuration on the test set, once for each tuning."""

    translators: list[Translator]
    outputs: list[list[Translation]]
    references: list[list[str]]

    @property
    def scores(self) -> list[float]:
        most = max(map(len, self.references))
        streams = [[(each[n:] or [None])[0] for each in self.references] for n in range(most)]
        metric = sacrebleu.BLEU(lowercase=True, force=True, references=streams)
        return [metric.corpus_score([x.text for x in each], None).score for each in self.outputs]

    @property
    def cells(self) -> list[str]:
        scores = self.scores
        return [f"{mean(scores):.2f}", f"{min(scores):.2f} to {max(scores):.2f}"]

    @property
    def statistics(self) -> np.ndarray:
        answers = list(map(References, self.references))
        return np.array([list(map(References.statistics, answers, each)) for each in self.outputs])


def run() -> None:
    with TemporaryDirectory() as folder:
        models = train(Path(folder))
        results = quality(models)
        beyond_the_lattice(models["All"])
        speed(results)


def train(folder: Path) -> dict[str, Translator]:
    """As in the paper, the tokenization features come from People's Daily for every table."""
    news, treebank = folder / "news.fstseg", folder / "gsd.fstseg"
    fstseg.train(_peoples_daily()[0]).save(news)
    fstseg.train(read_corpus(corpora.path(corpora.TREEBANKS["zh_gsd"][0]))).save(treebank)
    choices = {"zh": ["zh"], "news": [news], "gsd": [treebank], "All": ["zh", news, treebank]}
    models, rows = {}, []
    for name, segmenters in choices.items():
        options = [part for each in segmenters for part in ("-s", each)]
        path = folder / f"joint-{name}.fstseg"
        command = ("joint", "train", _path("cmn", "train"), "--tokenizer", news, "-o", path)
        usage = process(*FSTSEG, *command, *options)
        models[name] = joint.load(path)
        rows.append([name, f"{len(model_of(models[name]).rules):,}", *map(round, usage)])
    table("Training", ["Segmenters", "Rules", "Seconds", "Peak MB"], rows)
    return models


def quality(models: dict[str, Translator]) -> dict[str, Result]:
    everything, singles = models["All"], [name for name in models if name != "All"]
    configurations = {
        **{f"Separate, {name}": (models[name], "separate", TRANSLATION) for name in singles},
        "Lattice, no tokenization features": (everything, "lattice", TRANSLATION),
        "Lattice": (everything, "lattice", EVERY),
        **{f"Joint, {name}": (model, "joint", EVERY) for name, model in models.items()},
    }
    results: dict[str, Result] = {}

    def modes() -> Iterator[list[str]]:
        for name, configuration in configurations.items():
            results[name] = _tested(*configuration)
            yield [name, *results[name].cells]

    table("The three modes (Table 2)", ["Method", "BLEU", "Range"], modes())
    best = results["Joint, All"]
    rows = ([name, *_lead(best, each)] for name, each in results.items() if "Joint" not in name)
    table("The lead of Joint, All", ["Over", "BLEU", "95% interval", "p"], rows)
    rows = ([name, *_granularity(each)] for name, each in results.items())
    table("Granularity (Table 4)", ["Method", "Words", "Characters a word", "OOV words"], rows)

    def ablation() -> Iterator[list[str]]:
        for name, features in {"None": (), **GROUPS}.items():
            yield [name, *_tested(everything, "joint", (*TRANSLATION, *features)).cells]
        yield ["All", *best.cells]

    table("Tokenization features (Table 3)", ["Features", "BLEU", "Range"], ablation())
    table("Tokenization or translation (4.2.2)", ["Tuned for", "BLEU", "F"], _two_aims(best))
    table("Korean to English", ["Mode", "BLEU"], _korean())
    return results


def beyond_the_lattice(model: Translator) -> None:
    """What the wider space alone brings: both modes with the same, untuned weights."""
    references = _references("cmn", "dev")

    def row(pop_limit: int) -> list[object]:
        translators = [model.using(mode=mode, pop_limit=pop_limit) for mode in ("lattice", "joint")]
        outputs = [list(map(each.translate, references)) for each in translators]
        scores = Result(translators, outputs, list(references.values())).scores
        pairs = list(zip(*outputs, strict=True))
        return [
            pop_limit,
            *(f"{score:.2f}" for score in scores),
            sum(narrow.tokens != wide.tokens for narrow, wide in pairs),
            sum(wide.cost > narrow.cost + 1e-6 for narrow, wide in pairs),
        ]

    header = ["Pop limit", "Lattice", "Joint", "Tokenized otherwise", "Joint's is dearer"]
    table(f"The {len(references)} development sentences", header, map(row, (30, 300)))


def speed(results: dict[str, Result]) -> None:
    lines = list(_references("cmn", "test"))
    names = ("Separate, zh", "Lattice", "Joint, All")
    times = race({x: line_by_line(results[x].translators[0].translate, lines) for x in names}, 3)
    rows = (
        [name, f"{len(lines) / seconds:,.0f}", f"{seconds / times['Lattice']:.2f}"]
        for name, seconds in times.items()
    )
    table("Decoding", ["Method", "Sentences a second", "Time, as a multiple"], rows)


def _path(language: str, split: str) -> Path:
    return corpora.path(f"tatoeba/{language}-eng.{split}.tsv")


@cache
def _references(language: str, split: str) -> dict[str, list[str]]:
    return grouped(pairs_of(_path(language, split)))


def _peoples_daily() -> tuple[list[Sentence], list[Sentence]]:
    sentences = corpora.sentences(corpora.PEOPLES_DAILY)
    return sentences[: len(sentences) * 9 // 10], sentences[len(sentences) * 9 // 10 :]


def _tested(
    model: Translator,
    mode: str,
    features: Sequence[str],
    *,
    language: str = "cmn",
    tunings: int = TUNINGS,
    gold: list[list[str]] | None = None,
) -> Result:
    """Tuned for BLEU on the development file, or for F on `gold`."""
    light = model.using(mode=mode, pop_limit=TUNING_POP_LIMIT)
    development, metric = (gold, "f") if gold else (_path(language, "dev"), "bleu")
    tuned = (
        joint.tune(start, development, metric=metric, features=features, seed=seed, **TUNING)
        for seed, start in enumerate(_scattered(light, tunings))
    )
    translators = [each.using(pop_limit=model.pop_limit) for each in tuned]
    references = _references(language, "test")
    outputs = [list(map(each.using().translate, references)) for each in translators]
    return Result(translators, outputs, list(references.values()))


def _scattered(model: Translator, count: int) -> Iterator[Translator]:
    """Tunings from one start tend to end alike, which would hide how much they can vary."""
    for factors in np.random.default_rng(0).uniform(0.5, 1.5, (count, len(EVERY))):
        yield model.using(weights=joint.Features(*(factors * model.weights).tolist()))


def _lead(one: Result, other: Result) -> list[str]:
    """Paired bootstrap (Koehn 2004) of the difference between the means over tunings."""
    size = len(one.references)
    draws = np.random.default_rng(0).multinomial(size, np.full(size, 1 / size), RESAMPLES)
    leads = 100 * (bleu(draws @ one.statistics) - bleu(draws @ other.statistics)).mean(axis=0)
    low, high = np.percentile(leads, [2.5, 97.5])
    p = (np.sum(leads <= 0) + 1) / (RESAMPLES + 1)
    return [
        f"{mean(one.scores) - mean(other.scores):+.2f}",
        f"{low:+.2f} to {high:+.2f}",
        f"{p:.3f}",
    ]


def _granularity(result: Result) -> list[str]:
    outputs = [each for run in result.outputs for each in run]
    tokens = [token for each in outputs for token in each.tokens]
    unknown, runs = sum(len(each.unknown) for each in outputs), len(result.outputs)
    length = sum(map(len, tokens)) / len(tokens)
    return [f"{len(tokens) / runs:,.0f}", f"{length:.2f}", f"{unknown / runs:.0f}"]


def _clauses(sentences: list[Sentence], count: int) -> list[list[str]]:
    """An even sample of stretches that end in punctuation and are about as long as Tatoeba's."""
    clauses = []
    for sentence in sentences:
        clause: list[str] = []
        for word in sentence.words:
            clause.append(word)
            if word in "，。！？；":
                clauses += [clause] if len("".join(clause)) <= 30 else []
                clause = []
    return clauses[:: len(clauses) // count][:count]


def _two_aims(best: Result) -> Iterator[list[str]]:
    development = _clauses(_peoples_daily()[1], 700)
    gold = _clauses(corpora.sentences(corpora.PKU), 1_500)
    texts, model = ["".join(words) for words in gold], best.translators[0]

    def row(name: str, result: Result) -> list[str]:
        outputs = ([x.translate(text).tokens for text in texts] for x in result.translators)
        f = mean(fstseg.evaluate(gold, each).f for each in outputs)
        return [name, result.cells[0], f"{f:.4f}"]

    alone = fstseg.evaluate(gold, map(model_of(model).tokenizer.segment, texts))
    yield ["The tokenizer alone", "", f"{alone.f:.4f}"]
    yield row("BLEU", best)
    yield row("F, tokenization features", _tested(model, "joint", TOKENIZATION, gold=development))
    yield row("F, all features", _tested(model, "joint", EVERY, gold=development))


def _korean() -> Iterator[list[str]]:
    """Syllables are the units, as the corpus is not split into morphemes."""
    for segmenters, modes in (
        (["spaces"], ["separate"]),
        (["ko"], ["separate"]),
        (["characters"], ["separate"]),
        (["ko", "characters", "spaces"], ["lattice", "joint"]),
    ):
        model = joint.train(_path("kor", "train"), segmenters=segmenters)
        for mode in modes:
            features = TRANSLATION if mode == "separate" else EVERY
            result = _tested(model, mode, features, language="kor", tunings=1)
            yield [f"{mode.capitalize()}: {', '.join(segmenters)}", result.cells[0]]

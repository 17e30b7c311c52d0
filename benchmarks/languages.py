"""Each language with no options, beside ICU's break iterator; and lines of several in turn."""

import logging
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import icu

import fstseg
from benchmarks import corpora
from benchmarks.measure import FSTSEG, line_by_line, race, race_processes, table
from fstseg.languages.registry import BUILT_INS
from fstseg.text.corpus import Sentence, sentences_of

Segment = Callable[[str], list[str]]
Corpus = Sequence[Sentence]

WITH_TEST_FILES = {
    "zh": (corpora.PEOPLES_DAILY, corpora.PKU),
    "ja": corpora.TREEBANKS["ja_gsd"],
    "th": corpora.TREEBANKS["th_tud"],
    "vi": ("ud/vi_vtb.train.conllu", "ud/vi_vtb.dev.conllu"),
}
FEW_SENTENCES = 500


def run() -> None:
    logging.getLogger("fstseg").setLevel(logging.ERROR)
    table(
        "Each language: word F",
        ["Language", "ICU", "No options", f"Trained on {FEW_SENTENCES} sentences", "On all"],
        _rows(),
    )
    mixed()
    speed()


def _rows() -> Iterator[list[object]]:
    auto = fstseg.load()
    for tag in "zh", "ja", "th", "km", "lo", "my", "bo", "vi":
        training, test = _parts(tag)
        listed = tag if tag in BUILT_INS else None
        few = training[:: len(training) // FEW_SENTENCES][:FEW_SENTENCES]
        trained = [fstseg.train(each, dictionary=listed).segment for each in (few, training)]
        yield [f"`{tag}`", *(_f(each, test) for each in (_icu(tag), auto.segment, *trained))]
    training, test = _parts("bo")
    words = fstseg.Lexicon({word for sentence in training for word in sentence.words})
    yield [
        "`bo`, with the training words as a list",
        "",
        _f(fstseg.load(words).segment, test),
        "",
        "",
    ]
    yue = BUILT_INS["yue"]
    training, test = _split(list(sentences_of(yue.training.corpus(*yue.files()), keep_tags=True)))
    held_out = fstseg.train(training, dictionary=yue.training.dictionary).segment
    yield ["`yue`", _f(_icu("yue"), test), _f(auto.segment, test), "", _f(held_out, test)]


def mixed() -> None:
    auto = fstseg.load()
    own = {"zh": "zh", "ja": "ja-unidic", "th": "th"}
    tests = {tag: _parts(tag)[1] for tag in own}
    count = min(map(len, tests.values()))
    in_turn = [tests[tag][number].text for number in range(count) for tag in own]
    cut = auto.segment_batch(in_turn)
    table(
        f"Lines of three languages in turn, {count} of each",
        ["Language", "Its own built-in", "`auto`"],
        (
            [
                f"`{name}`",
                f"{_f(fstseg.load(name).segment, tests[tag][:count]):.4f}",
                f"{fstseg.evaluate(tests[tag][:count], cut[place :: len(own)]).f:.4f}",
            ]
            for place, (tag, name) in enumerate(own.items())
        ),
    )


def speed() -> None:
    auto, zh = fstseg.load(), fstseg.load("zh")

    def row(label: str, name: str) -> list[object]:
        lines = corpora.raw_lines(f"sighan2005/{name}.gold.utf8")
        differing = sum(auto.segment(line) != zh.segment(line) for line in lines)
        seconds = race(
            {"zh": line_by_line(zh.segment, lines), "auto": line_by_line(auto.segment, lines)}, 15
        )
        return [label, f"{differing} of {len(lines):,}", f"{seconds['zh'] / seconds['auto']:.2f}"]

    header = ["Text", "Lines cut otherwise", "Times `zh`'s speed"]
    table("`auto` on Chinese alone", header, (row(*each) for each in corpora.BAKEOFF.items()))
    command = [*FSTSEG, "segment", "他在研究生命的起源。"]
    usage = race_processes({"-d zh": [*command, "-d", "zh"], "no options": command}, 15)
    table("One sentence", ["Command", "Seconds"], ([x, it.seconds] for x, it in usage.items()))


def _parts(tag: str) -> tuple[Corpus, Corpus]:
    if tag not in WITH_TEST_FILES:
        return _split(corpora.sentences(f"languages/{tag}.train.txt"))
    training, test = WITH_TEST_FILES[tag]
    return corpora.sentences(training), corpora.sentences(test)


def _split(corpus: Corpus) -> tuple[Corpus, Corpus]:
    """The last tenth is held out."""
    end = len(corpus) * 9 // 10
    return corpus[:end], corpus[end:]


def _f(segment: Segment, test: Corpus) -> float:
    return fstseg.evaluate(test, (segment(sentence.text) for sentence in test)).f


def _icu(tag: str) -> Segment:
    breaks = icu.BreakIterator.createWordInstance(icu.Locale(tag))

    def segment(text: str) -> list[str]:
        units = icu.UnicodeString(text)  # its offsets count UTF-16 units
        breaks.setText(units)
        return [str(units[start:end]) for start, end in pairwise([0, *breaks])]

    return segment

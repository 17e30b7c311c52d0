"""The cascade on the gold sets, lattices through each kind of model, and long exports."""

import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from pathlib import Path
from random import Random

import pynini
from pywrapfst import Arc

import fstseg
from benchmarks import corpora
from benchmarks.measure import FSTSEG, process, race, table
from fstseg import machines

SLOTS = (50, 500)
LINE_LENGTHS = (1_000, 10_000)


def run() -> None:
    zh, news = fstseg.load("zh"), corpora.sentences(corpora.PEOPLES_DAILY)
    table(
        "The cascade of `zh`",
        ["Gold set", "Lines", "Empty", "Same", "Share", "Ties"],
        _cascade(zh),
    )
    models = {
        "`zh`": zh,
        "`loglinear`": fstseg.train(news),
        "`phrase`": fstseg.train(news, method="phrase"),
        "`wordclass`": fstseg.train(news, method="wordclass"),
    }
    header = ["Segmenter", *(f"{count} slots, s" for count in SLOTS), "Ratio"]
    table("Confusion networks", header, _times(models))
    table(
        "Pinyin, with all readings", ["Typed", "`compose`, s", "`fst()`, s", "Ratio"], _pinyin(zh)
    )
    table("Characters restored", ["Segmenter", "Slots in doubt", "Restored"], _restored(models))
    table(
        "`export lattice` of one line",
        ["Characters", "Seconds", "MB"],
        _exports(models["`loglinear`"]),
    )


def _cascade(zh: fstseg.Segmenter) -> Iterator[list[object]]:
    stages = zh.cascade().values()
    for name, prefix in corpora.BAKEOFF.items():
        lines = corpora.raw_lines(f"sighan2005/{prefix}.gold.utf8")
        empty = same = ties = 0
        for line in lines:
            tokenized = reduce(pynini.compose, stages, machines.accept(line))
            words = tuple(zh.segment(line))
            if not tokenized.num_states():
                empty += 1
            elif words in machines.tokenizations(pynini.shortestpath(tokenized)):
                same += 1
            else:
                ties += words in machines.tokenizations(tokenized)
        yield [name, f"{len(lines):,}", empty, same, f"{same / len(lines):.2%}", ties]


def _times(models: dict[str, fstseg.Segmenter]) -> Iterator[list[object]]:
    text, random = "".join(corpora.raw_lines(corpora.PKU)), Random(0)
    networks = [_network([_confused(each, text, random) for each in text[:n]]) for n in SLOTS]
    for name, segmenter in models.items():
        segmenter.compose(networks[0])
        work = {str(at): partial(segmenter.compose, each) for at, each in enumerate(networks)}
        short, long = race(work, passes=3).values()
        yield [name, f"{short:.2f}", f"{long:.2f}", f"{long / short:.1f}"]


def _pinyin(zh: fstseg.Segmenter) -> Iterator[list[object]]:
    """`fst()` is built beforehand, and lacks the grammars, the unlisted names and the tie rules."""
    from pypinyin.contrib.tone_convert import to_normal
    from pypinyin.pinyin_dict import pinyin_dict

    characters = defaultdict(set)
    for code, readings in pinyin_dict.items():
        for reading in readings.split(","):
            characters[to_normal(reading)].add(chr(code))
    keys = (pynini.cross(machines.accept(s), machines.any_of(c)) for s, c in characters.items())
    keyboard, whole = pynini.union(*keys).closure(), zh.fst()
    for typed in "womenzaiyanjiushengmingqiyuan", "jintiandetianqizhendehenhao":

        def best(tokenize: Callable[[pynini.Fst], pynini.Fst], typed: str = typed) -> None:
            pynini.shortestpath(tokenize(machines.accept(typed) @ keyboard))

        work = {"compose": partial(best, zh.compose), "fst": partial(best, lambda fst: fst @ whole)}
        ours, plain = race(work).values()
        yield [typed, ours, plain, f"{ours / plain:.1f}"]


def _restored(models: dict[str, fstseg.Segmenter]) -> Iterator[list[object]]:
    """A trained model would take minutes for all the lines, and so gets every tenth."""
    lines, random = corpora.raw_lines(corpora.PKU), Random(0)
    text = "".join(lines)
    noisy = [
        (
            line,
            [_confused(each, text, random) if random.random() < 0.1 else [each] for each in line],
        )
        for line in lines
    ]
    for name, step in [("`zh`", 1), *((name, 10) for name in models)]:
        restored = [
            chosen == right
            for line, slots in noisy[::step]
            for chosen, right, slot in zip(_reading(models[name], slots), line, slots, strict=True)
            if len(slot) > 1
        ]
        yield [name, f"{len(restored):,}", f"{sum(restored) / len(restored):.1%}"]


def _confused(character: str, text: str, random: Random) -> list[str]:
    """Wrong characters are drawn from the text itself, so they are as common as right ones."""
    slot = {character}
    while len(slot) < 3:
        slot.add(random.choice(text))
    return random.sample(sorted(slot), 3)


def _network(slots: Sequence[Sequence[str]]) -> pynini.Fst:
    fst = pynini.Fst()
    fst.add_states(len(slots) + 1)
    fst.set_start(0).set_final(len(slots))
    for state, slot in enumerate(slots):
        for each in slot:
            fst.add_arc(state, Arc(ord(each), ord(each), 0, state + 1))
    return fst


def _reading(segmenter: fstseg.Segmenter, slots: Sequence[Sequence[str]]) -> str:
    best = pynini.shortestpath(segmenter.compose(_network(slots)))
    return "".join(chr(each) for each in best.paths().ilabels() if each)


def _exports(model: fstseg.Segmenter) -> Iterator[list[object]]:
    text = "".join(corpora.raw_lines(corpora.PKU))
    with tempfile.TemporaryDirectory() as folder:
        model.save(path := Path(folder, "news.fstseg"))
        for length in LINE_LENGTHS:
            (line := Path(folder, "line.txt")).write_text(text[:length], "utf-8")
            usage = process(*FSTSEG, "export", "lattice", "-m", path, "-i", line)
            yield [f"{length:,}", f"{usage.seconds:.1f}", f"{usage.megabytes:.0f}"]

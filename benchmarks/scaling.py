"""How time and memory grow with the length of a line and the size of a dictionary."""

import random
import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import fstseg
from benchmarks import corpora
from benchmarks.measure import FSTSEG, process, race, race_processes, table
from fstseg.models import registry

MEGABYTE = 1_000_000


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        header = [
            "Text",
            "Model",
            "1 MB: s",
            "10 MB: s",
            "Growth",
            "1 MB: MB",
            "10 MB: MB",
            "Growth",
        ]
        table("One line, less the cost of an empty one", header, long_lines(Path(folder)))
        header = ["Words", "Compile: s", "Compile: MB", "File: MB", "Load: s", "Load: MB"]
        table("A dictionary, as whole processes", header, dictionaries(Path(folder)))
    table("`with_words` on `zh`, then one text", ["Words", "Milliseconds"], user_words())


def long_lines(folder: Path) -> Iterator[list[object]]:
    news = "".join(corpora.raw_lines(corpora.PEOPLES_DAILY))
    yield ["News", "`zh`", *_growth(folder, news, "-d", "zh")]
    kinds = {kind: {"method": kind} for kind in registry.KINDS if kind != "unigram"}
    for name, options in (kinds | {"loglinear `--order 2`": {"order": 2}}).items():
        model = folder / "model.fstseg"
        fstseg.train(corpora.sentences(corpora.PEOPLES_DAILY)[:1000], **options).save(model)
        yield ["News", name, *_growth(folder, news, "-m", model)]
    thai = corpora.TREEBANKS["th_tud"][0]
    fstseg.train(corpora.sentences(thai)).save(model)
    yield ["Thai", "loglinear", *_growth(folder, "".join(corpora.raw_lines(thai)), "-m", model)]
    yield ["`abab…`", "a, b, ab, ba", *_growth(folder, "ab", "--words", "a,b,ab,ba", passes=3)]


def dictionaries(folder: Path) -> Iterator[list[object]]:
    source, model = folder / "words.txt", folder / "words.fstseg"
    words = _compounds(1_000_000)
    for size in (100_000, 1_000_000):
        lines = (f"{word}\t{1 + 10**6 // rank}\n" for rank, word in enumerate(words[:size], 1))
        source.write_text("".join(lines), "utf-8")
        built = process(*FSTSEG, "compile", source, "-o", model)
        [loaded] = race_processes({"": [*FSTSEG, "segment", "-m", model, "研究生命"]}, 3).values()
        yield [
            f"{size:,}",
            *(f"{built.seconds:.1f}", f"{built.megabytes:.0f}"),
            f"{model.stat().st_size / 2**20:.0f}",
            *(f"{loaded.seconds:.2f}", f"{loaded.megabytes:.0f}"),
        ]


def user_words() -> Iterator[list[object]]:
    zh, words = fstseg.load("zh"), _compounds(1000)
    times = race(
        {f"{n:,}": lambda n=n: zh.with_words(words[:n]).segment("研究生命") for n in (1, 1000)}
    )
    return ([size, f"{1000 * seconds:.0f}"] for size, seconds in times.items())


def _growth(folder: Path, text: str, *options: object, passes: int = 7) -> list[str]:
    """Ten 1 MB lines race one of 10 MB: a single one would be lost in the noise of start-up."""
    data, commands = text.encode() * (10 * MEGABYTE // len(text.encode()) + 1), {}
    for size, count in ((0, 1), (MEGABYTE, 10), (10 * MEGABYTE, 1)):
        lines = (data[n * size : (n + 1) * size].decode(errors="ignore") for n in range(count))
        (path := folder / f"{size}.txt").write_text("\n".join(lines), "utf-8")
        commands[path.name] = [*FSTSEG, "segment", *options, "-i", path]
    empty, *sized = race_processes(commands, passes).values()
    short, long = (sized[0].seconds - empty.seconds) / 10, sized[1].seconds - empty.seconds
    small, large = (each.megabytes - empty.megabytes for each in sized)
    return [
        *(f"{short:.3f}", f"{long:.3f}", f"{long / short:.1f}"),
        *(f"{small:.0f}", f"{large:.0f}", f"{large / small:.1f}"),
    ]


def _compounds(count: int) -> list[str]:
    """Pairs of real words, which share beginnings as the entries of a large dictionary do."""
    parts = sorted(corpora.vocabulary_of(corpora.PEOPLES_DAILY))
    drawn = random.Random(0).choices(parts, k=2 * count)
    return list(dict.fromkeys(map("".join, pairwise(drawn))))[:count]

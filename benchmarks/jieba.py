"""`fstseg.integrations.jieba` against jieba itself: speed, and the cost of adding a word."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, product
from types import ModuleType
from typing import Any

from benchmarks import corpora, peers
from benchmarks.measure import line_by_line, race, table
from fstseg.integrations import jieba as ours

CALLS: dict[str, Callable[[ModuleType], Callable[[str], Any]]] = {
    "`lcut(HMM=False)`": lambda jieba: partial(jieba.lcut, HMM=False),
    "`lcut(cut_all=True)`": lambda jieba: partial(jieba.lcut, cut_all=True),
    "`lcut_for_search(HMM=False)`": lambda jieba: partial(jieba.lcut_for_search, HMM=False),
    "`lcut`": lambda jieba: jieba.lcut,
    "`lcut_for_search`": lambda jieba: jieba.lcut_for_search,
    "`posseg.lcut(HMM=False)`": lambda jieba: partial(jieba.posseg.lcut, HMM=False),
    "`posseg.lcut`": lambda jieba: jieba.posseg.lcut,
    "`analyse.extract_tags`": lambda jieba: jieba.analyse.extract_tags,
}
ADDED_WORDS = 18_000
ROUNDS = 200
SENTENCE = "周末我们在{}附近吃了一顿晚饭。"


def itself() -> ModuleType:
    peers.jieba()
    import jieba.analyse

    return jieba


def run() -> None:
    theirs = itself()
    header = ["Call", "jieba, M characters/s", "Ours", "Times as fast"]
    table("The drop-in's speed on the PKU test text", header, _speeds(theirs))
    header = ["Tokenizer", "With no words added, ms", f"With {ADDED_WORDS:,}", "Ratio"]
    table("A round of `add_word` and `lcut`", header, _rounds(theirs))


def _speeds(theirs: ModuleType) -> Iterator[list[object]]:
    everything = corpora.raw_lines(corpora.PKU)
    for name, call in CALLS.items():
        lines = everything[::10] if name == "`posseg.lcut`" else everything  # jieba's is very slow
        work = {each.__name__: line_by_line(call(each), lines) for each in (theirs, ours)}
        slow, fast = race(work, passes=3).values()
        millions = sum(map(len, lines)) / 1e6
        yield [name, f"{millions / slow:.2f}", f"{millions / fast:.2f}", f"{slow / fast:.1f}"]


def _rounds(theirs: ModuleType) -> Iterator[list[object]]:
    makers = {
        "jieba": theirs.Tokenizer,
        "Ours": ours.Tokenizer,
        "Ours, on `zh`": partial(ours.Tokenizer, "zh"),
    }
    for name, make in makers.items():
        words = map("".join, product(map(chr, range(0x6C00, 0x6C40)), repeat=3))
        empty, full = make(), make()
        for word in islice(words, ADDED_WORDS):
            full.add_word(word)
        empty.initialize()
        work = {"empty": partial(_add_and_cut, empty, words)}
        few, many = race(work | {"full": partial(_add_and_cut, full, words)}).values()
        yield [name, 1000 * few / ROUNDS, 1000 * many / ROUNDS, f"{many / few:.1f}"]


def _add_and_cut(tokenizer: Any, words: Iterator[str]) -> None:
    for word in islice(words, ROUNDS):
        tokenizer.add_word(word)
        tokenizer.lcut(SENTENCE.format(word))

"""How often `fstseg.integrations.jieba` and jieba itself give different output."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from types import ModuleType

from benchmarks import corpora
from benchmarks.jieba import CALLS, itself
from benchmarks.measure import table
from fstseg.integrations import jieba as ours


def run() -> None:
    theirs = itself()
    header = ["Call", "Lines that differ", "jieba's tokens not in ours", "Ours not in jieba's"]
    rows = ([name, *_differences(call(theirs), call(ours))] for name, call in CALLS.items())
    table("Differences from jieba on the PKU test text", header, rows)
    table("F of `lcut`, with HMM=True", ["", *corpora.BAKEOFF], _scores(theirs))


def _differences(
    theirs: Callable[[str], Iterable[object]], ours: Callable[[str], Iterable[object]]
) -> list[str]:
    """Tokens are compared as a bag for each line, since most of the calls give no offsets."""
    lines = filter(None, corpora.raw_lines(corpora.PKU))
    pairs = [(list(map(str, theirs(line))), list(map(str, ours(line)))) for line in lines]
    shared = sum((Counter(left) & Counter(right)).total() for left, right in pairs)
    shares = [
        sum(left != right for left, right in pairs) / len(pairs),
        1 - shared / sum(len(left) for left, _ in pairs),
        1 - shared / sum(len(right) for _, right in pairs),
    ]
    return [f"{share:.2%}" for share in shares]


def _scores(theirs: ModuleType) -> Iterator[list[object]]:
    cuts = {"jieba": theirs.lcut, "Ours": ours.lcut, "Ours, on `zh`": ours.Tokenizer("zh").lcut}
    for name, cut in cuts.items():

        def words(line: str, cut: Callable[[str], list[str]] = cut) -> list[str]:
            return [word for word in cut(line) if not word.isspace()]

        golds = (f"sighan2005/{each}.gold.utf8" for each in corpora.BAKEOFF.values())
        yield [name, *(corpora.score(words, gold).f for gold in golds)]

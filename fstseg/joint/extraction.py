"""From aligned sentences to rules with their four scores."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.joint.alignment import Links
from fstseg.joint.extractor import RuleExtractor
from fstseg.joint.rules import RuleTable, Sides, Vocabulary
from fstseg.learning.progress import Progress, silent

_NULL = "\0"


class Aligned(NamedTuple):
    source: Sequence[str]
    target: Sequence[str]
    links: Links


def extract(
    corpus: Sequence[Aligned], *, gaps: bool = True, progress: Progress = silent
) -> RuleTable:
    source_words, target_words = Vocabulary(), Vocabulary()
    sources = [source_words.encoded(pair.source) for pair in corpus]
    targets = [target_words.encoded(pair.target) for pair in corpus]
    direct = _lexical_costs(sources, targets, [pair.links for pair in corpus])
    reverse = _lexical_costs(targets, sources, [{(j, i) for i, j in pair.links} for pair in corpus])
    extractor = RuleExtractor(gaps)
    for at in progress(range(len(corpus)), "Extracting rules"):
        linked = np.zeros((len(sources[at]), len(targets[at])), np.uint8)
        for link in corpus[at].links:
            linked[link] = True
        extractor.add(sources[at], targets[at], linked, reverse[at], direct[at])
    found, source_sides, target_sides = (
        extractor.occurrences(),
        list(extractor.sources),
        list(extractor.targets),
    )
    del extractor

    rules, counts = _distinct(found)
    del found
    relative = [
        np.log(np.bincount(rules[given], counts)[rules[given]] / counts)
        for given in ("source", "target")
    ]
    return RuleTable.packed(
        Sides(source_words, source_sides, rules["source"]),
        Sides(target_words, target_sides, rules["target"]),
        np.column_stack([*relative, rules["lexical"]]),
        rules["links"],
    )


def _distinct(found: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.float64]]:
    """Each rule with its count. Of its alignments, the most probable word for word is kept."""
    keys = found["source"].astype(np.int64) << 32 | found["target"]
    order = np.lexsort((found["lexical"].sum(axis=1), keys))
    is_first = np.diff(keys[order], prepend=-1) != 0
    counts = np.bincount(np.cumsum(is_first) - 1, found["count"][order]).astype(np.float64)
    return found[order[is_first]], counts


def _lexical_costs(
    givens: Sequence[str], sentences: Sequence[str], alignments: Sequence[Links]
) -> list[NDArray[np.float64]]:
    """Each word's -log probability, averaged over the words that it is linked to, or given none.

    A rule holds all the links of its words, so its lexical weight is the sum of theirs.
    """
    partners = []
    counts: Counter[str] = Counter()
    for given, words, links in zip(givens, sentences, alignments, strict=True):
        linked = [""] * len(words)
        for i, j in links:
            linked[j] += given[i]
        partners.append([each or _NULL for each in linked])
        counts.update(
            one + word for word, each in zip(words, partners[-1], strict=True) for one in each
        )
    totals: Counter[str] = Counter()
    for pair, count in counts.items():
        totals[pair[0]] += count
    return [
        -np.log(
            [
                sum(counts[one + word] / totals[one] for one in each) / len(each)
                for word, each in zip(words, linked, strict=True)
            ]
        )
        for words, linked in zip(sentences, partners, strict=True)
    ]

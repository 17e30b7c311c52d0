"""The words of `zh-news`: those of its corpus, which need no training."""

from collections import Counter
from pathlib import Path

from fstseg.lexicon.table import WordTable
from fstseg.text.corpus import read_corpus
from fstseg.text.folding import width_and_case


def words(corpus: Path) -> WordTable:
    counts = Counter(word for sentence in read_corpus(corpus) for word in sentence.words)
    return WordTable(counts.items(), width_and_case())

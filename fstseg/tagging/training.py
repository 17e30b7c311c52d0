"""Learning a tagger from a corpus's own words and tags."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from random import Random

from fstseg.errors import FstsegError, LimitError
from fstseg.learning.progress import Progress
from fstseg.runtime.perceptron import MOST_TAGS, PerceptronTrainer
from fstseg.storage.table_file import Contents
from fstseg.tagging.learned import LearnedTagger, lemma_key
from fstseg.tagging.pairs import packed
from fstseg.text.folding import Folding
from fstseg.text.sentence import Sentence

_PASSES = 6
_UNTAGGED = -1


def tagged_sentences(sentences: Iterable[Sentence], *, xpos: bool) -> list[Sentence]:
    tagged = [each for each in sentences if each.tags]
    if xpos and tagged:
        tagged = [replace(each, tags=each.xpos) for each in tagged if each.xpos]
        if not tagged:
            raise FstsegError("the corpus has no XPOS column; use --tags (tags=True) alone")
    if not tagged:
        raise FstsegError(
            "the corpus has no tags; give CoNLL-U, word/tag or KyTea's format, or leave out "
            "--tags (tags=True)"
        )
    return tagged


def train_tagger(
    sentences: Sequence[Sentence], folding: Folding, old: LearnedTagger | None, report: Progress
) -> LearnedTagger:
    """`sentences` have tags. An update goes on from the `old` tagger's weights."""
    folding = old.folding if old else folding
    # The commonest tag comes first, and so wins where nothing is known.
    seen = Counter(tag for each in sentences for tag in each.tags or () if tag)
    tag_set = list(dict.fromkeys([*(old.tag_set if old else ()), *dict(seen.most_common())]))
    if len(tag_set) > MOST_TAGS:
        raise LimitError(
            f"a tagger has at most {MOST_TAGS:,} tags, and this corpus has {len(tag_set):,}; "
            "merge the rare ones"
        )
    numbers = {tag: number for number, tag in enumerate(tag_set)}
    folded = [list(map(folding.apply, each.words)) for each in sentences]
    counts = Counter(word for words in folded for word in words)
    examples = [
        (
            words,
            [numbers.get(tag, _UNTAGGED) for tag in each.tags or ()],
            [counts[w] for w in words],
        )
        for words, each in zip(folded, sentences, strict=True)
    ]
    trainer, random = PerceptronTrainer(len(tag_set), old.perceptron if old else None), Random(0)
    for _ in report(range(_PASSES), "Learning tags"):
        random.shuffle(examples)
        for example in examples:
            trainer.learn(*example)
    lemmas = (old.lemmas if old else {}) | _usual_lemmas(sentences)
    tables = {**trainer.averaged(), "folding": folding.runs, "lemmas": packed(lemmas)}
    return LearnedTagger(Contents({"tags": tag_set}, tables))


def _usual_lemmas(sentences: Iterable[Sentence]) -> dict[str, str]:
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for each in sentences:
        if each.tags and each.lemmas:
            for word, tag, lemma in zip(each.words, each.tags, each.lemmas, strict=True):
                counts[word, tag][lemma or word] += 1
    usual = {key: lemmas.most_common(1)[0][0] for key, lemmas in counts.items()}
    return {lemma_key(word, tag): lemma for (word, tag), lemma in usual.items() if lemma != word}

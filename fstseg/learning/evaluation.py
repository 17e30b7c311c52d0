"""Score a segmentation against a gold standard, by the bakeoff's measures but on exact spans."""

import os
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, pairwise, takewhile, zip_longest
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fstseg.errors import FstsegError
from fstseg.lexicon.sources import Part, read_part
from fstseg.lexicon.table import WordTable
from fstseg.text.boundary import Boundary
from fstseg.text.corpus import Sentence, Source, sentences_of
from fstseg.text.streams import StrPath, excerpt, name_of
from fstseg.text.whitespace import with_plain_spaces

Vocabulary = StrPath | Container[str] | Iterable[str]
"""A dictionary file, a model file, a built-in's name, or the words themselves."""


class Mistake(NamedTuple):
    """A stretch of text that the two sides cut differently throughout."""

    gold: tuple[str, ...]
    predicted: tuple[str, ...]
    times: int
    line: int
    """The gold sentence in which it first occurs."""


@dataclass(frozen=True)
class _Cuts:
    """Both segmentations, as offsets into all the text joined and without whitespace."""

    text: str
    gold: NDArray[np.intp]
    predicted: NDArray[np.intp]
    sentences: NDArray[np.intp]
    lines: list[int]

    def found(self) -> NDArray[np.bool_]:
        """For each gold word, whether its two ends are neighbours among the predicted cuts."""
        ranks = np.searchsorted(self.predicted, self.gold)
        shared = self.predicted[ranks] == self.gold
        found: NDArray[np.bool_] = shared[:-1] & shared[1:] & (np.diff(ranks) == 1)
        return found

    def words(self, cuts: NDArray[np.intp], start: int, end: int) -> tuple[str, ...]:
        inside = cuts[cuts.searchsorted(start) : cuts.searchsorted(end) + 1].tolist()
        return tuple(self.text[left:right] for left, right in pairwise(inside))


@dataclass(frozen=True)
class Evaluation:
    """Scores from 0 to 1. A word is correct when it has exactly the span of a gold word."""

    precision: float
    recall: float
    f: float
    oov_rate: float | None
    """The share of gold words that are not in the vocabulary; None with no vocabulary."""
    oov_recall: float | None
    """Recall on those words; None if there are none."""
    iv_recall: float | None
    """Recall on the other words; None if there are none."""
    gold_words: int
    predicted_words: int
    correct_words: int
    _cuts: _Cuts = field(repr=False, compare=False)
    skipped_lines: tuple[int, ...] = field(default=(), repr=False)
    """The gold lines that `skip_mismatched` left out."""
    tag_f: float | None = field(default=None, repr=False)
    """The F of words with their tags, if `tags` asked for it."""

    def interval(
        self, *, confidence: float = 0.95, resamples: int = 1000, seed: int = 0
    ) -> tuple[float, float]:
        """The percentile bootstrap interval of F, from resampling whole sentences.

        Args:
            confidence: The share of the resamples that the interval holds.
            resamples: How many to draw.
            seed: For drawing them.

        Returns:
            The interval's low and high ends.

        Raises:
            FstsegError: An argument is out of range.
        """
        if not 0 < confidence < 1 or resamples < 1 or seed < 0:
            raise FstsegError(
                "confidence must be between 0 and 1, resamples at least 1, and seed 0 or more"
            )
        cuts = self._cuts
        firsts = np.searchsorted(cuts.gold, cuts.sentences)
        correct = np.add.reduceat(cuts.found().astype(np.intp), firsts[:-1])
        words = np.diff(firsts) + np.diff(np.searchsorted(cuts.predicted, cuts.sentences))
        random = np.random.default_rng(seed)
        draws = (random.integers(len(words), size=len(words)) for _ in range(resamples))
        scores = [2 * correct[draw].sum() / words[draw].sum() for draw in draws]
        low, high = np.quantile(scores, [(1 - confidence) / 2, (1 + confidence) / 2])
        return float(low), float(high)

    def errors(self, limit: int | None = 20) -> list[Mistake]:
        """List the stretches of text that the two sides cut differently.

        Args:
            limit: The most to list; None for all.

        Returns:
            The commonest first, and equally common ones in the order of the text.
        """
        cuts = self._cuts
        shared = np.intersect1d(cuts.gold, cuts.predicted, assume_unique=True)
        disputed = np.setxor1d(cuts.gold, cuts.predicted, assume_unique=True)
        ends = np.unique(np.searchsorted(shared, disputed))
        times: Counter[tuple[tuple[str, ...], tuple[str, ...]]] = Counter()
        lines = {}
        for start, end in zip(shared[ends - 1].tolist(), shared[ends].tolist(), strict=True):
            pair = cuts.words(cuts.gold, start, end), cuts.words(cuts.predicted, start, end)
            times[pair] += 1
            if pair not in lines:
                lines[pair] = cuts.lines[int(cuts.sentences.searchsorted(end)) - 1]
        return [Mistake(*pair, count, lines[pair]) for pair, count in times.most_common(limit)]


def evaluate(
    gold: Source,
    predicted: Source,
    *,
    vocabulary: Vocabulary | None = None,
    skip_mismatched: bool = False,
    tags: bool = False,
) -> Evaluation:
    """Compare two segmentations of one text. Whitespace and empty sentences are ignored.

    Args:
        gold: The right one: a corpus file, or lists of words.
        predicted: The one to score, in either form.
        vocabulary: The known words: a collection, a built-in's name, or a dictionary or model file.
        skip_mismatched: Leave out the sentences whose texts differ, and list them in the result.
        tags: Score the tags too. A list then holds (word, tag) pairs, or `Word`s.

    Returns:
        The scores.

    Raises:
        FstsegError: The two differ in their text, or one is empty, malformed or partly annotated.
    """
    names = _name(gold, "the gold standard"), _name(predicted, "the prediction")
    return compare(
        sentences_of(gold, keep_tags=tags),
        sentences_of(predicted, keep_tags=tags),
        names,
        vocabulary,
        skip_mismatched=skip_mismatched,
        tags=tags,
    )


def compare(
    gold: Iterable[Sentence],
    predicted: Iterable[Sentence],
    names: tuple[str, str],
    vocabulary: Vocabulary | None,
    *,
    skip_mismatched: bool = False,
    option: str = "skip_mismatched=True",
    tags: bool = False,
) -> Evaluation:
    """`evaluate` on sentences that are already read. Messages use `names` and `option`."""
    known = None if vocabulary is None else _known_words(vocabulary)
    scored, guesses, pairs, skipped = [], [], [], []
    for sentence, guess in _paired(gold, predicted, names):
        left, right = _without_whitespace(sentence, names[0]), _without_whitespace(guess, names[1])
        if left.text == right.text:
            scored.append(sentence)
            guesses.append(guess)
            pairs.append((left, right))
        elif skip_mismatched:
            skipped.append(sentence.line)
        else:
            raise _mismatch(left, right, names, option)
    if skipped and not pairs:
        raise FstsegError(
            f"no line of {names[1]} has the text of its line in {names[0]}; "
            "segment the gold standard's own text"
        )
    cuts = _join(pairs, names[0])
    found = cuts.found()
    correct, gold_words, predicted_words = int(found.sum()), len(found), len(cuts.predicted) - 1
    oov_rate = oov_recall = iv_recall = None
    if known is not None:
        words = chain.from_iterable(sentence.words for sentence in scored)
        is_known = np.fromiter(map(known.__contains__, words), bool, gold_words)
        oov_rate = _mean(~is_known)
        oov_recall, iv_recall = _mean(found[~is_known]), _mean(found[is_known])
    tagged = _rightly_tagged(scored, guesses, cuts, names) if tags else None
    return Evaluation(
        precision=correct / predicted_words,
        recall=correct / gold_words,
        f=2 * correct / (gold_words + predicted_words),
        oov_rate=oov_rate,
        oov_recall=oov_recall,
        iv_recall=iv_recall,
        gold_words=gold_words,
        predicted_words=predicted_words,
        correct_words=correct,
        _cuts=cuts,
        skipped_lines=tuple(skipped),
        tag_f=None if tagged is None else 2 * tagged / (gold_words + predicted_words),
    )


def listed_words(dictionary: Part) -> Container[str]:
    """The words of a dictionary, without those that it removes."""
    if isinstance(dictionary, WordTable):
        return dictionary
    return {word for word, count in dictionary.items() if count != 0}


def _rightly_tagged(
    gold: list[Sentence], predicted: list[Sentence], cuts: _Cuts, names: tuple[str, str]
) -> int:
    """How many correct words have the gold tag. Of CoNLL-U's two columns, the likelier is meant."""
    for name, sentences in zip(names, (gold, predicted), strict=True):
        if not any(each.tags for each in sentences):
            raise FstsegError(f"{name} has no tags to score; give CoNLL-U or word/tag text")

    def column(sentences: list[Sentence], kind: str) -> list[str]:
        return [tag for each in sentences for tag in getattr(each, kind) or [""] * len(each.words)]

    correct = np.flatnonzero(cuts.found())
    places = list(zip(correct, np.searchsorted(cuts.predicted, cuts.gold[correct]), strict=True))
    universal, own = column(gold, "tags"), column(gold, "xpos")

    def agreement(guessed: list[str]) -> int:
        pairs = [(at, guessed[there]) for at, there in places if guessed[there]]
        # The Japanese treebank adds a verb's conjugation to UniDic's tag.
        return max(
            sum(universal[at] == tag for at, tag in pairs),
            sum(f"{own[at]}-".startswith(f"{tag}-") for at, tag in pairs),
        )

    return max(agreement(column(predicted, kind)) for kind in ("tags", "xpos"))


def _name(source: Source, role: str) -> str:
    return name_of(source) if isinstance(source, str | os.PathLike) else role


def _known_words(vocabulary: Vocabulary) -> Container[str]:
    if isinstance(vocabulary, str | os.PathLike):
        return listed_words(read_part(vocabulary))
    # Searching a list for every word would take quadratic time.
    if isinstance(vocabulary, Container) and not isinstance(vocabulary, Sequence):
        return vocabulary
    if isinstance(vocabulary, Iterable):
        words = list(vocabulary)
        if all(isinstance(word, str) for word in words):
            return set(words)
    raise FstsegError("the vocabulary must be a dictionary file or a collection of words")


def _paired(
    gold: Iterable[Sentence], predicted: Iterable[Sentence], names: tuple[str, str]
) -> Iterator[tuple[Sentence, Sentence]]:
    for count, (left, right) in enumerate(zip_longest(gold, predicted)):
        if left is None or right is None:
            short, long = names if left is None else reversed(names)
            sentences = "sentence" if count == 1 else "sentences"
            raise FstsegError(
                f"{short} ends after {count} {sentences}, but {long} goes on "
                f"at line {(left or right).line}; both must hold the same text"
            )
        yield left, right


def _mismatch(left: Sentence, right: Sentence, names: tuple[str, str], option: str) -> FstsegError:
    same = takewhile(bool, map(str.__eq__, left.text, right.text))
    start = len(list(same))
    return FstsegError(
        f"the texts differ from character {start + 1}: {names[0]}, line {left.line} has "
        f"{excerpt(left.text[start:])}, but {names[1]}, line {right.line} has "
        f"{excerpt(right.text[start:])}; segment the gold standard's own text, or pass {option}"
    )


def _without_whitespace(sentence: Sentence, name: str) -> Sentence:
    if sentence.is_partial:
        raise FstsegError(
            f"{name}, line {sentence.line}: some boundaries are unknown; "
            "scoring needs fully segmented text"
        )
    if with_plain_spaces(sentence.text).split(None, 1) == [sentence.text]:
        return sentence
    words = ("".join(with_plain_spaces(word).split()) for word in sentence.words)
    return Sentence.of(words, sentence.line)


def _join(pairs: list[tuple[Sentence, Sentence]], gold_name: str) -> _Cuts:
    if not pairs:
        raise FstsegError(f"{gold_name} has no words to score")
    gold, predicted = zip(*pairs, strict=True)
    return _Cuts(
        text="".join(sentence.text for sentence in gold),
        gold=_offsets(gold),
        predicted=_offsets(predicted),
        sentences=np.cumsum([0, *(len(sentence.text) for sentence in gold)]),
        lines=[sentence.line for sentence in gold],
    )


def _offsets(sentences: Iterable[Sentence]) -> NDArray[np.intp]:
    gaps = b"".join([bytes([Boundary.YES]), *(sentence.boundaries[1:] for sentence in sentences)])
    return np.flatnonzero(np.frombuffer(gaps, np.uint8) == Boundary.YES)


def _mean(flags: NDArray[np.bool_]) -> float | None:
    return float(flags.mean()) if len(flags) else None

"""From parallel text to a translator."""

import os
import warnings
from collections.abc import Iterable, Sequence

from fstseg import limits
from fstseg.errors import FstsegError, require_choice, require_range
from fstseg.joint.alignment import Links, align, grow_diag_final_and, read_alignments
from fstseg.joint.costs import HIGHEST_ORDER
from fstseg.joint.extraction import Aligned, extract
from fstseg.joint.model import JointModel
from fstseg.joint.parallel import Parallel, pairs_of, target_words
from fstseg.joint.rule_files import read_rules
from fstseg.joint.source import SPACES, SPLITTERS, UNITS, Source
from fstseg.joint.translator import Translator
from fstseg.languages.detection import unspaced_language
from fstseg.learning import progress as progress_bars
from fstseg.learning.ngram.arpa import read_arpa
from fstseg.learning.ngram.estimation import estimate
from fstseg.segmenter.loading import load
from fstseg.segmenter.segmenter import Segmenter
from fstseg.segmenter.storage import open_model
from fstseg.segmenter.training import train as train_segmenter
from fstseg.storage.table_file import is_table_file
from fstseg.text.corpus import read_corpus
from fstseg.text.streams import StrPath

ORDER = 4

Sentences = list[list[str]]


def train(
    parallel: Parallel | None,
    targets: StrPath | None = None,
    *,
    segmenters: Iterable[Segmenter | StrPath] = (),
    tokenizer: Segmenter | StrPath | None = None,
    units: str = "characters",
    alignments: Sequence[StrPath] = (),
    reverse_alignments: Sequence[StrPath] = (),
    rules: StrPath | None = None,
    language_model: StrPath | None = None,
    order: int = ORDER,
    gaps: bool = True,
    encoding: str | None = None,
    progress: bool = False,
) -> Translator:
    """Learn a translator from parallel text.

    Args:
        parallel: Pairs of strings, a file of them with tabs, or with `targets` a file of source
            sentences. It may be None if `rules`, `language_model` and `tokenizer` are all given.
        targets: The file of translations, line for line.
        segmenters: Rules come from a copy of the text for each: a segmenter, what `fstseg.load`
            takes, "spaces" or "characters". By default one is chosen to suit the text.
        tokenizer: A log-linear model or a segmented corpus, for the tokenization features. By
            default it is learned from the first copy.
        units: What words are built from: "characters", or "split" for the pieces between spaces.
        alignments: A file of links for each segmenter, in eflomal's place.
        reverse_alignments: A file for each of those, aligned the other way, to merge with it.
        rules: A rule table in Hiero's or Moses's format, to use as it is.
        language_model: An ARPA file for the target language, to use as it is.
        order: That of the target's language model, from 1 to 5.
        gaps: Whether to extract rules with gaps, as well as phrases.
        encoding: That of the files. By default it is detected.
        progress: Whether to show progress bars.

    Returns:
        A translator in joint mode, with untuned weights.

    Raises:
        FstsegError: The arguments disagree or are out of range; a file is unreadable or malformed;
            no rule can be extracted; or the `joint` extra is needed and missing.
        LimitError: A language has too many different words.
    """
    require_choice("kind of units", units, UNITS)
    require_range("order", order, 1, HIGHEST_ORDER)
    if any(isinstance(x, str | os.PathLike) for x in (segmenters, alignments, reverse_alignments)):
        raise FstsegError("segmenters and alignments are lists; put a single one in brackets")
    if parallel is None and None in (rules, language_model, tokenizer):
        raise FstsegError("give parallel text, or else all of --rules, --lm and --tokenizer")
    if rules is not None and (alignments or not gaps):
        raise FstsegError("--rules is used as it is, so drop --alignments and --no-gaps")
    pairs = [] if parallel is None else pairs_of(parallel, targets, encoding)
    table = None if rules is None else read_rules(rules, encoding)
    language = None if language_model is None else read_arpa(language_model, encoding=encoding)
    tokenizer = None if tokenizer is None else _tokenizer(tokenizer, encoding)

    texts = [source for source, _ in pairs]
    chosen = [x if isinstance(x, Segmenter) or x in SPLITTERS else load(x) for x in segmenters]
    if not chosen:
        chosen = [SPACES if alignments or units == "split" else _suited(texts, tokenizer)]
    _check_counts(len(chosen), len(alignments), len(reverse_alignments))
    sources = [Source.of(text, units) for text in texts]
    copies = [[each.spelled(each.segmented(one, units)) for each in sources] for one in chosen]
    # Given links count the target's words as they are written.
    words = [text.lower().split() if alignments else target_words(text) for _, text in pairs]

    if table is None:
        report = progress_bars.bar if progress else progress_bars.silent
        corpus: list[Aligned] = []
        for at in report(range(len(copies)), "Aligning"):
            paths = [*alignments[at : at + 1], *reverse_alignments[at : at + 1]]
            corpus += aligned(copies[at], words, paths, encoding)
        table = extract(corpus, gaps=gaps, progress=report)
        if not len(table):
            raise FstsegError("the alignments allow no rule; give more text, or check the links")
    return Translator(
        JointModel(
            table,
            language or estimate(filter(None, words), order),
            tokenizer or train_segmenter(filter(None, copies[0]), progress=progress),
            tuple(chosen),
            units,
        )
    )


def aligned(
    sources: Sentences,
    targets: Sentences,
    paths: Sequence[StrPath] = (),
    encoding: str | None = None,
) -> list[Aligned]:
    """The pairs that can be used, with links from eflomal, from one file, or from one each way."""
    usable = [
        at
        for at, pair in enumerate(zip(sources, targets, strict=True))
        if all(0 < len(words) <= limits.JOINT_SENTENCE for words in pair)
    ]
    reason = f"a side that is empty or has more than {limits.JOINT_SENTENCE} words"
    if not usable:
        raise FstsegError(f"every pair has {reason}; give a sentence a line")
    if left_out := sum(map(any, zip(sources, targets, strict=True))) - len(usable):
        warnings.warn(f"no rules come from {left_out:,} pair(s) with {reason}", stacklevel=3)
    links: Iterable[Links]
    if paths:
        given = [read_alignments(path, sources, targets, encoding) for path in paths]
        links = (grow_diag_final_and(given[0][at], given[-1][at]) for at in usable)
    else:
        links = align([sources[at] for at in usable], [targets[at] for at in usable])
    return [Aligned(sources[at], targets[at], each) for at, each in zip(usable, links, strict=True)]


def _tokenizer(given: Segmenter | StrPath, encoding: str | None) -> Segmenter:
    if isinstance(given, Segmenter):
        return given
    if is_table_file(given):
        return open_model(given)
    return train_segmenter(read_corpus(given, encoding=encoding))


def _suited(texts: Sequence[str], tokenizer: Segmenter | None) -> Segmenter | str:
    if 2 * sum(len(text.split()) > 1 for text in texts) > len(texts):
        return SPACES
    if tokenizer:
        return tokenizer
    if (language := unspaced_language("".join(texts[:200]))) and language.built_ins:
        return load(language.tag)
    raise FstsegError(
        "the source has few spaces and its language has no built-in; name a --segmenter, "
        "or check that the source comes first"
    )


def _check_counts(segmenters: int, alignments: int, reverse: int) -> None:
    if alignments not in (0, segmenters):
        raise FstsegError(f"give --alignments once for each segmenter: {segmenters} time(s)")
    if reverse not in (0, alignments):
        raise FstsegError("give --reverse-alignments once for each --alignments")

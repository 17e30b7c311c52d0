"""`fstseg.explain`, `fstseg.survey` and `fstseg.audit`."""

import os
import sys
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice
from typing import Any, TypeAlias

from fstseg.errors import FstsegError, require_range
from fstseg.lexicon.completion import completed_for_its_language
from fstseg.lexicon.lexicon import Dictionary, Lexicon, as_lexicon
from fstseg.lexicon.sources import names_model
from fstseg.limits import check_text
from fstseg.segmenter.choosing import for_most_of, for_text
from fstseg.segmenter.loading import load
from fstseg.segmenter.segmenter import Segmenter
from fstseg.storage.table_file import is_table_file
from fstseg.text.corpus import sentences_of
from fstseg.text.files import read_lines
from fstseg.theory.analysis import analyze
from fstseg.theory.rare_words import without_rare_words
from fstseg.workbench.audit import Audit, audit_addition, audit_dictionary
from fstseg.workbench.decisions import explained, has_features
from fstseg.workbench.explanation import Explanation
from fstseg.workbench.survey import Survey, gold_survey, raw_survey

Source: TypeAlias = Segmenter | Dictionary

_SAMPLE_LINES, _SAMPLE_LENGTH = 100, 2_000


def explain(
    text: str,
    source: Source,
    *,
    dictionary: Dictionary | None = None,
    unit: str = "cluster",
    min_count: float = 0,
    complete: bool = True,
    limit: int | None = 10,
    at: Sequence[int] = (),
) -> Explanation:
    """Find where a text is ambiguous, and how much each place is in doubt.

    Args:
        text: Any string.
        source: What ranks the readings: a `Segmenter` or a model file; or else a `Lexicon`, its
            words, a built-in's name or a dictionary file, by its counts.
        dictionary: The words that make the fragments, if not those of `source`.
        unit: Guo's alphabet: `cluster`, `codepoint` or `token`.
        min_count: Leave out the dictionary's words whose count is lower.
        complete: Make every symbol a word too.
        limit: The most readings to list for a fragment, besides those of FT, BT and ST.
        at: Positions at which to show what decided a log-linear model.

    Returns:
        The text's words, and its fragments with their readings.

    Raises:
        FstsegError: An argument is wrong, or a file cannot be read.
        IllFormedError: Without completion, the text has no tokenization.
        LimitError: The text is too long for a lattice.
    """
    _check_limit("limit", limit)
    check_text(text)
    lexicon, segmenter = _opened(source, dictionary, min_count, lambda it: for_text(it, text))
    if at and not has_features(segmenter):
        raise FstsegError("`at` shows a log-linear model's features; give one as `source`")
    analysis = analyze(text, lexicon, complete=complete, unit=unit, engine="native")
    return explained(analysis, segmenter, limit or None, at)


def survey(
    corpus: str | os.PathLike[str] | Iterable[Any],
    source: Source,
    *,
    gold: bool = False,
    dictionary: Dictionary | None = None,
    unit: str = "cluster",
    min_count: float = 0,
    examples: int | None = 3,
    encoding: str | None = None,
) -> Survey:
    """Count the ambiguity of a corpus, and find the types whose reading is in doubt.

    Args:
        corpus: A file, or lines of text. With `gold`: a segmented file, or lists of words.
        source: As for `explain`. A model cuts each occurrence in its context.
        gold: The corpus is segmented, and its own cuts are the readings.
        dictionary: The words that make the fragments, if not those of `source`.
        unit: Guo's alphabet: `cluster`, `codepoint` or `token`.
        min_count: Leave out the dictionary's words whose count is lower.
        examples: Concordance lines to keep for each type and each reading; None keeps all.
        encoding: The file's encoding. By default it is detected.

    Returns:
        The types of fragment, and the figures that `fstseg survey` prints.

    Raises:
        FstsegError: An argument is wrong, a line is not a string, or a file cannot be read.
    """
    _check_limit("examples", examples)
    kept = sys.maxsize if examples is None else examples
    if gold:
        corpus = sentences_of(corpus, encoding=encoding)
    elif isinstance(corpus, str) and not os.path.exists(corpus):  # noqa: PTH110
        raise FstsegError(f"{corpus[:40]!r}: no such file. If it is text, pass text.splitlines()")
    elif isinstance(corpus, str | os.PathLike):
        corpus = read_lines(corpus, encoding=encoding)
    if not isinstance(corpus, Iterable):
        raise FstsegError(f"a corpus is a path or lines of text, not {type(corpus).__name__}")
    rest = iter(corpus)
    first = list(islice(rest, _SAMPLE_LINES))
    sample = "\n".join(each.text if gold else str(each) for each in first)[:_SAMPLE_LENGTH]

    def for_sample(segmenter: Segmenter) -> tuple[Lexicon, Segmenter]:
        chosen = for_most_of(segmenter, sample)
        return chosen.lexicon, chosen

    lexicon, segmenter = _opened(source, dictionary, min_count, for_sample)
    if gold:
        return gold_survey([chain(first, rest)], lexicon, examples=kept, unit=unit)
    return raw_survey(chain(first, rest), lexicon, segmenter, examples=kept, unit=unit)


def audit(
    source: Source,
    *,
    add: Iterable[str] = (),
    unit: str = "cluster",
    min_count: float = 0,
    limit: int | None = 20,
) -> Audit:
    """Find the ambiguities that a dictionary allows, with no corpus.

    Args:
        source: A `Lexicon`, its words, a built-in's name, a file, or a `Segmenter` for its words.
        add: Words to try. Only what they bring is then reported.
        unit: Guo's alphabet: `cluster`, `codepoint` or `token`.
        min_count: Leave out the dictionary's words whose count is lower.
        limit: The length of each list; None for all.

    Returns:
        The words that split and the pairs that overlap, the likeliest clash first.

    Raises:
        FstsegError: An argument is wrong, or a file cannot be read.
    """
    _check_limit("limit", limit)
    lexicon, _ = _opened(source, None, min_count, lambda it: (it.lexicon, it))
    if added := [add] if isinstance(add, str) else list(add):
        return audit_addition(lexicon, added, limit=limit or None, unit=unit)
    return audit_dictionary(lexicon, limit=limit or None, unit=unit)


def _opened(
    source: Source,
    dictionary: Dictionary | None,
    min_count: float,
    choose: Callable[[Segmenter], tuple[Lexicon, Segmenter]],
) -> tuple[Lexicon, Segmenter | None]:
    """`choose` finds the dictionary of a segmenter, which for `auto` depends on the text."""
    if isinstance(source, str | os.PathLike) and (is_table_file(source) or names_model(source)):
        source = load(source)
    if not isinstance(source, Segmenter):
        if dictionary is not None:
            raise FstsegError("`dictionary` goes with a model; pass fstseg.load(...) as `source`")
        return without_rare_words(completed_for_its_language(as_lexicon(source)), min_count), None
    own, segmenter = choose(source)
    lexicon = own if dictionary is None else as_lexicon(dictionary)
    return without_rare_words(lexicon, min_count), segmenter


def _check_limit(name: str, value: int | None) -> None:
    if value is not None:
        require_range(name, value, 0, sys.maxsize)

"""`fstseg.train`."""

import inspect
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Literal

from fstseg import limits
from fstseg.errors import FstsegError, LimitError, require_choice
from fstseg.languages.detection import guessed
from fstseg.learning import progress as progress_bars
from fstseg.learning.corpus_arrays import CorpusArrays
from fstseg.learning.grammar_evidence import Evidence, evidence_in, supported
from fstseg.learning.spacing import as_typed
from fstseg.learning.training_data import TrainingData, sample_of, word_folding_for
from fstseg.models.protocol import Model
from fstseg.models.registry import KINDS, model_class, trainer_of
from fstseg.rules.grammar import Grammar, builtin_grammars, in_running_order
from fstseg.segmenter.calibrating import fitted_calibration
from fstseg.segmenter.dictionaries import lexicons_of
from fstseg.segmenter.pipeline import Pipeline
from fstseg.segmenter.segmenter import Segmenter, pipeline_of
from fstseg.segmenter.storage import open_model
from fstseg.storage.table_file import interpreting
from fstseg.tagging.tagger import Tagger
from fstseg.tagging.training import tagged_sentences, train_tagger
from fstseg.text.corpus import Sentence, Source, sentences_of
from fstseg.text.equivalents import spellings_for
from fstseg.text.folding import NO_FOLDING


def train(
    corpus: Source,
    *,
    method: str | None = None,
    update: Segmenter | str | os.PathLike[str] | None = None,
    fold: bool = True,
    tags: bool | Literal["xpos"] = False,
    calibrate: bool = True,
    progress: bool = False,
    **settings: Any,
) -> Segmenter:
    """Learn a segmenter from a segmented corpus.

    Args:
        corpus: Lists of words, one for each sentence; or a corpus file, or several.
        method: `loglinear` (the default), `phrase`, `wordclass` or `unigram`.
        update: A segmenter or a model file to add the corpus to. It is left as it was.
        fold: False takes characters and spaces as they are written, with no folding or grammars.
        tags: Learn the corpus's tags too, for `Segmenter.tag`. A sentence may then be a list of
            (word, tag) pairs. From CoNLL-U, True takes the UPOS column, and `xpos` the other.
        calibrate: Fit the temperature of the chances that `explain` shows. Pass False if a program
            made most of the corpus's cuts. An update keeps the model's temperature.
        progress: Show a bar on a terminal.
        **settings: The method's own. For `loglinear`: `fast`, `dictionary`, `raw`, `order` and
            `language_model`. For `phrase`: `max_length`, `prune` and `smoothing`. For
            `wordclass`: `alpha`, `bias`, `window` and `classifier`. None is the default of each.
            A `dictionary` is a name, a path, a `Lexicon`, a segmenter, or words; or a list of
            the first four.

    Returns:
        The trained segmenter.

    Raises:
        FstsegError: The corpus is empty or malformed, or a setting does not suit the method.
        LimitError: The corpus is too large.
    """
    if tags not in (True, False, "xpos"):
        raise FstsegError(f'tags must be True, False or "xpos", not {tags!r}')
    earlier = _updated(update)
    old = pipeline_of(earlier) if earlier else None
    tagger = old.tagger if old else None
    if old:
        if old.model.kind not in KINDS:
            raise FstsegError(
                f"a {old.model.kind} dictionary cannot be trained further; add words to it with "
                "--user-dict (with_words)"
            )
        if method not in (None, old.model.kind):
            raise FstsegError(f"a {old.model.kind} model cannot be updated by method {method}")
        if not fold and old.model.word_folding:
            raise FstsegError("this model folds, and an update cannot change that")
        method = old.model.kind
    method = method or next(iter(KINDS))
    trainer = _trainer(method, settings)
    settings = {name: value for name, value in settings.items() if value is not None}
    if "dictionary" in settings:
        settings["dictionary"] = lexicons_of(settings["dictionary"])

    sentences = list(sentences_of(corpus, keep_tags=bool(tags)))
    sample = sample_of(sentences)
    spellings = spellings_for(sample, ligatures=False) if fold else None
    if spellings := old.spellings if old else spellings:
        sentences = [each.in_usual_spelling(spellings) for each in sentences]
    folding = word_folding_for(sentences) if fold else NO_FOLDING
    folding = old.model.word_folding if old else folding
    if folding:
        sentences = list(map(as_typed, sentences))
    record = _record(sentences, old, fold=bool(folding))
    tagged = tagged_sentences(sentences, xpos=tags == "xpos") if tags else []
    grammars = _grammars(record["grammars"], old, offers=model_class(method).takes_offers)
    report = progress_bars.bar if progress else progress_bars.silent
    data = TrainingData(sentences, grammars, report, folding, old.model.lexicon if old else None)
    model = trainer(data, old.model if old else None, **settings)
    if tagged:
        tagger = tagger or Tagger(model.word_folding, {})
        tagger = tagger.with_learned(train_tagger(tagged, folding, tagger.learned, report))
    if old and earlier:
        trained = replace(old, model=model, grammars=grammars, training=record, tagger=tagger)
        return Segmenter(trained, earlier.engine)
    pipeline = Pipeline(model, grammars, training=record, spellings=spellings, tagger=tagger)
    if calibrate:
        small = partial(_small_model, trainer, data, settings)
        pipeline = replace(pipeline, calibration=fitted_calibration(sentences, small))
    language = guessed(sample).language
    return Segmenter(replace(pipeline, inner_space=language.inner_space) if language else pipeline)


def _small_model(
    trainer: Callable[..., Model],
    data: TrainingData,
    settings: Mapping[str, Any],
    sentences: Sequence[Sentence],
    held_out: Sequence[Sentence],
) -> Pipeline:
    """Of the same design, but without the large files, which would take as long to read again."""
    own = {name: value for name, value in settings.items() if name not in ("raw", "language_model")}
    if "dictionary" in own:
        text = "\n".join(each.text for each in (*sentences, *held_out))
        own["dictionary"] = [each.restrict(text) for each in own["dictionary"]]
    data = replace(data, sentences=sentences, progress=progress_bars.silent)
    return Pipeline(trainer(data, None, **own), data.grammars)


def _updated(update: Segmenter | str | os.PathLike[str] | None) -> Segmenter | None:
    old = open_model(update) if isinstance(update, str | os.PathLike) else update
    if old is not None and not isinstance(old, Segmenter):
        raise FstsegError("update must be a Segmenter or the path of a model file")
    return old


def _trainer(method: str, settings: Iterable[str]) -> Callable[..., Model]:
    require_choice("method", method, list(KINDS))
    trainer = trainer_of(method)
    _data, _old, *known = inspect.signature(trainer).parameters
    for name in settings:
        if name not in known:
            raise FstsegError(
                f"method {method} has no setting {name}; it has {', '.join(known) or 'none'}"
            )
    return trainer


def _record(sentences: Sequence[Sentence], old: Pipeline | None, *, fold: bool) -> dict[str, Any]:
    characters = sum(len(sentence.text) for sentence in sentences)
    if not any(sentence.text.strip() for sentence in sentences):
        raise FstsegError("the corpus has no words to learn from")
    if characters + len(sentences) > limits.CORPUS_LENGTH:
        raise LimitError(f"a corpus may have {limits.CORPUS_LENGTH:,} characters; train in parts")
    earlier = old.training if old else {}
    corpus = CorpusArrays.of(sentences, NO_FOLDING)
    with interpreting():
        return {
            "sentences": len(sentences) + earlier.get("sentences", 0),
            "characters": characters + earlier.get("characters", 0),
            "grammars": evidence_in(corpus, earlier.get("grammars", {})) if fold else {},
        }


def _grammars(evidence: Evidence, old: Pipeline | None, *, offers: bool) -> tuple[Grammar, ...]:
    """An update changes a grammar only where it changes the verdict, so a user's choices stay."""
    with interpreting():
        now = supported(evidence, offers=offers)
        before = supported(old.training.get("grammars", {}), offers=offers) if old else []
    grammars = {grammar.name: grammar for grammar in old.grammars} if old else {}
    for name, grammar in builtin_grammars().items():
        if grammar in now and grammar not in before:
            grammars.setdefault(name, replace(grammar, needs_unspaced=False))
        elif grammar in before and grammar not in now:
            grammars.pop(name, None)
    return in_running_order(grammars.values())

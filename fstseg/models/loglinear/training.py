"""From a corpus to a log-linear model: choose a preset, gather evidence, fit, and pack."""

import os
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from fstseg.errors import FstsegError, require_range
from fstseg.learning.ngram.arpa import read_arpa
from fstseg.learning.ngram.model import LanguageModel
from fstseg.learning.training_data import TrainingData
from fstseg.lexicon.lexicon import Lexicon
from fstseg.models.loglinear.evidence import word_ngrams
from fstseg.models.loglinear.evidence.context_counts import ContextCounts
from fstseg.models.loglinear.evidence.dictionaries import WordList, word_list_of
from fstseg.models.loglinear.evidence.gathering import gathered
from fstseg.models.loglinear.evidence.indexed_corpus import IndexedCorpus, folding_for
from fstseg.models.loglinear.evidence.raw_text import RawText, suggested_words
from fstseg.models.loglinear.features.templates import OF_SYLLABLES
from fstseg.models.loglinear.fitting import lone_marks, packing
from fstseg.models.loglinear.fitting.crf import Scores, fitted
from fstseg.models.loglinear.model import LogLinear, Weights
from fstseg.models.loglinear.presets import FAST, Preset, preset_for, preset_of
from fstseg.models.loglinear.retired import usual_tag_tables
from fstseg.text.folding import NO_FOLDING


def train(
    data: TrainingData,
    old: LogLinear | None,
    *,
    fast: bool = False,
    dictionary: Sequence[Lexicon] = (),
    raw: RawText | None = None,
    order: int | None = None,
    language_model: str | os.PathLike[str] | None = None,
) -> LogLinear:
    designs_asked_for = bool(fast) + (order is not None) + (language_model is not None)
    if old and designs_asked_for:
        raise FstsegError("an update keeps the model's design: drop fast, order and language_model")
    if designs_asked_for > 1:
        raise FstsegError(
            "choose one of fast, which has no language model, order and language_model"
        )
    preset, given = FAST if fast else preset_for(data), None
    if old:
        preset, given = preset_of(old), None if old.has_word_counts else old.language
    elif order is not None:
        require_range("order", order, 1, 5)
        preset = replace(preset, order=order, has_word_features=True)
    elif language_model is not None:
        if not isinstance(language_model, str | os.PathLike):
            raise FstsegError("language_model must be the path of an ARPA file")
        preset, given = replace(preset, has_word_features=True), read_arpa(language_model)
    folding = folding_for(data, old)
    lists = [word_list_of(lexicon, folding) for lexicon in dictionary if len(lexicon)]
    if raw is not None:
        lists.append(suggested_words(raw, data.arrays(NO_FOLDING).text, folding))
    return train_by(preset, data, old, lists, given)


def train_by(
    preset: Preset,
    data: TrainingData,
    old: LogLinear | None = None,
    lists: Sequence[WordList] = (),
    given: LanguageModel | None = None,
) -> LogLinear:
    """A `given` language model is used as it is."""
    spaces, templates = data.inner_spaces(old.spaces if old else None), preset.templates
    if spaces and not spaces.words:
        templates |= OF_SYLLABLES
    more_words = chain(
        *(each.words for each in lists),
        map(folding_for(data, old).apply, given.numbers if given else ()),
    )
    indexed = IndexedCorpus.of(
        data, old, preset.ngram_thresholds, more_words, with_spaces=bool(spaces)
    )

    start, earlier_counts = Scores.none(), dict[int, ContextCounts]()
    if old:
        start, earlier_counts = packing.restored(old.characters, old.statistics)
        start = lone_marks.as_fitted(start, old)
    evidence = gathered(indexed, templates, lists, old, earlier_counts)
    fit = fitted(indexed, evidence.fixed, evidence.keyed, start, preset, data.progress)
    marks = lone_marks.LoneMarks.of(indexed, data.grammars, old)
    ngrams, scores = packing.pruned(
        indexed.ngrams,
        marks.added_to(fit, indexed.ngrams),
        preset.least_importance,
        marks.ngram_folding(indexed.folding),
    )

    language, statistics = given, marks.statistics() | evidence.statistics()
    if preset.order and not given:
        seen, earlier = evidence.word_counts.tokens > 0, old.word_counts() if old else None
        counts = word_ngrams.WordCounts.of(indexed, seen, preset.order, earlier)
        statistics |= counts.tables(indexed.spellings)
        language = counts.language_model() if preset.has_word_features else None
    numbers = word_ngrams.numbers_in(language, indexed)
    characters, of_tables = packing.character_model(ngrams, scores, evidence, numbers)
    if old:
        tags = usual_tag_tables(old.characters.tables)
        characters = replace(characters, tables={**characters.tables, **tags})
    return LogLinear(
        data.lexicon(),
        data.word_folding,
        indexed.folding,
        characters,
        language,
        preset.weights if language else Weights(),
        statistics | of_tables,
        spaces,
    )

"""What `explain` and `survey` work with: a dictionary, and perhaps a model."""

from collections.abc import Callable
from dataclasses import replace

from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.cli.output.streams import note
from fstseg.lexicon.lexicon import Lexicon
from fstseg.models.unigram.model import Unigram
from fstseg.segmenter.choosing import for_most_of, for_text
from fstseg.segmenter.routes import Routes
from fstseg.segmenter.segmenter import Segmenter, pipeline_of, source_of
from fstseg.workbench.context_models import context_models_for, preparation


def dictionary_and_model(
    choice: SegmenterChoice, sample: Callable[[], str], encoding: str | None
) -> tuple[Lexicon, Segmenter | None]:
    """Here -d may go with -m: it is then the dictionary to analyze by."""
    if choice.goes_by_script:
        return _as_given(choice, for_most_of(choice.segmenter(sample, encoding), sample()))
    if choice.is_dictionary_alone and not choice.names_model:
        return choice.lexicon(sample, encoding), None
    if choice.model and choice.names_dictionary:
        alone = replace(choice, dictionaries=None, words=None)
        return choice.lexicon(sample, encoding), alone.segmenter(sample, encoding)
    segmenter = for_most_of(choice.segmenter(sample, encoding), sample())
    return segmenter.lexicon, segmenter


def for_each_line(
    choice: SegmenterChoice, sample: Callable[[], str], encoding: str | None
) -> Callable[[str], tuple[Lexicon, Segmenter | None]]:
    """Likewise, from each line to its own: `auto` chooses line by line."""
    if not choice.goes_by_script:
        fixed = dictionary_and_model(choice, sample, encoding)
        return lambda _: fixed
    auto = choice.segmenter(sample, encoding)

    def chosen(line: str) -> tuple[Lexicon, Segmenter | None]:
        lexicon, segmenter = for_text(auto, line)
        is_mixed = isinstance(source_of(segmenter), Routes)
        return (lexicon, segmenter) if is_mixed else _as_given(choice, segmenter)

    return chosen


def _as_given(choice: SegmenterChoice, built_in: Segmenter) -> tuple[Lexicon, Segmenter | None]:
    """A plain dictionary with no other option ranks the readings by its counts alone."""
    is_alone = choice.is_dictionary_alone and isinstance(pipeline_of(built_in).model, Unigram)
    return built_in.lexicon, None if is_alone else built_in


def note_context_model(sample: str) -> None:
    """For readings that go by counts alone."""
    for model in context_models_for(sample)[:1]:
        note("; ".join(filter(None, [f"-m {model.name} weighs context", preparation(model)])))

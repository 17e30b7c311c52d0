"""What `explain` and `survey` work with: a dictionary, and perhaps a model."""

from collections.abc import Callable
from dataclasses import replace

from fstseg.cli.options.segmenter import SegmenterChoice
from fstseg.lexicon.lexicon import Lexicon
from fstseg.segmenter.segmenter import Segmenter


def dictionary_and_model(
    choice: SegmenterChoice, sample: Callable[[], str], encoding: str | None
) -> tuple[Lexicon, Segmenter | None]:
    """Here -d may go with -m: it is then the dictionary to analyze by."""
    choice = choice.with_default(sample)
    if choice.is_dictionary_alone and not choice.names_model:
        return choice.lexicon(sample, encoding), None
    if choice.model and choice.names_dictionary:
        alone = replace(choice, dictionaries=None, words=None)
        return choice.lexicon(sample, encoding), alone.segmenter(sample, encoding)
    segmenter = choice.segmenter(sample, encoding)
    return segmenter.lexicon, segmenter

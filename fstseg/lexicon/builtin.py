"""The built-in dictionaries. They come from installed packages and compile on first use."""

import gc
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from fstseg.errors import warn
from fstseg.extras import extra_command
from fstseg.languages.recipes.word_lists import folded_counts
from fstseg.languages.record import BuiltIn, Vocabulary
from fstseg.languages.registry import BUILT_INS
from fstseg.lexicon.calibration import DEFAULT_FOR_COUNTS, Calibration
from fstseg.lexicon.spelling_model import SpellingModel
from fstseg.lexicon.table import WordTable
from fstseg.runtime.constants import SCALE
from fstseg.storage.cache import Sources, cached, code_of
from fstseg.storage.table_file import Contents
from fstseg.text.folding import width_and_case

COMPILERS = (
    "languages",
    *(
        f"lexicon/{name}.py"
        for name in ("builtin", "calibration", "table", "costs", "spelling_model")
    ),
    *(f"text/{name}.py" for name in ("folding", "equivalents", "scripts")),
)
"""The code that decides a dictionary's tables."""


@cache
def load(name: str) -> WordTable:
    built_in = BUILT_INS[name]
    if built_in.without_extra and not built_in.is_installed:
        warn(f"the dictionary {name} lacks most of its words: {extra_command(built_in.extra)}")
        built_in = built_in.without_extra
    sources: Sources = [*built_in.files(), *code_of(*COMPILERS)]
    table = cached(name, sources, lambda: _compiled(built_in), WordTable.from_contents)
    table.tag_sources = (built_in.tagger,) if built_in.tagger else ()
    return table


def table_from(vocabulary: Vocabulary) -> WordTable:
    table = WordTable.of_folded(vocabulary.counts, vocabulary.folding, vocabulary.compounds)
    table.is_original = vocabulary.is_original
    if vocabulary.unlisted_nats is not None:
        table.unknown_cost = round(SCALE * vocabulary.unlisted_nats)
    if vocabulary.shapes:
        table.spelling_model = SpellingModel.of(vocabulary.shapes, vocabulary.folding)
    return table


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A recipe makes no cycles, so the collector would walk its long lists in vain."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


@_collector_paused()
def _compiled(built_in: BuiltIn) -> Contents:
    """In its usual spelling, which would otherwise take a second table at every start."""
    table = table_from(_vocabulary(built_in))
    temperature = built_in.temperature
    table.calibration = Calibration(temperature) if temperature else DEFAULT_FOR_COUNTS
    if table.is_original:
        return table.contents
    spellings = table.spellings
    # One pass drops one selector, and a list from the web may have an emoji with two.
    while (usual := table.in_usual_spelling(spellings)) is not table:
        table = usual
    return table.contents


def _vocabulary(built_in: BuiltIn) -> Vocabulary:
    """As a dictionary, a model is the words of its corpus, which need no training."""
    if built_in.recipe:
        return built_in.recipe(*built_in.files())
    from fstseg.text.corpus import sentences_of

    assert built_in.training
    sentences = sentences_of(built_in.training.corpus(*built_in.files()), keep_tags=True)
    counts = Counter(word for sentence in sentences for word in sentence.words)
    return Vocabulary(folded_counts(counts.items(), width_and_case()), width_and_case())

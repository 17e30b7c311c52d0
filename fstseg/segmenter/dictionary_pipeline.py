"""The pipeline of a dictionary, which needs no training."""

import os
from dataclasses import replace

from fstseg.lexicon.calibration import Calibration
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.lexicon.mecab.folders import is_mecab_source
from fstseg.lexicon.sources import builtin_named
from fstseg.segmenter.pipeline import Pipeline


def dictionary_pipeline(source: str | os.PathLike[str] | Lexicon) -> Pipeline:
    if not isinstance(source, Lexicon) and is_mecab_source(source):
        from fstseg.lexicon.mecab.dictionary import open_dictionary
        from fstseg.models.mecab.model import MecabModel

        built_in = builtin_named(source)
        fitted = Calibration(built_in.temperature) if built_in and built_in.temperature else None
        # It has no grammars, so that its words are MeCab's.
        return Pipeline(MecabModel(open_dictionary(source)), (), calibration=fitted)
    from fstseg.tagging.tagger import Tagger

    lexicon = source if isinstance(source, Lexicon) else Lexicon.load(source)
    words, pipeline = table_of(lexicon), Pipeline.of_dictionary(lexicon)
    tagger = Tagger.of(words.tag_sources, lexicon.folding)
    if tagger is None and words.has_analyses:
        tagger = Tagger(lexicon.folding, {})  # for the words that have no analysis
    spellings = None if words.has_unusual_spellings else pipeline.spellings
    return replace(pipeline, tagger=tagger, spellings=spellings)

"""`fstseg.load`."""

import os
from collections.abc import Iterable

from fstseg.lexicon.lexicon import Lexicon
from fstseg.lexicon.sources import builtin_named, names_auto
from fstseg.rules.grammar_choice import GrammarSource
from fstseg.segmenter.dictionary_pipeline import dictionary_pipeline
from fstseg.segmenter.pipeline import Routing
from fstseg.segmenter.routes import auto_template
from fstseg.segmenter.segmenter import Segmenter
from fstseg.segmenter.storage import open_model
from fstseg.storage.table_file import is_table_file


def load(
    source: str | os.PathLike[str] | Lexicon | None = None,
    *,
    method: str | None = None,
    engine: str | None = None,
    algorithm: str | None = None,
    grammars: Iterable[GrammarSource] | None = None,
    grain: str | None = None,
) -> Segmenter:
    """Open a segmenter.

    Args:
        source: A built-in dictionary's name, a model file, a dictionary file, an analyser's file,
            the folder of a MeCab dictionary, or a `Lexicon`. With none, it is `auto`, which gives
            each run of a script to the best built-in that is installed for its language.
        method: `best`, the cheapest path; or Guo's `forward`, `backward` or `shortest`.
        engine: `native`, or `fst` to run through pynini. The results are the same.
        algorithm: A phrase model's or a word classifier's search.
        grammars: Names, files and pynini acceptors, in place of the default ones. `[]` is none.
        grain: `fine` splits a listed compound into its words, and `coarse` keeps it whole.

    Returns:
        The segmenter. A setting that is not given is the model file's, or the default.

    Raises:
        FstsegError: There is no such source or setting, or a file cannot be read.
        DamagedTablesError: The model file or the MeCab dictionary is truncated or altered.
    """
    built_in = None if source is None or isinstance(source, Lexicon) else builtin_named(source)
    if source is None or names_auto(source):
        segmenter = Segmenter(auto_template(Routing()))
    elif built_in and built_in.training:
        from fstseg.segmenter.trained_built_ins import open_trained

        segmenter = open_trained(built_in, built_in.training)
    elif not built_in and isinstance(source, str | os.PathLike) and is_table_file(source):
        segmenter = open_model(source)
    else:
        segmenter = Segmenter(dictionary_pipeline(source))
    return segmenter.using(
        method=method, engine=engine, algorithm=algorithm, grammars=grammars, grain=grain
    )


def open_mecab(source: str | os.PathLike[str]) -> Segmenter:
    return Segmenter(dictionary_pipeline(source))

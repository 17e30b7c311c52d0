"""A text's words with their parts of speech, whether the model finds those or a tagger adds them.

In these functions, `tokens` are a path through the text's lattice, with its whitespace. None stands
for the path that the native engine finds.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING

from fstseg.errors import FstsegError
from fstseg.lexicon.lexicon import table_of
from fstseg.limits import check_text
from fstseg.segmenter.pipeline import Pipeline
from fstseg.segmenter.routes import Routes
from fstseg.text.folding import NO_FOLDING
from fstseg.text.tokens import Token, Word
from fstseg.text.whitespace import with_plain_spaces

if TYPE_CHECKING:
    from fstseg.lattice.lattice import Lattice

_START = attrgetter("start")


def require_tags(pipeline: Pipeline | Routes) -> None:
    if isinstance(pipeline, Pipeline) and not pipeline.has_tags:
        raise FstsegError(
            f"this {pipeline.model.kind} model has no tags; use zh, ja-unidic, "
            "ja-ipadic, ko-mecab, an analyser or a dictionary file that lists tags, or train a "
            "model on a tagged corpus with --tags (tags=True)"
        )


def tagged_words(
    pipeline: Pipeline | Routes, text: str, tokens: Sequence[Token] | None = None
) -> list[Word]:
    if isinstance(pipeline, Routes):
        return list(_tagged_runs(pipeline, text, tokens))
    analyzer, tagger = pipeline.analyzer, pipeline.tagger
    if analyzer:
        words = analyzer.words(text, _ends(pipeline, text, tokens))
        return tagger.corrected(words) if tagger else words
    require_tags(pipeline)
    if tokens is None:
        tokens = pipeline.native.tokens(text, False, Token)
    assert tagger
    table = table_of(pipeline.model.lexicon)
    words = tagger.words([token for token in tokens if not _is_blank(token.text, pipeline)])
    if not table.has_analyses:
        return words
    from fstseg.tagging.analysed import analysed

    return tagger.corrected([analysed(word, table) for word in words])


def output_types(pipeline: Pipeline) -> list[str]:
    """The formats that a MeCab dictionary defines, such as `yomi`."""
    return pipeline.analyzer.output_types if pipeline.analyzer else []


def mecab_output(
    source: Pipeline | Routes,
    text: str,
    tokens: Sequence[Token] | None = None,
    output_type: str | None = None,
) -> str:
    """What MeCab would print. Another model's features are a word's tag and its lemma."""
    pipeline = _only_pipeline(source, text)
    if pipeline and pipeline.analyzer:
        return pipeline.analyzer.printed(text, _ends(pipeline, text, tokens), output_type)
    from fstseg.text.writers import as_mecab

    return as_mecab(tagged_words(source, text, tokens))


def mecab_ranking(
    source: Pipeline | Routes, lattice: "Lattice", count: int, output_type: str | None
) -> str:
    """What `mecab -N` would print. Another model has one analysis for each tokenization."""
    text = lattice.text
    pipeline = _only_pipeline(source, text)
    if pipeline and pipeline.analyzer and pipeline.method == "best":
        from fstseg.rules.constraints import constraints_of

        constraints = constraints_of(text, pipeline.active_grammars, pipeline.overlay)
        return pipeline.analyzer.printed_ranking(text, constraints, count, output_type)
    paths = lattice.nbest(count, keep_whitespace=True)
    return "".join(mecab_output(source, text, path.tokens, output_type) for path in paths)


def _only_pipeline(source: Pipeline | Routes, text: str) -> Pipeline | None:
    """The one that cuts the whole text, if there is one."""
    if isinstance(source, Pipeline):
        return source
    first, *others = source.pieces(text)
    return None if others else first.pipeline


def _tagged_runs(routes: Routes, text: str, tokens: Sequence[Token] | None) -> Iterator[Word]:
    """A word of a built-in that has no tags gets the unknown one."""
    from fstseg.tagging.tagger import Tagger

    check_text(text)
    for start, end, pipeline in routes.pieces(text):
        own = None
        if tokens is not None:
            inside = tokens[
                bisect_left(tokens, start, key=_START) : bisect_left(tokens, end, key=_START)
            ]
            own = [Token(word, at - start, until - start) for word, at, until in inside]
        if pipeline.has_tags:
            words = tagged_words(pipeline, text[start:end], own)
        else:
            own = pipeline.native.tokens(text[start:end], True, Token) if own is None else own
            words = Tagger(NO_FOLDING, {}).words(own)
        for word in words:
            if not _is_blank(word.text, routes):
                yield word._replace(start=word.start + start, end=word.end + start)


def _is_blank(word: str, pipeline: Pipeline | Routes) -> bool:
    return (with_plain_spaces(word) if pipeline.native.parts_at_zero_width else word).isspace()


def _ends(pipeline: Pipeline, text: str, tokens: Sequence[Token] | None) -> list[int] | None:
    """None where the analyzer's own search finds them."""
    if tokens is None and pipeline.method != "best":
        tokens = pipeline.native.tokens(text, True, Token)
    return None if tokens is None else [token.end for token in tokens]

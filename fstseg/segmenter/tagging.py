"""A text's words with their parts of speech, whether the model finds those or a tagger adds them.

In these functions, `tokens` are a path through the text's lattice, with its whitespace. None stands
for the path that the native engine finds.
"""

from collections.abc import Sequence

from fstseg.errors import FstsegError
from fstseg.segmenter.pipeline import Pipeline
from fstseg.text.tokens import Token, Word


def require_tags(pipeline: Pipeline) -> None:
    if not pipeline.has_tags:
        raise FstsegError(
            f"this {pipeline.model.kind} model has no tags; use zh, ja-unidic, "
            "ja-ipadic, ko-mecab or a dictionary file that lists tags, or train a model on a "
            "tagged corpus with --tags (tags=True)"
        )


def tagged_words(
    pipeline: Pipeline, text: str, tokens: Sequence[Token] | None = None
) -> list[Word]:
    analyzer, tagger = pipeline.analyzer, pipeline.tagger
    if analyzer:
        words = analyzer.words(text, _ends(pipeline, text, tokens))
        return tagger.corrected(words) if tagger else words
    require_tags(pipeline)
    assert tagger
    if tokens is None:
        tokens = pipeline.native.tokens(text, False, Token)
    return tagger.words([token for token in tokens if not token.text.isspace()])


def mecab_output(pipeline: Pipeline, text: str, tokens: Sequence[Token] | None = None) -> str:
    """What MeCab would print. Another model's features are a word's tag and its lemma."""
    if pipeline.analyzer:
        return pipeline.analyzer.printed(text, _ends(pipeline, text, tokens))
    from fstseg.text.writers import as_mecab

    return as_mecab(tagged_words(pipeline, text, tokens))


def _ends(pipeline: Pipeline, text: str, tokens: Sequence[Token] | None) -> list[int] | None:
    """None where the analyzer's own search finds them."""
    if tokens is None and pipeline.method != "best":
        tokens = pipeline.native.tokens(text, True, Token)
    return None if tokens is None else [token.end for token in tokens]

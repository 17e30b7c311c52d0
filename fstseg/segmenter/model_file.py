"""What a model file holds: a lexicon, a model of some kind, grammars and the user's words."""

from pathlib import Path

from fstseg.errors import FstsegError
from fstseg.lexicon.lexicon import lexicon_from, table_of
from fstseg.lexicon.sources import opening_model
from fstseg.models.registry import KINDS, model_class
from fstseg.rules.grammar import grammar_contents, grammars_from
from fstseg.rules.user_words import Edits
from fstseg.segmenter.pipeline import Pipeline
from fstseg.storage import table_file
from fstseg.storage.table_file import Contents


def pipeline_contents(pipeline: Pipeline) -> Contents:
    description: dict[str, object] = {"kind": pipeline.model.kind, "method": pipeline.method}
    if pipeline.training:
        description["training"] = pipeline.training
    if pipeline.equivalents:
        description["equivalents"] = True
    if pipeline.edits:
        description["words"] = pipeline.edits.described()
    return Contents.of(
        description,
        lexicon=table_of(pipeline.model.lexicon).contents,
        model=pipeline.model.contents(),
        grammars=grammar_contents(pipeline.grammars),
    )


def pipeline_from(contents: Contents) -> Pipeline:
    description = contents.description
    if description["kind"] == "joint":
        raise FstsegError("it holds a joint model, which `fstseg joint` uses, not a segmenter")
    if description["kind"] not in KINDS:
        raise FstsegError(
            f"it holds a {description['kind']!r} model, which is not a segmenter "
            "that this release knows; upgrade fstseg"
        )
    lexicon = lexicon_from(contents.part("lexicon"))
    model = model_class(description["kind"]).from_contents(lexicon, contents.part("model"))
    edits = Edits()
    if "words" in description:
        edits = Edits.from_description(description["words"], model.word_folding)
    grammars = grammars_from(contents.part("grammars"))
    training = dict(description.get("training", {}))
    equivalents = bool(description.get("equivalents"))
    pipeline = Pipeline(model, grammars, edits, description["method"], training, equivalents)
    # Building the engine checks every table, so that damage shows now rather than in use.
    pipeline.engine_for(model, pipeline.overlay)
    return pipeline


def facts_of(path: str) -> dict[str, object]:
    with opening_model(path) as contents:
        pipeline = pipeline_from(contents)
        model, edits, training = pipeline.model, pipeline.edits, pipeline.training
        return {
            "kind": model.kind,
            "format": table_file.FORMAT_VERSION,
            "bytes": Path(path).stat().st_size,
            "words": len(model.lexicon),
            **{name: training[name] for name in ("sentences", "characters") if name in training},
            "folds": bool(model.word_folding),
            "method": pipeline.method,
            **model.facts(),
            "grammars": [grammar.name for grammar in pipeline.grammars],
            "user_words": {kind: len(words) for kind, words in edits.described().items() if words},
        }

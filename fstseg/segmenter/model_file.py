"""What a model file holds: a lexicon, a model of some kind, grammars, a user's words and tags."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fstseg.errors import DamagedTablesError, FstsegError
from fstseg.languages.registry import AUTO
from fstseg.lexicon.calibration import calibration_from
from fstseg.lexicon.lexicon import lexicon_from, table_of
from fstseg.lexicon.sources import opening_model
from fstseg.models.protocol import Model
from fstseg.models.registry import IMPORTED_KINDS, KINDS, model_class
from fstseg.models.unigram.model import Unigram
from fstseg.rules.grammar import grammar_contents, grammars_from
from fstseg.rules.user_words import Edits
from fstseg.segmenter.pipeline import Pipeline, Routing
from fstseg.storage import table_file
from fstseg.storage.table_file import Contents
from fstseg.text.equivalents import Spellings
from fstseg.text.folding import Folding

if TYPE_CHECKING:
    from fstseg.tagging.tagger import Tagger


def pipeline_contents(pipeline: Pipeline) -> Contents:
    description: dict[str, object] = {"kind": pipeline.model.kind, "method": pipeline.method}
    if pipeline.training:
        description["training"] = pipeline.training
    if pipeline.calibration:
        description["calibration"] = vars(pipeline.calibration)
    if pipeline.spellings:
        description |= {"equivalents": True, "spellings": pipeline.spellings.own}
    if pipeline.inner_space != " ":
        description["inner_space"] = pipeline.inner_space
    if pipeline.routing:
        description[AUTO] = True
    if pipeline.edits:
        description["words"] = pipeline.edits.described()
    return Contents.of(
        description,
        lexicon=table_of(pipeline.model.lexicon).contents,
        model=pipeline.model.contents(),
        grammars=grammar_contents(pipeline.grammars),
        **({"tagger": pipeline.tagger.contents()} if pipeline.tagger else {}),
    )


def pipeline_from(contents: Contents) -> Pipeline:
    description = contents.description
    if description["kind"] == "joint":
        raise FstsegError("it holds a joint model, which `fstseg joint` uses, not a segmenter")
    if description["kind"] not in KINDS | IMPORTED_KINDS:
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
    pipeline = Pipeline(
        model,
        grammars,
        edits,
        description["method"],
        training,
        _spellings_from(description, model),
        _tagger_from(contents, model.word_folding),
        str(description.get("inner_space", " ")),
        Routing() if description.get(AUTO) else None,
        calibration_from(description.get("calibration")),
    )
    # Building the engine checks every table, so that damage shows now rather than in use.
    pipeline.engine_for(model, pipeline.overlay)
    return pipeline


def _spellings_from(description: Mapping[str, Any], model: Model) -> Spellings | None:
    if not description.get("equivalents"):
        return None
    spellings = Spellings.from_description(description.get("spellings", {}))
    if spellings.lengthens and not isinstance(model, Unigram):
        raise DamagedTablesError("its equivalent spellings do not suit its kind of model")
    return spellings


def _tagger_from(contents: Contents, folding: Folding) -> "Tagger | None":
    if "tagger" not in contents.description:
        return None
    from fstseg.tagging.tagger import Tagger

    return Tagger.from_contents(contents.part("tagger"), folding)


def facts_of(path: str) -> dict[str, object]:
    with opening_model(path) as contents:
        pipeline = pipeline_from(contents)
        model, edits, training = pipeline.model, pipeline.edits, pipeline.training
        return {
            "kind": AUTO if pipeline.routing else model.kind,
            "format": table_file.format_of(path),
            "bytes": Path(path).stat().st_size,
            "words": table.size if (table := table_of(model.lexicon)).analysers else len(table),
            **{name: training[name] for name in ("sentences", "characters") if name in training},
            "folds": bool(model.word_folding),
            "method": pipeline.method,
            **model.facts(),
            **({"temperature": pipeline.calibration.temperature} if pipeline.calibration else {}),
            **(
                {"tags": pipeline.tagger.description() or "the analyser's"}
                if pipeline.tagger
                else {}
            ),
            "grammars": [grammar.name for grammar in pipeline.grammars],
            "user_words": {kind: len(words) for kind, words in edits.described().items() if words},
        }

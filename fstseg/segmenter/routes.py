"""`auto`: each run of a script goes to its language's best installed built-in."""

from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from fstseg.errors import MissingExtraError, warn
from fstseg.languages.detection import MARK_LIMIT, marks
from fstseg.languages.record import Language
from fstseg.languages.registry import best_installed
from fstseg.languages.routing import runs_of, settled_language
from fstseg.lazy import cached_property
from fstseg.lexicon.builtin import table_from
from fstseg.lexicon.lexicon import Lexicon, lexicon_of
from fstseg.models.unigram.model import Unigram
from fstseg.rules.grammar import every_grammar, grammar_names, in_running_order
from fstseg.rules.user_words import Edits
from fstseg.runtime.engine import Engine
from fstseg.runtime.router import Router
from fstseg.segmenter.dictionary_pipeline import dictionary_pipeline
from fstseg.segmenter.pipeline import Pipeline, Routing

if TYPE_CHECKING:
    from fstseg.lattice.lattice import Lattice


class Piece(NamedTuple):
    start: int
    end: int
    pipeline: Pipeline


def auto_template(routing: Routing) -> Pipeline:
    """It has no dictionary. It only holds the settings and the words that each built-in gets."""
    return Pipeline(Unigram(Lexicon()), every_grammar(), routing=routing)


class Routes:
    """A built-in is opened when its script is first met."""

    has_tags = True

    def __init__(self, template: Pipeline, routing: Routing) -> None:
        self._template, self.routing = template, routing
        self.opened: dict[str | None, Pipeline] = {}
        """By the tag of their language."""
        self._warned: set[str] = set()

    @cached_property
    def native(self) -> Router:
        return Router(marks(), MARK_LIMIT, self._engines)

    def pieces(self, text: str) -> list[Piece]:
        pieces, start = [], 0
        for end, language in runs_of(text, self.routing.presumed):
            if language:
                self._check(language, text[start:end])
            pieces.append(Piece(start, end, self.pipeline(language)))
            start = end
        return pieces

    def lattice(self, text: str, engine: str) -> "Lattice":
        from fstseg.lattice.lattice import concatenated, flat_of

        parts = [each.lattice(text[start:end], engine) for start, end, each in self.pieces(text)]
        whole = concatenated(parts)
        flat_of(whole).parts_at_zero_width = self.native.parts_at_zero_width
        return whole

    def pipeline(self, language: Language | None) -> Pipeline:
        """With no language, it cuts only where that is plain: at spaces, and around symbols."""
        tag = language.tag if language else None
        if tag not in self.opened:
            pipeline = self._as_asked(self._built_in(language) or self._plain())
            self.opened.setdefault(tag, self.routing.finish(pipeline))
        return self.opened[tag]

    def _engines(self, text: str) -> list[tuple[int, Engine]]:
        found = marks().union(text)
        language = settled_language(found)
        if language and not language.warning:
            self.native.settle(found, self.pipeline(language).native)
        return [(end, pipeline.native) for _, end, pipeline in self.pieces(text)]

    def _check(self, language: Language, text: str) -> None:
        """Warn once of text that no dictionary of the language can read."""
        if language.warning is None or language.tag in self._warned:
            return
        if warning := language.warning(text):
            self._warned.add(language.tag)
            warn(warning)

    def _built_in(self, language: Language | None) -> Pipeline | None:
        if language is None:
            return None
        if not language.built_ins:
            units = "syllables" if language.completed else "clusters"
            warn(
                f"there is no built-in dictionary for {language.name}, so it is cut into {units}; "
                "a word list or a corpus of yours would find its words"
            )
            if language.completed is None:
                return None
            return Pipeline.of_dictionary(lexicon_of(table_from(language.completed({}))))
        name, advice = best_installed(language)
        try:
            pipeline = dictionary_pipeline(name)
        except MissingExtraError as error:
            warn(f"{language.name} is only cut into clusters, as {error}")
            return None
        self.routing.announce(name, advice)
        return pipeline

    def _plain(self) -> Pipeline:
        pipeline = Pipeline.of_dictionary(Lexicon(fold=bool(self._template.edits)))
        always = (replace(each, needs_unspaced=False) for each in pipeline.grammars)
        return replace(pipeline, grammars=tuple(always))

    def _as_asked(self, pipeline: Pipeline) -> Pipeline:
        """With the template's settings. Of the built-in grammars, it runs only its usual ones."""
        template, model, tagger = self._template, pipeline.model, pipeline.tagger
        if template.model.grain and isinstance(model, Unigram):
            model = model.with_grain(template.model.grain)
        wanted = {each.name for each in template.grammars}
        usual = (each for each in pipeline.grammars if each.name in wanted)
        users = (each for each in template.grammars if each.name not in grammar_names())
        if template.tagger:
            from fstseg.tagging.tagger import Tagger

            tagger = (tagger or Tagger(model.word_folding, {})).with_listed(template.tagger.listed)
        return replace(
            pipeline,
            model=model,
            grammars=in_running_order(chain(users, usual)),
            edits=Edits.from_description(template.edits.described(), model.word_folding),
            method=template.method,
            tagger=tagger,
        )

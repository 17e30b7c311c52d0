"""The options that choose a segmenter, as one argument that any command can take."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import Annotated, Any

from typer import Option

from fstseg.cli.options import common
from fstseg.cli.options.by_script import by_script
from fstseg.cli.options.dictionary import DictionaryChoice, listed_words
from fstseg.errors import FstsegError, require_choice
from fstseg.languages.registry import AUTO
from fstseg.lazy import cached_property
from fstseg.lexicon import sources
from fstseg.lexicon.mecab.folders import is_mecab_source
from fstseg.lexicon.sources import FileWords, builtin_named, names_auto, read_file
from fstseg.rules.grammar import builtin_grammars
from fstseg.segmenter.loading import load
from fstseg.segmenter.pipeline import Pipeline
from fstseg.segmenter.routes import Routes
from fstseg.segmenter.segmenter import Segmenter, pipeline_of, source_of
from fstseg.segmenter.storage import open_model


def _yours(name: str, metavar: str, help: str) -> Any:
    return Option(name, metavar=metavar, help=help, rich_help_panel="Your words and grammars")


def _search(name: str, metavar: str, help: str) -> Any:
    return Option(name, metavar=metavar, help=help, rich_help_panel="Search")


Several = list[str] | None


@dataclass(frozen=True)
class SegmenterChoice(DictionaryChoice):
    model: common.Model = None
    user_dicts: Annotated[
        Several,
        _yours(
            "--user-dict", "FILE", "A file of words to add and prefer. A count of 0 removes a word."
        ),
    ] = None
    force_dicts: Annotated[
        Several, _yours("--force-dict", "FILE", "A file of words to keep whole everywhere.")
    ] = None
    forced: Annotated[Several, _yours("--force", "WORD", "Keep this word whole everywhere.")] = None
    splits: Annotated[
        Several, _yours("--split", "A/B", "Cut AB between A and B, unless a forced word holds it.")
    ] = None
    removed: Annotated[
        Several,
        _yours("--remove", "WORD", "Do not give this word as a token, unless it cannot be cut."),
    ] = None
    grammars: Annotated[
        Several,
        _yours(
            "--grammar",
            "FILE",
            "Keep whole whatever this OpenFst acceptor matches. A built-in grammar's name "
            "turns that grammar on.",
        ),
    ] = None
    no_grammars: Annotated[
        Several,
        _yours(
            "--no-grammar",
            "NAME",
            "Turn off a built-in grammar, such as urls; the name all turns off every one.",
        ),
    ] = None
    method: Annotated[
        str | None,
        _search(
            "--method",
            "NAME",
            "best (the default) takes the likeliest words; forward and backward take the "
            "longest word from the left or the right; shortest takes the fewest words.",
        ),
    ] = None
    grain: Annotated[
        str | None,
        _search(
            "--grain",
            "NAME",
            "fine splits the compounds that a dictionary lists, as zh and en do by default; "
            "coarse keeps them whole.",
        ),
    ] = None
    engine: Annotated[
        str | None,
        _search(
            "--engine",
            "NAME",
            "native (the default) is fast; fst runs through pynini. The output is the same.",
        ),
    ] = None
    algorithm: Annotated[
        str | None,
        _search(
            "--algorithm",
            "NAME",
            "For a phrase model: dependency (the default), simple, compatible or paper. For a "
            "word classifier: exact (the default), windowed or random.",
        ),
    ] = None

    @property
    def is_dictionary_alone(self) -> bool:
        """Whether no option was given but those that choose a dictionary."""
        inherited = {each.name: getattr(self, each.name) for each in fields(DictionaryChoice)}
        return self == SegmenterChoice(**inherited)

    @property
    def names_model(self) -> bool:
        """Whether the first dictionary is a whole model. Any others are then a user's words."""
        return any(map(sources.names_model, (self.dictionaries or [])[:1]))

    @property
    def goes_by_script(self) -> bool:
        return super().goes_by_script and self.model is None

    def segmenter(self, sample: Callable[[], str], encoding: str | None = None) -> Segmenter:
        """`sample` gives the start of the text, by which `auto` takes a line with no evidence."""
        if self.model is not None and (self.dictionaries or self.words):
            raise FstsegError("a model has its own dictionary; add words to it with --user-dict")
        first, *others = [self.model] if self.model is not None else self.dictionaries or [AUTO]
        if not (self.goes_by_script or (names_auto(first) and (self.dictionaries or self.model))):
            return self.adjusted(self._base(sample, encoding), encoding)

        def finish(pipeline: Pipeline) -> Pipeline:
            base = self._with_others(Segmenter(pipeline), first, others, encoding)
            return pipeline_of(self.adjusted(base, encoding))

        segmenter = by_script(sample(), finish).using(engine=self.engine)
        # A bad option must be refused before any output, and even if no text comes.
        if isinstance(routes := source_of(segmenter), Routes):
            routes.pieces(sample().partition("\n")[0])
        return segmenter

    def adjusted(self, base: Segmenter, encoding: str | None) -> Segmenter:
        """With the search, the grammars and the user's words that the options ask for."""
        base = base.using(
            method=self.method, engine=self.engine, algorithm=self.algorithm, grain=self.grain
        )
        if self.grammars or self.no_grammars:
            base = base.using(grammars=[*self._kept(base.grammars), *(self.grammars or ())])
        for path in self.user_dicts or ():
            base = base.with_words(self._read(path, encoding))
        for path in self.force_dicts or ():
            base = base.with_words(force=self._read(path, encoding))
        if self.forced or self.splits or self.removed:
            splits = [tuple(split.split("/")) for split in self.splits or ()]
            if any(len(parts) < 2 or not all(parts) for parts in splits):
                raise FstsegError("--split takes the parts with / between them, as 中/将")
            base = base.with_words(force=self.forced or (), split=splits, remove=self.removed or ())
        return base

    def _base(self, sample: Callable[[], str], encoding: str | None) -> Segmenter:
        if self.model is not None:
            is_dictionary = builtin_named(self.model) or is_mecab_source(self.model)
            return load(self.model) if is_dictionary else open_model(self.model)
        if not self.names_model:
            return load(self.lexicon(sample, encoding))
        first, *others = self.dictionaries or []
        if self.fold:
            raise FstsegError(f"{first} matches words in its own way; leave out --fold")
        return self._with_others(load(first), first, others, encoding)

    def _with_others(
        self, base: Segmenter, first: str, others: list[str], encoding: str | None
    ) -> Segmenter:
        """After a whole model, further dictionaries are a user's words."""
        for path in others:
            if builtin_named(path) or is_mecab_source(path):
                raise FstsegError(
                    f"the costs of {first} are its own, so {path} cannot be merged in"
                )
            base = base.with_words(self._read(path, encoding))
        return base if self.words is None else base.with_words(listed_words(self.words))

    def _kept(self, names: tuple[str, ...]) -> list[str]:
        dropped = self.no_grammars or []
        for name in dropped:
            require_choice(
                "grammar", name, list(dict.fromkeys(["all", *builtin_grammars(), *names]))
            )
        return [name for name in names if name not in dropped and "all" not in dropped]

    def _read(self, path: str, encoding: str | None) -> dict[str, float | None]:
        """Once, though `auto` asks for each of its built-ins: it may be a pipe."""
        if path not in self._files:
            options = replace(self.reading(encoding), keep_features=True)
            self._files[path] = read_file(path, options)
        return self._files[path]

    @cached_property
    def _files(self) -> dict[str, FileWords]:
        return {}

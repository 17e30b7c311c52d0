"""The segmenter that users hold: a pipeline, run by either engine."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, cast

from fstseg import limits
from fstseg.errors import FstsegError, LimitError, require_choice
from fstseg.extras import require_pynini
from fstseg.languages.registry import AUTO, NEEDS_ONE
from fstseg.lazy import cached_property
from fstseg.lexicon.completion import in_every_form
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.lexicon.reading_options import ReadingOptions
from fstseg.lexicon.sources import FileWords, read_part
from fstseg.models.protocol import Model
from fstseg.rules.grammar_choice import GrammarSource, chosen_grammars
from fstseg.rules.user_words import Words
from fstseg.runtime.engine import Engine
from fstseg.segmenter import batches
from fstseg.segmenter.model_file import pipeline_contents, pipeline_from
from fstseg.segmenter.pipeline import Pipeline
from fstseg.segmenter.routes import Routes
from fstseg.segmenter.tagging import tagged_words
from fstseg.storage import table_file
from fstseg.text.tokens import Token, Word

if TYPE_CHECKING:
    import pynini

    from fstseg.lattice.beams import BeamChoice
    from fstseg.lattice.lattice import Lattice
    from fstseg.lexicon.word_lists import Alphabet

ENGINES = ("native", "fst")


@dataclass(frozen=True, eq=False, repr=False)
class Segmenter:
    """Cuts text into words. Immutable, thread-safe and picklable. Made by `load` or `train`.

    Attributes:
        engine: `native` or `fst`.
    """

    _pipeline: Pipeline
    engine: str = "native"

    def __post_init__(self) -> None:
        require_choice("engine", self.engine, ENGINES)

    def segment(self, text: str, *, keep_whitespace: bool = False) -> list[str]:
        """Cut a text into words.

        Args:
            text: Any string.
            keep_whitespace: Keep runs of whitespace, so that the words join back into `text`.

        Returns:
            The words, in order. None is empty.

        Raises:
            FstsegError: `text` is not a string.
            LimitError: It is longer than a line may be.
        """
        if self.engine == "native":
            return self._native.words(text, keep_whitespace)
        return [token.text for token in self.tokenize(text, keep_whitespace=keep_whitespace)]

    def tokenize(self, text: str, *, keep_whitespace: bool = False) -> list[Token]:
        """Cut a text into words, with their offsets.

        Args:
            text: Any string.
            keep_whitespace: Keep runs of whitespace as tokens.

        Returns:
            A `Token` for each word of `segment`.

        Raises:
            FstsegError: `text` is not a string.
            LimitError: It is longer than a line may be.
        """
        if self.engine == "native":
            return self._native.tokens(text, keep_whitespace, Token)
        require_pynini("the fst engine")
        from fstseg.lattice.lattice import sublattice
        from fstseg.lattice.machine import shortest_edges

        lattice = self.lattice(text)
        shortest = sublattice(lattice, shortest_edges(text, lattice.edges))
        return shortest.nbest(1, keep_whitespace=keep_whitespace)[0].tokens

    def tag(self, text: str) -> list[Word]:
        """Cut a text into words, and give each its part of speech.

        Args:
            text: Any string.

        Returns:
            A `Word` for each word of `segment`.

        Raises:
            FstsegError: `text` is not a string, or this segmenter has no tags.
            LimitError: It is longer than a line may be.
        """
        return tagged_words(self._source, text, fst_path(self, text))

    def segment_batch(
        self, texts: Iterable[str], *, jobs: int = 1, keep_whitespace: bool = False
    ) -> list[list[str]]:
        """Segment many texts.

        Args:
            texts: The strings, read as they are needed.
            jobs: The number of threads, from 1 to 256.
            keep_whitespace: As for `segment`.

        Returns:
            The words of each text, in the order of `texts`.

        Raises:
            FstsegError: `texts` is one string or holds something else, or `jobs` is out of range.
        """
        if isinstance(texts, str) or not isinstance(texts, Iterable):
            raise FstsegError("segment_batch takes a list of texts; segment takes one")

        def segment_all(batch: tuple[str, ...]) -> list[list[str]]:
            if self.engine == "native":
                return self._native.words_of_each(batch, keep_whitespace)
            return [self.segment(text, keep_whitespace=keep_whitespace) for text in batch]

        results = batches.in_order(segment_all, batches.batched(texts), jobs)
        return [words for batch in results for words in batch]

    def lattice(self, text: str) -> "Lattice":
        """Lay out every tokenization of a text that this segmenter allows.

        Args:
            text: Any string.

        Returns:
            The weighted lattice, whose best path is what `segment` gives.

        Raises:
            FstsegError: `text` is not a string.
            LimitError: It is too long for a lattice, or too many words overlap in it.
        """
        limits.check_text(text)
        if len(text) > limits.LATTICE_LENGTH:
            raise LimitError(
                f"a lattice holds at most {limits.LATTICE_LENGTH:,} characters, and this text has "
                f"{len(text):,}; cut it into lines, or use the native engine for its best path"
            )
        return self._source.lattice(text, self.engine)

    def cascade(
        self, *, alphabet: "Alphabet | None" = None, boundary: str | None = None
    ) -> dict[str, "pynini.Fst"]:
        """A dictionary segmenter as a few transducers, with its grammars and your words.

        Args:
            alphabet: Hold only these characters: a string, or those that a lattice writes. By
                default the stages read any text.
            boundary: A character to write after each word, in place of `machines.BOUNDARY`.

        Returns:
            The stages by name, in the order of composition. Together they take a text to its
            tokenizations, weighted in nats; a cheapest one is what `segment` gives.

        Raises:
            FstsegError: The model weighs words by their context, or the method is not `best`.
            LimitError: Your grammars or words make too large a stage.
        """
        require_pynini("making a machine")
        from fstseg.segmenter import composition

        return composition.cascade(pipeline_of(self), alphabet, boundary)

    def compose(
        self, lattice: "pynini.Fst", *, beam: "BeamChoice" = "auto", boundary: str | None = None
    ) -> "pynini.Fst":
        """Tokenize all the strings of a lattice at once, as `segment` would each.

        Args:
            lattice: Any acyclic machine that writes characters, weighted in nats.
            beam: Drop what costs this many nats more than the best path. None keeps everything, as
                `auto` does for a dictionary; for a model with context, `auto` is 10.
            boundary: A character to write after each word, in place of `machines.BOUNDARY`.

        Returns:
            A machine from the lattice's input to tokenized strings. A path weighs the lattice's
            weight plus the model's cost, so the best gives a reading and its words together.

        Raises:
            FstsegError: The lattice is empty or cyclic, or does not write characters; or the search
                is one that picks a path without weighing the others.
            LimitError: The result would be too large.
        """
        require_pynini("making a machine")
        from fstseg.segmenter import composition

        return composition.composed(pipeline_of(self), lattice, beam, boundary)

    def fst(
        self, text: str | None = None, *, boundary: str | None = None, nats: bool = False
    ) -> "pynini.Fst":
        """The model alone as a weighted transducer, without grammars or your words.

        Args:
            text: Build only what this text needs. Without it, the machine reads any text, and the
                model must be a dictionary or a small phrase table.
            boundary: A character to write after each word, in place of `machines.BOUNDARY`.
            nats: Weigh in nats, not in 256ths of a nat.

        Returns:
            A transducer from characters to words.

        Raises:
            FstsegError: This kind of model needs `text`, or `boundary` is not one character.
            LimitError: The machine would be too large.
        """
        from fstseg.machines.weights import in_nats

        if text is not None:
            limits.check_text(text)
        machine = pipeline_of(self).reference.machine(text, boundary)
        return in_nats(machine) if nats else machine

    def with_words(
        self,
        words: Words = (),
        *,
        force: Words = (),
        split: Iterable[Sequence[str]] = (),
        remove: Words = (),
    ) -> "Segmenter":
        """Add your own words. A list may also be a mapping to counts, or a dictionary file's Path.

        A file's tags become its words' tags. For a MeCab dictionary, `words` may be the Path of a
        MeCab, Janome or Sudachi user dictionary, whose entries are then added with their features.

        Args:
            words: Words that win when they stand alone, and compete in context.
            force: Words that are whole wherever they occur.
            split: Tuples of parts, each of which is always cut between its parts.
            remove: Words that are never tokens. For one that you added, the addition is undone.

        Returns:
            A new segmenter. This one stays as it was.

        Raises:
            FstsegError: A word or a file is malformed, or one word is in two of the lists.
        """
        model, tagger = self._pipeline.model, self._pipeline.tagger
        words, force = _opened(words), _opened(force)
        if with_entries := _with_entries(model, words):
            model, words = with_entries, ()
        if with_entries := _with_entries(model, force):
            model, force = with_entries, list(cast(FileWords, force))  # its tags are the entries'
        edits = self._pipeline.edits.changed(
            model.word_folding, words, force, split, remove, forms=in_every_form
        )
        if tags := [
            each.tags for each in (words, force) if isinstance(each, FileWords) and each.tags
        ]:
            from fstseg.tagging.tagger import Tagger

            tagger = (tagger or Tagger(model.word_folding, {})).with_listed(*tags)
        pipeline = replace(self._pipeline, model=model, edits=edits, tagger=tagger)
        return replace(self, _pipeline=pipeline)

    def using(
        self,
        *,
        method: str | None = None,
        engine: str | None = None,
        algorithm: str | None = None,
        grammars: Iterable[GrammarSource] | None = None,
        grain: str | None = None,
    ) -> "Segmenter":
        """Change settings. Those not given stay.

        Args:
            method: `best`, the cheapest path; or Guo's `forward`, `backward` or `shortest`.
            engine: `native`, or `fst` to run through pynini. The results are the same.
            algorithm: A phrase model's or a word classifier's search.
            grammars: Names, files and pynini acceptors, in place of those in use. `[]` is none.
            grain: `fine` splits a listed compound into its words, and `coarse` keeps it whole.

        Returns:
            A new segmenter. This one stays as it was.

        Raises:
            FstsegError: There is no such choice, or a grammar cannot be used.
        """
        pipeline = replace(self._pipeline, method=method) if method else self._pipeline
        if algorithm is not None:
            pipeline = replace(pipeline, model=pipeline.model.with_algorithm(algorithm))
        if grain is not None:
            pipeline = replace(pipeline, model=pipeline.model.with_grain(grain))
        if grammars is not None:
            chosen = chosen_grammars(grammars, pipeline.grammars, pipeline.model.lexicon)
            pipeline = replace(pipeline, grammars=chosen)
        return replace(self, _pipeline=pipeline, engine=engine or self.engine)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a model file, with the grammars and your words, that `fstseg.load` opens.

        Args:
            path: The file. One that exists is replaced atomically.

        Raises:
            FstsegError: It cannot be written.
        """
        table_file.write(path, pipeline_contents(self._pipeline))

    @property
    def method(self) -> str:
        """`best`, `forward`, `backward` or `shortest`."""
        return self._pipeline.method

    @property
    def lexicon(self) -> Lexicon:
        """The model's own dictionary: for a trained model, its corpus's words. `auto` has none."""
        return pipeline_of(self).model.lexicon

    @property
    def grammars(self) -> tuple[str, ...]:
        """The names of the grammars in use, in the order that they run."""
        return tuple(grammar.name for grammar in self._pipeline.grammars)

    def __repr__(self) -> str:
        return f"<Segmenter: {summary_of(self)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return unpickled, (table_file.encode(pipeline_contents(self._pipeline)), self.engine)

    def __deepcopy__(self, memo: object) -> "Segmenter":
        return self

    @cached_property
    def _native(self) -> Engine:
        return self._source.native

    @cached_property
    def _source(self) -> Pipeline | Routes:
        pipeline = self._pipeline
        return Routes(pipeline, pipeline.routing) if pipeline.routing else pipeline


def _with_entries(model: Model, words: Words) -> Model | None:
    """With a file's entries, if the model takes them as its own."""
    file = words.user_file if isinstance(words, FileWords) else None
    return model.with_entries(file) if file else None


def _opened(words: Words) -> Words:
    """A dictionary file is read here, and once, for its tags as well as its words."""
    options = ReadingOptions(keep_features=True)
    part = read_part(words, options) if isinstance(words, os.PathLike) else None
    return part if isinstance(part, FileWords) else words


def pipeline_of(segmenter: Segmenter) -> Pipeline:
    """For work that needs a single model."""
    if segmenter._pipeline.routing:
        raise FstsegError(NEEDS_ONE)
    return segmenter._pipeline


def source_of(segmenter: Segmenter) -> Pipeline | Routes:
    """What cuts its texts."""
    return segmenter._source


def stored_pipeline(segmenter: Segmenter) -> Pipeline:
    return segmenter._pipeline


def fst_path(segmenter: Segmenter, text: str) -> list[Token] | None:
    """The tokens that the `fst` engine finds, with whitespace, if that is the engine in use."""
    return segmenter.tokenize(text, keep_whitespace=True) if segmenter.engine == "fst" else None


def summary_of(segmenter: Segmenter) -> str:
    if segmenter._pipeline.routing:
        return f"{AUTO}, with a built-in for each script"
    return f"{segmenter._pipeline.model.kind} model, {table_of(segmenter.lexicon).size}"


def unpickled(data: bytearray, engine: str) -> Segmenter:
    """Users' pickles name this function."""
    return Segmenter(pipeline_from(table_file.decode(data)), engine)

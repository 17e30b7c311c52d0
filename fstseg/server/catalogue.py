"""The dictionaries and models that the page offers, by names that are never paths."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from fstseg.errors import MissingExtraError, require_choice
from fstseg.languages.detection import FALLBACK, guessed
from fstseg.languages.registry import BUILT_INS, best_installed
from fstseg.lexicon.lexicon import Lexicon
from fstseg.segmenter.loading import load
from fstseg.segmenter.segmenter import Segmenter
from fstseg.theory.alphabet import UNITS
from fstseg.workbench.settling.segmenter_setup import SegmenterSetup

BY_SCRIPT, GIVEN, MODELS_OWN, NO_MODEL = "script", "given", "model", "none"

Opener = Callable[[str, str | None], tuple[Lexicon, Segmenter | None]]
"""Opens a dictionary (a built-in's name, `GIVEN` or `MODELS_OWN`) and perhaps a model file, with
the rest of the user's options. A dictionary alone needs no segmenter."""

_SAMPLE_LENGTH = 2_000


@dataclass(frozen=True)
class Selection:
    dictionary: str
    model: str
    unit: str


class Catalogue:
    def __init__(
        self, opener: Opener, folder: Path, *, dictionary: str | None, model: str | None
    ) -> None:
        """`dictionary` is a label for that of the command line, and `model` its model's path."""
        self._opener, self._folder = opener, folder
        self._dictionary, self._model = dictionary, model
        self._opened = lru_cache(maxsize=8)(self._open)

    def first_selection(self, unit: str) -> Selection:
        """A trained model goes with a built-in dictionary, as a second opinion."""
        dictionary = GIVEN if self._dictionary else BY_SCRIPT
        if self._dictionary or self._model:
            setup = self._opened(GIVEN if self._dictionary else MODELS_OWN, self._model)
            if not (self._dictionary or setup.is_trained):
                dictionary = MODELS_OWN
        return Selection(dictionary, GIVEN if self._model else NO_MODEL, unit)

    def dictionaries(self, model: str) -> dict[str, str]:
        """Each name, with its label."""
        given = {GIVEN: self._dictionary} if self._dictionary else {}
        own = {} if model == NO_MODEL else {MODELS_OWN: "the model's words"}
        return given | {BY_SCRIPT: "by script"} | own | {name: name for name in BUILT_INS}

    def models(self) -> dict[str, str | None]:
        """Each name, with its file."""
        made = sorted(self._folder.glob("model-*.fstseg"), key=lambda p: (len(p.name), p.name))
        given = {GIVEN: self._model} if self._model else {}
        return {NO_MODEL: None, **given, **{path.stem: str(path) for path in made}}

    def setup(self, selection: Selection, sample: str) -> SegmenterSetup:
        """`sample` is some of the text, in case the dictionary goes by its script."""
        models = self.models()
        require_choice("model", selection.model, list(models))
        require_choice("dictionary", selection.dictionary, list(self.dictionaries(selection.model)))
        require_choice("unit", selection.unit, UNITS)
        model = models[selection.model]
        if selection.dictionary != BY_SCRIPT:
            return replace(self._opened(selection.dictionary, model), unit=selection.unit)
        _, language = guessed(sample.lstrip()[:_SAMPLE_LENGTH])
        language = language if language and language.built_ins else FALLBACK
        if model and language is not FALLBACK:
            with suppress(MissingExtraError):
                return replace(self._opened(language.tag, model), unit=selection.unit)
        name = MODELS_OWN if model else best_installed(language)[0]
        return replace(self._opened(name, model), unit=selection.unit)

    def _open(self, dictionary: str, model: str | None) -> SegmenterSetup:
        lexicon, segmenter = self._opener(dictionary, model)
        name = self._dictionary if dictionary == GIVEN else dictionary
        return SegmenterSetup(
            segmenter or load(lexicon),
            lexicon,
            is_dictionary_alone=segmenter is None,
            model_file=model,
            built_in=name if name in BUILT_INS else None,
        )

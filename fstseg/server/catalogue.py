"""The dictionaries and models that the page offers, by names that are never paths."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path

from fstseg.errors import FstsegError, require_choice
from fstseg.languages.detection import FALLBACK, guessed
from fstseg.languages.record import Language
from fstseg.languages.registry import BUILT_INS, LANGUAGES, best_installed
from fstseg.lexicon.completion import completed_for_its_language
from fstseg.lexicon.lexicon import Lexicon
from fstseg.segmenter.loading import load
from fstseg.segmenter.segmenter import Segmenter
from fstseg.server.opened_files import Describer, OpenedFile, OpenedFiles, Reading
from fstseg.theory.alphabet import UNITS
from fstseg.workbench.context_models import context_models
from fstseg.workbench.settling.segmenter_setup import SegmenterSetup

BY_SCRIPT, GIVEN, MODELS_OWN, NO_DICTIONARY = "script", "given", "model", "none"
NO_MODEL = "none"

Opener = Callable[[str | OpenedFile | Lexicon, str | None], tuple[Lexicon, Segmenter | None]]
"""Opens a dictionary and perhaps a model, with the rest of the user's options. A string is a
built-in's name, `GIVEN` or `MODELS_OWN`. A dictionary alone needs no segmenter."""

_SAMPLE_LENGTH = 2_000
_LANGUAGE_OF = {each.name: language for language in LANGUAGES for each in language.built_ins}


@dataclass(frozen=True)
class Selection:
    dictionary: str
    model: str
    unit: str


class Catalogue:
    def __init__(
        self,
        opener: Opener,
        describe: Describer,
        folder: Path,
        *,
        dictionary: str | None,
        model: str | None,
    ) -> None:
        """`dictionary` is a label for that of the command line, and `model` its model's path."""
        self._opener, self._folder = opener, folder
        self._dictionary, self._model = dictionary, model
        self._opened = lru_cache(maxsize=8)(self._open)
        self.own = OpenedFiles(folder, describe)

    def first_selection(self, unit: str) -> Selection:
        """That of the command line, or else the one in which the user left off."""
        if self._dictionary:
            self._opened(GIVEN, self._model)
            return Selection(GIVEN, GIVEN if self._model else NO_MODEL, unit)
        if self._model:
            return Selection(self._dictionary_for(self._model), GIVEN, unit)
        if self.own.last_chosen:
            with suppress(FstsegError):  # its files may be gone
                selection = Selection(**self.own.last_chosen, unit=unit)
                self._check(selection)
                return selection
        return Selection(BY_SCRIPT, NO_MODEL, unit)

    def dictionaries(self, model: str) -> dict[str, str]:
        """Each name, with its label."""
        labels = {GIVEN: self._dictionary} if self._dictionary else {}
        labels |= {each.key: each.name for each in self.own.latest() if not each.is_model}
        labels[BY_SCRIPT] = "by script"
        if model != NO_MODEL:
            labels[MODELS_OWN] = "the model's words"
        labels[NO_DICTIONARY] = "only your words"
        return labels | {name: name for name in BUILT_INS}

    def models(self) -> dict[str, str]:
        """Each name, with its label."""
        own = {each.key for each in self.own.files}
        sources = self._model_sources().items()
        labels = {name: Path(source).name for name, source in sources if name not in own}
        opened = {each.key: each.name for each in self.own.latest() if each.is_model}
        return {NO_MODEL: "none"} | labels | opened

    def add(self, name: str, data: bytes, reading: Reading, unit: str) -> Selection:
        """Keep a file from the page. Returns the selection that puts it to use."""

        def try_out(file: OpenedFile) -> None:
            self._opened(*((MODELS_OWN, str(file.path)) if file.is_model else (file, None)))

        file = self.own.add(name, data, reading, try_out)
        if file.is_model:
            return Selection(self._dictionary_for(str(file.path)), file.key, unit)
        return Selection(file.key, NO_MODEL, unit)

    def setup(self, selection: Selection, sample: str, words: tuple[str, ...]) -> SegmenterSetup:
        """`sample` is some of the text, in case the dictionary goes by its script. `words` are the
        user's, which make the dictionary where there is no other."""
        self._check(selection)
        name, model = selection.dictionary, self._model_sources().get(selection.model)
        language = _LANGUAGE_OF.get(name) or guessed(sample.lstrip()[:_SAMPLE_LENGTH]).language
        if not (name in BUILT_INS or any(map(str.isalpha, sample))):
            language = _LANGUAGE_OF.get(selection.model, language)
        # A built-in model stands aside for another language, unless its words were asked for.
        is_foreign = _LANGUAGE_OF.get(selection.model, language) is not language
        if is_foreign and name != MODELS_OWN:
            model = None
        if name == BY_SCRIPT:
            name = self.by_script(language, selection.model)
        dictionary = words if name == NO_DICTIONARY else self._own_file(name) or name
        return replace(self._opened(dictionary, model), unit=selection.unit)

    def by_script(self, language: Language | None, model: str) -> str:
        """The dictionary for a text in `language`, beside the model of that name."""
        has_model = model != NO_MODEL and _LANGUAGE_OF.get(model, language) is language
        if not (language and language.built_ins):
            return MODELS_OWN if has_model else NO_DICTIONARY
        if not has_model:
            name, _ = best_installed(language)
            return name if BUILT_INS[name].is_installed else NO_DICTIONARY
        # Latin text is only taken for this language, and a model may well be of another.
        is_usable = language is not FALLBACK and BUILT_INS[language.tag].is_installed
        return language.tag if is_usable else MODELS_OWN

    def _dictionary_for(self, model: str) -> str:
        """A trained model goes with a built-in dictionary, as a second opinion."""
        return BY_SCRIPT if self._opened(MODELS_OWN, model).is_trained else MODELS_OWN

    def _check(self, selection: Selection) -> None:
        require_choice("model", selection.model, [NO_MODEL, *self._model_sources()])
        if not self._own_file(selection.dictionary):
            offered = list(self.dictionaries(selection.model))
            require_choice("dictionary", selection.dictionary, offered)
        require_choice("unit", selection.unit, UNITS)

    def _model_sources(self) -> dict[str, str]:
        """Each name, with its file, or the built-in's name."""
        made = sorted(self._folder.glob("model-*.fstseg"), key=lambda p: (len(p.name), p.name))
        sources = {GIVEN: self._model} if self._model else {}
        sources |= {path.stem: str(path) for path in made}
        sources |= {each.key: str(each.path) for each in self.own.files if each.is_model}
        return sources | {name: name for name in _installed_context_models()}

    def _own_file(self, key: str) -> OpenedFile | None:
        return next(
            (each for each in self.own.files if each.key == key and not each.is_model), None
        )

    def _open(
        self, dictionary: str | OpenedFile | tuple[str, ...], model: str | None
    ) -> SegmenterSetup:
        source = (
            completed_for_its_language(Lexicon(dictionary))
            if isinstance(dictionary, tuple)
            else dictionary
        )
        lexicon, segmenter = self._opener(source, model)
        name = self._dictionary if dictionary == GIVEN else dictionary
        return SegmenterSetup(
            segmenter or load(lexicon),
            lexicon,
            is_dictionary_alone=segmenter is None,
            model_file=model,
            built_in=name if isinstance(name, str) and name in BUILT_INS else None,
            made_of=dictionary if isinstance(dictionary, tuple) else None,
        )


@cache
def _installed_context_models() -> list[str]:
    models = (each for language in LANGUAGES for each in context_models(language))
    return [each.name for each in models if each.is_installed]

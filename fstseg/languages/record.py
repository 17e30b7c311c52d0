"""What a language's record holds, and what the recipes of its dictionaries give."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from fstseg.errors import MissingExtraError
from fstseg.extras import extra_command
from fstseg.storage.cache import package_folder
from fstseg.text.folding import Folding, width_and_case


class Shape(NamedTuple):
    """Words of two characters if `longest` is 2, and otherwise of three or more."""

    name: str
    """The grammar that it takes the place of, or else the empty string."""
    longest: int
    first: Mapping[str, int]
    inner: Mapping[str, int]
    last: Mapping[str, int]


class Vocabulary(NamedTuple):
    """What a recipe makes of its files."""

    counts: dict[str, float]
    """By folded word."""
    folding: Folding
    compounds: Set[str] | None = None
    """The words that the fine grain splits."""
    shapes: Sequence[Shape] = ()
    """Those of the words that it does not list."""
    unlisted_nats: float | None = None
    """What any other word costs, if not just a little more than the rarest."""
    is_original: bool = False
    """Whether it goes with the rules of release 0.1.0, so that its words never change."""


class Training(NamedTuple):
    """How a built-in model is trained on first use, since its corpus may not be shipped."""

    corpus: Callable[..., Path | Iterable[Sequence[tuple[str, str]]]]
    """From the built-in's files to a tagged corpus."""
    dictionary: str
    """The built-in that gives it features."""
    duration: str


class BuiltIn(NamedTuple):
    """A dictionary with a `recipe`, a model with `training`, or else a MeCab dictionary."""

    name: str
    sources: Sequence[str]
    """Each is a package and a path in it. The path may be patterns, with `|` between them."""
    terms: str
    """Whose the data is, and how it may be used."""
    recipe: Callable[..., Vocabulary] | None = None
    """It is given the `files`."""
    training: Training | None = None
    extra: str | None = None
    """The one that installs its sources, unless fstseg always has them."""
    without_extra: "BuiltIn | None" = None
    """A lesser one of the same name, for those who lack the extra."""
    yields_to_files: bool = False
    """Whether a file of its name wins, as it must if a release took that name for a file."""
    tagger: str | None = None
    """One of its language's `taggers`."""
    temperature: float | None = None
    """What calibrates its chances, if there is development text to choose it on. Without one, a
    model with `training` fits its own."""

    @property
    def package(self) -> str:
        return self.sources[0].partition("/")[0]

    @property
    def is_mecab(self) -> bool:
        return not (self.recipe or self.training)

    @property
    def is_installed(self) -> bool:
        try:
            return bool(self.files())
        except MissingExtraError:
            return False

    def files(self) -> list[Path]:
        found = []
        for source in self.sources:
            package = source.partition("/")[0]
            files = _installed_files(source) if find_spec(package) else []
            if self.extra and not files:
                raise MissingExtraError(
                    f"the dictionary {self.name} needs data from {package}; install it with: "
                    f"{extra_command(self.extra)}"
                )
            found += files or [installed_file(source)]
        return found


class Language(NamedTuple):
    tag: str
    """Its code in BCP 47."""
    name: str
    scripts: Sequence[str] = ("Latin",)
    """Names in `text.scripts.SCRIPTS`, the main one first."""
    is_spaced: bool = True
    has_bound_words: bool = False
    """Whether, though it is spaced, several words commonly stand between two spaces."""
    inner_space: str = " "
    """What its corpora write for a space inside a word, if its words commonly hold one."""
    other_tags: Sequence[str] = ()
    near_misses: Sequence[str] = ()
    """Countries' codes and the like, which are often typed for its tag."""

    telling_letters: str = ""
    """Those that tell it from the script's usual language, which is the first in the registry."""
    one_letter_in: int = 200
    """How rare they may be in a text of this language."""
    foreign_letters: Callable[[], Iterable[str]] | None = None
    """Those of its script that it does not write. One rules it out, unless a letter tells it."""
    evidence: Callable[[str], float] | None = None
    """For a text that its letters leave open: how much likelier it is than the usual, in nats."""
    warning: Callable[[str], str | None] | None = None
    """Says what is wrong with a text, if it is written in a way that no dictionary can read."""

    folding: Callable[[], Folding] = width_and_case
    """The characters that a model trained on this language takes for one another."""
    spellings: Callable[[], Mapping[str, str]] = dict
    """Other ways to type the same thing, each with the usual way. A model file stores them."""
    common_spellings: Mapping[str, str] = {}
    """Likewise, those that all segmenters take. Stored models rely on these never changing."""
    word_forms: Callable[[str], Sequence[str]] | None = None
    """All the ways in which a listed word stands in a text."""
    completed: Callable[[Mapping[str, float]], Vocabulary] | None = None
    """What any dictionary of the language needs added, before a text is cut with it."""
    cluster_grammar: str | None = None
    """What its spelling shows to lie within one word. Every dictionary runs this grammar."""
    grammars: Sequence[str] = ()
    """Its conventions, as for numerals. Only its own dictionaries run these."""

    built_ins: Sequence[BuiltIn] = ()
    defaults: Sequence[str] = ()
    """The built-ins to use if none is named, the best first. Otherwise it is that of its tag."""
    training_dictionary: str | None = None
    """A built-in that is known to help a trained model."""

    tags: Mapping[str, str] = {}
    """Its tag sets: for each UPOS, the tags that are nearest to it, between spaces."""
    taggers: Mapping[str, Callable[[], Callable[[str], str]]] = {}
    """Each opens a function from a word to its tag. A model file stores the name."""

    encodings: Sequence[str] = ()
    """Those from before Unicode, each in the widest common form of its family."""
    text_cost: Callable[[str], float] | None = None
    """How unlikely a string is as text in this language, in nats. It tells encodings apart."""
    fonts: Sequence[str] = ()
    """For TeX, to be tried in turn."""

    @property
    def joins_syllables(self) -> bool:
        """Whether its spaces part syllables, which a dictionary then joins into words."""
        return self.inner_space != " "

    @property
    def needs_dictionary(self) -> bool:
        """Whether any run of its script does, to be cut into words."""
        return self.has_bound_words or not self.is_spaced


def installed_file(source: str) -> Path:
    package, _, inside = source.partition("/")
    return package_folder(package) / inside


def _installed_files(source: str) -> list[Path]:
    package, _, patterns = source.partition("/")
    if "*" not in patterns:
        return [installed_file(source)]
    folder = package_folder(package)
    return sorted(path for pattern in patterns.split("|") for path in folder.glob(pattern))

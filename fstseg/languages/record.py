"""What a language's record holds, and what the recipes of its dictionaries give."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from pathlib import Path
from typing import NamedTuple

from fstseg.extras import require_installed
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
    """Each is a package and a path in it. With `*`, it is the first file that matches."""
    terms: str
    """Whose the data is, and how it may be used."""
    recipe: Callable[..., Vocabulary] | None = None
    """It is given the `files`."""
    training: Training | None = None
    extra: str | None = None
    """The one that installs its first source, unless fstseg always has that."""
    tagger: str | None = None
    """One of its language's `taggers`."""

    @property
    def package(self) -> str:
        return self.sources[0].partition("/")[0]

    @property
    def is_mecab(self) -> bool:
        return not (self.recipe or self.training)

    def files(self) -> list[Path]:
        if self.extra:
            require_installed(self.package, extra=self.extra, purpose=f"the dictionary {self.name}")
        return list(map(installed_file, self.sources))


class Language(NamedTuple):
    tag: str
    """Its code in BCP 47."""
    name: str
    scripts: Sequence[str] = ("Latin",)
    """Names in `text.scripts.SCRIPTS`, the main one first."""
    is_spaced: bool = True
    other_tags: Sequence[str] = ()
    near_misses: Sequence[str] = ()
    """Countries' codes and the like, which are often typed for its tag."""

    telling_letters: str = ""
    """Those that tell it from the script's usual language, which is the first in the registry."""
    one_letter_in: int = 200
    """How rare they may be in a text of this language."""
    is_likelier: Callable[[str], bool] | None = None
    """A weaker sign, for a text that has none of those letters."""

    folding: Callable[[], Folding] = width_and_case
    """The characters that a model trained on this language takes for one another."""
    spellings: Mapping[str, str] = {}
    """Other ways to type the same thing, each with the usual way."""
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


def installed_file(source: str) -> Path:
    package, _, inside = source.partition("/")
    folder = package_folder(package)
    return min(folder.glob(inside), default=folder / inside) if "*" in inside else folder / inside

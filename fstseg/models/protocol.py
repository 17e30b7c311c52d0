"""What the rest of fstseg may ask of a model, whatever its kind."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import TYPE_CHECKING, ClassVar, Protocol, Self

from fstseg.errors import FstsegError
from fstseg.lexicon.lexicon import Lexicon
from fstseg.runtime.search import Search
from fstseg.storage.table_file import Contents
from fstseg.text.equivalents import Spellings
from fstseg.text.folding import Folding

if TYPE_CHECKING:
    import pynini

    from fstseg.cascade.scope import Scope
    from fstseg.decoding.trellis import Decoder
    from fstseg.lattice.graph import Edge
    from fstseg.learning.ngram.model import LanguageModel
    from fstseg.lexicon.mecab.user_files import UserFile
    from fstseg.rules.constraints import Constraints
    from fstseg.runtime.rules.rules import Rules
    from fstseg.text.tokens import Word


class Analyzer(Protocol):
    """Tags that a model finds along with its words. `ends` are given words; None is its best."""

    def words(self, text: str, ends: Sequence[int] | None) -> "list[Word]": ...

    @property
    def output_types(self) -> list[str]:
        """The names that `mecab -O` would take. None stands for the dictionary's usual one."""

    def printed(self, text: str, ends: Sequence[int] | None, output_type: str | None) -> str:
        """As MeCab would print them."""

    def printed_ranking(
        self, text: str, constraints: "Constraints", count: int, output_type: str | None
    ) -> str:
        """As `mecab -N` would print the best analyses, which may differ in their tags alone."""


class Model(Protocol):
    """A kind's tables, in its `model.py`. Segmenting needs only this, and so no pynini."""

    kind: ClassVar[str]
    algorithms: ClassVar[tuple[str, ...]] = ()
    """The searches that `with_algorithm` chooses among."""
    has_features: ClassVar[bool] = False
    """Whether it can say which features decided a boundary."""
    takes_offers: ClassVar[bool] = False
    """Whether training may give it the grammars that offer words."""
    offer_margin: ClassVar[int] = 1
    """By how much a user's word must win where it stands alone."""
    prefers_short_words: ClassVar[bool] = False
    """Whether a tie goes to the shorter last word, as in MeCab, and not to the longer."""

    lexicon: Lexicon
    """The words that it knows."""
    word_folding: Folding
    """How a user's words match. Training may fold all letters to one; this never does."""
    grain: str | None = None
    """The one that was asked for, if it has a choice."""

    @classmethod
    def from_contents(cls, lexicon: Lexicon, contents: Contents) -> Self:
        """The inverse of `contents`."""

    def contents(self) -> Contents:
        """What it stores beside its lexicon."""

    def facts(self) -> dict[str, object]:
        """What `fstseg info` says of it."""

    @property
    def search(self) -> Search:
        """Finds natively the best path of its reference's lattice."""

    def usual_offer(self, count: float | None) -> int:
        """The cost of offering a user's word that has this count, or none."""

    def with_algorithm(self, algorithm: str) -> Self:
        raise FstsegError(
            f"only a phrase model or a word classifier has algorithms; this one is {self.kind}"
        )

    def analyzer(self, rules: "Rules") -> Analyzer | None:
        return None

    def with_entries(self, file: "UserFile") -> Self | None:
        """With a user dictionary in the model's own format. Any other's words go to the rules."""
        return None

    def adapted(self, grammars: Collection[str], spellings: Spellings | None) -> Self:
        """As it searches beside the grammars of these names, in respelled text or not."""
        return self

    def with_grain(self, grain: str) -> Self:
        raise FstsegError(
            f"only a dictionary of words and counts has a grain; a {self.kind} model cuts as its "
            "corpus does"
        )

    def feature_votes(
        self, text: str, cut: Sequence[str], joined: Sequence[str], lead: int
    ) -> Counter[str]:
        """Share out among the features the `lead` of one tokenization over another."""
        return Counter()

    def word_language_model(self) -> "LanguageModel | None":
        return None

    def language_folding(self) -> Folding:
        """How the words of `word_language_model` are folded."""
        return self.word_folding


class ReferenceModel(Protocol):
    """What defines a kind's results: the class `Reference` of its `reference.py`."""

    def edges(self, text: str, constraints: "Constraints") -> Iterable["Edge"]:
        """The lattice of `text`, obeying `constraints`."""

    def machine(self, text: str | None, boundary: str | None) -> "pynini.Fst":
        """A weighted transducer from text to its tokenizations: any text, or at least `text`."""

    def decoder(self) -> "Decoder | None":
        """For `compose`, if it weighs a word by its context. Otherwise its `stages` serve."""
        return None

    def stages(self, scope: "Scope") -> dict[str, "pynini.Fst"]:
        """The end of its cascade: from marked tokenizations to weighted, plain ones."""
        raise FstsegError(
            "this model weighs a word by its context, so it has no cascade of a fixed size; "
            "compose(lattice) expands it for one lattice"
        )

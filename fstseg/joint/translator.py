"""The translator: a joint model with weights for each mode."""

import heapq
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fstseg import limits
from fstseg.errors import FstsegError, require_choice, require_range
from fstseg.extras import require_pynini
from fstseg.joint.chart import Chart
from fstseg.joint.costs import Costs
from fstseg.joint.features import FOR_TRANSLATION, TRANSLATION, Features, only
from fstseg.joint.model import KIND, MODES, JointModel
from fstseg.joint.source import Source, WordLattice
from fstseg.joint.translation import Translation, followed_by
from fstseg.lazy import cached_property
from fstseg.lexicon.sources import opening_model
from fstseg.segmenter.segmenter import pipeline_of
from fstseg.storage import table_file
from fstseg.storage.table_file import Contents

if TYPE_CHECKING:
    import pynini

POP_LIMIT, SPAN = 30, 20
LONGEST_LIST = 1_000

_HEAVIEST = 1e6
_UNTUNED = dict.fromkeys(MODES, FOR_TRANSLATION) | {"separate": only(FOR_TRANSLATION, TRANSLATION)}


@dataclass(frozen=True, eq=False, repr=False)
class Translator:
    """Tokenizes and translates. Immutable, thread-safe and picklable. Made by `load` or `train`.

    Attributes:
        mode: Which spans may be source words; see `using`.
        pop_limit: The hypotheses kept for a span.
        span: The most units under a rule with gaps.
    """

    _model: JointModel
    _tuned: Mapping[str, Features] = field(default_factory=dict)
    mode: str = "joint"
    pop_limit: int = POP_LIMIT
    span: int = SPAN

    def __post_init__(self) -> None:
        require_choice("mode", self.mode, MODES)
        require_range("the pop limit", self.pop_limit, 0, 100_000)
        require_range("the span", self.span, 0, limits.JOINT_SENTENCE)
        for mode, weights in self._tuned.items():
            require_choice("mode", mode, MODES)
            for name, weight in weights._asdict().items():
                require_range(f"the weight of {name}", weight, -_HEAVIEST, _HEAVIEST)

    def translate(self, text: str) -> Translation:
        """Find the cheapest tokenization and translation of a line.

        Args:
            text: One line. A long one is cut into sentences at punctuation.

        Returns:
            The best translation that the search found. That of a blank line has no words.

        Raises:
            FstsegError: `text` is not a string.
            LimitError: The line, a stretch of it with no punctuation, or the search is too large.
        """
        return self.nbest(text, 1)[0]

    def nbest(self, text: str, k: int) -> list[Translation]:
        """List the cheapest distinct pairs of a tokenization and a translation.

        Args:
            text: One line, as for `translate`.
            k: The most to list, from 1 to 1,000.

        Returns:
            From one to `k` translations, cheapest first.

        Raises:
            FstsegError: `text` is not a string, or `k` is out of range.
            LimitError: The line, a stretch of it with no punctuation, or the search is too large.
        """
        require_range("the length of an n-best list", k, 1, LONGEST_LIST)
        return decode(self, lattices_of(self, text), k)

    @property
    def weights(self) -> Features:
        """The weights of the features in the present mode."""
        return self._tuned.get(self.mode, _UNTUNED[self.mode])

    def using(
        self,
        *,
        mode: str | None = None,
        pop_limit: int | None = None,
        span: int | None = None,
        weights: Features | Mapping[str, float] | None = None,
    ) -> "Translator":
        """Change the settings. Those not given stay, as do weights not named.

        Args:
            mode: Which spans may be source words. "joint" allows any, "lattice" the words of all
                the model's segmenters, and "separate" those of the first.
            pop_limit: The hypotheses kept for a span; 0 turns pruning off.
            span: The most units under a rule with gaps; 0 leaves such rules out.
            weights: Weights for the new translator's mode, whole or by the features' names.

        Returns:
            A new translator that shares this one's tables.

        Raises:
            FstsegError: The mode or a feature is unknown, or a number is out of range.
        """
        settings: dict[str, Any] = {"mode": mode, "pop_limit": pop_limit, "span": span}
        changed = replace(self, **{name: x for name, x in settings.items() if x is not None})
        if weights is None:
            return changed
        named = weights._asdict() if isinstance(weights, Features) else weights
        for name in named:
            require_choice("feature", name, Features._fields)
        tuned = {**self._tuned, changed.mode: changed.weights._replace(**named)}
        return replace(changed, _tuned=tuned)

    def machines(self, text: str | None = None) -> dict[str, "pynini.Fst"]:
        """Build the rules without gaps as weighted transducers.

        Args:
            text: One sentence, to build only what it needs.

        Returns:
            The machines by name, in the order that they compose. With `text`: text, tokenizer,
            phrases and language, whose shortest path is the translation with `span=0` and
            `pop_limit=0`. Without: all the phrases, and the whole language model with its backoffs
            as epsilon arcs.

        Raises:
            FstsegError: `text` is blank, or longer than one sentence may be.
            LimitError: A machine would have too many arcs.
        """
        # Only this needs pynini, which is slow to import.
        require_pynini("making a machine")
        from fstseg.joint import machines

        if text is None:
            return machines.whole(self._model, self.weights)
        lattices = lattices_of(self, text)
        if len(lattices) != 1:
            raise FstsegError(
                f"machines are built for one sentence of 1 to {limits.JOINT_SENTENCE} units"
            )
        return machines.for_sentence(self._model, self.weights, lattices[0])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a model file, with the weights of every mode.

        Args:
            path: The file to write. One that exists is replaced only once the new one is whole.

        Raises:
            FstsegError: The file cannot be written.
        """
        table_file.write(path, contents_of_translator(self))

    def __repr__(self) -> str:
        return f"<Translator: {len(self._model.rules):,} rules, {self.mode} mode>"

    def __reduce__(self) -> tuple[Any, ...]:
        data = table_file.encode(contents_of_translator(self))
        return _unpickled, (data, self.mode, self.pop_limit, self.span)

    @cached_property
    def _costs(self) -> Costs:
        return self._model.costs(self.weights)


def load(path: str | os.PathLike[str]) -> Translator:
    """Open a joint model.

    Args:
        path: A file that `fstseg joint train` or `Translator.save` wrote.

    Returns:
        A translator in joint mode, with the file's weights.

    Raises:
        FstsegError: The file cannot be read, is damaged, or holds another kind of model.
    """
    with opening_model(path) as contents:
        return translator_from(contents)


def model_of(translator: Translator) -> JointModel:
    return translator._model


def lattices_of(translator: Translator, text: str) -> list[WordLattice]:
    """One for each sentence. They depend on the mode, and not on the weights."""
    limits.check_text(text)
    model = translator._model
    sentences = Source.of(text, model.units).sentences()
    return [model.lattice(sentence, translator.mode) for sentence in sentences]


def decode(
    translator: Translator,
    lattices: Iterable[WordLattice],
    k: int,
    *,
    words: bool = True,
    tokens: bool = True,
) -> list[Translation]:
    """The `k` best for a line. `words` and `tokens` say what makes two entries distinct."""
    pop_limit, span = translator.pop_limit, translator.span
    best: list[Translation] = []
    for lattice in lattices:
        found = Chart(translator._costs, lattice, pop_limit, span).best(k, words, tokens)
        best = _cheapest_joined(best, found, k) if best else found
    return best or [Translation((), (), (), (), Features(), 0.0)]


def contents_of_translator(translator: Translator) -> Contents:
    description, tables = translator._model.contents()
    # The untuned ones too, so that the file means the same to a release with other defaults.
    weights = {mode: each._asdict() for mode, each in {**_UNTUNED, **translator._tuned}.items()}
    return Contents({**description, "weights": weights}, tables)


def translator_from(contents: Contents) -> Translator:
    """The inverse of `contents_of_translator`."""
    model = JointModel.from_contents(contents)
    weights = {mode: Features(**each) for mode, each in contents.description["weights"].items()}
    translator = Translator(model, weights)
    # Decoding checks every table, so that damage shows now rather than in use.
    translator.translate(".")
    return translator


def facts_of(path: str) -> dict[str, object]:
    translator = load(path)
    model = translator._model
    return {
        "kind": KIND,
        "format": table_file.format_of(path),
        "bytes": Path(path).stat().st_size,
        "units": model.units,
        "segmenters": [
            x if isinstance(x, str) else pipeline_of(x).model.kind for x in model.segmenters
        ],
        "rules": len(model.rules),
        "source_words": len(model.rules.source_symbols),
        "target_words": sum(map(bool, model.rules.target_words)),
        "language_model_order": model.language.order,
        "language_model_ngrams": model.language.table.size - 1,
        **{
            f"{mode}_weights": {
                name: round(weight, 3)
                for name, weight in translator.using(mode=mode).weights._asdict().items()
            }
            for mode in MODES
        },
    }


def _cheapest_joined(
    first: list[Translation], second: list[Translation], k: int
) -> list[Translation]:
    # A pair of ranks with a product past k has k pairs that are no dearer.
    pairs = ((one, other) for rank, one in enumerate(first, 1) for other in second[: k // rank])
    cheapest = heapq.nsmallest(k, pairs, key=lambda pair: pair[0].cost + pair[1].cost)
    return [followed_by(*pair) for pair in cheapest]


def _unpickled(data: bytearray, mode: str, pop_limit: int, span: int) -> Translator:
    """Stored pickles name this function by its path."""
    return translator_from(table_file.decode(data)).using(mode=mode, pop_limit=pop_limit, span=span)

"""The translator: a joint model with weights for each mode."""

import heapq
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fstseg import limits
from fstseg.errors import FstsegError, require_choice, require_range
from fstseg.joint.chart import Chart
from fstseg.joint.costs import Costs
from fstseg.joint.features import FOR_TRANSLATION, TRANSLATION, Features, only
from fstseg.joint.model import KIND, MODES, JointModel
from fstseg.joint.source import Source, WordLattice
from fstseg.joint.translation import Translation, followed_by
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
    """Tokenizes and translates. Immutable, thread-safe and picklable. Made by `load` or `train`."""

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
        return self.nbest(text, 1)[0]

    def nbest(self, text: str, k: int) -> list[Translation]:
        """The `k` cheapest distinct pairs of a tokenization and a translation that were found."""
        require_range("the length of an n-best list", k, 1, LONGEST_LIST)
        return self._search(self._lattices(text), k)

    @property
    def weights(self) -> Features:
        """Those of the present mode."""
        return self._tuned.get(self.mode, _UNTUNED[self.mode])

    def using(
        self,
        *,
        mode: str | None = None,
        pop_limit: int | None = None,
        span: int | None = None,
        weights: Features | Mapping[str, float] | None = None,
    ) -> "Translator":
        """A new translator with other settings. Those not given stay, as do weights not named.

        `mode` is joint, lattice or separate. `pop_limit` is the hypotheses kept for a span; 0 turns
        pruning off. `span` is the most units under a rule with gaps; 0 leaves such rules out.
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
        """The rules without gaps as weighted transducers, in the order that they compose.

        With `text`: text, tokenizer, phrases and language, holding what that text needs. Their
        shortest path is the translation with `span=0` and `pop_limit=0`. Without: all the phrases,
        and the whole language model with its backoffs as epsilon arcs.
        """
        from fstseg.joint import machines

        if text is None:
            return machines.whole(self._model, self.weights)
        lattices = self._lattices(text)
        if len(lattices) != 1:
            raise FstsegError(
                f"machines are built for one sentence of 1 to {limits.JOINT_SENTENCE} units"
            )
        return machines.for_sentence(self._model, self.weights, lattices[0])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a model file, with the weights of every mode."""
        table_file.write(path, self._contents())

    def __repr__(self) -> str:
        return f"<Translator: {len(self._model.rules):,} rules, {self.mode} mode>"

    def __reduce__(self) -> tuple[Any, ...]:
        data = table_file.encode(self._contents())
        return _unpickled, (data, self.mode, self.pop_limit, self.span)

    def _contents(self) -> Contents:
        description, tables = self._model.contents()
        # The untuned ones too, so that the file means the same to a release with other defaults.
        weights = {mode: each._asdict() for mode, each in {**_UNTUNED, **self._tuned}.items()}
        return Contents({**description, "weights": weights}, tables)

    def _lattices(self, text: str) -> list[WordLattice]:
        limits.check_text(text)
        sentences = Source.of(text, self._model.units).sentences()
        return [self._model.lattice(sentence, self.mode) for sentence in sentences]

    def _search(
        self, lattices: Iterable[WordLattice], k: int, *, words: bool = True, tokens: bool = True
    ) -> list[Translation]:
        """`words` and `tokens` say what makes two entries of the list distinct."""
        best: list[Translation] = []
        for lattice in lattices:
            found = Chart(self._costs, lattice, self.pop_limit, self.span).best(k, words, tokens)
            best = _cheapest_joined(best, found, k) if best else found
        return best or [Translation((), (), (), (), Features(), 0.0)]

    @cached_property
    def _costs(self) -> Costs:
        return self._model.costs(self.weights)


def load(path: str | os.PathLike[str]) -> Translator:
    """Open a model file that `fstseg joint train` or `Translator.save` wrote."""
    with opening_model(path) as contents:
        return translator_from(contents)


def translator_from(contents: Contents) -> Translator:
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
        "format": table_file.FORMAT_VERSION,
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
    return translator_from(table_file.decode(data)).using(mode=mode, pop_limit=pop_limit, span=span)

"""A segmenter's parts, for the code inside fstseg: a model, its grammars and a user's words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING, Any

from fstseg.errors import require_choice
from fstseg.models.protocol import Model, ReferenceModel
from fstseg.models.registry import reference_of
from fstseg.models.unigram.model import Unigram
from fstseg.rules.grammar import Grammar
from fstseg.rules.native import native_rules
from fstseg.rules.user_words import Edits, Overlay
from fstseg.runtime.constants import COST_LIMIT
from fstseg.runtime.engine import Engine
from fstseg.runtime.unigram import METHODS

if TYPE_CHECKING:
    from fstseg.lattice.graph import Edge


@dataclass(frozen=True, eq=False, repr=False)
class Pipeline:
    model: Model
    grammars: tuple[Grammar, ...]
    edits: Edits = field(default_factory=Edits)
    method: str = "best"
    training: Mapping[str, Any] = field(default_factory=dict)
    """What `train` recorded of the corpus: for `info`, and for a later update."""

    def __post_init__(self) -> None:
        require_choice("method", self.method, METHODS)

    @cached_property
    def active_model(self) -> Model:
        """The one that searches. Guo's methods use only the model's words."""
        return self.model if self.method == "best" else Unigram(self.model.lexicon, self.method)

    @cached_property
    def reference(self) -> ReferenceModel:
        return reference_of(self.active_model)

    @cached_property
    def overlay(self) -> Overlay:
        return Overlay(self.edits, self._offer_costs(), self.model.word_folding)

    @cached_property
    def native(self) -> Engine:
        return self.engine_for(self.active_model, self.overlay)

    def engine_for(self, model: Model, overlay: Overlay) -> Engine:
        return Engine(native_rules(self.grammars, overlay.native), model.search)

    def edges(self, text: str) -> Iterable["Edge"]:
        from fstseg.rules.constraints import constraints_of

        if not text:
            return ()
        return self.reference.edges(text, constraints_of(text, self.grammars, self.overlay))

    def _offer_costs(self) -> dict[str, int]:
        """Each preferred word's cost: the model's usual, or less if it needs that to win alone."""
        model, preferred = self.model, self.edits.preferred
        costs: dict[str, int] = {}

        def engine(costs: Mapping[str, int]) -> Engine:
            # Forced words, splits and bans stay out of it: they overrule whatever the cost.
            return self.engine_for(model, Overlay(Edits(), costs, model.word_folding))

        # Shorter words go first, as they may be rivals of the longer ones.
        for _, group in groupby(sorted(preferred, key=len), key=len):
            words = list(group)
            rivals, certain = engine(costs), engine(dict.fromkeys(words, -COST_LIMIT))
            for word in words:
                lead = rivals.cost(word) - (certain.cost(word) + COST_LIMIT)
                cost = min(lead - model.offer_margin, model.usual_offer(preferred[word]))
                costs[word] = max(cost, -COST_LIMIT)
        return costs

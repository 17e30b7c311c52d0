"""A segmenter's parts, for the code inside fstseg: a model, its grammars and a user's words."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import TYPE_CHECKING, Any, NamedTuple

from fstseg.errors import require_choice
from fstseg.extras import require_pynini
from fstseg.languages.record import Language
from fstseg.lazy import cached_property
from fstseg.lexicon.calibration import DEFAULT_FOR_COUNTS, DEFAULT_IN_CONTEXT, Calibration
from fstseg.lexicon.completion import completed_for_its_language
from fstseg.lexicon.lexicon import Lexicon, table_of
from fstseg.models.protocol import Analyzer, Model, ReferenceModel
from fstseg.models.registry import reference_of
from fstseg.models.unigram.model import Unigram
from fstseg.rules.grammar import SPELL, Grammar, default_grammars
from fstseg.rules.native import native_rules
from fstseg.rules.user_words import Edits, Overlay
from fstseg.runtime.constants import COST_LIMIT
from fstseg.runtime.engine import Engine
from fstseg.runtime.searches.unigram import METHODS
from fstseg.text.equivalents import Spellings

if TYPE_CHECKING:
    from fstseg.lattice.graph import Edge
    from fstseg.lattice.lattice import Lattice
    from fstseg.tagging.tagger import Tagger


class Routing(NamedTuple):
    """How `auto` is being used. No file stores this."""

    presumed: Language | None = None
    """The language of a line that gives no evidence of its own."""
    finish: "Callable[[Pipeline], Pipeline]" = lambda pipeline: pipeline
    """Adjusts each built-in as it is opened."""
    announce: Callable[[str, str], None] = lambda name, advice: None


@dataclass(frozen=True, eq=False, repr=False)
class Pipeline:
    model: Model
    grammars: tuple[Grammar, ...]
    edits: Edits = field(default_factory=Edits)
    method: str = "best"
    training: Mapping[str, Any] = field(default_factory=dict)
    """What `train` recorded of the corpus: for `info`, and for a later update."""
    spellings: Spellings | None = None
    """With these, it cuts a text as it cuts the text's usual spelling."""
    tagger: "Tagger | None" = None
    inner_space: str = " "
    """What the text format writes for a space inside a word."""
    routing: Routing | None = None
    """With this, it is the template of `auto`, and never cuts a text itself."""
    calibration: Calibration | None = None
    """The one that was fitted to its model. A dictionary's goes with its words."""

    @classmethod
    def of_dictionary(cls, lexicon: Lexicon) -> "Pipeline":
        lexicon = completed_for_its_language(lexicon)
        words, grammars = table_of(lexicon), default_grammars(lexicon)
        if words.is_original:
            return cls(Unigram(lexicon), grammars)
        inner_space = words.language.inner_space if words.language else " "
        return cls(Unigram(lexicon), grammars, spellings=words.spellings, inner_space=inner_space)

    def __post_init__(self) -> None:
        require_choice("method", self.method, METHODS)

    @cached_property
    def active_model(self) -> Model:
        """The one that searches. Guo's methods use only the model's words."""
        model = self.model
        if self.method != "best":
            model = Unigram(model.lexicon, self.method, model.grain)
        return model.adapted([each.name for each in self.grammars], self.spellings)

    @property
    def active_calibration(self) -> Calibration | None:
        """None for a user's own counts, and for Guo's methods, which weigh nothing."""
        if self.method != "best":
            return None
        if not isinstance(self.model, Unigram):
            return self.calibration or DEFAULT_IN_CONTEXT
        if self.training:
            return self.calibration or DEFAULT_FOR_COUNTS
        return table_of(self.model.lexicon).calibration

    @cached_property
    def active_grammars(self) -> tuple[Grammar, ...]:
        """Those that the rules run."""
        running = (each for each in self.grammars if each.effect != SPELL)
        return tuple(each for each in running if self.method == "best" or not each.best_only)

    @cached_property
    def reference(self) -> ReferenceModel:
        return reference_of(self.active_model)

    @cached_property
    def overlay(self) -> Overlay:
        folding = self.model.word_folding
        edits = (
            self.edits.in_usual_spelling(self.spellings, folding) if self.spellings else self.edits
        )
        return Overlay(edits, self._offer_costs(edits.preferred), folding)

    @cached_property
    def native(self) -> Engine:
        return self.engine_for(self.active_model, self.overlay)

    @cached_property
    def analyzer(self) -> Analyzer | None:
        """What gives the tags, if they take part in choosing the words."""
        return self.model.analyzer(native_rules(self.grammars, self.overlay.native))

    @property
    def has_tags(self) -> bool:
        return bool(self.tagger or self.analyzer)

    def engine_for(self, model: Model, overlay: Overlay) -> Engine:
        rules = native_rules(self.active_grammars, overlay.native, self.spellings)
        return Engine(rules, model.search)

    def lattice(self, text: str, engine: str) -> "Lattice":
        from fstseg.lattice.lattice import Lattice, flat_of, lattice_of

        prefers_short_words = self.active_model.prefers_short_words
        if engine == "native":
            return lattice_of(text, self.native.lattice(text), prefers_short_words)
        lattice = Lattice(text, self.edges(text), prefers_short_words)
        flat_of(lattice).parts_at_zero_width = self.native.parts_at_zero_width
        return lattice

    def edges(self, text: str) -> Iterable["Edge"]:
        require_pynini("the fst engine")
        from fstseg.rules.constraints import constraints_of

        if not text:
            return ()
        usual, origins, joined = self.spellings.usual(text) if self.spellings else (text, (), ())
        constraints = constraints_of(usual, self.active_grammars, self.overlay, joined)
        edges = self.reference.edges(usual, constraints)
        return edges if usual == text else (_moved(edge, origins) for edge in edges)

    def _offer_costs(self, preferred: Mapping[str, float | None]) -> dict[str, int]:
        """Each preferred word's cost: the model's usual, or less if it needs that to win alone."""
        model = self.active_model if self.method == "best" else self.model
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


def _moved(edge: "Edge", origins: Sequence[int]) -> "Edge":
    source, target = (
        node._replace(position=origins[node.position]) for node in (edge.source, edge.target)
    )
    return edge._replace(source=source, target=target, cuts=tuple(origins[at] for at in edge.cuts))

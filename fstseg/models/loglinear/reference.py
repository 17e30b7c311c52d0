"""The log-linear model's lattice: every tokenization, any span being a possible unknown word."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import pynini

from fstseg.errors import FstsegError
from fstseg.lattice.graph import Edge, Node
from fstseg.lattice.machine import text_machine
from fstseg.models.loglinear.features import tags_of
from fstseg.models.loglinear.model import LogLinear
from fstseg.models.protocol import ReferenceModel
from fstseg.rules.constraints import Constraints
from fstseg.runtime.constants import B, E, M, S
from fstseg.runtime.ngram import NGRAM_SCALE, UNKNOWN_WORD
from fstseg.runtime.tagger import WORD_CLASS_BITS


class _State(NamedTuple):
    tag: int
    history: int = 0
    """The language model's state, at a boundary."""
    inside: int = 0
    """The length so far of an unfinished unknown word, up to 3."""


@dataclass(frozen=True)
class Reference(ReferenceModel):
    model: LogLinear

    def edges(self, text: str, constraints: Constraints) -> Iterator[Edge]:
        return _edges(self.model, text, constraints)

    def machine(self, text: str | None, boundary: str | None) -> pynini.Fst:
        if text is None:
            raise FstsegError(
                "a log-linear model weighs each character by its neighbours, so its machine is "
                "built for one text; give the text"
            )
        return text_machine(text, self.edges(text, Constraints.of_characters(text)), boundary)

    def feature_votes(
        self, text: str, cut: Sequence[str], joined: Sequence[str], lead: int
    ) -> Counter[str]:
        characters = self.model.characters
        cut_tags, joined_tags = (
            [tag for word in words for tag in tags_of(len(word))] for words in (cut, joined)
        )
        differing = [at for at, tag in enumerate(cut_tags) if tag != joined_tags[at]]
        votes: Counter[str] = Counter()
        for feature in characters.features(text):
            votes[feature.name] += sum(
                feature.cost(at, joined_tags[at]) - feature.cost(at, cut_tags[at])
                for at in differing
            )
        for sign, tags in ((1, joined_tags), (-1, cut_tags)):
            transitions = (characters.transition(*pair) for pair in pairwise([S, *tags]))
            votes["tag transitions"] += sign * sum(transitions)
        votes["word features"] = lead - votes.total()
        return votes


def _edges(model: LogLinear, text: str, constraints: Constraints) -> Iterator[Edge]:
    scorer = _Scorer(model, text)
    words, offers = defaultdict(list), defaultdict(list)
    for start, end, number in model.characters.words.automaton.matches(text):
        if (
            word := model.characters.words.automaton.value(number) >> WORD_CLASS_BITS
        ) != UNKNOWN_WORD:
            words[start].append((end, word))
    for start, end, cost in constraints.offers:
        offers[start].append((end, cost))

    nodes: dict[int, dict[_State, Node]] = defaultdict(dict)
    nodes[0][_State(S, scorer.start)] = Node(0)

    def edge(source: Node, end: int, state: _State, cost: int) -> Edge:
        target = nodes[end].setdefault(state, Node(end, len(nodes[end])))
        return Edge(source, target, () if state.inside else (end,), cost)

    guessed, offered = [], []
    for start in range(len(text)):
        for state, node in nodes[start].items():
            guessed += [edge(node, start + 1, *step) for step in scorer.unknown(state, start)]
            if state.inside:
                continue
            for end, word in words[start]:
                cost, history = scorer.word(state, word)
                guessed.append(edge(node, end, *scorer.whole(state, start, end, history, cost)))
            for end, cost in offers[start]:
                step = scorer.whole(state, start, end, scorer.after_unknown, cost)
                offered.append(edge(node, end, *step))
    return constraints.obeyed(guessed, offered)


class _Scorer:
    def __init__(self, model: LogLinear, text: str) -> None:
        self._text, self._weights = text, model.weights
        self._transition = model.characters.transition
        self._tag_costs = model.characters.tag_costs(text)
        self._language = model.language.table if model.language else None
        self.start = self._language.start if self._language else 0
        self.after_unknown = self._language.step(0, UNKNOWN_WORD)[1] if self._language else 0

    def word(self, state: _State, word: int) -> tuple[int, int]:
        """The cost of the word count and the language model, and the latter's next state."""
        cost, history = self._language.step(state.history, word) if self._language else (0, 0)
        return self._weights.word + cost * self._weights.language // NGRAM_SCALE, history

    def whole(
        self, state: _State, start: int, end: int, history: int, cost: int
    ) -> tuple[_State, int]:
        """Read a word in one step, adding the cost of its tags."""
        tags = tags_of(end - start)
        for position, (previous, tag) in enumerate(pairwise([state.tag, *tags]), start):
            cost += self._transition(previous, tag) + self._tag_costs[position][tag]
        return _State(tags[-1], history), cost

    def unknown(self, state: _State, position: int) -> Iterator[tuple[_State, int]]:
        """Read one character of an unknown word: its last, or not."""
        cost = self._weights.unknown_character
        if not state.inside:
            cost += self.word(state, UNKNOWN_WORD)[0]
        # Whitespace starts the language model afresh.
        history = self.start if self._text[position].isspace() else self.after_unknown
        closed = _State(E if state.inside else S, history)
        going_on = _State(M if state.inside else B, inside=min(state.inside + 1, 3))
        for after, extra in ((closed, self._weights.unknown_word(state.inside + 1)), (going_on, 0)):
            tag_cost = self._transition(state.tag, after.tag) + self._tag_costs[position][after.tag]
            yield after, cost + tag_cost + extra

"""The log-linear model's moves: every tokenization, any span being a possible unknown word."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from fstseg.decoding.spaces import InnerSpaces
from fstseg.decoding.trellis import Column, Decoder, Move, Moves
from fstseg.lazy import cached_property
from fstseg.models.loglinear.features import syllables
from fstseg.models.loglinear.features.character_model import tags_of
from fstseg.models.loglinear.features.templates import OF_SYLLABLES
from fstseg.models.loglinear.model import LogLinear
from fstseg.rules.constraints import Constraints
from fstseg.runtime.constants import REACH, TAGS, B, E, M, S
from fstseg.runtime.crf.scorer import WORD_CLASS_BITS
from fstseg.runtime.searches.loglinear import UNDECIDED
from fstseg.runtime.tables.ngram import NGRAM_SCALE, UNKNOWN_WORD

_LONGEST_COUNTED = 3
_CLASSES_BEFORE = 2


class _State(NamedTuple):
    tag: int
    history: int = 0
    """The language model's state, at a boundary."""
    inside: int = 0
    """The length so far of an unfinished unknown word, up to _LONGEST_COUNTED."""
    had_space: bool = False
    """Whether that word has had a space, if further ones cost anything."""
    standard: int = UNDECIDED
    """Only `retired.Standards` sets it."""


@dataclass(frozen=True)
class LogLinearDecoder(Decoder):
    model: LogLinear
    tag_costs: Callable[[str], Sequence[int]]
    """For a text: the cost of each tag at its first character, then at its second, and so on."""

    @cached_property
    def start(self) -> _State:
        return _State(S, self.model.language.table.start if self.model.language else 0)

    @property
    def spaces(self) -> InnerSpaces | None:
        return self.model.spaces

    def is_cut(self, state: _State) -> bool:
        return not state.inside

    def moves_over(self, text: str, constraints: Constraints) -> Moves:
        tag_costs, automaton = self.tag_costs(text), self.model.characters.words.automaton
        words = defaultdict(list)
        for start, end, number in automaton.matches(text):
            if (word := automaton.value(number) >> WORD_CLASS_BITS) != UNKNOWN_WORD:
                words[end].append((start, word))

        def moves_with_words(
            end: int, columns: Sequence[Column], offers: Sequence[tuple[int, int]]
        ) -> Iterator[tuple[Move, int]]:
            for before in columns[end - 1]:
                for state, cost in self._unknown(before.state, text[end - 1]):
                    cost += tag_costs[TAGS * (end - 1) + state.tag]
                    cuts = () if state.inside else (end,)
                    yield Move(end - 1, before, state, cuts, cost), UNKNOWN_WORD
            for start, word, offer in (
                *((start, word, None) for start, word in words[end]),
                *((start, UNKNOWN_WORD, cost) for start, cost in offers),
            ):
                tags = tags_of(end - start)
                of_tags = sum(tag_costs[TAGS * at + tag] for at, tag in enumerate(tags, start))
                of_tags += sum(self._transitions[one][other] for one, other in pairwise(tags))
                for before in columns[start]:
                    if before.state.inside:
                        continue
                    cost, history = self._word(before.state, word)
                    if offer is not None:
                        cost, history = offer, self._after_unknown
                    cost += of_tags + self._transitions[before.state.tag][tags[0]]
                    state = _State(tags[-1], history)
                    yield Move(start, before, state, (end,), cost, offer is not None), word

        def moves(
            end: int, columns: Sequence[Column], offers: Sequence[tuple[int, int]]
        ) -> Iterator[Move]:
            for move, word in moves_with_words(end, columns, offers):
                if standards := self.model.standards:
                    yield from standards.in_each(move, word, ends_line=text[end - 1] == "\n")
                else:
                    yield move

        return moves

    def lookahead(self, text: str) -> int:
        """A word that is under way will weigh the tags from REACH before its start."""
        characters = self.model.characters
        # With templates, the character after a word counts too, so one that has just ended waits.
        waiting = max(characters.words.automaton.pending(text), int(bool(characters.templates)))
        if characters.templates & OF_SYLLABLES:
            waiting = max(waiting, syllables.unsettled(text))
        return waiting + REACH

    def history(self, text: str, end: int, earliest: int) -> int:
        characters = self.model.characters
        start = min(earliest, end - characters.words.automaton.pending(text[:end]))
        # The first feature that reaches `start` is anchored here, and so does not end before it.
        anchor = max(0, start - REACH)
        word = characters.words.automaton.pending(text[:anchor])
        if characters.templates:
            word += 1  # and the character before it
        syllable = syllables.read_back(text[:anchor]) if characters.templates & OF_SYLLABLES else 0
        return anchor - max(word, syllable, characters.longest_ngram - 1, _CLASSES_BEFORE)

    def _word(self, state: _State, word: int) -> tuple[int, int]:
        """The cost of the word count and the language model, and the latter's next state."""
        language, weights = self.model.language, self.model.weights
        cost, history = language.table.step(state.history, word) if language else (0, 0)
        return weights.word + cost * weights.language // NGRAM_SCALE, history

    def _unknown(self, state: _State, character: str) -> Iterator[tuple[_State, int]]:
        """Read one character of an unknown word: its last, or not."""
        weights = self.model.weights
        cost = weights.unknown_character
        if not state.inside:
            cost += self._word(state, UNKNOWN_WORD)[0]
        is_space = character == " " and weights.unknown_further_space != 0
        if is_space and state.had_space:
            cost += weights.unknown_further_space
        # Whitespace starts the language model afresh.
        history = self.start.history if character.isspace() else self._after_unknown
        closed = _State(E if state.inside else S, history)
        going_on = _State(
            M if state.inside else B,
            inside=min(state.inside + 1, _LONGEST_COUNTED),
            had_space=state.had_space or is_space,
        )
        transitions = self._transitions[state.tag]
        yield closed, cost + transitions[closed.tag] + weights.unknown_word(state.inside + 1)
        yield going_on, cost + transitions[going_on.tag]

    @cached_property
    def _after_unknown(self) -> int:
        return self._word(_State(S), UNKNOWN_WORD)[1]

    @cached_property
    def _transitions(self) -> list[list[int]]:
        transition = self.model.characters.transition
        return [[transition(previous, tag) for tag in range(TAGS)] for previous in range(TAGS)]

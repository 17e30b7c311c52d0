"""Each possible token's -length^α h, where h is 1 if it is listed, or else the classifier's."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from fstseg.decoding.trellis import Column, Decoder, Move, Moves
from fstseg.lexicon.lexicon import table_of
from fstseg.models.wordclass.classifier import grade_of
from fstseg.models.wordclass.model import WordClassModel
from fstseg.rules.constraints import Constraints
from fstseg.runtime.searches.wordclass import CERTAIN, LONGEST

Costs = dict[tuple[int, int], int]


def token_costs(
    model: WordClassModel,
    text: str,
    constraints: Constraints,
    listed: Mapping[tuple[int, int], int],
    ends: range,
) -> Costs:
    """Of the tokens that end in `ends`. `listed` has the cost of each listed word in `text`."""
    grades = {span: grade_of(cost, model.dictionary.unknown_cost) for span, cost in listed.items()}
    # Whatever cannot be cut may be a token with no gain, so that every text has a path.
    costs = dict.fromkeys(pairwise(constraints.open_gaps()), 0)
    for start, end, confidence in model.classifier.guesses(text, grades, ends):
        costs[start, end] = -(model.gain(end - start) * confidence // CERTAIN)
    costs |= {(start, end): -model.gain(end - start) for start, end in grades}
    for start, end, cost in constraints.offers:
        costs[start, end] = min(cost, -model.gain(end - start), costs.get((start, end), 0))
    wanted = (span for span in costs if span[1] in ends)
    return {span: costs[span] for span in constraints.possible_tokens(wanted)}


@dataclass(frozen=True)
class WordClassDecoder(Decoder):
    """A word's cost does not depend on its neighbours."""

    model: WordClassModel
    start = 0

    def moves_over(self, text: str, constraints: Constraints) -> Moves:
        automaton = table_of(self.model.dictionary).automaton
        listed = {(start, end): automaton.value(n) for start, end, n in automaton.matches(text)}

        def moves(
            end: int, columns: Sequence[Column], offers: Sequence[tuple[int, int]]
        ) -> Iterator[Move]:
            costs = token_costs(self.model, text, constraints, listed, range(end, end + 1))
            for (start, _), cost in costs.items():
                for before in columns[start]:
                    yield Move(start, before, self.start, (end,), cost, is_listed=True)

        return moves

    def lookahead(self, text: str) -> int:
        """The words that cross a token's end are among its features."""
        return table_of(self.model.dictionary).automaton.pending(text)

    def history(self, text: str, end: int, earliest: int) -> int:
        pending = table_of(self.model.dictionary).automaton.pending
        start = max(0, min(end + 1 - LONGEST, end - pending(text[:end])))
        return start - max(1, pending(text[:start]))

"""The log-linear model's lattice. It defines the results of `runtime/searches/loglinear.pyx`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import pynini

from fstseg.decoding.trellis import Decoder, edges_by
from fstseg.errors import FstsegError
from fstseg.lattice.graph import Edge
from fstseg.lattice.machine import text_machine
from fstseg.models.loglinear.decoder import LogLinearDecoder
from fstseg.models.loglinear.features.character_model import tags_of
from fstseg.models.loglinear.model import LogLinear
from fstseg.models.protocol import ReferenceModel
from fstseg.rules.constraints import Constraints
from fstseg.runtime.constants import S


@dataclass(frozen=True)
class Reference(ReferenceModel):
    model: LogLinear

    def edges(self, text: str, constraints: Constraints) -> list[Edge]:
        decoder = LogLinearDecoder(self.model, self.model.characters.tag_costs)
        return edges_by(decoder, text, constraints)

    def decoder(self) -> Decoder:
        return LogLinearDecoder(self.model, self.model.characters.scorer.tag_costs)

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

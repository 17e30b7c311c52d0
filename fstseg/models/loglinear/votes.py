"""Which features make one tokenization cheaper than another."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from fstseg.models.loglinear.features.character_model import CharacterModel, tags_of
from fstseg.runtime.constants import REACH, S


def feature_votes(
    characters: CharacterModel, text: str, cut: Sequence[str], joined: Sequence[str], lead: int
) -> Counter[str]:
    cut_tags, joined_tags = (
        [tag for word in words for tag in tags_of(len(word))] for words in (cut, joined)
    )
    differing = {at for at, tag in enumerate(cut_tags) if tag != joined_tags[at]}
    votes: Counter[str] = Counter()
    for feature in characters.features(text):
        reached = differing.intersection(range(feature.anchor - REACH, feature.anchor + REACH + 1))
        votes[feature.name] += sum(
            feature.cost(at, joined_tags[at]) - feature.cost(at, cut_tags[at]) for at in reached
        )
    for sign, tags in ((1, joined_tags), (-1, cut_tags)):
        transitions = (characters.transition(*pair) for pair in pairwise([S, *tags]))
        votes["tag transitions"] += sign * sum(transitions)
    votes["word features"] = lead - votes.total()
    return votes

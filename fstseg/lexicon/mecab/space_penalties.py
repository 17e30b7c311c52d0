"""mecab-ko's rule that a particle or an ending seldom follows a space, as a cost for each left id.

`dicrc` gives the costs by part of speech. Words with one left id have one part of speech, so the
search needs nothing more of an entry than its ids.
"""

import re
from collections.abc import Callable, Mapping
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from fstseg.errors import FstsegError
from fstseg.lexicon.mecab.parts import Parts, WordFile
from fstseg.text.features import split_features
from fstseg.text.files import read_lines

_RULE = re.compile(r"(\S+)\s+([0-9]{1,5})\s*")


def penalties_by_left_id(
    parts: Parts, by_pos_id: Mapping[int, int], folder: Path
) -> NDArray[np.int16]:
    penalties = np.zeros(len(parts.matrix), np.int16)
    for words in parts.unknown, parts.words:
        lefts, examples = np.unique(words.entries[:, 0], return_index=True)
        pos_ids = map(_pos_id_reader(words, folder), examples.tolist())
        penalties[lefts] = [by_pos_id.get(each, 0) for each in pos_ids]
    return penalties


def _pos_id_reader(words: WordFile, folder: Path) -> Callable[[int], int]:
    """A compiled entry has its id. For a source, it is that of the first pattern that matches."""
    if (pos_ids := words.pos_ids) is not None:
        return lambda entry: int(pos_ids[entry])
    if not (path := folder / "pos-id.def").is_file():
        raise FstsegError(
            f"left-space-penalty-factor in {folder / 'dicrc'} needs pos-id.def, which is missing; "
            "copy the dictionary again, or remove that line"
        )
    matches = filter(None, map(_RULE.fullmatch, read_lines(path)))
    rules = [(match[1].split(","), int(match[2])) for match in matches]

    def pos_id(entry: int) -> int:
        features = split_features(words.features_of(entry))
        return next((number for rule, number in rules if all(map(_allows, rule, features))), -1)

    return pos_id


def _allows(pattern: str, feature: str) -> bool:
    """A pattern is `*`, a feature, or several as `(A|B)`."""
    return pattern in ("*", feature) or feature in pattern.strip("()").split("|")

"""A user's entries, fitted to the dictionary that they join.

Connection ids, costs and the order of features mean something only in one dictionary. A row that
was written for this one is taken as MeCab takes it. Any other goes by its part of speech.
"""

import logging
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from fstseg.lazy import cached_property
from fstseg.lexicon.formats.entries import Findings, MecabRow
from fstseg.lexicon.mecab.parts import COSTS, Entry, WordFile, word_file
from fstseg.lexicon.mecab.word_classes import (
    DECIDING_FEATURES,
    WordClass,
    nearest_class,
    word_classes,
)
from fstseg.runtime.constants import SCALE
from fstseg.runtime.engine import Engine
from fstseg.runtime.rules.rules import Rules
from fstseg.text.characters import character_tables
from fstseg.text.feature_schemes import IPADIC, Scheme, ends_in_known_tag
from fstseg.text.features import split_features
from fstseg.text.streams import excerpt, line_error

if TYPE_CHECKING:
    from fstseg.lexicon.mecab.dictionary import MecabDictionary

_JUDGED_ROWS = 2_000


def fitted_words(found: Findings, dictionary: "MecabDictionary", name: str) -> WordFile:
    """The rows of the file called `name`. Its owner is told if they were for another dictionary."""
    # The readers of other columns than MeCab's give the features in IPADIC's order.
    rows, is_converted = found.rows, found.format != "mecab"
    target = _Target(dictionary)
    verdicts = [target.has_own_ids(row) for row in rows[:: len(rows) // _JUDGED_ROWS + 1]]
    # One row with odd ids may be meant, and MeCab would obey it, unless its features are odd too.
    is_foreign = verdicts.count(False) > verdicts.count(True)
    entries, refitted = [], []
    for row in rows:
        has_ids = row.left is not None and row.right is not None
        is_stray = target.has_other_layout(row) and target.has_own_ids(row) is False
        keeps_ids = target.can_have(row) and not (is_foreign or is_stray)
        if not keeps_ids:
            refitted.append(row)
            row = row._replace(left=None, right=None)
        if is_converted or not (has_ids and keeps_ids):
            row = row._replace(features=target.translated(row, IPADIC if is_converted else None))
        try:
            entries.append((row.surface, target.entry(row, is_own=keeps_ids and not is_converted)))
        except ValueError as problem:
            raise line_error(name, row.line, str(problem)) from None
    if misfits := [row for row in refitted if row.left or row.right]:
        _note_refitting(misfits, name)
    return word_file(entries)


def _note_refitting(rows: Sequence[MecabRow], name: str) -> None:
    first = rows[0]
    others = f" and {len(rows) - 1:,} more" if len(rows) > 1 else ""
    logging.getLogger("fstseg").warning(
        "fstseg: %s",
        f"{name}, line {first.line}: the connection ids {first.left} and {first.right} are another "
        f"dictionary's, so {excerpt(first.surface)}{others} got ids by part of speech, and a cost "
        "that wins; leave the ids and the cost blank to have that done with no note",
    )


class _Target:
    """What fitting needs to know of the dictionary. Ids are here those of its files."""

    def __init__(self, dictionary: "MecabDictionary") -> None:
        self._dictionary, self._scheme = dictionary, Scheme.of(dictionary.width)
        self._engine = Engine(Rules(character_tables(), [], None), dictionary.search)
        self._lefts, self._rights = (
            dictionary.shared.tables[side] for side in ("left_ids", "right_ids")
        )
        left, right, cost = self._entries_of(0)[dictionary.noun].tolist()
        noun_features = split_features(dictionary.features(dictionary.noun))
        self._noun = WordClass(left, right, cost, noun_features)
        self._class_for = cache(self._chosen_class)
        # Any one word shows the part of speech that a left id stands for. Id 0 stands for none.
        self._entries = self._entries_of(1)
        examples = np.full(len(self._lefts), -1)
        examples[self._entries[:, 0]] = np.arange(len(self._entries))
        self._tag_of_left = {
            left: _main_tag(split_features(self._features_of(example)))
            for left, example in enumerate(examples.tolist())
            if left and example >= 0
        }
        self._tags = set(self._tag_of_left.values())

    def can_have(self, row: MecabRow) -> bool:
        return 0 <= (row.left or 0) < len(self._lefts) and 0 <= (row.right or 0) < len(self._rights)

    def has_own_ids(self, row: MecabRow) -> bool | None:
        """Whether its ids mean here what its features say. None if that cannot be told."""
        if not self.can_have(row):
            return False
        if row.left not in self._tag_of_left:
            return None
        if (tag := _main_tag(split_features(row.features))) in self._tags:
            return tag == self._tag_of_left[row.left]
        return False if self.has_other_layout(row) else None

    def has_other_layout(self, row: MecabRow) -> bool:
        return self._scheme.other_layout(split_features(row.features), row.surface) is not None

    def translated(self, row: MecabRow, layout: Scheme | None) -> str:
        """Its features in this dictionary's order, if they were in another's."""
        if not row.features:
            return self._dictionary.features(self._dictionary.noun)
        features = split_features(row.features)
        layout = layout or self._scheme.other_layout(features, row.surface)
        return self._scheme.translated(features, layout, row.surface) if layout else row.features

    def entry(self, row: MecabRow, *, is_own: bool) -> Entry:
        """With whatever it leaves blank. `is_own` says that it was written for this dictionary."""
        left, right, cost = row.left, row.right, row.cost
        if left is None or right is None or cost is None:
            is_blank = left is None or right is None
            deciding = tuple(split_features(row.features)[:DECIDING_FEATURES])
            usual = self._class_for(deciding, must_be_known=is_blank and is_own)
            left = usual.left if left is None else left
            right = usual.right if right is None else right
            if cost is None or not is_own:
                winning = self._winning_cost(row.surface, left, right)
                cost = max(min(usual.cost if cost is None else cost, winning), COSTS[0])
        if cost not in COSTS:
            raise ValueError(f"the cost {cost} is too far from 0; keep it within ±{COSTS[-1]}")
        return Entry(left, right, cost, row.features)

    def _chosen_class(self, features: tuple[str, ...], *, must_be_known: bool) -> WordClass:
        """A tag of the user's own, such as カスタム名詞, or another dictionary's, is a noun's."""
        nearest = nearest_class(self._classes, features)
        if nearest is None and must_be_known and not ends_in_known_tag(features[0]):
            raise ValueError(
                f"no word of the dictionary has the part of speech {features[0]!r}, so its ids "
                f"cannot be chosen; use one that it has, as {self._noun.features[0]}"
            )
        if nearest is None:
            return self._noun
        # Of all the kinds of noun, a plain one suits best a row that names none of them.
        is_vague = nearest.features[:2] != list(features[:2])
        return self._noun if is_vague and features[0] == self._noun.features[0] else nearest

    def _winning_cost(self, word: str, left: int, right: int) -> int:
        """A cost at which the entry beats every other analysis of the word alone.

        The margin grows faster than the length, so that it also beats a user's shorter entries.
        """
        dictionary = self._dictionary
        rival_nats, margin_nats = self._engine.cost(word) / SCALE, len(word) ** 2 / 2
        edges = dictionary.connection(0, self._lefts[left])
        edges += dictionary.connection(self._rights[right], 0)
        return round((rival_nats - margin_nats) * dictionary.cost_factor) - edges

    @cached_property
    def _classes(self) -> list[WordClass]:
        return word_classes(self._entries, self._features_of)

    def _features_of(self, entry: int) -> str:
        return self._dictionary.features(self._dictionary.first_numbers[1] + entry)

    def _entries_of(self, part: int) -> NDArray[Any]:
        stored = np.asarray(self._dictionary.parts[part].tables["entries"]).reshape(-1, 3)
        lefts, rights = stored[:, :2].astype(np.uint16).T
        # An id past the matrix is a damaged file's, which the search reports when it meets it.
        return np.stack(
            [
                np.argsort(self._lefts).take(lefts, mode="clip"),
                np.argsort(self._rights).take(rights, mode="clip"),
                stored[:, 2],
            ],
            axis=1,
        )


def _main_tag(features: Sequence[str]) -> str:
    """A contraction, such as VV+EC, connects to the left as its first part does."""
    return features[0].partition("+")[0]

"""Flag diacritics, such as `@U.Case.Gen@`: epsilons that set or test a feature.

A path that fails one does not exist. They set (P), set negatively (N), require (R), disallow (D),
clear (C) or unify (U) a value.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from fstseg import limits
from fstseg.errors import FstsegError, LimitError
from fstseg.runtime.tables.word_acceptor import (
    CLEAR,
    DISALLOW,
    NEGATIVE_SET,
    POSITIVE_SET,
    REQUIRE,
    UNIFY,
)

_FLAG = re.compile(r"@([PNRDCUE])\.([^.@]+)(?:\.([^@]+))?@")
_OPERATIONS = {
    "P": POSITIVE_SET,
    "N": NEGATIVE_SET,
    "R": REQUIRE,
    "D": DISALLOW,
    "C": CLEAR,
    "U": UNIFY,
}

Settings = tuple[int, ...]
"""Each feature's value: 0 if it has none, and -n if it is anything but n."""


class Flag(NamedTuple):
    operation: int
    feature: int
    value: int
    """From 1. With 0, a test asks only whether the feature is set."""

    def applied(self, settings: Settings) -> Settings | None:
        """The settings after this flag, or None if it fails."""
        now = settings[self.feature]
        holds = now == self.value if self.value else now != 0
        may_hold = holds or (now < 0 and now != -self.value)
        if self.operation == REQUIRE:
            return settings if holds else None
        if self.operation == DISALLOW:
            return None if may_hold else settings
        if self.operation == UNIFY and now != 0 and not may_hold:
            return None
        value = {CLEAR: 0, NEGATIVE_SET: -self.value}.get(self.operation, self.value)
        return (*settings[: self.feature], value, *settings[self.feature + 1 :])


def is_flag(symbol: str) -> bool:
    return _FLAG.fullmatch(symbol) is not None


def flags_among(symbols: Iterable[str]) -> dict[str, Flag]:
    """Features and values are numbered as they come."""
    features: dict[str, int] = {}
    values: dict[str | None, int] = {None: 0}
    flags = {}
    for found in filter(None, map(_FLAG.fullmatch, symbols)):
        letter, feature, value = found.groups()
        if letter not in _OPERATIONS:
            raise FstsegError(
                f"the flag {found[0]} compares two features, which only foma does; remove it "
                f"there with `eliminate flag {feature}`"
            )
        numbers = features.setdefault(feature, len(features)), values.setdefault(value, len(values))
        flags[found[0]] = Flag(_OPERATIONS[letter], *numbers)
    if len(features) > limits.FLAG_FEATURES:
        raise LimitError(f"its flags have over {limits.FLAG_FEATURES:,} features; eliminate some")
    return flags

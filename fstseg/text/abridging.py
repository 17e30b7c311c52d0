"""Long lists in messages."""

from collections.abc import Iterable


def abridged(first: Iterable[str], total: int) -> list[str]:
    """The first of `total` items, and an ellipsis if there are more."""
    shown = list(first)
    return [*shown, "…"] if len(shown) < total else shown

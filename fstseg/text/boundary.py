"""What is known of the gap between two characters."""

from enum import IntEnum


class Boundary(IntEnum):
    """One type for annotation and constraints. A text of n characters has n + 1 gaps."""

    UNKNOWN = 0
    NO = 1
    YES = 2


SPACE = 3
"""In a segmenter's own constraints: the edge of whitespace, which only a listed word may span."""

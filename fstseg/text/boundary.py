"""What is known of the gap between two characters."""

from enum import IntEnum

from fstseg.runtime import constants


class Boundary(IntEnum):
    """One type for annotation and constraints. A text of n characters has n + 1 gaps."""

    UNKNOWN = constants.UNKNOWN
    NO = constants.NO
    YES = constants.YES

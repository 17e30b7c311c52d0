from typing import Final

UNKNOWN: Final[int]
NO: Final[int]
YES: Final[int]
SPACE: Final[int]
BEFORE_SPACE: Final[int]

SCALE: Final[int]
COST_LIMIT: Final[int]
CODE_POINTS: Final[int]
ZERO_WIDTH_SPACE: Final[int]

LONGEST_PHRASE: Final[int]
GRAMMAR_LIMIT: Final[int]

B: Final[int]
M: Final[int]
E: Final[int]
S: Final[int]
TAGS: Final[int]
REACH: Final[int]
ROW: Final[int]

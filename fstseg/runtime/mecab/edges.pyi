from typing import Final

COST_STEP: Final[int]

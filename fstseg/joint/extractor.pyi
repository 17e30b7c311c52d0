from typing import Any

import numpy as np
from numpy.typing import NDArray

class RuleExtractor:
    sources: dict[str, int]
    targets: dict[str, int]
    def __init__(self, gaps: bool) -> None: ...
    def occurrences(self) -> NDArray[Any]: ...
    def add(
        self,
        source: str,
        target: str,
        linked: NDArray[np.uint8],
        source_costs: NDArray[np.float64],
        target_costs: NDArray[np.float64],
    ) -> None: ...

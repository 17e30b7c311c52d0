import numpy as np
from numpy.typing import NDArray

from fstseg.runtime.arrays import Array

def by_character(
    events: list[tuple[NDArray[np.int32], NDArray[np.int32]]], length: int
) -> tuple[Array, Array]: ...

class Trainer:
    def __init__(
        self,
        first: Array,
        rows: Array,
        allowed: NDArray[np.uint8],
        weights: NDArray[np.float32],
    ) -> None: ...
    def epoch(self, sentences: NDArray[np.int64], rate: float, margin: float) -> None: ...

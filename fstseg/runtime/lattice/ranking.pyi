from typing import TypeVar

from fstseg.runtime.lattice.flat import FlatLattice

T = TypeVar("T", bound=tuple[str, int, int])

class Ranking:
    def __init__(self, lattice: FlatLattice, count: int, favours_cut: bytes) -> None: ...
    def best_words(self, text: str) -> list[str]: ...
    def candidates(
        self, text: str, keep_whitespace: bool, token_type: type[T]
    ) -> list[tuple[list[T], float]]: ...
